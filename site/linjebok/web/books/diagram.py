"""The line diagrams on a book's start page."""

from typing import NamedTuple

from linjebok.model.book import Book
from linjebok.model.place import Place
from linjebok.model.route import Point, Route


class Diagram(NamedTuple):
    """A route and its opposite, with each stop's row in both."""

    down: Route
    up: Route | None
    stops: list[tuple[Place, Point, Point | None]]


def diagrams(book: Book) -> list[Diagram]:
    """The stops are the driftplatser and the two ends; the listing has the rest."""
    found: list[Diagram] = []
    drawn: set[str | None] = set()
    for route in book.routes:
        if route.id in drawn:
            continue
        drawn.add(route.opposite)
        up = book.route.get(route.opposite or "")
        stops = [
            (place, point, up.places.get(place) if up else None)
            for number, (place, point) in enumerate(route.places.items(), 1)
            if place.kind == "dp" or number in (1, len(route.places))
        ]
        found.append(Diagram(route, up, stops))
    return found
