"""[[lines]] in book.toml: two derived routes each."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from linjebok.derive.bounds import Conflict
from linjebok.derive.line import Direction, Line
from linjebok.derive.listing import derive_rows
from linjebok.derive.positions import Position, locate
from linjebok.model.message import Message
from linjebok.model.place import Place
from linjebok.model.route import Route
from linjebok.model.speed import BY_LOCOMOTIVE, UNKNOWN
from linjebok.model.table import Table
from linjebok.reader.files import cells
from linjebok.reader.files.toml import Settings
from linjebok.reader.kinds.line_objects import add_table
from linjebok.reader.kinds.table_input import TableInput
from linjebok.reader.places import Places, identifier
from linjebok.reader.routes import route_frame

_WAYS = ("rising", "falling")
_OPEN_LINE = {"locomotive": BY_LOCOMOTIVE, "unknown": UNKNOWN}
_TRAINS = {"odd": "udda", "even": "jämna"}


def read_lines(settings: Settings, places: Places, tables: Iterable[tuple[Table, TableInput]]) -> list[Route]:
    lines: dict[str, Line] = {}
    entries = {}
    for entry in settings.tables("lines"):
        entry.expect(("id", "places"), ("up", "open_line", *_WAYS))
        line_id = entry.get("id", identifier)
        if line_id in lines:
            entry.error("id", Message("two lines have the id '{line_id}'", line_id=line_id), "duplicate")
        elif line_id:
            lines[line_id], entries[line_id] = _line(entry, places), entry
    for table, given in tables:
        add_table(table.kind, given, lines)
    routes = []
    for line_id, line in lines.items():
        positions, conflicts = locate(line)
        _report(conflicts, entries[line_id], line_id, line)
        routes += _routes(entries[line_id], line, positions)
    return routes


def _report(conflicts: list[Conflict], entry: Settings, line_id: str, line: Line) -> None:
    places = list(line.places)
    out_of_order: dict[Place, Message] = {}
    for conflict in conflicts:
        sources = sorted({clue.source for clue in conflict.clues}, key=lambda source: (source.path, source.line))
        rows = ", ".join(f"{Path(source.path).name}:{source.line}" for source in sources)
        advice = Message("correct one of {rows}, or fill in its osäker", rows=rows)
        distances = [clue.source for clue in conflict.clues if clue.origin is not None]
        if distances:
            stretch = f"{places[conflict.places[0]].name}–{places[conflict.places[-1]].name}"
            message = Message(
                "the distances on {stretch} do not fit the line's other figures; {advice}",
                stretch=stretch,
                advice=advice,
            )
            entry.report.warn(min(distances, key=sources.index), "distance", f"{line_id} {stretch}", message)
        else:
            out_of_order |= {places[index]: advice for index in conflict.places}
    for place, advice in out_of_order.items():
        message = Message(
            "the km and sträcka in the tables put {place} both before and after the same point; {advice}",
            place=place,
            advice=advice,
        )
        entry.report.warn(entry.at("places"), "place-order", f"{line_id} {place.name}", message)


def _line(entry: Settings, places: Places) -> Line:
    errors = entry.report.errors
    listed = entry.each("places", places.place, "unknown-place")
    order = {place: position for position, place in enumerate(dict.fromkeys(listed))}
    if len(order) < len(listed):
        twice = next(place for position, place in enumerate(listed) if order[place] != position)
        entry.error("places", Message("{twice} is listed twice", twice=twice), "duplicate")
    elif len(order) < 2 and entry.report.errors == errors:
        entry.error("places", Message("a line needs at least two places"))
    up = entry.get("up", cells.one_of(_WAYS, Message("direction")))
    open_line = _OPEN_LINE[entry.get("open_line", cells.one_of(_OPEN_LINE, "speed")) or "locomotive"]
    return Line(order, None if up is None else up == "rising", open_line=open_line)


def _routes(entry: Settings, line: Line, positions: list[Position]) -> list[Route]:
    if not any(way in entry.values for way in _WAYS):
        entry.report.error(entry.source, "missing-key", Message("a line needs the keys 'rising' and 'falling'"))
    frames = {}
    trains = {}
    for way in _WAYS:
        if described := entry.table(way):
            described.expect(("id", "title"), ("trains", "next", "gap", "atc"))
            frames[way] = route_frame(described)
            trains[way] = _TRAINS.get(described.get("trains", cells.one_of(_TRAINS, Message("kind of train"))) or "")
    if trains.get("rising") and trains.get("rising") == trains.get("falling"):
        entry.error("falling", Message("both directions have the same trains; one has the odd and the other the even"))
    routes = []
    for way, other in (_WAYS, _WAYS[::-1]):
        frame, opposite = frames.get(way), frames.get(other)
        if frame:
            direction = Direction(way == "rising", trains[way])
            # Too few places is an error that has been reported.
            rows = derive_rows(line, direction, positions, entry.at("places")) if len(line.places) > 1 else ()
            routes.append(replace(frame, rows=rows, opposite=opposite.id if opposite else None, derived=True))
    return routes
