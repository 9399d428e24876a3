"""The whereabouts of one listing's rows."""

from collections.abc import Iterator
from itertools import pairwise

from linjebok.checks.naming import about
from linjebok.model.message import Message
from linjebok.model.place import Place
from linjebok.model.problem import AcceptableWarning
from linjebok.model.route import Point, Route
from linjebok.model.row import Row

# The longest driftplatser reach some 6 km from their own row.
_FURTHEST_FROM_PLACE = 10_000
_WITHIN_DRIFTPLATS = ("msi", "s-tavla")


def check_layout(route: Route) -> Iterator[AcceptableWarning]:
    yield from _places(route)
    yield from _atc(route)
    for point in route.points:
        row = point.row
        if row.kind in _WITHIN_DRIFTPLATS and point.extent is None:
            yield about(
                route, row, "outside-driftplats", Message("the {kind} lies outside every driftplats", kind=row.kind)
            )
        elif row.kind == "s-tavla" and point.extent and _lies_ahead(route, point, point.extent.place):
            message = Message(
                "the s-tavla ends the route into {place}, but stands before that place's row", place=point.extent.place
            )
            yield about(route, row, "early-s-tavla", message)
    for extent in route.extents:
        last = route.rows[extent.last]
        entered = route.rows[extent.first].kind == "infsi"
        if entered and last.is_place and extent.last < len(route.rows) - 1:
            message = Message(
                "{place} has an infsi but no driftplatsgräns or utfsi after it, so its end is unknown",
                place=extent.place,
            )
            yield about(route, last, "open-driftplats", message)


def _lies_ahead(route: Route, point: Point, place: Place) -> bool:
    return place in route.places and route.places[place].distance > point.distance


def _places(route: Route) -> Iterator[AcceptableWarning]:
    rows: dict[Place, Row] = {}
    for point in route.points:
        row = point.row
        if row.is_place and row.place and (first := rows.setdefault(row.place, row)) is not row:
            yield about(
                route,
                row,
                "place-twice",
                Message("{place} is also on line {line}", place=row.place, line=first.source.line),
            )
        named = [heading.place for heading in row.headings] + ([] if row.is_place else [row.place])
        for place in filter(None, named):
            own = route.places.get(place)
            if own is None:
                yield about(
                    route,
                    row,
                    "far-from-place",
                    Message("this names {place}, which has no row in the listing", place=place),
                    place,
                )
            elif abs(own.distance - point.distance) > _FURTHEST_FROM_PLACE:
                message = Message(
                    "this names {place}, whose own row is far away, on line {line}",
                    place=place,
                    line=own.row.source.line,
                )
                yield about(route, row, "far-from-place", message, place)


def _atc(route: Route) -> Iterator[AcceptableWarning]:
    markers = [row for row in route.rows if row.kind in ("atc-börjar", "atc-slutar")]
    for before, row in pairwise(markers):
        if row.kind == before.kind:
            yield about(
                route,
                row,
                "atc-twice",
                Message("the ATC row before, on line {line}, is also {kind}", line=before.source.line, kind=row.kind),
            )
