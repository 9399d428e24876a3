"""The order and whereabouts of one listing's rows."""

from collections.abc import Iterator
from itertools import pairwise

from linjebok.checks.naming import about
from linjebok.model.place import Place
from linjebok.model.problem import Problem
from linjebok.model.route import Point, Route
from linjebok.model.row import Row
from linjebok.model.text import format_km

# The longest driftplatser reach some 6 km from their own row.
_FURTHEST_FROM_PLACE = 10_000
_WITHIN_DRIFTPLATS = ("msi", "s-tavla")
_Section = list[tuple[int, Row]]


def check_km_order(route: Route) -> Iterator[Problem]:
    before = 0
    for section in _sections(route):
        steps = [after - km for (km, _), (after, _) in pairwise(section) if after != km]
        if not steps:
            continue
        votes = sum(1 if step > 0 else -1 for step in steps) or sum(steps) or steps[0]
        way = 1 if votes > 0 else -1
        start = section[0][1]
        if start.kind == "vändning" and start.km_after is None and way == before:
            yield Problem(start.source, "km must count the other way after a vändning", code="km-order", column="km")
        yield from _out_of_order(section, way)
        before = way


def _sections(route: Route) -> list[_Section]:
    """The parts along which km must count one way. A längdmätning or vändning ends one and starts the next."""
    sections: list[_Section] = [[]]
    for row in route.rows:
        if row.km is not None:
            sections[-1].append((row.km, row))
        if row.km_after is not None or row.kind == "vändning":
            start = row.km_onward
            sections.append([] if start is None else [(start, row)])
    return sections


def _out_of_order(section: _Section, way: int) -> Iterator[Problem]:
    distinct = [entry for at, entry in enumerate(section) if not at or entry[0] != section[at - 1][0]]
    kms = [km * way for km, _ in distinct]
    for at in range(1, len(kms)):
        if kms[at] >= kms[at - 1]:
            continue
        # The upper row is the odd one out if it is also beyond the row after the lower.
        upper_is_odd = at + 1 < len(kms) and kms[at + 1] < kms[at - 1] and (at < 2 or kms[at - 2] <= kms[at])
        (km, row), (other_km, other) = (
            (distinct[at - 1], distinct[at]) if upper_is_odd else (distinct[at], distinct[at - 1])
        )
        message = (
            f"km {format_km(km)} is out of order: km {'rises' if way > 0 else 'falls'} here, and line "
            f"{other.source.line} has {format_km(other_km)}; correct it, or add a längdmätning or vändning row"
        )
        yield Problem(row.source, message, code="km-order", column="km")


def check_layout(route: Route) -> Iterator[Problem]:
    yield from _places(route)
    yield from _atc(route)
    for point in route.points:
        row = point.row
        if row.kind in _WITHIN_DRIFTPLATS and point.extent is None:
            yield about(route, row, "outside-driftplats", f"the {row.kind} lies outside every driftplats")
        elif row.kind == "s-tavla" and point.extent and _lies_ahead(route, point, point.extent.place):
            message = f"the s-tavla ends the route into {point.extent.place}, but stands before that place's row"
            yield about(route, row, "early-s-tavla", message)
    for extent in route.extents:
        last = route.rows[extent.last]
        entered = route.rows[extent.first].kind == "infsi"
        if entered and last.is_place and extent.last < len(route.rows) - 1:
            message = f"{extent.place} has an infsi but no driftplatsgräns or utfsi after it, so its end is unknown"
            yield about(route, last, "open-driftplats", message)


def _lies_ahead(route: Route, point: Point, place: Place) -> bool:
    return place in route.places and route.places[place].distance > point.distance


def _places(route: Route) -> Iterator[Problem]:
    rows: dict[Place, Row] = {}
    for point in route.points:
        row = point.row
        if row.is_place and row.place and (first := rows.setdefault(row.place, row)) is not row:
            yield about(route, row, "place-twice", f"{row.place} is also on line {first.source.line}")
        named = [heading.place for heading in row.headings] + ([] if row.is_place else [row.place])
        for place in filter(None, named):
            own = route.places.get(place)
            if own is None:
                yield about(route, row, "far-from-place", f"this names {place}, which has no row in the listing", place)
            elif abs(own.distance - point.distance) > _FURTHEST_FROM_PLACE:
                message = f"this names {place}, whose own row is far away, on line {own.row.source.line}"
                yield about(route, row, "far-from-place", message, place)


def _atc(route: Route) -> Iterator[Problem]:
    markers = [row for row in route.rows if row.kind in ("atc-börjar", "atc-slutar")]
    for before, row in pairwise(markers):
        if row.kind == before.kind:
            yield about(
                route, row, "atc-twice", f"the ATC row before, on line {before.source.line}, is also {row.kind}"
            )
