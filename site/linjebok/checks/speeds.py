"""The Sth column, by itself and against the tables."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator

from linjebok.checks.naming import about
from linjebok.model.book import Book
from linjebok.model.caution import warning
from linjebok.model.limits import VehicleSpeeds
from linjebok.model.place import Place
from linjebok.model.problem import Problem
from linjebok.model.route import Point, Route
from linjebok.model.row import SIGNAL_KINDS
from linjebok.model.speed import BY_SIGNAL, UNKNOWN
from linjebok.model.text import format_km

_SETS_A_FIGURE = (*SIGNAL_KINDS, "hatavla", "driftplatsgräns", "vändning", "nedsättning", "nedsättning-slutar")
_CONTINUED = re.compile(r"\bfortsatt(?: sth)? (\d{1,3})\b", re.IGNORECASE)
# The board that ends Enl Hsi may stand a little way out on the line.
_BEYOND_DRIFTPLATS = 1000


def check_speeds(route: Route) -> Iterator[Problem]:
    if route.rows[0].speed is None:
        yield about(route, route.rows[0], "no-first-speed", "the listing starts with no sth; write it, or ? if unknown")
    for point in route.points:
        if point.row.kind == "hatavla":
            yield from _board(route, point)
        speed, kind = point.row.speed, point.row.kind
        if speed is None or speed == UNKNOWN:
            continue
        if point.index and point.changes and kind not in (SIGNAL_KINDS if speed == BY_SIGNAL else _SETS_A_FIGURE):
            message = (
                f"sth becomes {speed} on a row of type {kind}, which cannot set it; has it slid from a row near by?"
            )
            yield about(route, point.row, "speed-row", message, speed)
        if any(figure % 5 for figure in (speed.kmh, speed.excess) if figure):
            yield about(route, point.row, "odd-speed", f"sth {speed} is not a multiple of 5", speed)
    yield from _endless_signal(route)


def _board(route: Route, point: Point) -> Iterator[Problem]:
    row, continued = point.row, _CONTINUED.search(point.row.text)
    if continued and int(continued[1]) != point.speed.kmh:
        message = f"the hatavla says {continued[0]}, but the sth in force is {point.speed}"
        yield about(route, row, "continued-speed", message, point.speed)
    elif not continued and row.speed is None:
        message = (
            f"the hatavla has no sth; write it, or 'Fortsatt {point.speed.kmh or 80}' as text if it stays the same"
        )
        yield about(route, row, "board-without-speed", message)
    elif not continued and point.speed.kmh and not point.changes:
        message = f"sth is {point.speed} already; is a hatavla missing above? If not, add 'Fortsatt {point.speed.kmh}'"
        yield about(route, row, "repeated-speed", message, point.speed)


def _endless_signal(route: Route) -> Iterator[Problem]:
    start: Point | None = None
    for point in route.points:
        if start:
            edge = route.points[start.extent.last] if start.extent else start
            elsewhere = start.extent and point.extent not in (None, start.extent) and point.row.speed is None
            if elsewhere or point.distance - edge.distance > _BEYOND_DRIFTPLATS:
                message = (
                    f"Enl Hsi is still in force on line {point.row.source.line}, beyond the driftplats; "
                    "is the sth that ends it missing?"
                )
                yield about(route, start.row, "endless-hsi", message)
                start = None
        if point.row.speed:
            start = point if point.speed == BY_SIGNAL else None


def check_line_speed(book: Book) -> Iterator[Problem]:
    """Listings against the row `Banans sth` of the vehicle tables."""
    meeting: dict[Place, list[Route]] = defaultdict(list)
    for route in book.routes:
        for place in route.places:
            meeting[place].append(route)
    for table, data in book.tables_of(VehicleSpeeds):
        for limit in data.line:
            stretch, top = limit.stretch, limit.value
            for route in meeting[stretch.start] if isinstance(top, int) else ():
                first, last = route.places[stretch.start], route.places.get(stretch.end)
                if last is None or (stretch.one_way and last.index < first.index):
                    continue
                for point in _on_the_line(route, *sorted((first.index, last.index))):
                    if (point.speed.kmh or 0) > int(top):
                        message = f"sth {point.speed} is above the {top} that tables/{table.name} gives for {stretch}"
                        yield about(route, point.row, "above-line-speed", message, f"{point.speed} {top}")


def _on_the_line(route: Route, first: int, last: int) -> list[Point]:
    """The rows that set a speed between two places, and the row where the first place's speed carries on out."""
    extent = route.points[first].extent
    leaving = min(extent.last + 1, last) if extent else first
    inherited = not any(row.speed for row in route.rows[first : leaving + 1])
    return [p for p in route.points[first:last] if p.row.speed or (inherited and p.index == leaving)]


def check_restrictions(book: Book) -> Iterator[Problem]:
    distances: dict[str, list[int]] = {}
    for restriction in book.restrictions:
        points = book.route[restriction.route].points
        if restriction.route not in distances:
            distances[restriction.route] = [point.distance for point in points]
        along = distances[restriction.route]
        first = max(bisect_right(along, restriction.from_distance) - 1, 0)
        speeds = [point.speed for point in points[first : max(bisect_left(along, restriction.to_distance), first + 1)]]
        if all(speed.kmh and (speed.excess or speed.kmh) <= restriction.kmh for speed in speeds):
            subject = f"{restriction.route} {format_km(restriction.from_km)} {restriction.kmh}"
            message = f"sth {restriction.kmh} lowers nothing, since the listing has {speeds[0]} here"
            yield warning(restriction.source, "idle-restriction", subject, message)
