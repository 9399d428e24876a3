"""A listing as stretches of one speed, for speed profiles."""

from collections.abc import Sequence
from typing import NamedTuple

from linjebok.model.route import Point
from linjebok.model.speed import Speed


class Run(NamedTuple):
    """`speed` holds from `first` up to `last`: the next change, or the final row."""

    first: Point
    last: Point

    @property
    def speed(self) -> Speed:
        return self.first.speed

    @property
    def length(self) -> int:
        return self.last.distance - self.first.distance


def speed_runs(points: Sequence[Point]) -> list[Run]:
    if not points:
        return []
    starts = [points[0], *(point for point in points[1:] if point.changes)]
    return [Run(first, last) for first, last in zip(starts, [*starts[1:], points[-1]], strict=True)]
