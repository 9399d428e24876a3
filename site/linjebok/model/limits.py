"""What the tables allow a train on a stretch. `note` is the text of the cell's footnotes, `doubt` its row's."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from linjebok.model.place import Stretch


@dataclass(frozen=True, slots=True)
class SpeedLimit:
    """`own` is the `x` cell: the lower of the vehicle's and the line's speed. No figure gives no SpeedLimit."""

    stretch: Stretch
    value: int | Literal["own", "permit"]
    note: str = ""
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class VehicleSpeed:
    vehicle: str
    top_speed: int | None
    limits: tuple[SpeedLimit, ...]
    note: str = ""


@dataclass(frozen=True, slots=True)
class VehicleSpeeds:
    """`vehicle-speed` and `class-speed`, with one entry per class."""

    vehicles: tuple[VehicleSpeed, ...]
    stax_d: tuple[SpeedLimit, ...] = ()
    line: tuple[SpeedLimit, ...] = ()
    stax: tuple[tuple[Stretch, Decimal], ...] = ()


@dataclass(frozen=True, slots=True)
class AxleLimits:
    """`axles`: driving axles in a row, and at most `most_in_a_row` locomotives of `classes_in_a_row`."""

    limits: tuple[tuple[Stretch, int], ...]
    classes_in_a_row: tuple[str, ...] = ()
    most_in_a_row: int | None = None


@dataclass(frozen=True, slots=True)
class WagonWeight:
    stretch: Stretch
    vehicle: str
    tonnes: int | None
    winter: int | None = None
    note: str = ""
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class WagonWeights:
    """`wagon-weight`: the `most` a vehicle may take, or the `least` it must be able to."""

    weights: tuple[WagonWeight, ...]
    meaning: Literal["most", "least"] = "most"
    two_locomotives: Fraction | None = None
    winter_months: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class Gradient:
    """In ‰. On a one-way stretch `fall` and `rise` are towards its end; otherwise both are the steepest."""

    stretch: Stretch
    fall: Decimal | None
    rise: Decimal | None
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class Gradients:
    gradients: tuple[Gradient, ...]


@dataclass(frozen=True, slots=True)
class LineLimit:
    """The line's speed, the lowest brake percentage allowed, and the steepest gradient in ‰."""

    stretch: Stretch
    kmh: int | None
    least_percent: int | None
    gradient: Decimal | None
    note: str = ""
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class LineLimits:
    """`line-limits`: what holds for every train on a stretch."""

    limits: tuple[LineLimit, ...]
