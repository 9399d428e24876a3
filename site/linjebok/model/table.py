"""A table as it is shown, with what it means when its kind is one the app calculates with."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from linjebok.model.brake_tables import BrakeForceTable, BrakePercentTable, BromstalTable
from linjebok.model.limits import AxleLimits, Gradients, LineLimits, VehicleSpeeds, WagonWeights
from linjebok.model.place import Place
from linjebok.model.problem import NOWHERE, Source
from linjebok.model.sheet_tables import StandardLoads, VehicleBrakes

TableData = (
    BrakePercentTable
    | BromstalTable
    | BrakeForceTable
    | VehicleSpeeds
    | AxleLimits
    | WagonWeights
    | Gradients
    | LineLimits
    | VehicleBrakes
    | StandardLoads
)


@dataclass(frozen=True, slots=True)
class TableRow:
    """`place` is that of the `plats` column, whose cell then holds the place's name."""

    cells: tuple[str, ...]
    place: Place | None = None
    doubt: str = ""
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True, slots=True)
class Table:
    """`header` and the cells leave out the `osäker` and `linje` columns. `options` is the rest of its TOML file."""

    name: str
    title: str
    header: tuple[str, ...]
    rows: tuple[TableRow, ...]
    kind: str = ""
    notes: tuple[str, ...] = ()
    data: TableData | None = None
    options: Mapping[str, object] = field(default_factory=dict)
    source: Source = field(default=NOWHERE, compare=False)
