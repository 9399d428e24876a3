"""A driftplats that trains run through is laid out alike in the two directions."""

from collections.abc import Iterator

from linjebok.checks.naming import about
from linjebok.model.extents import Extent
from linjebok.model.message import Message
from linjebok.model.problem import AcceptableWarning
from linjebok.model.route import Point, Route

# Many listings leave out the driftplatsgräns. One that gives it this often has lost those that it lacks.
_HABIT = 0.75


def check_driftplatser(route: Route, opposite: Route) -> Iterator[AcceptableWarning]:
    """What `opposite` lacks, or has elsewhere. A route's first and last driftplats are seen only in part."""
    inner = {extent.place: extent for extent in opposite.extents[1:-1]}
    twins = [(extent, inner[extent.place]) for extent in route.extents[1:-1] if extent.place in inner]
    for extent, twin in twins:
        yield from _s_tavla(route, extent, opposite, twin)
    entered = [(extent, twin) for extent, twin in twins if route.rows[extent.first].kind == "infsi"]
    unbounded = [extent for extent, twin in entered if opposite.rows[twin.last].kind != "driftplatsgräns"]
    for extent in unbounded if len(unbounded) <= (1 - _HABIT) * len(entered) else ():
        row = route.rows[extent.first]
        message = Message(
            "{opposite} has no driftplatsgräns at km {km}, though it has one at most other infsi",
            opposite=opposite.id,
            km=row.km_label,
        )
        yield about(route, row, "opposite-missing", message)


def _s_tavla(route: Route, extent: Extent, opposite: Route, twin: Extent) -> Iterator[AcceptableWarning]:
    ours, theirs = _boards(route, extent), _boards(opposite, twin)
    if not theirs:
        message = Message("{opposite} has no s-tavla in {place}", opposite=opposite.id, place=extent.place)
        yield from (about(route, point.row, "opposite-missing", message) for point in ours)
    elif all(_is_at_place(opposite, point, twin) for point in theirs):
        other = theirs[0].row
        for row in (point.row for point in ours if not _is_at_place(route, point, extent)):
            if not (row.doubt and other.km_label in row.doubt):
                message = Message(
                    "the s-tavla is at km {km} here but at the km of {place} in {opposite}, line {line}; has it "
                    "slid down a row?",
                    km=row.km_label,
                    place=extent.place,
                    opposite=opposite.id,
                    line=other.source.line,
                )
                yield about(route, row, "opposite-km", message, other.km_label)


def _boards(route: Route, extent: Extent) -> list[Point]:
    return [point for point in route.points[extent.first : extent.last + 1] if point.row.kind == "s-tavla"]


def _is_at_place(route: Route, point: Point, extent: Extent) -> bool:
    return point.distance == route.places[extent.place].distance
