"""A train between two places: speeds, wagon weight, gradients, and what it needs a permit for or breaks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from math import ceil
from typing import Generic, Literal, TypeVar

from linjebok.brakes.facts import Coupling, Facts, Haul, Slope
from linjebok.brakes.from_listing import Platform
from linjebok.brakes.numbers import ENGLISH, BadInput, Words, is_given, read_number
from linjebok.brakes.sections import Section, Sections, fewest_sections, restriction_rows
from linjebok.brakes.train import Limit, Train, strictest, train_limits
from linjebok.language.ways import several_ways
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry
from linjebok.model.journey import Leg
from linjebok.model.place import Place
from linjebok.model.restriction import Restriction
from linjebok.model.route import Route
from linjebok.model.ways import Choice, Via, find_ways

Value = TypeVar("Value")


class SeveralWays(BadInput):
    """More than one way fits. Each of `choice.ways` has the `via` that asks for it alone."""

    def __init__(self, message: str, choice: Choice) -> None:
        super().__init__("via", message)
        self.choice = choice


@dataclass(frozen=True, slots=True)
class Run(Generic[Value]):
    """`value` holds all the way from `start` to `end`."""

    start: Place
    end: Place
    value: Value


@dataclass(frozen=True, slots=True)
class Pace:
    """`speed` is the strictest of `limits`. A `gap` is a stretch that the book leaves out, and has neither."""

    speed: Limit | None
    limits: tuple[Limit, ...]
    gap: str = ""


@dataclass(frozen=True, slots=True)
class Load:
    """The wagon weight that the units take together, and `each` alone. With `least` it is a minimum and no limit.

    `no_rule` is several units in a book that does not say how their weights add up.
    """

    outcome: Literal["ok", "no_figure", "no_rule"]
    each: tuple[Haul | None, ...]
    tonnes: int | None = None
    over: int = 0
    least: bool = False


@dataclass(frozen=True, slots=True)
class InARow:
    """What may be coupled in a row, and the train's `axles_over` and `units_over` that."""

    allowed: Coupling
    axles_over: int
    units_over: int


@dataclass(frozen=True, slots=True)
class Summary:
    """`governing` and `steepest` are of the runs that have a figure. `doubts` are on the listing's speeds.

    `platforms` are those on the way, and `short_platforms` those of them that the train is longer than.
    `restrictions` and `notices` (closures, warnings and messages) are all that lie on the way, whatever their period.
    """

    speeds: tuple[Run[Pace], ...]
    loads: tuple[Run[Load], ...]
    governing: Run[Load] | None
    slopes: tuple[Run[Slope | None], ...]
    steepest: Run[Slope | None] | None
    couplings: tuple[Run[InARow | None], ...]
    doubts: tuple[tuple[str, str], ...]
    restrictions: tuple[Restriction, ...]
    platforms: tuple[Platform, ...] = ()
    short_platforms: tuple[Platform, ...] = ()
    notices: tuple[Entry, ...] = ()


def summarise(
    sections: Sections, train: Train, start: Place, end: Place, *, month: int | None = None, via: Sequence[Via] = ()
) -> Summary | None:
    """None if the book has no such way. With no `month`, the lower of a summer and a winter weight holds.

    Raises SeveralWays unless `via` leaves only one.
    """
    book, _ = sections.book, Words(ENGLISH)
    wagons = read_number(train.wagon_weight, "wagon_weight", "wagons", _) if is_given(train.wagon_weight) else Decimal()
    axles = int(read_number(train.axles, "axles", "axles", _)) if is_given(train.axles) else 0
    legs, way = _way(sections, start, end, via)
    if not way:
        return None
    loads = tuple(_runs(way, lambda facts: _load(facts, train.units, wagons, month)))
    slopes = tuple(_runs(way, lambda facts: facts.slope))
    spans = [(leg.route.id, leg.first, leg.last) for leg in legs]
    routes = [route for route, _, _ in spans]
    met = (one for one in book.restrictions if one.route in routes and _touches(one, book.route[one.route], spans))
    platforms = tuple(dict.fromkeys(platform for section in way for platform in section.platforms))
    length = read_number(train.length, "length", "metres", _) if platforms and is_given(train.length) else 0
    return Summary(
        tuple(_speeds(sections, way, train)),
        loads,
        min(
            (run for run in loads if run.value.tonnes is not None), key=lambda run: run.value.tonnes or 0, default=None
        ),
        slopes,
        max((run for run in slopes if _steepness(run.value) >= 0), key=lambda run: _steepness(run.value), default=None),
        tuple(_runs(way, lambda facts: _in_a_row(facts.coupling, train.units, axles))),
        tuple(dict.fromkeys(doubt for section in way for doubt in section.doubts)),
        tuple(sorted(met, key=lambda one: (routes.index(one.route), one.from_distance))),
        platforms,
        tuple(platform for platform in platforms if platform.length < length),
        _notices(book, legs, way),
    )


