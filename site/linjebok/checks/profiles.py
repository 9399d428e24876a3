"""A speed that differs between the directions for kilometres on end has usually lost a hatavla."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import groupby, pairwise

from linjebok.checks.naming import about
from linjebok.model.message import Message
from linjebok.model.problem import AcceptableWarning
from linjebok.model.route import Point, Route
from linjebok.model.runs import speed_runs

# Sighting distances make the directions differ as a matter of course, but not for longer than this.
_LONGEST_DIFFERENCE = 3000


def check_profiles(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    shared = [name for name in one.categories if name in other.categories]
    for name in shared:
        yield from _compare(one.by_category[name], other.by_category[name], f"{name} ")
    if not shared:
        yield from _compare(one, other, "")


def _compare(one: Route, other: Route, category: str) -> Iterator[AcceptableWarning]:
    changes = ([run.first for run in speed_runs(route.points)] for route in (one, other))
    for ours, theirs, length in side_by_side(one, other, *changes):
        if ours.speed.kmh and theirs.speed.kmh and ours.speed.kmh != theirs.speed.kmh and length > _LONGEST_DIFFERENCE:
            message = Message(
                "sth {category}{speed} holds for {length:.1f} km where {other} has {other_speed}, from its "
                "line {line}; is a hatavla missing in one of them?",
                category=category,
                speed=ours.speed,
                length=length / 1000,
                other=other.id,
                other_speed=theirs.speed,
                line=theirs.row.source.line,
            )
            yield about(one, ours.row, "opposite-speed", message, f"{category}{ours.speed} {theirs.speed}")


def side_by_side(
    one: Route, other: Route, ours: list[Point], theirs: list[Point]
) -> Iterator[tuple[Point, Point, int]]:
    """Given the rows where something changes in each direction: each pair that holds together, and for how far."""
    for (our, their), pieces in groupby(_pieces(one, other, ours, theirs), key=lambda piece: piece[:2]):
        yield our, their, sum(piece[2] for piece in pieces)


def _pieces(one: Route, other: Route, ours: list[Point], theirs: list[Point]) -> Iterator[tuple[Point, Point, int]]:
    """Shared places align the two directions."""
    our_starts, their_starts = ([point.distance for point in points] for points in (ours, theirs))
    shared = [(point.distance, other.places[at].distance) for at, point in one.places.items() if at in other.places]
    for (start, their_end), (end, their_start) in pairwise(shared):
        mirror = start + their_end
        cuts = {start, end, *_between(our_starts, start, end)}
        cuts |= {mirror - distance for distance in _between(their_starts, their_start, their_end)}
        for near, far in pairwise(sorted(cut for cut in cuts if start <= cut <= end)):
            their_run = max(bisect_right(their_starts, mirror - far) - 1, 0)
            yield ours[bisect_right(our_starts, near) - 1], theirs[their_run], far - near


def _between(distances: list[int], low: int, high: int) -> list[int]:
    return distances[bisect_right(distances, low) : bisect_right(distances, high)]
