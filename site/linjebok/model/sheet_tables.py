"""The tables and rules by which a train's weight and brake force are added up, vehicle by vehicle."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

Rounding = Literal["half-up", "up", "none"]


@dataclass(frozen=True, slots=True)
class Rate:
    """Tonnes per vehicle or per axle. `heavy` replaces `tonnes` for a vehicle with a heavy load."""

    tonnes: Decimal
    per_axle: bool = False
    heavy: Decimal | None = None


@dataclass(frozen=True, slots=True)
class VehicleKind:
    """A row of `vehicle-brakes`, with one rate per brake. The bounds are those that its name puts in words.

    A `coach` counts as empty. `tare_factor` marks a dead locomotive, and multiplies its tare unless its rods are off.
    """

    name: str
    rates: tuple[Rate | None, ...]
    least_axles: int = 1
    most_axles: int | None = None
    weight_from: int | None = None
    weight_under: int | None = None
    coach: bool = False
    may_halve: bool = False
    tare_factor: Decimal | None = None
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class VehicleBrakes:
    """`vehicle-brakes`. With one of `plate_brakes`, a vehicle's own plate goes before the table.

    `rising_speed` is the rule for rising gradients: the brakes must do for that speed down the same gradient.
    """

    brakes: tuple[str, ...]
    vehicles: tuple[VehicleKind, ...]
    plate_brakes: tuple[str, ...] = ()
    heavy_load: Decimal | None = None
    rounding: Rounding = "none"
    rising_speed: int | None = None


@dataclass(frozen=True, slots=True)
class StandardLoad:
    """`in_coaches` is a load that counts even in a vehicle that otherwise counts as empty."""

    name: str
    rate: Rate
    in_coaches: bool = False


@dataclass(frozen=True, slots=True)
class StandardLoads:
    loads: tuple[StandardLoad, ...]
