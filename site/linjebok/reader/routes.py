"""[[routes]] in book.toml, and each one's listing."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from linjebok.model.in_force import with_lowest
from linjebok.model.message import Message
from linjebok.model.place import PLACE_KINDS, Place
from linjebok.model.route import Route
from linjebok.model.row import Heading, Row
from linjebok.model.row_types import CROSSING_KINDS, ROW_TYPES, RowType, row_type
from linjebok.reader import main_line
from linjebok.reader.files import cells
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.records import Grid, Record, read_grid
from linjebok.reader.files.toml import Settings
from linjebok.reader.places import Places, identifier
from linjebok.reader.report import Unreadable
from linjebok.reader.row_types import type_parser

_COLUMNS = Columns(
    ("km", "sth", "typ"), ("signatur", "text", "osäker", "system", "bevakning", *main_line.COLUMNS), family="sth"
)
_OWN_TYPE = Message("add it to book.toml under [[row_types]], or ")
# What a date of these decades turns into when its cell is formatted as text.
_DAY_NUMBER = re.compile(r"4[5-9]\d{3}|\d\d:\d\d")
_Position = tuple[int | None, int | None]


def route_frame(entry: Settings) -> Route | None:
    """The route that an entry of book.toml describes, as yet without rows."""
    route_id = entry.get("id", identifier)
    route = Route(
        route_id or "",
        entry.text("title"),
        (),
        opposite=entry.get("opposite", identifier),
        next=entry.get("next", identifier),
        gap=entry.text("gap"),
        atc=entry.flag("atc"),
        source=entry.source,
    )
    return route if route_id else None


def read_route(folder: Folder, entry: Settings, places: Places, own_types: Mapping[str, RowType]) -> Route | None:
    entry.expect(("id", "title"), ("opposite", "next", "gap", "atc"))
    route = route_frame(entry)
    if route is None:
        return None
    file = folder.take_table(f"routes/{route.id}")
    if file is None:
        entry.error("id", Message("the listing routes/{route}.csv is missing", route=route.id), "missing-file")
    grid = file and read_grid(folder, file, _COLUMNS)
    if not grid:
        return route
    categories = main_line.read_categories(grid)
    return replace(route, rows=_rows(grid, places, own_types, categories), categories=categories)


def _rows(grid: Grid, places: Places, own_types: Mapping[str, RowType], categories: tuple[str, ...]) -> tuple[Row, ...]:
    row_kind, tracks = type_parser((*ROW_TYPES, *own_types, "rubrik"), _OWN_TYPE), main_line.Tracks()
    rows: list[Row] = []
    headings: list[Heading] = []
    for record in grid.records:
        kind = record.required("typ", row_kind, "unknown-type") or "övrigt"
        place = record.optional("signatur", places.place, "unknown-place")
        if kind == "rubrik":
            headings.append(_heading(record, place))
            continue
        km, km_after = _position(record, kind, rows[-1] if rows else None)
        _check_row(record, kind, place)
        speed = record.optional("sth", cells.speed, "bad-speed")
        text, doubt = record["text"], record["osäker"]
        row = Row(
            km, kind, speed, place, text, doubt, km_after, tuple(headings), record.source, own_type=own_types.get(kind)
        )
        rows.append(main_line.with_main_line_cells(row, record, categories, tracks))
        headings.clear()
    if headings:
        grid.report.error(
            headings[0].source, "bad-value", Message("a rubrik heads the rows below it, and there are none")
        )
    elif not rows:
        grid.report.error(grid.source, "missing-value", Message("the listing has no rows"))
    return with_lowest(rows, categories)


def _heading(record: Record, place: Place | None) -> Heading:
    for column in record.grid.named:
        if record[column] and column.partition(" ")[0] in ("km", "sth", *main_line.COLUMNS):
            record.error(
                column, "bad-value", Message("a rubrik has no {column}; put it on the row below", column=column)
            )
    title = record["text"] or (place.name if place else "")
    if not (title or record["signatur"] or record["system"] or record["bevakning"]):
        record.error("text", "missing-value", Message("a rubrik needs the name of its stretch"))
    return Heading(title, place, record["system"], record["bevakning"], record["osäker"], record.source)


def _position(record: Record, kind: str, above: Row | None) -> _Position:
    if kind == "längdmätning" and "=" not in record["km"]:
        record.error("km", "bad-km", Message("a längdmätning needs the km on both sides, as in 22.445=107.181"))
    if record["km"]:
        return record.optional("km", _km_cell, "bad-km") or (None, None)
    if above is None:
        record.error("km", "bad-km", Message("the first row has no row above to take its km from; write a km, or ?"))
        return None, None
    return above.km_onward, None


# The other direction has most of the same figures.
@lru_cache(maxsize=2048)
def _km_cell(text: str) -> _Position:
    if text == "?":
        return None, None
    before, equals, after = map(str.strip, text.partition("="))
    if equals and not (before and after):
        raise Unreadable(Message("'{text}' needs a km on both sides, as in 22.445=107.181", text=text))
    return cells.listing_km(before), cells.listing_km(after) if equals else None


def _check_row(record: Record, kind: str, place: Place | None) -> None:
    if kind in PLACE_KINDS and not record["signatur"]:
        record.error("signatur", "missing-value", Message("a row of type {kind} needs its place", kind=kind))
    if kind in PLACE_KINDS and place and place.kind != kind:
        record.error(
            "typ",
            "wrong-type",
            Message("{place} is {kind} in places.csv, not {other_kind}", place=place, kind=place.kind, other_kind=kind),
        )
    numbered = row_type(kind).named and kind not in CROSSING_KINDS
    if numbered and (cells.looks_like_date(record["text"]) or _DAY_NUMBER.fullmatch(record["text"])):
        record.error(
            "text",
            "bad-value",
            Message("the signal '{text}' {date_hint}, such as 1/5", text=record["text"], date_hint=cells.DATE_HINT),
        )
    for column in ("system", "bevakning"):
        if record[column]:
            record.error(column, "bad-value", Message("only a rubrik row has this; add one above"))
