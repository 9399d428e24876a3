"""One workbook with a sheet for each table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from linjebok.model.message import Message
from linjebok.model.text import slug
from linjebok.reader.files.folder import WORKBOOK_ENDINGS, File, Folder
from linjebok.reader.files.other_formats import OTHER_WORKBOOKS, how_to_save, near_misses
from linjebok.reader.files.records import refuse_table
from linjebok.reader.files.workbooks import read_sheets
from linjebok.reader.report import Report, Unreadable, closest
from linjebok.reader.second_copies import original_of

if TYPE_CHECKING:
    from linjebok.reader.files.workbooks.sheet import Sheet

BULLETIN_TABLES = ("restrictions", "notices")
TOP_TABLES = ("places", "phones", "abbreviations", "errata", *BULLETIN_TABLES, "accepted")
# Excel cuts a sheet's name at this length, and allows no / in it.
_NAME_LENGTH = 31
_PREFIXES = {"routes": "routes", "route": "routes", "tables": "tables", "table": "tables", "tabell": "tables"}
# A sheet with all the columns of one of these holds something that a driver must not go without.
_TELLING_COLUMNS = (
    {"km", "typ"},
    {"rutt", "sth"},
    {"typ", "galler-fran"},
    {"namn", "typ"},
    {"grupp", "nummer"},
    {"forkortning", "betydelse"},
    {"tryckt", "visas"},
)
MISNAMED_BULLETIN = Message("nothing applies this sheet; its rows belong in the one called restrictions or notices")


def is_bulletin_header(cells: Sequence[str]) -> bool:
    titles = set(map(slug, cells))
    return "galler-fran" in titles and ({"rutt", "sth"} <= titles or {"typ", "text"} <= titles)


def add_sheets(folder: Folder, route_ids: Sequence[str]) -> bool:
    """Lets the folder give each sheet as a table. False if the workbook cannot be read, which is reported."""
    errors = folder.report.errors
    found = _workbook(folder)
    if found is None:
        return folder.report.errors == errors
    file, sheets = found
    described = [one.stem for one in folder.within("tables", ".toml")]
    # In falling order of precedence, for a name that would fit two.
    wanted = [*TOP_TABLES, *(f"routes/{name}" for name in route_ids), *(f"tables/{name}" for name in described)]
    for sheet in sheets:
        table = _table_of(sheet.name, wanted)
        part = replace(file, sheet=sheet)
        if table is None:
            _report_unread(folder, part, sheet, wanted)
        elif not sheet.rows and (table in TOP_TABLES[1:] or table not in wanted):
            continue
        elif (other := folder.sheets.get(table)) and other.sheet:
            message = Message(
                "the sheet '{name}' is also {table}; keep one of the two", name=other.sheet.name, table=table
            )
            folder.report.error(part.at(), "duplicate", message)
        else:
            folder.sheets[table] = replace(part, key=table + file.path.suffix.lower())
    return True


def table_and_workbook(root: Path, name: str) -> tuple[File | None, File | None]:
    """Where the book in this folder keeps one of its TOP_TABLES, and its workbook. It may lack either."""
    folder = Folder(root, Report())
    add_sheets(folder, ())
    return next(iter(folder.table_files(name)), None), next(iter(folder.sheets.values()), None)


def _workbook(folder: Folder) -> tuple[File, list[Sheet]] | None:
    """It is called `book`. Any other name will do if it holds the places, which no book is without."""
    files = [file for file in folder.within("", *WORKBOOK_ENDINGS) if file.stem not in TOP_TABLES]
    named = [file for file in files if file.stem == "book"]
    if not named and folder.table_files("places"):
        return None
    candidates = named or [file for file in files if not original_of(folder, file)]
    read = [(file, sheets) for file in candidates if (sheets := _sheets(folder, file)) is not None]
    found = [(file, sheets) for file, sheets in read if named or any(slug(one.name) == "places" for one in sheets)]
    for file, _ in read:
        if not any(file is one for one, _ in found):
            folder.put_back(file)
    if not found and not any(key in folder.files for key in near_misses("places")):
        _report_near_misses(folder, read)
    for file, _ in found[1:]:
        message = Message(
            "the book's tables are also in {name}; keep one of the two workbooks", name=found[0][0].path.name
        )
        folder.report.error(file.at(), "duplicate", message)
    return found[0] if found else None


def _report_near_misses(folder: Folder, read: list[tuple[File, list[Sheet]]]) -> None:
    """The places are nowhere, so any workbook may be the one that was meant to hold them."""
    for file, sheets in read:
        names = ", ".join(sheet.name for sheet in sheets)
        message = Message("if this is the book's workbook, it needs a sheet called places; it has {names}", names=names)
        folder.report.error(file.at(), "missing-file", message)
    for file in folder.within("", *OTHER_WORKBOOKS):
        if remedy := how_to_save(file.path.name):
            folder.report.error(file.at(), "unread-file", remedy)


def _sheets(folder: Folder, file: File) -> list[Sheet] | None:
    data = folder.read(file)
    try:
        return None if data is None else read_sheets(data)
    except Unreadable as error:
        refuse_table(folder, file, error)
        return None


def _table_of(name: str, wanted: Sequence[str]) -> str | None:
    """A sheet is named as its file would be, with or without the folder: `axlar` or `tables axlar`."""
    plain = slug(name.lower().removesuffix(".csv"))
    first, _, rest = plain.partition("-")
    prefixed = f"{_PREFIXES[first]}/{rest}" if first in _PREFIXES and rest else None
    fitting = [table for table in wanted if table.rpartition("/")[2] == plain] or [t for t in wanted if t == prefixed]
    if not fitting and len(name) >= _NAME_LENGTH:
        cut = [t for t in wanted if t.rpartition("/")[2].startswith(plain) or (prefixed and t.startswith(prefixed))]
        fitting = cut if len(cut) == 1 else []
    if fitting:
        return fitting[0]
    return prefixed if prefixed and prefixed.startswith("tables/") else None


def _report_unread(folder: Folder, part: File, sheet: Sheet, wanted: Sequence[str]) -> None:
    """What looks like content is an error, since a driver would go without it."""
    if not sheet.rows:
        return
    meant = closest(slug(sheet.name), [table.rpartition("/")[2] for table in wanted], 0.75)
    headers = [{slug(cell) for cell in row.cells} for row in sheet.rows[:5]]
    message = Message("nothing reads this hidden sheet") if sheet.hidden else Message("nothing reads this sheet")
    if any(is_bulletin_header(row.cells) for row in sheet.rows[:5]):
        folder.report.error(part.at(), "unread-file", MISNAMED_BULLETIN)
    elif meant:
        folder.report.error(
            part.at(),
            "unread-file",
            Message("{message}; did you mean to call it '{meant}'?", message=message, meant=meant),
        )
    elif any(telling <= header for telling in _TELLING_COLUMNS for header in headers):
        names = Message("{names} or a route's id in book.toml", names=", ".join(TOP_TABLES))
        folder.report.error(
            part.at(),
            "unread-file",
            Message("{message}; call it {names}, or move it to another workbook", message=message, names=names),
        )
    else:
        message += Message(", so it is not in the book; to make it a table, call it 'tables {name}'", name=sheet.name)
        folder.report.warn(part.at(), "unread-file", f"{part.key} {slug(sheet.name)}", message)
