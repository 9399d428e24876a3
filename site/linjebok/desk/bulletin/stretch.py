"""Turns what the duty officer typed, a km or the name of a place or a crossing, into a stretch of a route."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from linjebok.language import Language
from linjebok.language.bulletin import km_words
from linjebok.language.terms import object_words
from linjebok.model.book import Book
from linjebok.model.bulletin import place_span, rows_span
from linjebok.model.message import translated
from linjebok.model.notice import Span
from linjebok.model.place import Place
from linjebok.model.route import Route
from linjebok.model.row_types import CROSSING_KINDS
from linjebok.model.text import format_km, slug
from linjebok.reader.bulletin.ruler import Ruler
from linjebok.reader.files import cells
from linjebok.reader.report import Unreadable

_ = Language()
_MOST_CHOICES, _MOST_ROWS = 12, 8
_CLOSE, _SMALL_GAP = 5000, 200
# Metres: how much two listings may differ about a stretch's length, how far off a place that has no km may be put,
# and how far from a turn a train is taken to run back the way it came.
_LISTINGS_DIFFER, _PLACE_UNSURE, _NEAR_TURN = 1000, 30_000, 2000


class StretchError(Exception):
    """The message is a sentence for the user."""


class Spot(NamedTuple):
    """One reading of what was typed. A driftplats reaches from limit to limit, and a km has no length."""

    span: Span
    label: str

    @property
    def key(self) -> str:
        return f"{self.span.from_distance}-{self.span.to_distance}"


class Located(NamedTuple):
    """`near` is the place that tells the reader which km is meant, where one occurs twice."""

    span: Span
    near: Place | None


def landmarks(route: Route) -> list[Spot]:
    """The places and crossings in running order. Each label can be typed in place of a km."""
    spans = [(place_span(route, place), str(place), point.row) for place, point in route.places.items()]
    for point in route.points:
        if point.row.kind in CROSSING_KINDS:
            spans.append((rows_span(route, point.index, point.index), object_words(point.row), point.row))
    spans.sort(key=lambda one: one[0].from_distance)
    return [
        Spot(span, f"{name}, km {row.km_label}" if row.km_label else name)
        for span, name, row in spans
        if span.from_km is not None and span.to_km is not None
    ]


def readings(route: Route, typed: str) -> list[Spot]:
    """Several where a km or a name occurs more than once. Raises StretchError where there is none."""
    text = re.sub(r"(?i)^km\.?\s*(?=[-−\d])", "", " ".join(typed.split()))
    if re.fullmatch(r"[-−\d][\d\s.,+]*", text):
        return _km_readings(route, text)
    spots, wanted = landmarks(route), slug(text)
    named = {place_span(route, one) for one in route.places if wanted in (one.slug, slug(one.signature))}
    found = (
        [spot for spot in spots if slug(spot.label) == wanted]
        or [spot for spot in spots if spot.span in named]
        or [spot for spot in spots if f"-{wanted}" in f"-{slug(spot.label)}"]
    )
    if not wanted or not found:
        raise StretchError(
            _("{route} has no place or crossing named {name}. Write a km such as 17,3.", route=route.title, name=text)
        )
    if len(found) > _MOST_CHOICES:
        raise StretchError(_("Many places and crossings are named {name}. Choose one in the list.", name=text))
    return found


def is_on(route: Route, typed: str) -> bool:
    try:
        return bool(readings(route, typed))
    except StretchError:
        return False


def _km_readings(route: Route, text: str) -> list[Spot]:
    try:
        km = cells.listing_km(text)
    except Unreadable as error:
        raise StretchError(sentence(translated(error.message, _))) from error
    ruler = Ruler(route)
    distances = _distances(ruler, km)
    if not distances:
        covered = ", ".join(f"{format_km(reach.first_km)}–{format_km(reach.last_km)}" for reach in ruler.reaches)
        raise StretchError(
            _(
                "Km {km} is not on {route}, which has km {covered}.",
                km=format_km(km),
                route=route.title,
                covered=covered,
            )
        )
    return [Spot(Span(route.id, km, km, at, at), _describe(route, km, at)) for at in distances]


def _describe(route: Route, km: int, distance: int) -> str:
    place, point = min(route.places.items(), key=lambda one: abs(one[1].distance - distance), default=(None, None))
    if not place or not point:
        return f"km {format_km(km)}"
    said = {"km": format_km(km), "away": _.number(abs(point.distance - distance) / 1000, "0.0"), "place": place.name}
    if distance < point.distance:
        return _("km {km}, {away} km before {place}", **said)
    return _("km {km}, {away} km after {place}", **said)


def close_to(spot: Spot, others: list[Spot]) -> list[Spot]:
    return [other for other in others if abs(other.span.from_distance - spot.span.from_distance) <= _CLOSE]


def between(first: Spot, last: Spot) -> Span:
    """Both ends are part of it, in whichever order they were given."""
    return _covering(first.span, last.span)


def _covering(first: Span, last: Span) -> Span:
    start = min(first, last, key=lambda span: span.from_distance)
    end = max(last, first, key=lambda span: span.to_distance)
    return Span(start.route, start.from_km, end.to_km, start.from_distance, end.to_distance)


def locate(route: Route, span: Span) -> Located:
    """Where no place tells two readings of a km apart, the stretch is made longer. Raises StretchError."""
    ruler, places = Ruler(route), _by_nearness(route, span)
    for wider in _widened(route, span):
        assert wider.from_km is not None and wider.to_km is not None
        for near in (None, *places):
            with suppress(Unreadable):
                if ruler.span(wider.from_km, wider.to_km, near) == (wider.from_distance, wider.to_distance):
                    return Located(wider, near)
    raise StretchError(
        _(
            "No place lies so that it tells the two km apart. "
            "Let the stretch begin or end at a km that occurs only once."
        )
    )


def _widened(route: Route, span: Span) -> list[Span]:
    """Itself, and then out to the rows round it, shortest first."""
    rows = [(point.row.km, point.distance) for point in route.points if point.row.km is not None]
    starts = [*[row for row in rows if row[1] < span.from_distance][-_MOST_ROWS:], (span.from_km, span.from_distance)]
    ends = [(span.to_km, span.to_distance), *[row for row in rows if row[1] > span.to_distance][:_MOST_ROWS]]
    return sorted(
        (Span(route.id, first, last, start, end) for first, start in starts for last, end in ends), key=length
    )


def other_direction(book: Book, span: Span) -> list[Located]:
    """What the opposite route has of the stretch."""
    route = book.route[span.route]
    opposite = book.route.get(route.opposite or "")
    if opposite is None:
        return []
    assert span.from_km is not None and span.to_km is not None
    ruler = Ruler(opposite)
    near = next((one for one in _by_nearness(route, span) if one in opposite.places), None)
    # A spot's distances along the two routes add up to about this.
    both = route.places[near].distance + opposite.places[near].distance if near else route.points[-1].distance
    alike = [
        Span(opposite.id, span.to_km, span.from_km, start, end)
        for start in _distances(ruler, span.to_km)
        for end in _distances(ruler, span.from_km)
        if start <= end and abs(end - start - length(span)) <= _LISTINGS_DIFFER
    ]

    def away(one: Span) -> int:
        return abs(both - one.from_distance - span.to_distance) + abs(both - one.to_distance - span.from_distance)

    parts = [min(alike, key=away)] if alike else ruler.parts(Ruler(route), span, near)
    # Otherwise it is the same km on another part of the line.
    here = [part for part in parts if away(part) <= 2 * (length(span) + _PLACE_UNSURE)]
    return [locate(opposite, part) for part in here if length(part) or not any(map(length, here))]


def left_out(book: Book, own: Span, opposite: list[Span]) -> Iterator[str]:
    """A sentence if the other direction is not told of all the stretch."""
    if opposite and sum(map(length, opposite)) < length(own) - _SMALL_GAP:
        yield _(
            "{route} has only a part of the stretch, and gets it at {km}.",
            route=book.route[opposite[0].route].title,
            km=", ".join(map(km_words, opposite)),
        )


def passed_again(route: Route, span: Span) -> Iterator[Span]:
    """Where a train that turns close by runs over km of the stretch once more, outside the stretch."""
    for before, after in pairwise(Ruler(route).reaches):
        if before.last_km == after.first_km and (before.first_km > before.last_km) != (after.first_km > after.last_km):
            shared = min(abs(before.first_km - before.last_km), abs(after.first_km - after.last_km), _NEAR_TURN)
            start, end = (
                min(max(at - after.distance, -shared), shared) for at in (span.from_distance, span.to_distance)
            )
            if start + end and start < shared and end > -shared:
                yield span_at(route, after.distance - end, after.distance - start)


def span_at(route: Route, start: int, end: int) -> Span:
    """Between two distances. An end that lies at a jump in km gets the km of the span's own side."""
    reaches = Ruler(route).reaches
    first = next(one for one in reversed(reaches) if one.distance <= start)
    last = next(one for one in reversed(reaches) if one.distance < end or one is first)
    from_km, to_km = (
        reach.first_km + (at - reach.distance) * (1 if reach.first_km <= reach.last_km else -1)
        for reach, at in ((first, start), (last, end))
    )
    return Span(route.id, from_km, to_km, start, end)


