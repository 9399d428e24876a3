"""What the tables say of one piece of line in one direction."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from linjebok.brakes.answer import is_general
from linjebok.model.book import Book
from linjebok.model.brake_tables import BrakePercentTable, BromstalTable
from linjebok.model.limits import AxleLimits, Gradients, LineLimit, LineLimits, SpeedLimit, VehicleSpeeds, WagonWeights
from linjebok.model.place import Stretch

# Whether a stretch covers the piece of line, run from its start (True) or from its end (False).
Covers = Callable[[Stretch, bool], bool]


@dataclass(frozen=True, slots=True)
class Figure:
    """A speed; `kmh` is None where a permit is needed. `track` is an `x` that the line's speed set."""

    stretch: str
    kmh: int | None
    track: bool = False
    note: str = ""
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class Haul:
    """A wagon weight. `share` is the fraction of the sum that two locomotives take."""

    stretch: str
    tonnes: int
    winter: int | None
    months: tuple[int, ...]
    least: bool
    share: tuple[int, int] | None
    note: str
    doubt: str


@dataclass(frozen=True, slots=True)
class Slope:
    """In ‰, in the direction of travel. Unless `directed`, both are the steepest either way."""

    stretch: str
    fall: Decimal | None
    rise: Decimal | None
    directed: bool
    doubt: str


@dataclass(frozen=True, slots=True)
class Coupling:
    """The driving axles allowed in a row, and how many of `classes`."""

    axles: int
    classes: tuple[str, ...]
    most: int | None


@dataclass(frozen=True, slots=True)
class Brake:
    table: str
    unit: Literal["percent", "bromstal", "axles"]


@dataclass(frozen=True, slots=True)
class LeastPercent:
    """The brake percentage that every train needs, whatever its speed."""

    stretch: str
    percent: int
    doubt: str


@dataclass(frozen=True, slots=True)
class Facts:
    """`speeds` and `hauls` are by vehicle class. What the book does not give is absent."""

    speeds: Mapping[str, Figure] = field(default_factory=dict)
    stax_d: Figure | None = None
    brake: Brake | None = None
    slope: Slope | None = None
    hauls: Mapping[str, Haul] = field(default_factory=dict)
    coupling: Coupling | None = None
    least_percent: LeastPercent | None = None


def gather_facts(book: Book, covers: Covers, top_speeds: Mapping[str, int]) -> Facts:
    """Where two rows of the tables overlap, the stricter holds. `top_speeds` are the classes' own, on any line."""

    def holds(stretch: Stretch) -> bool:
        return covers(stretch, True) or (not stretch.one_way and covers(stretch, False))

    lines = [one for _, data in book.tables_of(LineLimits) for one in data.limits if holds(one.stretch)]
    figures = list(_speeds(book, holds))
    figures += _line_speeds(lines, figures, top_speeds)
    speeds: dict[str, Figure] = {}
    for vehicle, figure in sorted(figures, key=lambda item: item[1].kmh or 0):
        speeds.setdefault(vehicle, figure)
    hauls: dict[str, Haul] = {}
    for vehicle, haul in sorted(_hauls(book, holds), key=lambda item: item[1].tonnes):
        hauls.setdefault(vehicle, haul)
    stax_d = speeds.pop("", None)
    couplings = (
        Coupling(axles, data.classes_in_a_row, data.most_in_a_row)
        for _, data in book.tables_of(AxleLimits)
        for stretch, axles in data.limits
        if holds(stretch)
    )
    steepest = (
        Slope(str(one.stretch), one.gradient, one.gradient, False, one.doubt)
        for one in lines
        if one.gradient is not None
    )
    least = (LeastPercent(str(one.stretch), one.least_percent, one.doubt) for one in lines if one.least_percent)
    return Facts(
        speeds,
        stax_d,
        _brake(book, holds),
        max((*_slopes(book, covers), *steepest), key=lambda slope: (slope.fall or 0, slope.rise or 0), default=None),
        hauls,
        min(couplings, key=lambda coupling: coupling.axles, default=None),
        max(least, key=lambda one: one.percent, default=None),
    )


def _line_speeds(
    lines: list[LineLimit], figures: list[tuple[str, Figure]], top_speeds: Mapping[str, int]
) -> list[tuple[str, Figure]]:
    """The line's speed caps the figures by class. Where there are none, each class has it or its own lower speed."""
    own = {vehicle: figure.kmh for vehicle, figure in figures if figure.kmh} if figures else top_speeds
    return [
        (vehicle, Figure(str(line.stretch), min(kmh, line.kmh), line.kmh <= kmh, line.note, line.doubt))
        for line in lines
        if line.kmh
        for vehicle, kmh in own.items()
    ]


def _speeds(book: Book, holds: Callable[[Stretch], bool]) -> Iterator[tuple[str, Figure]]:
    """Stax D comes as the vehicle with no name."""
    for _, data in book.tables_of(VehicleSpeeds):
        line = min((one.value for one in data.line if isinstance(one.value, int) and holds(one.stretch)), default=None)
        for vehicle in data.vehicles:
            for limit in vehicle.limits:
                if holds(limit.stretch) and (figure := _figure(limit, vehicle.top_speed, line, vehicle.note)):
                    yield vehicle.vehicle, figure
        for limit in data.stax_d:
            if holds(limit.stretch) and (figure := _figure(limit, None, line, "")):
                yield "", figure


def _figure(limit: SpeedLimit, top: int | None, line: int | None, note: str) -> Figure | None:
    stretch, notes = str(limit.stretch), " ".join(filter(None, (limit.note, note)))
    if limit.value == "permit":
        return Figure(stretch, None, note=notes, doubt=limit.doubt)
    kmh = min(filter(None, (top, line if limit.value == "own" else limit.value)), default=None)
    track = limit.value == "own" and kmh == line
    return Figure(stretch, kmh, track=track, note=notes, doubt=limit.doubt) if kmh else None


def _hauls(book: Book, holds: Callable[[Stretch], bool]) -> Iterator[tuple[str, Haul]]:
    for _, data in book.tables_of(WagonWeights):
        share = data.two_locomotives.as_integer_ratio() if data.two_locomotives else None
        least = data.meaning == "least"
        for one in data.weights:
            if one.tonnes is not None and holds(one.stretch):
                months = data.winter_months if one.winter else ()
                yield (
                    one.vehicle,
                    Haul(str(one.stretch), one.tonnes, one.winter, months, least, share, one.note, one.doubt),
                )


def _slopes(book: Book, covers: Covers) -> Iterator[Slope]:
    for _, data in book.tables_of(Gradients):
        for one in data.gradients:
            name = f"{one.stretch.start.name}–{one.stretch.end.name}"
            if covers(one.stretch, True):
                yield Slope(name, one.fall, one.rise, one.stretch.one_way, one.doubt)
            elif covers(one.stretch, False):
                yield Slope(name, one.rise, one.fall, one.stretch.one_way, one.doubt)


def _brake(book: Book, holds: Callable[[Stretch], bool]) -> Brake | None:
    tables: list[tuple[Brake, BrakePercentTable | BromstalTable]] = [
        *((Brake(table.name, "percent"), data) for table, data in book.tables_of(BrakePercentTable)),
        *((Brake(table.name, data.unit), data) for table, data in book.tables_of(BromstalTable)),
    ]
    assigned = (brake for brake, data in tables if any(map(holds, data.stretches)))
    return next(assigned, None) or next((brake for brake, data in tables if is_general(data)), None)
