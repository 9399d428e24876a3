"""The rows where an entry of the bulletin starts and ends in a listing."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from linjebok.model.bulletin import Entry, Met
from linjebok.model.notice import Span
from linjebok.model.restriction import milliseconds
from linjebok.model.route import Point, Route
from linjebok.web.view import compact


class Mark(NamedTuple):
    """`point` is the row before it."""

    entry: Entry
    span: Span
    starts: bool
    point: Point

    @property
    def distance(self) -> int:
        return self.span.from_distance if self.starts else self.span.to_distance

    @property
    def km(self) -> int | None:
        return self.span.from_km if self.starts else self.span.to_km

    @property
    def key(self) -> str:
        return anchor(self.entry, self.span, self.starts)

    @property
    def period(self) -> str:
        return compact(period(self.entry))


def anchor(entry: Entry, span: Span, starts: bool = True) -> str:
    return f"tillfallig-{entry.id}-{span.from_distance}-{'start' if starts else 'slut'}"


def period(entry: Entry) -> list[int | None]:
    return [milliseconds(when) if when else None for when in (entry.starts, entry.ends)]


def limits_speed(entry: Entry) -> bool:
    return entry.kind in ("restriction", "closure")


def with_marks(route: Route, along: Iterable[Met]) -> Iterator[Point | Mark]:
    """A start stands before the rows at its km and an end after them, so that those rows are covered.

    A warning or a message for one spot has no end.
    """
    edges = []
    for entry, span in along:
        if span:
            edges.append((span.from_distance, 0, entry, span))
            if limits_speed(entry) or span.to_distance > span.from_distance:
                edges.append((span.to_distance, 1, entry, span))
    edges.sort(key=lambda edge: edge[:2])
    edges.reverse()
    previous = route.points[0]
    for point in (*route.points, None):
        while edges and (point is None or edges[-1][:2] < (point.distance, 1)):
            _, ends, entry, span = edges.pop()
            yield Mark(entry, span, not ends, previous)
        if point:
            previous = point
            yield point
