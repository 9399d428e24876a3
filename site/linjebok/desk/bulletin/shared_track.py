"""Finds a stretch in the other listings that run over it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from linjebok.desk.bulletin.stretch import Located, StretchError, joined, length, locate, span_at
from linjebok.language import Language
from linjebok.language.bulletin import km_words
from linjebok.model.book import Book
from linjebok.model.bulletin import place_span, rows_span
from linjebok.model.notice import Span
from linjebok.model.place import Place
from linjebok.model.route import Point, Route
from linjebok.model.row_types import CROSSING_KINDS
from linjebok.reader.bulletin.ruler import Ruler

_ = Language()
# Metres by which two listings of one track may differ: about a place's km, and about the way between two places.
_KM_DIFFERS, _WAY_DIFFERS = 200, 500


@dataclass(slots=True)
class Shared:
    """`questions` are about the listings where the book does not settle whether, or where, they have the stretch."""

    located: list[Located] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)


class _Common(NamedTuple):
    """A place or a named crossing, as two routes have it."""

    ours: Point
    theirs: Point
    place: Place | None

    @property
    def has_same_km(self) -> bool:
        ours, theirs = self.ours.row.km, self.theirs.row.km
        return ours is None or theirs is None or abs(ours - theirs) <= _KM_DIFFERS


def on_other_listings(book: Book, span: Span, both_ways: bool) -> Shared:
    """Not the opposite route. Without `both_ways`, only the listings that run over the stretch in its direction."""
    route, shared = book.route[span.route], Shared()
    for other in book.routes:
        if other.id in (route.id, route.opposite) or route.places.keys().isdisjoint(other.places):
            continue
        pair = _Pair(route, other, span, both_ways)
        try:
            located = [locate(other, part) for part in pair.parts()]
        except StretchError:
            shared.questions.append(not_told(other))
            continue
        shared.located += located
        if located and pair.is_measured:
            km = ", ".join(km_words(one.span) for one in located)
            said = _("{route} counts km in another way here, and gets it at {km}.", route=other.title, km=km)
            shared.questions.append(said)
        elif not located and (place := pair.junction):
            said = _("{route} also passes {place}, and does not get it.", route=other.title, place=place.name)
            shared.questions.append(said)
    return shared


def not_told(route: Route) -> str:
    return _("{route} also passes here, and does not get it. Issue one for that listing too.", route=route.title)


class _Pair:
    """`parts` sets `is_measured` if it went by distance and not by km, and `junction` if the span reaches into one."""

    def __init__(self, route: Route, other: Route, span: Span, both_ways: bool) -> None:
        self.route, self.other, self.span, self.both_ways = route, other, span, both_ways
        self.is_measured = False
        self.junction: Place | None = None

    def parts(self) -> list[Span]:
        common = self._common()
        steps = [(first, last) for first, last in pairwise(common) if self._is_one_track(first, last)]
        found = [part for step in steps for part in self._on_step(*step)]
        alone = (one for one in common if not any(one in step for step in steps))
        found += [part for one in alone for part in self._at_junction(one)]
        return joined([part for part in found if length(part) or not length(self.span)])

    def _common(self) -> list[_Common]:
        ours, theirs = _marks(self.route), _marks(self.other)
        found = (
            _Common(ours[key], theirs[key], key if isinstance(key, Place) else None) for key in ours.keys() & theirs
        )
        return sorted(found, key=lambda one: one.ours.index)

    def _is_one_track(self, first: _Common, last: _Common) -> bool:
        """Two lines between the same places differ in length, or have other km and each its own places."""
        if None in (first.ours.row.km, first.theirs.row.km, last.ours.row.km, last.theirs.row.km):
            is_as_long = True
        else:
            way = last.ours.distance - first.ours.distance
            is_as_long = abs(way - abs(last.theirs.distance - first.theirs.distance)) <= _WAY_DIFFERS
        has_same_km = first.has_same_km and last.has_same_km
        has_own_places = (
            _has_place(self.route, first.ours, last.ours),
            _has_place(self.other, first.theirs, last.theirs),
        )
        if has_same_km and not any(has_own_places):
            return True
        return is_as_long and (has_same_km or not all(has_own_places))

    def _on_step(self, first: _Common, last: _Common) -> Iterator[Span]:
        ahead = 1 if first.theirs.index < last.theirs.index else -1
        ours = _cut(self.span, _reach(self.route, first.ours, last.ours))
        if ours is None or (ahead < 0 and not self.both_ways):
            return
        theirs = _reach(self.other, first.theirs, last.theirs)
        if first.has_same_km and last.has_same_km:
            yield from self._by_km(ours, theirs, first.place or last.place)
            return
        # Measured from both places, since the two listings may not agree on the way between them.
        ends = [
            one.theirs.distance + ahead * (at - one.ours.distance)
            for one in (first, last)
            for at in (ours.from_distance, ours.to_distance)
        ]
        start, end = max(min(ends), theirs.from_distance), min(max(ends), theirs.to_distance)
        if start <= end:
            self.is_measured = True
            yield span_at(self.other, start, end)

    def _at_junction(self, common: _Common) -> Iterator[Span]:
        if common.place is None:
            return
        whole, theirs = place_span(self.route, common.place), place_span(self.other, common.place)
        ours = _cut(self.span, whole)
        if ours is None or (length(self.span) and not length(ours)):
            return
        self.junction = common.place
        if ours == whole and self.both_ways and None not in (theirs.from_km, theirs.to_km):
            yield theirs
        elif common.has_same_km:
            parts = self._by_km(ours, theirs, common.place)
            yield from (part for part in parts if self.both_ways or _rises(part) == _rises(ours))

    def _by_km(self, ours: Span, within: Span, near: Place | None) -> list[Span]:
        parts = Ruler(self.other).parts(Ruler(self.route), ours, near)
        return [cut for part in parts if (cut := _cut(part, within))]


def _marks(route: Route) -> dict[object, Point]:
    crossings = (one for one in route.points if one.row.kind in CROSSING_KINDS and one.row.text and one.row.km)
    found: dict[object, Point] = {(one.row.km, one.row.text): one for one in crossings}
    found.update(route.places.items())
    return found


def _has_place(route: Route, one: Point, other: Point) -> bool:
    first, last = sorted((one.index, other.index))
    return any(first < point.index < last for point in route.places.values())


def _reach(route: Route, one: Point, other: Point) -> Span:
    """From one to the other. Lines part within a driftplats, or else somewhere before the next place or crossing."""
    first, last = sorted((one, other), key=lambda point: point.index)
    marks = [point.index for point in _marks(route).values()]
    start = first.extent.first if first.extent else max((at for at in marks if at < first.index), default=0)
    end = last.extent.last if last.extent else min((at for at in marks if at > last.index), default=len(route.rows) - 1)
    return rows_span(route, first.index if _is_junction(first) else start, last.index if _is_junction(last) else end)


def _is_junction(point: Point) -> bool:
    """A driftplats whose limits the listing does not give."""
    return point.row.kind == "dp" and not point.extent


def _cut(span: Span, within: Span) -> Span | None:
    start = max(span, within, key=lambda one: one.from_distance)
    end = min(span, within, key=lambda one: one.to_distance)
    if start.from_distance > end.to_distance:
        return None
    return Span(span.route, start.from_km, end.to_km, start.from_distance, end.to_distance)


def _rises(span: Span) -> bool:
    return (span.from_km or 0) < (span.to_km or 0)
