"""One edition of a book."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Literal, TypeVar

from linjebok.model.bulletin import Bulletin, entries_of
from linjebok.model.notice import Notice
from linjebok.model.place import Phone, Place
from linjebok.model.problem import NOWHERE, Source
from linjebok.model.prose import Document
from linjebok.model.restriction import Restriction
from linjebok.model.route import Route
from linjebok.model.table import Table, TableData
from linjebok.model.track import Stretched, Track, stretch

FORMAT = 1
_OFFICIAL_CHECK_LIMIT = 72
Status = Literal["official", "sample", "historical"]
Data = TypeVar("Data", bound=TableData)


@dataclass(frozen=True, slots=True)
class Erratum:
    """A correction, or an open doubt when `shown` is empty."""

    where: str
    printed: str
    shown: str
    reason: str


@dataclass(frozen=True)
class Book:
    """`rules` is keyed by the place's slug, `tables` by name, `images` by path from the book's folder.

    `earlier` holds the outgoing editions, oldest first. They have the same id and no `earlier` of their own.
    `tracks` is keyed by the id of the route that the file is named after.
    """

    id: str
    title: str
    edition: str
    status: Status
    publisher: str = ""
    valid_from: date | None = None
    valid_to: date | None = None
    description: str = ""
    origin: str = ""
    order: int | None = None
    places: tuple[Place, ...] = ()
    routes: tuple[Route, ...] = ()
    phones: tuple[Phone, ...] = ()
    rules: Mapping[str, Document] = field(default_factory=dict)
    chapters: tuple[Document, ...] = ()
    tables: Mapping[str, Table] = field(default_factory=dict)
    images: Mapping[str, bytes] = field(default_factory=dict)
    abbreviations: Mapping[str, str] = field(default_factory=dict)
    errata: tuple[Erratum, ...] = ()
    restrictions: tuple[Restriction, ...] = ()
    earlier: tuple["Book", ...] = ()
    source: Source = field(default=NOWHERE, compare=False)
    tracks: Mapping[str, Track] = field(default_factory=dict)
    warn_after_hours: int | None = None
    notices: tuple[Notice, ...] = ()
    draft: bool = False
    approved_by: str = ""
    approved_on: date | None = None

    @property
    def check_limit(self) -> int | None:
        """Hours that a device may go without a successful check before every page warns."""
        return self.warn_after_hours or (_OFFICIAL_CHECK_LIMIT if self.status == "official" else None)

    @cached_property
    def bulletin(self) -> Bulletin:
        return Bulletin(self.route, entries_of(self.route, (*self.restrictions, *self.notices)))

    @cached_property
    def route(self) -> Mapping[str, Route]:
        """Routes by id."""
        return {route.id: route for route in self.routes}

    @cached_property
    def place(self) -> Mapping[str, Place]:
        """Places by slug."""
        return {place.slug: place for place in self.places}

    @cached_property
    def routes_through(self) -> Mapping[Place, list[Route]]:
        """The routes that meet each place, in the book's order."""
        found: dict[Place, list[Route]] = {}
        for route in self.routes:
            for place in route.places:
                found.setdefault(place, []).append(route)
        return found

    @cached_property
    def stretched(self) -> Mapping[str, Stretched]:
        """By route id: its own track or else its opposite's, fitted to its distances."""
        tracks = ((route, self.tracks.get(route.id) or self.tracks.get(route.opposite or "")) for route in self.routes)
        return {route.id: stretch(route, track) for route, track in tracks if track}

    @cached_property
    def followable(self) -> list[Route]:
        """The routes on which the app can follow a train."""
        return [route for route in self.routes if route.id in self.stretched and self.stretched[route.id].sections]

    @cached_property
    def alarm(self) -> tuple[Phone, ...]:
        return tuple(phone for phone in self.phones if phone.is_alarm)

    def find_place(self, name: str) -> Place | None:
        """By signature, then by name, then by either in any case if only one place fits."""
        exact = [place for place in self.places if name == place.signature]
        exact += [place for place in self.places if name == place.name]
        near = [
            place for place in self.places if name.casefold() in (place.signature.casefold(), place.name.casefold())
        ]
        found = exact or (near if len(near) == 1 else [])
        return found[0] if name and found else None

    @cached_property
    def table_types(self) -> frozenset[type]:
        """The types of its tables' `data`. Every page asks, so the answer is kept."""
        return frozenset(type(table.data) for table in self.tables.values())

    def tables_of(self, kind: type[Data]) -> list[tuple[Table, Data]]:
        return [(table, table.data) for table in self.tables.values() if isinstance(table.data, kind)]

    def leading_to(self, route: Route) -> tuple[Route, ...]:
        """The routes that lead on to `route`."""
        return tuple(other for other in self.routes if other.next == route.id)
