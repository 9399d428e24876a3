"""The train sheet: wagon weight, brake force and bromstal from a list of vehicles, by the book's own rules."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor

from linjebok.brakes.answer import Answer
from linjebok.brakes.force import find_bromstal
from linjebok.brakes.numbers import ENGLISH, BadInput, Number, Words, is_given, read_number, within
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.sheet_tables import StandardLoad, StandardLoads, VehicleBrakes, VehicleKind

_HALF = Decimal("0.5")


@dataclass(frozen=True, slots=True, kw_only=True)
class Vehicle:
    """`count` wagons or dead locomotives that are alike. `kind` is a row and `brake` a column of the vehicle table.

    The load is either `cargo`, a standard load by name, or `load` in tonnes. No `brake` is an unbraked vehicle.
    """

    kind: str
    tare: Number
    count: Number = 1
    cargo: str = ""
    load: Number = None
    axles: Number = None
    brake: str = ""
    braked_axles: Number = None
    plate: Number = None
    half_braked: bool = False
    rods_off: bool = False


@dataclass(frozen=True, slots=True)
class Line:
    """`weight` and `force` are those of one vehicle."""

    count: int
    weight: Decimal
    force: Decimal
    steps: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Sheet:
    lines: tuple[Line, ...]
    weight: Decimal
    force: Decimal
    bromstal: Answer


def train_sheet(book: Book, vehicles: Sequence[Vehicle], *, language: Language = ENGLISH) -> Sheet:
    """Raises BadInput with the `index` of the vehicle at fault."""
    _ = Words(language)
    rules = sheet_rules(book)
    if rules is None:
        raise BadInput("vehicles", _("The book has no table for this question."))
    if not vehicles:
        raise BadInput("vehicles", _("Add a vehicle."))
    lines, loads = [], standard_loads(book)
    for index, vehicle in enumerate(vehicles):
        try:
            lines.append(_line(rules, loads, vehicle, _))
        except BadInput as error:
            error.index = index
            raise
    weight = sum((line.count * line.weight for line in lines), Decimal())
    force = sum((line.count * line.force for line in lines), Decimal())
    return Sheet(tuple(lines), weight, force, find_bromstal(book, force, weight, None, _))


def sheet_rules(book: Book) -> VehicleBrakes | None:
    return next((data for _table, data in book.tables_of(VehicleBrakes)), None)


def standard_loads(book: Book) -> list[StandardLoad]:
    return [load for _table, data in book.tables_of(StandardLoads) for load in data.loads]


def _line(rules: VehicleBrakes, loads: list[StandardLoad], vehicle: Vehicle, _: Words) -> Line:
    kind = next((kind for kind in rules.vehicles if kind.name == vehicle.kind), None)
    if kind is None:
        raise BadInput("kind", _("Choose one of those in the book."))
    count = int(read_number(vehicle.count, "count", "count", _))
    tare = read_number(vehicle.tare, "tare", "tare", _)
    steps: list[str] = []
    load = _load(kind, loads, vehicle, steps, _)
    gross = tare + load
    if load:
        steps.append(_("Tare {tare} t and load {load} t make {gross} t.", tare=tare, load=load, gross=gross))
    if kind.tare_factor and not vehicle.rods_off:
        # Six decimals are all that a typed number has, and all that JavaScript's port counts in.
        gross = Decimal(ceil(tare * kind.tare_factor * 10**6)) / 10**6
        steps.append(
            _(
                "A dead locomotive counts {tare} t × {factor} = {gross} t.",
                tare=tare,
                factor=kind.tare_factor,
                gross=gross,
            )
        )
    weight = {"half-up": Decimal(floor(gross + _HALF)), "up": Decimal(ceil(gross)), "none": gross}[rules.rounding]
    if weight != gross:
        steps.append(_("{gross} t is rounded to {weight} t.", gross=gross, weight=weight))
    if weight < (kind.weight_from or 0) or (kind.weight_under and weight >= kind.weight_under):
        raise BadInput("kind", _("A vehicle of {weight} t is of another kind.", weight=weight))
    force = _force(rules, kind, vehicle, load, steps, _)
    return Line(count, weight, force, tuple(steps))


def _load(kind: VehicleKind, loads: list[StandardLoad], vehicle: Vehicle, steps: list[str], _: Words) -> Decimal:
    standard = next((load for load in loads if load.name == vehicle.cargo), None)
    if vehicle.cargo and standard is None:
        raise BadInput("cargo", _("Choose one of those in the book."))
    if standard is None and not is_given(vehicle.load):
        return Decimal()
    if kind.tare_factor or (kind.coach and not (standard and standard.in_coaches)):
        steps.append(_("This kind of vehicle counts as empty."))
        return Decimal()
    if is_given(vehicle.load) or standard is None:
        return read_number(vehicle.load, "load", "load", _)
    if not standard.rate.per_axle:
        return standard.rate.tonnes
    fixed = kind.least_axles == kind.most_axles and not is_given(vehicle.axles)
    axles = kind.least_axles if fixed else _axles(vehicle.axles, "axles", kind.least_axles, kind.most_axles, _)
    steps.append(_("The load counts as {axles} axles × {tonnes} t.", axles=axles, tonnes=standard.rate.tonnes))
    return standard.rate.tonnes * axles


def _axles(value: Number, field: str, least: int, most: int | None, _: Words) -> int:
    return int(within(read_number(value, field, "bogies", _), field, least, most, _))


def _force(
    rules: VehicleBrakes, kind: VehicleKind, vehicle: Vehicle, load: Decimal, steps: list[str], _: Words
) -> Decimal:
    if not vehicle.brake:
        return Decimal()
    if vehicle.brake not in rules.brakes:
        raise BadInput("brake", _("Choose one of those in the book."))
    if vehicle.brake in rules.plate_brakes and is_given(vehicle.plate):
        force = read_number(vehicle.plate, "plate", "tare", _)
        steps.append(_("The plate gives a brake force of {force} t.", force=force))
        return force
    rate = kind.rates[rules.brakes.index(vehicle.brake)]
    if rate is None:
        raise BadInput("brake", f"{_('The book has no figure for this vehicle with this brake.')} {kind.doubt}".strip())
    force = rate.heavy if rate.heavy is not None and load > (rules.heavy_load or 0) else rate.tonnes
    if rate.per_axle:
        axles = _axles(vehicle.braked_axles, "braked_axles", 1, kind.most_axles, _)
        steps.append(_("The table gives {axles} braked axles × {force} t.", axles=axles, force=force))
        force *= axles
    else:
        steps.append(_("The table gives a brake force of {force} t.", force=force))
    if vehicle.half_braked and kind.may_halve:
        force /= 2
        steps.append(_("Half of it counts: {force} t.", force=force))
    return force
