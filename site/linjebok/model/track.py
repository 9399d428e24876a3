"""Where a route runs on the ground: its track, stretched between places to agree with the book's distances."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from math import ceil

from linjebok.model.geometry import Coordinate, Polyline, apart, between
from linjebok.model.place import Place
from linjebok.model.problem import NOWHERE, Source
from linjebok.model.route import Route

# A place further from the track than this, in metres, is not on it.
ON_TRACK = 250
# What a place's point and its km may differ by, even where the lengths agree.
LEAST_UNCERTAINTY = 30
# Beyond the outermost places nothing checks the track's length, and the uncertainty grows by this share of it.
_DRIFT = 0.005
_DRIFT_STEP = 10_000
_LONGEST_EXTENSION = 1000
_EXTENSION_STEP = 50
# How many earlier passings are tried as the one before; it bounds the work on a route with many places.
_LOOK_BACK = 40


@dataclass(frozen=True, slots=True)
class Track:
    """A track file's line, in either direction. `credit` says where it comes from."""

    points: tuple[Coordinate, ...]
    credit: str = ""
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True, slots=True)
class Tie:
    """`along` metres of the track are `distance` metres of the route, at a place or where the train reverses."""

    along: float
    distance: int
    place: Place | None = None


@dataclass(frozen=True, slots=True)
class Section:
    """From one tie to the next. A spot within it may be `uncertainty` metres from where stretching puts it."""

    start: Tie
    end: Tie
    uncertainty: int

    @property
    def track_length(self) -> int:
        return round(self.end.along - self.start.along)

    @property
    def book_length(self) -> int:
        return self.end.distance - self.start.distance


@dataclass(frozen=True, slots=True)
class Stretched:
    """A track in its route's direction. `sections` cover all of it, and are none if under two places lie on it.

    `left_out` are the route's places that have coordinates and do not fit the track. `reversals` are the
    route's distances where the train turns back.
    """

    track: Track
    line: Polyline
    sections: tuple[Section, ...]
    left_out: tuple[Place, ...]
    reversals: tuple[int, ...]

    def index_at(self, along: float) -> float:
        """The number of the point before, and the share of the way to the next."""
        lengths = self.line.along
        at = min(bisect_right(lengths, along), len(lengths) - 1) - 1
        return at + (along - lengths[at]) / (lengths[at + 1] - lengths[at] or 1)


def stretch(route: Route, track: Track) -> Stretched:
    located = {place: point for place, point in route.places.items() if place.coordinate}
    # A place under a heading, or with no km, has no distance of its own.
    by_distance = {
        point.distance: place
        for place, point in located.items()
        if point.row.is_place and point.row.place == place and point.row.km is not None
    }
    lines = _both_ways(tuple(track.points))
    (_, ties), line = max(((_tie_places(by_distance, line), line) for line in lines), key=lambda found: found[0][0])
    untied = set(by_distance.values()) - {tie.place for tie in ties}
    left_out = tuple(
        place
        for place in located
        if place in untied or (place.coordinate and not line.passings(place.coordinate, ON_TRACK))
    )
    reversals = tuple(point.distance for point in route.points if point.row.kind == "vändning")
    if len(ties) < 2:
        return Stretched(track, line, (), left_out, reversals)
    sections = [Section(start, end, LEAST_UNCERTAINTY + ceil(_mismatch(start, end))) for start, end in pairwise(ties)]
    for distance in reversals:
        line, sections = _tie_reversal(line, sections, distance)
    before = _beyond(sections[0].start, 0, sections[0].uncertainty)
    after = _beyond(sections[-1].end, line.along[-1], sections[-1].uncertainty)
    return Stretched(track, line, (*reversed(list(before)), *sections, *after), left_out, reversals)


@lru_cache(maxsize=2)
def _both_ways(points: tuple[Coordinate, ...]) -> tuple[Polyline, Polyline]:
    """A route and its opposite share these, and with them the search for each place."""
    return Polyline(points), Polyline(points[::-1])


def _mismatch(start: Tie, end: Tie) -> float:
    return abs(end.along - start.along - (end.distance - start.distance))


def _tie_places(places: dict[int, Place], line: Polyline) -> tuple[tuple[int, float], list[Tie]]:
    """As many places as the track passes in their order, and a score that is higher the better they fit.

    A track may pass a place twice, so the passings are chosen that make the lengths agree best.
    """
    chains: list[tuple[tuple[int, float], list[Tie]]] = []
    for distance, place in places.items():
        earlier = chains[-_LOOK_BACK:]
        for passing in line.passings(place.coordinate, ON_TRACK) if place.coordinate else ():
            tie = Tie(passing.along, distance, place)
            options = [
                ((count + 1, fit - passing.beside - _mismatch(ties[-1], tie)), ties)
                for (count, fit), ties in earlier
                if ties[-1].along < tie.along
            ]
            score, ties = max(options, key=lambda option: option[0], default=((1, -passing.beside), []))
            chains.append((score, [*ties, tie]))
    return max(chains, key=lambda chain: chain[0], default=((0, 0.0), []))


def _tie_reversal(line: Polyline, sections: Sequence[Section], distance: int) -> tuple[Polyline, list[Section]]:
    """Ties a `vändning` to where the track turns back. Both halves keep the uncertainty of the whole section.

    A drawn track often turns at the station's point, short of where the book does. It is then extended straight on.
    """
    number = next((at for at, one in enumerate(sections) if one.start.distance < distance < one.end.distance), None)
    if number is None:
        return line, list(sections)
    section = sections[number]
    start, end = section.start, section.end
    turns = line.reversals(start.along - 1, end.along + 1)
    if not turns:
        return line, list(sections)
    turn = min(turns, key=lambda at: _mismatch(start, Tie(line.along[at], distance)))
    along = line.along[turn]
    short = min(distance - start.distance - (along - start.along), end.distance - distance - (end.along - along))
    # In whole steps, so that both directions get the same line and it is shipped once.
    extension: float = round(short / _EXTENSION_STEP) * _EXTENSION_STEP if 0 < short < _LONGEST_EXTENSION else 0
    if extension:
        before, tip, after = line.points[turn - 1 : turn + 2]
        one, other = (between(tip, side, extension / apart(tip, side)) for side in (before, after))
        back = between(one, other, 0.5)
        line = Polyline([*line.points[: turn + 1], between(tip, back, -1), *line.points[turn:]])
        extension = line.along[turn + 1] - along

    def moved(tie: Tie) -> Tie:
        return Tie(tie.along + 2 * extension, tie.distance, tie.place)

    middle = Tie(along + extension, distance)
    if not start.along < middle.along < moved(end).along:
        return line, list(sections)
    halves = [
        Section(*ends, max(section.uncertainty, LEAST_UNCERTAINTY + ceil(_mismatch(*ends))))
        for ends in ((start, middle), (middle, moved(end)))
    ]
    later = [Section(moved(one.start), moved(one.end), one.uncertainty) for one in sections[number + 1 :]]
    return line, [*sections[:number], *halves, *later]


def _beyond(outermost: Tie, end: float, uncertainty: int) -> Iterator[Section]:
    """The track from an outermost place to its own `end`, unstretched."""
    sign = 1 if end > outermost.along else -1
    length = int(abs(end - outermost.along))
    for near, far in pairwise([*range(0, length, _DRIFT_STEP), length]):
        first, last = (
            Tie(outermost.along + step, outermost.distance + step) for step in sorted((sign * near, sign * far))
        )
        yield Section(first, last, uncertainty + ceil(far * _DRIFT))
