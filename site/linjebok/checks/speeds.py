"""The Sth column, by itself and against the tables."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import takewhile

from linjebok.checks.naming import about
from linjebok.model.book import Book
from linjebok.model.limits import VehicleSpeeds
from linjebok.model.message import Message
from linjebok.model.place import Place
from linjebok.model.problem import AcceptableWarning, Source
from linjebok.model.route import Point, Route
from linjebok.model.row_types import SIGNAL_KINDS
from linjebok.model.speed import BY_ETCS, BY_SIGNAL, UNKNOWN

_CONTINUED = re.compile(r"\bfortsatt(?: sth)? (\d{1,3})\b", re.IGNORECASE)
# The board that ends Enl Hsi may stand a little way out on the line.
_BEYOND_DRIFTPLATS = 1000


def check_speeds(route: Route) -> Iterator[AcceptableWarning]:
    """A slip that shows in several categories or tracks is told once."""
    found: dict[tuple[Source, str], AcceptableWarning] = {}
    # The tracks' first speeds take a row each.
    opening = 1 + sum(1 for _ in takewhile(lambda point: point.row.track and not point.distance, route.points[1:]))
    for (category, track), column in route.columns.items():
        name = f"sth {category}".strip()
        endless = (*_endless_etcs(route, column, name, track), *_endless_signal(column))
        for problem in (*_column(column, name, opening), *endless):
            found.setdefault((problem.source, problem.code), problem)
    yield from found.values()
    for point in route.points:
        if point.row.kind == "hatavla":
            yield from _board(route, point)


def _column(route: Route, name: str, opening: int) -> Iterator[AcceptableWarning]:
    if not any(row.speed for row in route.rows[:opening]):
        message = Message("the listing starts with no {name}; write it, or ? if unknown", name=name)
        yield about(route, route.rows[0], "no-first-speed", message)
    for point in route.points:
        row, speed = point.row, point.row.speed
        if speed is None or speed == UNKNOWN:
            continue
        may_set = row.kind in SIGNAL_KINDS if speed == BY_SIGNAL else row.type.sets_speed
        if point.index and point.changes and not may_set:
            message = Message(
                "{name} becomes {speed} on a row of type {kind}, which cannot set it",
                name=name,
                speed=speed,
                kind=row.kind,
            )
            yield about(
                route, row, "speed-row", Message("{message}; has it slid from a row near by?", message=message), speed
            )
        if any(figure % 5 for figure in (speed.kmh, speed.excess) if figure):
            yield about(
                route, row, "odd-speed", Message("{name} {speed} is not a multiple of 5", name=name, speed=speed), speed
            )


def _endless_etcs(route: Route, column: Route, name: str, track: str) -> Iterator[AcceptableWarning]:
    for point, whole in zip(column.points, route.points, strict=True):
        row = point.row
        if point.speed != BY_ETCS or not (row.speed or row.kind == "etcs-slutar"):
            continue
        if whole.conditions.on(track or whole.row.track).etcs is False:
            yield about(
                column,
                row,
                "endless-etcs",
                Message("{name} is Enl ETCS where ETCS has ended; write the speed here", name=name),
            )


def _board(route: Route, point: Point) -> Iterator[AcceptableWarning]:
    row, continued = point.row, _CONTINUED.search(point.row.text)
    each = [column.points[point.index] for (_, track), column in route.columns.items() if row.track in ("", track)]
    each = each or [point]
    if continued and all(int(continued[1]) != one.speed.kmh for one in each):
        message = Message(
            "the hatavla says {continued}, but the sth in force is {speed}", continued=continued[0], speed=point.speed
        )
        yield about(route, row, "continued-speed", message, point.speed)
    elif not continued and row.speed is None:
        message = Message(
            "the hatavla has no sth; write it, or 'Fortsatt {kmh}' as text if it stays the same",
            kmh=point.speed.kmh or 80,
        )
        yield about(route, row, "board-without-speed", message)
    elif not continued and all(one.speed.kmh and not one.changes for one in each):
        speed = next(iter(row.written_speeds.values()))
        message = Message(
            "sth is {speed} already; is a hatavla missing above? If not, add 'Fortsatt {kmh}'",
            speed=speed,
            kmh=speed.kmh,
        )
        yield about(route, row, "repeated-speed", message, speed)


def _endless_signal(route: Route) -> Iterator[AcceptableWarning]:
    start: Point | None = None
    for point in route.points:
        if start:
            edge = route.points[start.extent.last] if start.extent else start
            elsewhere = start.extent and point.extent not in (None, start.extent) and point.row.speed is None
            if elsewhere or point.distance - edge.distance > _BEYOND_DRIFTPLATS:
                message = Message(
                    "Enl Hsi is still in force on line {line}, beyond the driftplats; is the sth that ends it missing?",
                    line=point.row.source.line,
                )
                yield about(route, start.row, "endless-hsi", message)
                start = None
        if point.row.speed:
            start = point if point.speed == BY_SIGNAL else None


def check_line_speed(book: Book) -> Iterator[AcceptableWarning]:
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
                ends = sorted((first.index, last.index))
                for point in (point for column in route.columns.values() for point in _on_the_line(column, *ends)):
                    if (point.speed.kmh or 0) > int(top):
                        message = Message(
                            "sth {speed} is above the {top} that tables/{name} gives for {stretch}",
                            speed=point.speed,
                            top=top,
                            name=table.name,
                            stretch=stretch,
                        )
                        yield about(route, point.row, "above-line-speed", message, f"{point.speed} {top}")


def _on_the_line(route: Route, first: int, last: int) -> list[Point]:
    """The rows that set a speed between two places, and the row where the first place's speed carries on out."""
    extent = route.points[first].extent
    leaving = min(extent.last + 1, last) if extent else first
    inherited = not any(row.speed for row in route.rows[first : leaving + 1])
    return [p for p in route.points[first:last] if p.row.speed or (inherited and p.index == leaving)]
