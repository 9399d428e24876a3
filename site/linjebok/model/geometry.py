"""Points and lines on the earth. Over the few km between two points of a track it counts as flat."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise, starmap
from math import cos, hypot, inf, radians, sin
from typing import NamedTuple

_SEGMENTS_A_BOX = 16
# Simplifying takes quadratic time at worst, so a long line is taken a part at a time.
_POINTS_A_PART = 400


class Coordinate(NamedTuple):
    """WGS 84, in degrees."""

    lat: float
    lon: float

    def __str__(self) -> str:
        return f"{self.lat:.5f}, {self.lon:.5f}"


def metres_a_degree(lat: float) -> tuple[float, float]:
    """Northwards and eastwards, on the WGS 84 ellipsoid."""
    angle = radians(lat)
    squared = sin(angle) ** 2
    return 110_574 + 1120 * squared, (111_320 + 374 * squared) * cos(angle)


def offset(start: Coordinate, end: Coordinate) -> tuple[float, float]:
    """Metres north and east."""
    north, east = metres_a_degree((start.lat + end.lat) / 2)
    return (end.lat - start.lat) * north, (end.lon - start.lon) * east


def apart(one: Coordinate, other: Coordinate) -> float:
    return hypot(*offset(one, other))


def between(start: Coordinate, end: Coordinate, share: float) -> Coordinate:
    return Coordinate(start.lat + (end.lat - start.lat) * share, start.lon + (end.lon - start.lon) * share)


def turns_back(before: Coordinate, at: Coordinate, after: Coordinate) -> bool:
    """Whether a line bends by more than 120 degrees, which no curve of a railway does."""
    (a, b), (c, d) = offset(before, at), offset(at, after)
    return a * c + b * d < -0.5 * hypot(a, b) * hypot(c, d)


def _nearest(point: Coordinate, start: Coordinate, end: Coordinate, scale: tuple[float, float]) -> tuple[float, float]:
    """How far the segment is from the point, and at what share of its length."""
    y, x = (point.lat - start.lat) * scale[0], (point.lon - start.lon) * scale[1]
    dy, dx = (end.lat - start.lat) * scale[0], (end.lon - start.lon) * scale[1]
    share = min(1.0, max(0.0, (x * dx + y * dy) / (dx * dx + dy * dy or 1)))
    return hypot(x - dx * share, y - dy * share), share


def simplified(points: Sequence[Coordinate], tolerance: float) -> list[Coordinate]:
    """Douglas and Peucker's method: no point that is left out lies over `tolerance` metres from the line."""
    ends = [*range(0, len(points) - 1, _POINTS_A_PART), len(points) - 1]
    kept, parts = set(ends), list(pairwise(ends))
    while parts:
        first, last = parts.pop()
        if last - first < 2:
            continue
        furthest, at = _furthest(points, first, last)
        if furthest > tolerance:
            kept.add(at)
            parts += [(first, at), (at, last)]
    return [points[at] for at in sorted(kept)]


def _furthest(points: Sequence[Coordinate], first: int, last: int) -> tuple[float, int]:
    """Of the points between two, the one furthest from the segment that joins them. This is `_nearest`, unrolled."""
    (lat, lon), end = points[first], points[last]
    north, east = metres_a_degree(lat)
    dy, dx = (end.lat - lat) * north, (end.lon - lon) * east
    squared, most, found = dx * dx + dy * dy or 1, 0.0, first
    for at, (its_lat, its_lon) in enumerate(points[first + 1 : last], first + 1):
        y, x = (its_lat - lat) * north, (its_lon - lon) * east
        share = (x * dx + y * dy) / squared
        share = 0.0 if share < 0.0 else 1.0 if share > 1.0 else share
        if (apart := hypot(x - dx * share, y - dy * share)) >= most:
            most, found = apart, at
    return most, found


class Passing(NamedTuple):
    """Where a line passes a point: `beside` metres from it, and `along` metres from the line's start."""

    beside: float
    along: float


class Polyline:
    def __init__(self, points: Sequence[Coordinate]) -> None:
        self.points = tuple(points)
        self.along = [0.0, *accumulate(starmap(apart, pairwise(points)))]
        self._passings: dict[tuple[Coordinate, float], list[Passing]] = {}
        self._boxes = []
        for first in range(0, len(points) - 1, _SEGMENTS_A_BOX):
            lats, lons = zip(*points[first : first + _SEGMENTS_A_BOX + 1], strict=True)
            self._boxes.append((first, min(lats), max(lats), min(lons), max(lons)))

    def reversals(self, start: float = 0, end: float = inf) -> list[int]:
        """The indexes of the points where it turns back, from `start` to `end` metres along it."""
        inner = (at for at in range(1, len(self.points) - 1) if start <= self.along[at] <= end)
        return [at for at in inner if turns_back(*self.points[at - 1 : at + 2])]

    def passings(self, point: Coordinate, within: float) -> list[Passing]:
        """The nearest spot of each time that the line comes `within` so many metres of the point."""
        if (point, within) not in self._passings:
            near = dict(self._segments_near(point, within))
            far = Passing(within + 1, 0)
            found = [one for at, one in near.items() if near.get(at - 1, far) > one <= near.get(at + 1, far)]
            self._passings[point, within] = found
        return list(self._passings[point, within])

    def _segments_near(self, point: Coordinate, within: float) -> Iterator[tuple[int, Passing]]:
        scale = metres_a_degree(point.lat)
        lat, lon = within / scale[0], within / max(scale[1], 1)
        for first, south, north, west, east in self._boxes:
            if south - lat <= point.lat <= north + lat and west - lon <= point.lon <= east + lon:
                for at in range(first, min(first + _SEGMENTS_A_BOX, len(self.points) - 1)):
                    beside, share = _nearest(point, self.points[at], self.points[at + 1], scale)
                    if beside <= within:
                        yield at, Passing(beside, self.along[at] + share * (self.along[at + 1] - self.along[at]))
