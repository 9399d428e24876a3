"""A längdmätningsförändring that is wrong or missing in one direction makes every distance across it wrong."""

from collections.abc import Iterator
from itertools import pairwise

from linjebok.checks.naming import about
from linjebok.model.message import Message
from linjebok.model.place import Place
from linjebok.model.problem import AcceptableWarning
from linjebok.model.route import Route
from linjebok.model.row import Row
from linjebok.model.text import format_km


def check_lengths(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    shared = [place for place in one.places if _km(one, place) is not None and _km(other, place) is not None]
    for ends in pairwise(shared):
        rows = [(route, row) for route in (one, other) for row in _between(route, ends)]
        jumps = [(route, row) for route, row in rows if row.km_after is not None]
        # A train that turns passes the place twice, and each direction lists the first time.
        if not jumps or any(row.kind == "vändning" for _, row in rows):
            continue
        route, row = jumps[0]
        opposite = other if route is one else one
        here, there = _length(route, ends), _length(opposite, ends)
        # That the directions disagree on a place's own km is a warning of its own.
        if abs(here - there) > sum(abs((_km(one, place) or 0) - (_km(other, place) or 0)) for place in ends):
            message = Message(
                "{name}–{other_name} is {km} km long here but {other_km} in {opposite}; is a längdmätning "
                "wrong or missing in one of them?",
                name=ends[0].name,
                other_name=ends[1].name,
                km=format_km(here),
                other_km=format_km(there),
                opposite=opposite.id,
            )
            yield about(route, row, "opposite-length", message, f"{format_km(here)} {format_km(there)}")


def _km(route: Route, place: Place) -> int | None:
    point = route.places.get(place)
    return point.row.km if point and point.row.is_place and point.row.place == place else None


def _between(route: Route, ends: tuple[Place, Place]) -> tuple[Row, ...]:
    first, last = sorted(route.places[place].index for place in ends)
    return route.rows[first:last]


def _length(route: Route, ends: tuple[Place, Place]) -> int:
    return abs(route.places[ends[1]].distance - route.places[ends[0]].distance)
