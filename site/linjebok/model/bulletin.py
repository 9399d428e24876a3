"""A book's restrictions and notices as entries: one for each thing that was issued, whatever its number of rows."""

import json
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from functools import cached_property
from hashlib import sha256
from typing import TYPE_CHECKING, Literal, NamedTuple

from linjebok.model.notice import Notice, NoticeKind, Span
from linjebok.model.place import Place
from linjebok.model.restriction import Restriction, midnight, milliseconds
from linjebok.model.route import Route
from linjebok.model.text import format_km, slug

if TYPE_CHECKING:
    from linjebok.model.journey import Leg

Kind = Literal["restriction"] | NoticeKind
Phase = Literal["coming", "now", "ended"]
_GRAVEST_FIRST = ("closure", "restriction", "warning", "message")
_HISTORY_STEP = 100


@dataclass(frozen=True, slots=True)
class Entry:
    """One restriction or notice, in all its directions.

    `id` stays when the entry is changed, prolonged or lifted. It follows from the number, or with none from the kind,
    the location and the start. `digest` changes with anything that was written in its rows. Both are the same in
    every edition that has the rows. `kmh` is None for a notice.
    """

    id: str
    digest: str
    kind: Kind
    number: str
    kmh: int | None
    starts: datetime
    ends: datetime | None
    text: str
    place: Place | None
    spans: tuple[Span, ...]
    rows: tuple[Restriction | Notice, ...] = field(compare=False, repr=False)

    @property
    def whole_book(self) -> bool:
        return not self.place and not any(row.route for row in self.rows)

    def phase(self, moment: datetime) -> Phase:
        now = moment.timestamp()
        if self.ends and self.ends.timestamp() <= now:
            return "ended"
        return "now" if self.starts.timestamp() <= now else "coming"

    def holds_on(self, day: date) -> bool:
        """Whether it is in force at any time of a day in Sweden."""
        return self.phase(midnight(day)) != "ended" and self.starts < midnight(day + timedelta(days=1))


class Met(NamedTuple):
    """An entry as a train meets it. `span` is None for an entry that is for the whole book."""

    entry: Entry
    span: Span | None


class Bulletin:
    """The entries of one edition, ended ones included."""

    def __init__(self, routes: Mapping[str, Route], entries: Sequence[Entry]) -> None:
        self._routes = routes
        self._entries = entries
        self._along: dict[str, list[Met]] = {}
        for entry in self._entries:
            for span in entry.spans:
                self._along.setdefault(span.route, []).append(Met(entry, span))
        for met in self._along.values():
            met.sort(key=_running_order)

    @cached_property
    def general(self) -> list[Entry]:
        """Those that are for the whole book."""
        found = [Met(entry, None) for entry in self._entries if entry.whole_book]
        return [entry for entry, _ in sorted(found, key=_running_order)]

    @cached_property
    def entries(self) -> list[Entry]:
        """Each entry once: the whole book's, then route by route in running order, then places on no route."""
        along = (entry for route in self._routes for entry, _ in self.along(route))
        return list({entry.id: entry for entry in (*self.general, *along, *self._entries)}.values())

    @cached_property
    def entry(self) -> Mapping[str, Entry]:
        """Entries by id."""
        return {entry.id: entry for entry in self._entries}

    def without_history(self, day: date) -> "Bulletin":
        """Less the entries that ended long ago, which a year's use would otherwise fill every listing with.

        Such an entry ended a week before `day`, and a hundred others start after its end, so that a wrong day alone
        drops nothing. They go a hundred at a time, so that most nights change the pages by the new entry alone.
        """
        starts = sorted(entry.starts for entry in self._entries)
        if len(starts) < 2 * _HISTORY_STEP:
            return self
        limit = min(starts[-_HISTORY_STEP], midnight(day - timedelta(weeks=1)))
        old = sorted((entry.ends, entry.id) for entry in self._entries if entry.ends and entry.ends <= limit)
        dropped = {name for _, name in old[: len(old) - len(old) % _HISTORY_STEP]}
        return Bulletin(self._routes, [entry for entry in self._entries if entry.id not in dropped])

    def along(self, route_id: str) -> list[Met]:
        """What lies on a route, in running order."""
        return self._along.get(route_id, [])

    def for_route(self, route_id: str) -> list[Met]:
        """The whole book's entries, and then the route's in running order."""
        return self._after_general(self.along(route_id))

    def for_journey(self, legs: Iterable["Leg"]) -> list[Met]:
        """The whole book's entries, and then the journey's in running order."""
        found: list[Met] = []
        for leg in legs:
            first, last = leg.points[0].distance, leg.points[-1].distance
            on_leg = (met for met in self.along(leg.route.id) if met.span and met.span.to_distance >= first)
            # A place where the journey changes route is met once.
            at_places = {entry.id for entry, _ in found if entry.place}
            found += [m for m in on_leg if m.span and m.span.from_distance <= last and m.entry.id not in at_places]
        return self._after_general(found)

    def at(self, place: Place) -> list[Entry]:
        """The entries that name a place or reach into it."""
        return self._by_place.get(place, [])

    @cached_property
    def _by_place(self) -> dict[Place, list[Entry]]:
        found: dict[Place, dict[str, Entry]] = {}
        for entry in self._entries:
            if entry.place:
                found.setdefault(entry.place, {})[entry.id] = entry
        for route in self._routes.values():
            along = [(entry, span) for entry, span in self.along(route.id) if span and not entry.place]
            starts = [span.from_distance for _, span in along]
            for place in route.places if along else ():
                own = place_span(route, place)
                for entry, span in along[: bisect_right(starts, own.to_distance)]:
                    if span.to_distance >= own.from_distance:
                        found.setdefault(place, {})[entry.id] = entry
        return {place: list(entries.values()) for place, entries in found.items()}

    def _after_general(self, found: Iterable[Met]) -> list[Met]:
        return [*(Met(entry, None) for entry in self.general), *(met for met in found if not met.entry.whole_book)]


