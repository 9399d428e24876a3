"""Finds where a written row lies in one edition."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from linjebok.model.book import Book
from linjebok.model.bulletin import place_span, rows_span
from linjebok.model.message import Message
from linjebok.model.notice import Notice, Span
from linjebok.model.place import Place
from linjebok.model.problem import Problem
from linjebok.model.restriction import Restriction
from linjebok.model.route import Route
from linjebok.reader.bulletin.rows import WrittenRow
from linjebok.reader.bulletin.ruler import Ruler
from linjebok.reader.files import cells
from linjebok.reader.places import Places
from linjebok.reader.report import Unreadable

Value = TypeVar("Value")


class Misfit(Exception):
    """The edition lacks what the row names."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem


class Position(NamedTuple):
    route: str
    place: Place | None
    spans: tuple[Span, ...]


class Layout:
    """An edition's routes and places."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self._rulers: dict[str, Ruler] = {}
        self._route_id = cells.one_of(book.route, "route")

    @cached_property
    def _places(self) -> Places:
        return Places(self.book.places)

    def _ruler(self, route: Route) -> Ruler:
        if route.id not in self._rulers:
            self._rulers[route.id] = Ruler(route)
        return self._rulers[route.id]

    def position(self, row: WrittenRow) -> Position:
        """Raises Misfit unless the edition has all that the row names."""
        route_id = _cell(row, "rutt", row.route, self._route_id, "unknown-route") or ""
        near = _cell(row, "vid", row.near, self._places.place, "unknown-place")
        place = _cell(row, "plats", row.place, self._places.place, "unknown-place")
        route = self.book.route.get(route_id)
        if route and not route.rows:
            # The listing could not be read, which has been reported.
            return Position(route_id, place, ())
        try:
            if route and row.km:
                span = Span(route_id, *row.km, *self._ruler(route).span(*row.km, near or place))
                return Position(route_id, place, (span,))
            if route and place:
                self._ruler(route).require(place)
        except Unreadable as error:
            code, column = ("bad-km", "från") if row.km else ("unknown-place", "plats")
            raise Misfit(Problem(row.source, error.message, "error", code, column)) from error
        return Position(route_id, place, self._covered(row, [route] if route else None, place))

    def remainder(self, row: WrittenRow, other: "Layout", there: Position) -> Position | None:
        """What this edition has of a row that fits another: a route may be shorter, and it or a place renamed."""
        place = there.place and self._same_place(there.place)
        if not row.km:
            routes = [one for span in there.spans for one in self._same_routes(other, span)] if there.route else None
            if (there.place and not place) or routes == []:
                return None
            return Position(there.route, place, self._covered(row, routes, place))
        spans: list[Span] = []
        for span in there.spans:
            theirs = other.book.route[span.route]
            by_nearness = sorted(theirs.places, key=lambda one: abs(theirs.places[one].distance - span.from_distance))
            for route in self._same_routes(other, span):
                near = next((one for one in map(self._same_place, by_nearness) if one in route.places), None)
                spans += self._ruler(route).parts(other._ruler(theirs), span, near)
        return Position(there.route, place, tuple(spans)) if spans else None

    def _covered(self, row: WrittenRow, routes: list[Route] | None, place: Place | None) -> tuple[Span, ...]:
        """The spans of a notice that gives no km. With no `routes`, it is for all."""
        if place:
            through = self.book.routes_through.get(place, [])
            return tuple(place_span(route, place) for route in routes or through if place in route.places)
        whole = routes or (self.book.routes if row.kind == "closure" else ())
        return tuple(rows_span(route, 0, len(route.rows) - 1) for route in whole if route.rows)

    def _same_place(self, place: Place) -> Place | None:
        return self._places.find(place.name) or (self._places.find(place.signature) if place.signature else None)

    def _same_routes(self, other: "Layout", span: Span) -> list[Route]:
        """The route with that id, and each that the other edition lacks and that runs the same way along it."""
        theirs = [place for place in map(self._same_place, other.book.route[span.route].places) if place]

        def runs_along(route: Route) -> bool:
            shared = [route.places[place].index for place in theirs if place in route.places]
            return len(shared) > 1 and shared == sorted(shared)

        return [
            route
            for route in self.book.routes
            if route.rows and (route.id == span.route or (route.id not in other.book.route and runs_along(route)))
        ]


def _cell(row: WrittenRow, column: str, text: str, parse: Callable[[str], Value], code: str) -> Value | None:
    try:
        return parse(text) if text else None
    except Unreadable as error:
        message = Message("{column}: {cause}", column=column, cause=error.message)
        raise Misfit(Problem(row.source, message, "error", code, column)) from error


def with_rows(book: Book, placed: list[tuple[WrittenRow, Position]]) -> Book:
    """A row that is written twice counts once."""
    restrictions: list[Restriction] = []
    notices: list[Notice] = []
    for row, (route, place, spans) in placed:
        if row.kind != "restriction":
            said = row.starts, row.ends, row.text, row.number, row.source
            notices.append(Notice(row.kind, route, row.km, place, spans, *said))
        elif row.kmh:
            terms = row.kmh, row.starts, row.ends, row.text, row.source, row.number, row.km
            restrictions += [
                Restriction(span.route, span.from_km, span.to_km, span.from_distance, span.to_distance, *terms)
                for span in spans
                if span.from_km is not None and span.to_km is not None
            ]
    return replace(book, restrictions=tuple(dict.fromkeys(restrictions)), notices=tuple(dict.fromkeys(notices)))
