"""Brake tables, cell for cell as printed."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from linjebok.model.place import Stretch

BrakeCell = int | Literal["not_allowed", "does_not_occur", "by_management"]


@dataclass(frozen=True, slots=True)
class Span:
    """Whole numbers from `low` to `high`, both included. No `high` is no upper end."""

    low: int
    high: int | None

    def __contains__(self, value: int) -> bool:
        return self.low <= value and (self.high is None or value <= self.high)

    def __str__(self) -> str:
        return f"{self.low}–{'' if self.high is None else self.high}"


@dataclass(frozen=True, slots=True)
class BrakePercentTable:
    """`brake-percent`: the speed is `cells[percent's row][length's column]`."""

    label: str
    percents: tuple[Span, ...]
    lengths: tuple[Span, ...]
    cells: tuple[tuple[BrakeCell, ...], ...]
    groups: tuple[str, ...]
    ep_length: int | None
    stretches: tuple[Stretch, ...]


@dataclass(frozen=True, slots=True)
class BromstalTable:
    """`bromstal`: what is needed is `cells[gradient's row][speed's column]`."""

    label: str
    gradients: tuple[Decimal, ...]
    speeds: tuple[int, ...]
    cells: tuple[tuple[int | None, ...], ...]
    groups: tuple[str, ...]
    group_limits: Mapping[str, int]
    unit: Literal["bromstal", "axles"]
    stretches: tuple[Stretch, ...]


@dataclass(frozen=True, slots=True)
class BrakeForceTable:
    """`brake-force`: the wagon weight is `cells[bromstal's row][force's column]`."""

    label: str
    bromstal: tuple[int, ...]
    forces: tuple[int, ...]
    cells: tuple[tuple[int | None, ...], ...]