def _notices(book: Book, legs: Sequence[Leg], way: list[Section]) -> tuple[Entry, ...]:
    places = {place for section in way for place in (section.start, section.end)}
    entries = [met.entry for met in book.bulletin.for_journey(legs)]
    entries += [entry for entry in book.bulletin.entries if entry.place in places]
    return tuple({entry.id: entry for entry in entries if entry.kind != "restriction"}.values())


def _touches(restriction: Restriction, route: Route, spans: list[tuple[str, int, int]]) -> bool:
    before, after = restriction_rows(restriction, route)
    return any(name == route.id and before < last and after > first for name, first, last in spans)


def _way(sections: Sections, start: Place, end: Place, via: Sequence[Via]) -> tuple[Sequence[Leg], list[Section]]:
    """The legs of the part that has listings, and all the sections. Beyond a branch, `via` chooses the listed part."""

    def along(first: Place, last: Place) -> tuple[Sequence[Leg], list[Section]]:
        choice = find_ways(sections.book, first, last, via)
        if choice.ways and not choice.settled:
            raise SeveralWays(several_ways(sections.book, first, last, choice), choice)
        legs = choice.ways[0].legs if choice.ways else ()
        return legs, [sections.all[at] for at in sections.along(legs)] if legs else []

    branched = _by_branches(sections, start, end)
    if not branched:
        return along(start, end)
    listed = [at for at, section in enumerate(branched) if section.route]
    if not listed:
        return (), [] if via else branched
    legs, middle = along(branched[listed[0]].start, branched[listed[-1]].end)
    return legs, [*branched[: listed[0]], *middle, *branched[listed[-1] + 1 :]] if middle else []


def _by_branches(sections: Sections, start: Place, end: Place) -> list[Section]:
    """The fewest sections to or from a place that no listing has."""
    return [] if {start, end} <= sections.book.routes_through.keys() else fewest_sections(sections.all, start, end)


def _runs(way: list[Section], value: Callable[[Facts], Value]) -> Iterator[Run[Value]]:
    for (gap, found), group in groupby(way, lambda section: (section.gap, value(section.facts))):
        run = list(group)
        if not gap:
            yield Run(run[0].start, run[-1].end, found)


def _speeds(sections: Sections, way: list[Section], train: Train) -> Iterator[Run[Pace]]:
    for (gap, limits), group in groupby(way, lambda one: (one.gap, train_limits(sections.book, one.facts, train))):
        run = list(group)
        own = (section.lines.get(train.category, section.line) for section in run)
        lines = [line for line in own if line is not None]
        found = ((Limit("line", "ok", max(lines)),) if len(lines) == len(run) and any(lines) else ()) + tuple(limits)
        yield Run(run[0].start, run[-1].end, Pace(None, (), gap) if gap else Pace(strictest(found), found))


def _load(facts: Facts, units: Sequence[str], wagons: Decimal, month: int | None) -> Load:
    each = tuple(facts.hauls.get(unit) for unit in units)
    hauls = [haul for haul in each if haul]
    if not hauls or len(hauls) < len(each):
        return Load("no_figure", each)
    share = (
        (1, 1) if len(hauls) == 1 else hauls[0].share if len(hauls) == 2 and hauls[0].share == hauls[1].share else None
    )
    if share is None:
        return Load("no_rule", each)
    tonnes = sum(_in_season(haul, month) for haul in hauls) * share[0] // share[1]
    return Load("ok", each, tonnes, max(0, ceil(wagons) - tonnes), all(haul.least for haul in hauls))


def _in_season(haul: Haul, month: int | None) -> int:
    if haul.winter is None:
        return haul.tonnes
    if month is None or not haul.months:
        return min(haul.tonnes, haul.winter)
    return haul.winter if month in haul.months else haul.tonnes


def _steepness(slope: Slope | None) -> Decimal:
    """Below zero with no figure."""
    return (
        max((one for one in (slope.fall, slope.rise) if one is not None), default=Decimal(-1)) if slope else Decimal(-1)
    )


def _in_a_row(allowed: Coupling | None, units: Sequence[str], axles: int) -> InARow | None:
    if allowed is None:
        return None
    longest = max(
        (len(list(run)) for counted, run in groupby(units, allowed.classes.__contains__) if counted), default=0
    )
    units_over = 0 if allowed.most is None else max(0, longest - allowed.most)
    return InARow(allowed, max(0, axles - allowed.axles), units_over)
