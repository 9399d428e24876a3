"""A book's routes cut at every place, which is what the search for ways moves over."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from linjebok.model.book import Book
from linjebok.model.journey import Leg, arrival_rows, whole
from linjebok.model.place import Place
from linjebok.model.route import Route


@dataclass(eq=False, slots=True)
class Step:
    """From one place to the next. It has several `legs` where it runs off its route's end and into `next`.

    `track` is the same for steps that are one stretch listed in several routes. `before` and `after` are its
    neighbours for a train that keeps to the route.
    """

    start: Place
    end: Place
    legs: tuple[Leg, ...]
    track: str
    before: "Step | None" = None
    after: "Step | None" = None

    @property
    def route(self) -> Route:
        return self.legs[0].route


class Steps:
    """`on` has each route's steps by its id, and `leaving` those from each place."""

    def __init__(self, book: Book) -> None:
        self.on = {route.id: list(_cut(book, route)) for route in book.routes}
        self.leaving: dict[Place, list[Step]] = defaultdict(list)
        for steps in self.on.values():
            for before, after in pairwise(steps):
                before.after, after.before = after, before
        for steps in self.on.values():
            for step in steps:
                if len(step.legs) > 1:
                    step.after = next(iter(self.on[step.legs[-1].route.id]), None)
                same = (other.track for other in self.leaving[step.start] if _listed_twice(book, step, other))
                step.track = next(same, step.track)
                self.leaving[step.start].append(step)

    def changes(self, step: Step) -> Iterator[Step]:
        """The steps on other routes that may follow it.

        A train does not turn back. Nor does it change between two routes that both come from the same place and go
        on to the same place: each such place would double the number of ways.
        """
        route = step.legs[-1].route
        for other in self.leaving[step.end]:
            alongside = other.before and other.before.start == step.start and step.after and step.after.end == other.end
            if other.route.id not in (route.id, route.opposite) and not alongside:
                yield other

    def tracks(self, legs: Sequence[Leg]) -> tuple[str, ...]:
        """Two journeys with the same tracks go the same way."""
        return tuple(
            step.track
            for leg, following in zip(legs, [*legs[1:], None], strict=True)
            for step in self.on[leg.route.id]
            if leg.first <= step.legs[0].first and step.legs[0].last <= leg.last
            if (
                step.legs[0].first < step.legs[0].last
                if len(step.legs) == 1
                else following and following.route.id == leg.route.next and following.first == 0
            )
        )


def as_legs(steps: Sequence[Step]) -> tuple[Leg, ...]:
    legs: list[Leg] = []
    for leg in (leg for step in steps for leg in step.legs):
        if legs and legs[-1].route is leg.route and legs[-1].last == leg.first:
            legs[-1] = replace(leg, first=legs[-1].first)
        else:
            legs.append(leg)
    return (*legs[:-1], replace(legs[-1], beyond=arrival_rows(legs[-1].route, steps[-1].end)))


def _cut(book: Book, route: Route) -> Iterator[Step]:
    stops = list(route.places.items())
    for number, ((start, first), (end, last)) in enumerate(pairwise(stops)):
        yield Step(start, end, (Leg(route, first.index, last.index),), f"{route.id} {number}")
    if not stops:
        return
    start, first = stops[-1]
    legs, onward = [replace(whole(route), first=first.index)], route
    while onward.next and len(legs) <= len(book.routes):
        onward = book.route[onward.next]
        if onward.places:
            end, last = next(iter(onward.places.items()))
            if end != start:
                yield Step(start, end, (*legs, Leg(onward, 0, last.index)), f"{route.id} {len(stops) - 1}")
            return
        legs.append(whole(onward))


def _listed_twice(book: Book, step: Step, other: Step) -> bool:
    """Whether the two routes say the same for as long as they run between the same places."""
    for neighbour in ("before", "after"):
        one, two = step, other
        while one and two and (one.start, one.end) == (two.start, two.end):
            if _says(book, one) != _says(book, two):
                return False
            if neighbour == "after" and len(one.legs) > 1:
                break
            one, two = getattr(one, neighbour), getattr(two, neighbour)
    return step.end == other.end


def _says(book: Book, step: Step) -> list[object]:
    """The rows, the speeds and the bulletin's entries.

    A stretch that two derived routes share has its boards in each one's own km, so there only the speeds are compared.
    """
    said: list[object] = []
    for leg in step.legs:
        *passed, last = leg.points
        if leg.route.derived:
            # Each route has its own estimate of where a place's limit starts and ends.
            changes = [point for point in passed if point.changes and not point.row.estimate]
            said += [(point.row.km, point.speed) for point in (*passed[:1], *changes)]
        else:
            said += [(replace(point.row, speed=None, headings=()), point.speed) for point in passed]
            said += [(point.speeds, point.track_speeds) for point in passed[:1]]
        said += [last.row.km, leg.gap]
        said += [
            (span.from_km, span.to_km, entry.kind, entry.kmh or entry.text, entry.starts, entry.ends)
            for entry, span in book.bulletin.along(leg.route.id)
            # What is for a place or the whole book is met on either route.
            if span and not entry.place and not entry.whole_book
            if span.from_distance <= last.distance and leg.points[0].distance <= span.to_distance
        ]
    return said
