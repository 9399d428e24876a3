"""Where a row with a length ends, and which rows lie along it."""

from bisect import bisect_left, bisect_right
from typing import NamedTuple

from linjebok.model.route import Point, Route
from linjebok.model.text import LongKm, long_post


class Span(NamedTuple):
    """A tunnel, bridge, platform or the like. `last` is the index of the last row before its end.

    `end_km` is None where the listing ends first, or has no km to count from.
    """

    point: Point
    length: int
    last: int
    end_km: int | None


def spans(route: Route) -> list[Span]:
    located = [point for point in route.points if point.row.km is not None]
    distances = [point.distance for point in located]
    found = []
    for point in route.points:
        if not point.row.length:
            continue
        end = point.distance + point.row.length
        after = bisect_left(distances, end)
        if point.row.km is None:
            found.append(Span(point, point.row.length, point.index, None))
            continue
        before = located[bisect_right(distances, end - 1) - 1]
        end_km = _km_between(before, located[after], end) if after < len(located) else None
        found.append(Span(point, point.row.length, before.index, end_km))
    return found


def _km_between(before: Point, after: Point, distance: int) -> int:
    start, stop = before.row.km_onward or 0, after.row.km or 0
    km = start + (distance - before.distance) * (1 if stop > start else -1)
    post = long_post(max(start, stop))
    return LongKm.at(post, km - post * 1000) if post is not None and km >= (post + 1) * 1000 else km


def rows_along(found: list[Span]) -> set[int]:
    """The indexes of the rows that begin or lie within one. A platform is listed at its place, and has no ends."""
    located = (span for span in found if span.point.row.kind != "plattform")
    return {index for span in located for index in range(span.point.index, span.last + 1)}
