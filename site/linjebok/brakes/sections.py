"""A book's lines cut at every place, with what the tables say of each piece and of each row of the listings."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise

from linjebok.brakes.excerpts import Excerpts
from linjebok.brakes.facts import Facts, gather_facts
from linjebok.brakes.from_listing import Platform, platforms_by_place, slope_of
from linjebok.brakes.uncertain import resolved_downward
from linjebok.model.book import Book
from linjebok.model.journey import Leg, find_journey
from linjebok.model.limits import Gradients, LineLimits, VehicleSpeeds, WagonWeights
from linjebok.model.place import Place, Stretch
from linjebok.model.restriction import Restriction
from linjebok.model.route import Point, Route

_NOTHING = Facts()


@dataclass(frozen=True, slots=True)
class Section:
    """From one place to the next: the rows `first` to `last` of a route, or a branch with no listing and no `route`.

    One that leads on to another route has `onward`, and `gap` if the book leaves it out. `line` is the listing's
    highest figure: 0 if it has only Enl Hsi, and None if it leaves the speed open anywhere. `doubts` are those on the
    listing's speeds, each with where it stands. `line` is for the slowest category, and `lines` has each category's.
    `platforms` are those at both its places.
    """

    start: Place
    end: Place
    route: str = ""
    first: int = 0
    last: int = 0
    onward: str = ""
    gap: str = ""
    line: int | None = None
    doubts: tuple[tuple[str, str], ...] = ()
    facts: Facts = _NOTHING
    lines: Mapping[str, int | None] = field(default_factory=dict)
    platforms: tuple[Platform, ...] = ()


class Sections:
    """Work it out once per book, and ask it about any number of trains."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.all = [section for route in book.routes for section in _cut(book, route)] + _branches(book)
        self._on_route: dict[str, list[int]] = defaultdict(list)
        for at, section in enumerate(self.all):
            self._on_route[section.route].append(at)
        self._branch = {(self.all[at].start, self.all[at].end): at for at in self._on_route[""]}
        self._leading_in = {one.onward: at for at, one in reversed(list(enumerate(self.all))) if one.onward}
        sloping = {route.id for route in book.routes if any(row.gradient is not None for row in route.rows)}
        self.all = [self._with_slope(one) if one.route in sloping else one for one in self._with_facts()]
        self.rows = {route.id: self._rows(route) for route in book.routes}
        self.all = [self._within_driftplats(section) for section in self.all]

    def along(self, legs: Sequence[Leg]) -> list[int]:
        """The positions in `all` of the sections that a journey runs over."""
        return [
            at
            for leg, following in zip(legs, [*(leg.route.id for leg in legs[1:]), ""], strict=True)
            for at in self._on_route[leg.route.id]
            if leg.first <= self.all[at].first and self.all[at].last <= leg.last
            if self.all[at].onward in ("", following)
        ]

    def _with_facts(self) -> Iterator[Section]:
        """Neighbours that lie in the same stretches share one `Facts`."""
        excerpts = Excerpts(self.book)
        within: list[set[tuple[Stretch, bool]]] = [set() for _ in self.all]
        for stretch in excerpts.by_stretch:
            for forwards, ends in ((True, (stretch.start, stretch.end)), (False, (stretch.end, stretch.start))):
                for at in self._covered(*ends, through_branches=not stretch.one_way):
                    within[at].add((stretch, forwards))

        vehicles = [one for _, data in self.book.tables_of(VehicleSpeeds) for one in data.vehicles]
        slowest_last = sorted(vehicles, key=lambda one: -(one.top_speed or 0))
        top_speeds = {one.vehicle: one.top_speed for one in slowest_last if one.top_speed}

        @cache
        def facts(ways: frozenset[tuple[Stretch, bool]]) -> Facts:
            return gather_facts(excerpts.about(stretch for stretch, _ in ways), lambda *way: way in ways, top_speeds)

        for section, ways in zip(self.all, within, strict=True):
            yield section if section.gap else replace(section, facts=facts(frozenset(ways)))

    def _with_slope(self, section: Section) -> Section:
        if section.onward:
            return section
        slope = slope_of(self.book.route[section.route], section.start, section.end, section.facts.slope)
        return replace(section, facts=replace(section.facts, slope=slope))

    def _covered(self, start: Place, end: Place, *, through_branches: bool) -> set[int]:
        direct: list[tuple[Leg, ...]] = [
            (Leg(route, route.places[start].index, route.places[end].index),)
            for route in self.book.routes_through.get(start, ())
            if end in route.places and route.places[start].index < route.places[end].index
        ]
        journeys = direct or [find_journey(self.book, start, end) or ()]
        branches = {self._branch[start, end]} if (start, end) in self._branch else set()
        if through_branches and not branches and not any(journeys):
            way = fewest_sections((self.all[at] for at in self._on_route[""]), start, end)
            branches = {self._branch[one.start, one.end] for one in way}
        return {at for legs in journeys if legs for at in self.along(legs)} | branches

    def _rows(self, route: Route) -> list[Facts]:
        """A limit changes at the place's own row. With none to follow it, it holds through the driftplats."""
        own = [self.all[at] for at in self._on_route[route.id]]
        leading_in = self.all[self._leading_in[route.id]].facts if route.id in self._leading_in else _NOTHING
        rows = [leading_in] * (own[0].first if own else 0)
        rows += [_NOTHING] * (len(route.rows) - len(rows))
        for section in own:
            stop = len(rows) if section.onward else section.last
            rows[section.first : stop] = [section.facts] * (stop - section.first)
        for section in own:
            start, end = route.places[section.start], route.places.get(section.end)
            beyond = _at_place(route, end) if end and not section.onward else range(0)
            for at in (
                *(at for at in _at_place(route, start) if at < start.index),
                *(at for at in beyond if at >= section.last),
            ):
                rows[at] = _filled(rows[at], section.facts, ("speeds", "stax_d", "brake", "slope"))
        if route.derived:
            inner = [(one.first, one.last, one.facts) for one in own if not one.onward]
            return resolved_downward(route.rows, rows, inner)
        return rows

    def _within_driftplats(self, section: Section) -> Section:
        """A stop inside a driftplats has that driftplats's speeds, though no stretch of the tables reaches it."""
        points = self.book.route[section.route].points if section.route and not section.onward else None
        if (
            not points
            or not points[section.first].extent
            or points[section.first].extent != points[section.last].extent
        ):
            return section
        row = self.rows[section.route][section.first]
        return replace(section, facts=_filled(section.facts, row, ("speeds", "stax_d", "brake")))


