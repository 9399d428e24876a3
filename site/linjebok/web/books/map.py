"""The map of a book's tracks, laid out for map.html to draw as SVG."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import dist
from typing import NamedTuple

from linjebok.model.book import Book
from linjebok.model.geometry import Coordinate, between, metres_a_degree, simplified
from linjebok.model.place import Place

# In the picture's own units, which are pixels on a phone.
_WIDTH = 360
_MOST_HEIGHT = 860
_MARGIN_X, _MARGIN_Y = 70, 44
_LETTER = 8.4
_LABEL_GAP = 10
# A label is a link for a gloved finger.
_LABEL_HEIGHT = 48
_LABEL_SHIFTS = (0, -15, 15)
_SCALE_STEPS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)

Spot = tuple[int, int]


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    def meets(self, other: "Box") -> bool:
        across = self.x < other.x + other.width and other.x < self.x + self.width
        return across and self.y < other.y + other.height and other.y < self.y + self.height


class Dot(NamedTuple):
    """`label` is the area of its name, where there is room for that."""

    place: Place
    x: int
    y: int
    label: Box | None


class Map(NamedTuple):
    """North is up. `paths` are SVG path data, and the scale bar is `scale_width` units for `scale_km`."""

    width: int
    height: int
    paths: list[str]
    dots: list[Dot]
    scale_km: int
    scale_width: int
    credits: list[str]


class _Projection:
    def __init__(self, points: Sequence[Coordinate]) -> None:
        lats, lons = zip(*points, strict=True)
        self.middle = between(Coordinate(min(lats), min(lons)), Coordinate(max(lats), max(lons)), 0.5)
        xs, ys = zip(*map(self._metres, points), strict=True)
        wide, high = max(xs) - min(xs), max(ys) - min(ys)
        self.metres_a_unit: float = max(wide / (_WIDTH - 2 * _MARGIN_X), high / (_MOST_HEIGHT - 2 * _MARGIN_Y), 1)
        self.height: int = round(high / self.metres_a_unit) + 2 * _MARGIN_Y
        self._shift = (max(xs) + min(xs)) / 2

    def _metres(self, point: Coordinate) -> tuple[float, float]:
        north, east = metres_a_degree(point.lat)
        return (point.lon - self.middle.lon) * east, (self.middle.lat - point.lat) * north

    def __call__(self, point: Coordinate) -> Spot:
        x, y = self._metres(point)
        return round(_WIDTH / 2 + (x - self._shift) / self.metres_a_unit), round(
            self.height / 2 + y / self.metres_a_unit
        )


def draw_map(book: Book) -> Map | None:
    tracks = list(dict.fromkeys(book.stretched[route.id].track for route in book.followable))
    if not tracks:
        return None
    project = _Projection([point for track in tracks for point in track.points])
    lines = [[project(point) for point in simplified(track.points, project.metres_a_unit)] for track in tracks]
    scale = max((km for km in _SCALE_STEPS if km * 1000 / project.metres_a_unit < _WIDTH / 3), default=1)
    return Map(
        _WIDTH,
        project.height,
        [_path(line) for line in lines],
        list(_dots(book, project, lines)),
        scale,
        round(scale * 1000 / project.metres_a_unit),
        list(dict.fromkeys(track.credit for track in tracks if track.credit)),
    )


def _path(line: list[Spot]) -> str:
    steps = " ".join(f"{x - x0} {y - y0}" for (x0, y0), (x, y) in pairwise(line))
    return f"M{line[0][0]} {line[0][1]}l{steps}".replace(" -", "-")


def _dots(book: Book, project: _Projection, lines: list[list[Spot]]) -> Iterator[Dot]:
    spots = {place: project(place.coordinate) for place in book.places if place.coordinate}
    rails = [spot for line in lines for pair in pairwise(line) for spot in _along(*pair)]
    drawn = [Box(x - 2, y - 2, 4, 4) for x, y in dict.fromkeys((*rails, *spots.values()))]
    taken: list[Box] = []
    named: list[Spot] = []
    for place in _by_importance(book, spots):
        x, y = spots[place]
        if not (0 < x < _WIDTH and 0 < y < project.height):
            continue
        width = max(round(len(place.name) * _LETTER), _LABEL_HEIGHT) + _LABEL_GAP
        # Close to another named place, a name could be taken for that one's.
        crowded = any(dist((x, y), other) < _LABEL_HEIGHT / 2 for other in named)
        boxes = (
            Box(left, y + shift - _LABEL_HEIGHT // 2, width, _LABEL_HEIGHT)
            for shift in _LABEL_SHIFTS
            for left in (x, x - width)
            if 0 <= left <= _WIDTH - width and not crowded
        )
        free = (box for box in boxes if not any(map(box.meets, taken)))
        label = next((box for box in free if not any(map(_lettering(box, x).meets, drawn))), None)
        if label:
            taken.append(label)
            named.append((x, y))
        yield Dot(place, x, y, label)


def _by_importance(book: Book, places: Iterable[Place]) -> list[Place]:
    """Driftplatser first: those at a route's end, then those with the most rows, which are the largest."""
    large = [[place for place in route.places if place.kind == "dp"] for route in book.followable]
    ends = {place for met in large for place in met[:1] + met[-1:]}
    rows = Counter(point.extent.place for route in book.followable for point in route.points if point.extent)
    return sorted(places, key=lambda place: (place.kind != "dp", place not in ends, -rows[place]))


def _lettering(label: Box, dot_x: int) -> Box:
    """The part of a label that no track or dot may cross."""
    left = label.x + _LABEL_GAP + 4 if label.x == dot_x else label.x
    return Box(left, label.y + _LABEL_HEIGHT // 2 - 7, label.width - _LABEL_GAP - 4, 14)


def _along(start: Spot, end: Spot) -> Iterator[Spot]:
    count = int(dist(start, end) // 4) + 1
    for step in range(count):
        yield start[0] + (end[0] - start[0]) * step // count, start[1] + (end[1] - start[1]) * step // count