def joined(spans: list[Span]) -> list[Span]:
    """Of one route. Those that touch are made one."""
    found: list[Span] = []
    for span in sorted(spans, key=lambda one: one.from_distance):
        if found and span.from_distance <= found[-1].to_distance:
            found.append(_covering(found.pop(), span))
        else:
            found.append(span)
    return found


def with_second_passes(book: Book, located: list[Located]) -> list[Located]:
    """A turning train gets the stretch both times. Raises StretchError."""
    found = []
    for route in (book.route[name] for name in dict.fromkeys(one.span.route for one in located)):
        own = [one for one in located if one.span.route == route.id]
        if again := [locate(route, span).span for one in own for span in passed_again(route, one.span)]:
            own = [locate(route, span) for span in joined([*(one.span for one in own), *again])]
        found += own
    return found


def length(span: Span) -> int:
    return span.to_distance - span.from_distance


def _distances(ruler: Ruler, km: int) -> list[int]:
    return sorted({reach.distance_to(km) for reach in ruler.reaches if reach.has(km)})


def _by_nearness(route: Route, span: Span) -> list[Place]:
    middle = (span.from_distance + span.to_distance) / 2
    return sorted(route.places, key=lambda place: abs(route.places[place].distance - middle))


def sentence(message: str) -> str:
    """A check's message, which is written to follow a file's name."""
    return f"{message[:1].upper()}{message[1:]}."
