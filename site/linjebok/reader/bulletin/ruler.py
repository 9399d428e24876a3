"""Turns a route's km into distance travelled."""

from dataclasses import dataclass

from linjebok.model.message import Message
from linjebok.model.notice import Span
from linjebok.model.place import Place
from linjebok.model.route import Route
from linjebok.model.text import format_km, long_post
from linjebok.reader.report import Unreadable


@dataclass(slots=True)
class _Reach:
    """A part of a route along which km counts one way without a jump."""

    first_km: int
    last_km: int
    distance: int

    def has(self, km: int) -> bool:
        """`482+3205` and `485.205` are the same number, and two different spots."""
        post = long_post(max(self.first_km, self.last_km))
        expected = post if post is not None and km >= (post + 1) * 1000 else None
        return min(self.first_km, self.last_km) <= km <= max(self.first_km, self.last_km) and long_post(km) == expected

    def distance_to(self, km: int) -> int:
        return self.distance + abs(km - self.first_km)


class Ruler:
    def __init__(self, route: Route) -> None:
        self.route = route
        self.reaches: list[_Reach] = []
        for point in route.points:
            km, km_after = point.row.km, point.row.km_after
            if km is None:
                continue
            if self.reaches:
                self.reaches[-1].last_km = km
            if not self.reaches or km_after is not None or point.row.kind == "vändning":
                start = km if km_after is None else km_after
                self.reaches.append(_Reach(start, start, point.distance))

    def require(self, place: Place) -> None:
        if place not in self.route.places:
            raise Unreadable(Message("{place} is not on the route {route}", place=str(place), route=self.route.id))

    def span(self, from_km: int, to_km: int, near: Place | None) -> tuple[int, int]:
        route = self.route.id
        spans = [(start, end) for start in self._distances(from_km) for end in self._distances(to_km)]
        if near:
            self.require(near)
            # The nearest reading is picked before its order is judged, so that a slip is not read as a far one.
            spans = [min(spans, key=lambda span: (self._away(span, near), span[0] > span[1]))]
        if len(spans) > 1:
            km = format_km(from_km if len(self._distances(from_km)) > 1 else to_km)
            raise Unreadable(
                Message("km {km} occurs twice in {route}; name a place near by under vid", km=km, route=route)
            )
        if spans[0][0] > spans[0][1]:
            raise Unreadable(
                Message(
                    "{route} meets km {first} before {second}; swap från and till, or change rutt",
                    route=route,
                    first=format_km(to_km),
                    second=format_km(from_km),
                )
            )
        return spans[0]

    def parts(self, other: "Ruler", span: Span, near: Place | None) -> list[Span]:
        """What this route has of a span on the same line in another edition.

        Where a km occurs twice, the part nearest to `near` is meant, and with no such place every one is.
        """
        found: list[Span] = []
        for low, high in other._km_ranges(span):
            fitting = []
            for reach in self.reaches:
                start = max(low, min(reach.first_km, reach.last_km))
                end = min(high, max(reach.first_km, reach.last_km))
                if start < end or low == start == end == high:
                    first, last = sorted((start, end), key=reach.distance_to)
                    fitting.append(Span(self.route.id, first, last, reach.distance_to(first), reach.distance_to(last)))
            if near and len(fitting) > 1 and sum(one.to_distance - one.from_distance for one in fitting) > high - low:
                fitting = [min(fitting, key=lambda one: self._away((one.from_distance, one.to_distance), near))]
            found += fitting
        joined: list[Span] = []
        for part in sorted(found, key=lambda one: one.from_distance):
            if joined and part.from_distance <= joined[-1].to_distance:
                before = joined.pop()
                last_part = max(before, part, key=lambda one: one.to_distance)
                joined.append(
                    Span(part.route, before.from_km, last_part.to_km, before.from_distance, last_part.to_distance)
                )
            else:
                joined.append(part)
        return joined

    def _km_ranges(self, span: Span) -> list[tuple[int, int]]:
        """The lowest and highest km of the span within each reach that it touches."""
        ranges = []
        for reach in self.reaches:
            first, last = reach.distance, reach.distance_to(reach.last_km)
            if first <= span.to_distance and span.from_distance <= last:
                ends = (
                    span.from_km if span.from_km is not None and span.from_distance > first else reach.first_km,
                    span.to_km if span.to_km is not None and span.to_distance < last else reach.last_km,
                )
                # A span that only touches the reach at a jump has the km of the jump's other side.
                if first < last and span.from_distance == last:
                    ends = (reach.last_km, reach.last_km)
                elif first < last and span.to_distance == first:
                    ends = (reach.first_km, reach.first_km)
                ranges.append((min(ends), max(ends)))
        return ranges

    def _away(self, span: tuple[int, int], place: Place) -> int:
        return sum(abs(distance - self.route.places[place].distance) for distance in span)

    def _distances(self, km: int) -> list[int]:
        found = {reach.distance_to(km) for reach in self.reaches if reach.has(km)}
        if not found:
            covered = ", ".join(f"{format_km(reach.first_km)}–{format_km(reach.last_km)}" for reach in self.reaches)
            raise Unreadable(
                Message(
                    "km {km} is not on {route}, which has km {covered}",
                    km=format_km(km),
                    route=self.route.id,
                    covered=covered or Message("nowhere"),
                )
            )
        return sorted(found)