def fewest_sections(sections: Iterable[Section], start: Place, end: Place) -> list[Section]:
    """Empty if they lead no way from `start` to `end`."""
    leaving = defaultdict(list)
    for section in sections:
        leaving[section.start].append(section)
    ways: dict[Place, list[Section]] = {start: []}
    queue = [start]
    for place in queue:
        for section in leaving[place]:
            if section.end not in ways:
                ways[section.end] = [*ways[place], section]
                queue.append(section.end)
    return ways.get(end, [])


def restriction_rows(restriction: Restriction, route: Route) -> tuple[int, int]:
    """The nearest rows with a km on either side of it."""
    located = [point for point in route.points if point.row.km is not None]
    before = [point.index for point in located if point.distance < restriction.from_distance]
    after = [point.index for point in located if point.distance > restriction.to_distance]
    return max(before, default=0), min(after, default=len(route.rows))


def _filled(facts: Facts, spare: Facts, names: tuple[str, ...]) -> Facts:
    lacking = {name: getattr(spare, name) for name in names if not getattr(facts, name) and getattr(spare, name)}
    return replace(facts, **lacking) if lacking else facts


def _at_place(route: Route, point: Point) -> range:
    """The rows of the place's driftplats. Rows with no km that end a listing belong to its last place."""
    first, last = (point.extent.first, point.extent.last) if point.extent else (point.index, point.index)
    if all(row.km is None and not row.is_place for row in route.rows[last + 1 :]):
        last = len(route.rows) - 1
    return range(first, last + 1)


def _cut(book: Book, route: Route) -> Iterator[Section]:
    stops = list(route.places.items())
    platforms = platforms_by_place(route)
    for (start, first), (end, last) in pairwise(stops):
        rows = slice(first.index, max(last.index, first.index + 1))
        yield Section(
            start,
            end,
            route.id,
            first.index,
            last.index,
            line=_highest(route.points[rows]),
            doubts=_doubts(route, route.points[rows]),
            lines={name: _highest(own.points[rows]) for name, own in route.by_category.items()},
            platforms=(*platforms.get(start, ()), *platforms.get(end, ())),
        )
    entry = next(iter(book.route[route.next].places), None) if route.next else None
    if stops and route.next and entry and (route.gap or entry != stops[-1][0]):
        yield Section(stops[-1][0], entry, route.id, stops[-1][1].index, len(route.rows) - 1, route.next, route.gap)


def _highest(points: Sequence[Point]) -> int | None:
    known = all(point.speed.kind in ("figure", "signal") for point in points)
    return max(point.speed.kmh or 0 for point in points) if known else None


def _doubts(route: Route, points: Sequence[Point]) -> tuple[tuple[str, str], ...]:
    """With that on the row that set the speed in force at the first point."""
    setter = [point for point in route.points[: points[0].index + 1] if point.row.speed][-1:]
    doubted = (point for point in (*setter, *points) if point.row.speed and point.row.doubt)
    return tuple(dict.fromkeys((_spot(route, point), point.row.doubt) for point in doubted))


def _spot(route: Route, point: Point) -> str:
    """Km repeats within a route, so the places on either side are named too."""
    if point.row.is_place and point.row.place:
        return point.row.place.name
    before = [place.name for place, at in route.places.items() if at.index <= point.index]
    after = [place.name for place, at in route.places.items() if at.index > point.index]
    between = "–".join(before[-1:] + after[:1])
    return f"{between}, km {point.row.km_label}" if point.row.km_label else between


def _branches(book: Book) -> list[Section]:
    listed = book.routes_through.keys()
    stretches = [one.stretch for _, data in book.tables_of(Gradients) for one in data.gradients]
    ends = [pair for one in stretches for pair in ((one.start, one.end), (one.end, one.start))]
    ends += [way for _, data in book.tables_of(WagonWeights) for one in data.weights for way in one.stretch.ways]
    branches = [Section(start, end) for start, end in dict.fromkeys(ends) if not {start, end} <= listed]
    # A limit for a whole line must not open a short cut past the stretches of the other tables.
    for start, end in (
        way for _, data in book.tables_of(LineLimits) for one in data.limits for way in one.stretch.ways
    ):
        if not {start, end} <= listed and not fewest_sections(branches, start, end):
            branches.append(Section(start, end))
    return branches
