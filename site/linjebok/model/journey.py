"""The way from one place to another, across routes if need be."""

from collections import deque
from dataclasses import dataclass

from linjebok.model.book import Book
from linjebok.model.place import Place
from linjebok.model.route import Point, Route


@dataclass(frozen=True, slots=True)
class Leg:
    """The rows `first` to `last` of a route, both included. `gap` is what the book leaves out after them.

    `beyond` further rows are listed, since they bear on the arrival: see `arrival_rows`.
    """

    route: Route
    first: int
    last: int
    gap: str = ""
    beyond: int = 0

    @property
    def points(self) -> tuple[Point, ...]:
        return self.route.points[self.first : self.last + self.beyond + 1]

    @property
    def places(self) -> list[Place]:
        return [place for place, point in self.route.places.items() if self.first <= point.index <= self.last]


def whole(route: Route) -> Leg:
    return Leg(route, 0, len(route.rows) - 1, route.gap)


def arrival_rows(route: Route, place: Place) -> int:
    """How many rows after the place's own a train that ends there needs.

    They reach to its S-tavla and the remarks at its km, or for a place with no km, as far as it may lie.
    """
    stop = route.places[place]
    count = stop.row.may_follow
    for index in range(stop.index + 1, len(route.points)):
        point = route.points[index]
        at_stop = None not in (stop.row.km, point.row.km) and point.distance == stop.distance
        if point.row.is_place or not (at_stop or (stop.extent and point.extent is stop.extent)):
            break
        if point.row.kind == "s-tavla" or (at_stop and point.row.kind == "anmärkning"):
            count = max(count, index - stop.index)
    return count


def find_journey(book: Book, start: Place, end: Place) -> tuple[Leg, ...] | None:
    """The journey with the fewest legs. It changes route at a route's `next` or a shared place, and never turns back.

    static/js/journey/find.js does the same on the phone, and a test holds the two together.
    """
    queue: deque[tuple[tuple[Leg, ...], Route, int]] = deque(
        ((), route, route.places[start].index) for route in book.routes_through.get(start, ())
    )
    seen = {(route.id, first) for _, route, first in queue}
    while queue and start != end:
        legs, route, first = queue.popleft()
        if end in route.places and route.places[end].index >= first:
            return (*legs, Leg(route, first, route.places[end].index, beyond=arrival_rows(route, end)))
        for leg, onward, entry in _changes(book, route, first):
            if (onward.id, entry) not in seen:
                seen.add((onward.id, entry))
                queue.append(((*legs, leg), onward, entry))
    return None


def _changes(book: Book, route: Route, first: int) -> list[tuple[Leg, Route, int]]:
    changes = [
        (Leg(route, first, point.index), other, other.places[place].index)
        for place, point in route.places.items()
        if point.index > first
        for other in book.routes_through[place]
        if other.id not in (route.id, route.opposite)
    ]
    if route.next:
        changes.append((Leg(route, first, len(route.rows) - 1, route.gap), book.route[route.next], 0))
    return changes