def place_span(route: Route, place: Place) -> Span:
    """A driftplats from limit to limit, and any other place at its row. A row with no km reaches to its neighbours."""
    point = route.places[place]
    first, last = (point.extent.first, point.extent.last) if point.extent else (point.index, point.index)
    return rows_span(route, first, last)


def rows_span(route: Route, first: int, last: int) -> Span:
    """From one row to another, widened to rows that have a km."""
    while first > 0 and route.rows[first].km is None:
        first -= 1
    while last < len(route.rows) - 1 and route.rows[last].km is None:
        last += 1
    start, end = route.points[first], route.points[last]
    return Span(route.id, start.row.km, end.row.km, start.distance, end.distance)


def kind_of(row: Restriction | Notice) -> Kind:
    return row.kind if isinstance(row, Notice) else "restriction"


def spans_of(row: Restriction | Notice) -> tuple[Span, ...]:
    if isinstance(row, Notice):
        return row.spans
    return (Span(row.route, row.from_km, row.to_km, row.from_distance, row.to_distance),)


def _running_order(met: Met) -> tuple[int, int, int, str]:
    entry, span = met
    return span.from_distance if span else 0, _GRAVEST_FIRST.index(entry.kind), milliseconds(entry.starts), entry.id


class _Terms(NamedTuple):
    """What the rows of one entry have in common. A restriction's directions may word its reason differently."""

    kind: Kind
    number: str
    kmh: int | None
    starts: int
    ends: int | None
    text: str
    place: str
    location: tuple[str, ...]


def _terms(routes: Mapping[str, Route], row: Restriction | Notice) -> _Terms:
    opposite = routes[row.route].opposite if row.route in routes else None
    line = min(row.route, opposite or row.route)
    location = () if row.number else (line, *sorted(_written_km(row)))
    period = milliseconds(row.starts), milliseconds(row.ends) if row.ends else None
    if isinstance(row, Notice):
        return _Terms(row.kind, row.number, None, *period, row.text, row.place.slug if row.place else "", location)
    return _Terms("restriction", row.number, row.kmh, *period, "", "", location)


def _written_km(row: Restriction | Notice) -> list[str]:
    written = row.written_km or (() if isinstance(row, Notice) else (row.from_km, row.to_km))
    return [format_km(km) for km in written]


def entries_of(routes: Mapping[str, Route], rows: Iterable[Restriction | Notice]) -> list[Entry]:
    groups: dict[tuple[_Terms, int], list[Restriction | Notice]] = {}
    repeats: Counter[tuple[_Terms, str]] = Counter()
    for row in rows:
        terms = _terms(routes, row)
        # Where a km occurs twice in a route, rows with the same km are different entries.
        repeats[terms, row.route] += not row.number
        groups.setdefault((terms, repeats[terms, row.route]), []).append(row)
    taken: Counter[str] = Counter()
    entries = []
    for (terms, _), group in groups.items():
        name = _name(terms)
        taken[name] += 1
        entries.append(_entry(name if taken[name] == 1 else f"{name}_{taken[name]}", terms, group))
    return entries


def _name(terms: _Terms) -> str:
    if terms.number:
        return f"nr-{slug(terms.number)}"
    general = not terms.place and not any(terms.location)
    return "id-" + _hash([terms.kind, terms.location, terms.place, terms.starts, terms.text if general else ""])[:10]


def _entry(name: str, terms: _Terms, rows: Sequence[Restriction | Notice]) -> Entry:
    first = rows[0]
    text = " / ".join(sorted({row.text if isinstance(row, Notice) else row.reason for row in rows} - {""}))
    digest = _hash([terms[:-1], text, sorted([row.route, *_written_km(row)] for row in rows)])[:16]
    place = first.place if isinstance(first, Notice) else None
    spans = tuple(dict.fromkeys(span for row in rows for span in spans_of(row)))
    said = terms.kind, first.number, terms.kmh, first.starts, first.ends, text
    return Entry(name, digest, *said, place, spans, tuple(rows))


def _hash(value: object) -> str:
    return sha256(json.dumps(value).encode()).hexdigest()
