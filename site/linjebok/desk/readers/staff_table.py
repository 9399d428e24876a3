"""A spreadsheet of staff, read as a book's tables are."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from linjebok.desk.store.readers import LONGEST_NAME, LONGEST_NUMBER, Details, ReaderError, sort_name
from linjebok.model.message import Message
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.model.text import slug
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import TABLE_ENDINGS, Folder
from linjebok.reader.files.other_formats import how_to_save
from linjebok.reader.files.records import Grid, Record, read_grid
from linjebok.reader.phones import public_number
from linjebok.reader.report import Report, Unreadable, suggestion

MOST_ROWS = 20_000
# The slugs of what a staff list may call each column, the best first.
_TITLES = {
    "name": ("namn", "fullstandigt-namn", "name"),
    "first": ("fornamn", "tilltalsnamn"),
    "last": ("efternamn",),
    "staff_number": ("anstallningsnummer", "anstallningsnr", "anst-nr", "anstnr"),
    "telephone": ("mobil", "mobilnummer", "mobilnr", "mobiltelefon", "telefon", "telefonnummer", "telefonnr", "tel"),
    "books": ("bocker", "bok", "linjebocker", "linjebok", "books"),
    "is_kiosk": ("typ",),
}
_TOTAL = re.compile(r"(totalt?|totalsumma|summa|antal)(-antal)?(-\d+)?")
# No speed follows from this table, and a row that the admin has hidden is not meant.
_COLUMNS = Columns(optional=("namn", "böcker", "telefon", "anställningsnummer"), open=True, only_shown=True)


class StaffTable(NamedTuple):
    """`given` names the fields of Details that have a column, and `unused` has the other columns' titles."""

    rows: list[tuple[Source, Details]]
    given: set[str]
    unused: list[str]
    warnings: list[Problem]


def read_staff(folder: Path, books: Mapping[str, str]) -> StaffTable:
    """Reads the one file in `folder`. `books` has each book's title by its id. Raises ContentError."""
    report = Report()
    files = Folder(folder, report)
    file = next(iter(files.files.values()))
    if not file.key.endswith(TABLE_ENDINGS):
        report.error(file.at(), "unread-file", how_to_save(file.path.name) or Message("save it as .xlsx or CSV UTF-8"))
    grid = None if report.errors else read_grid(files, file, _COLUMNS)
    columns = _positions(grid) if grid else {}
    rows = _rows(grid, columns, books) if grid and not report.errors else []
    if report.errors:
        raise ContentError([problem for problem in report.problems if problem.severity == "error"])
    assert grid
    unused = [title for at, title in enumerate(grid.header) if title and at not in columns.values()]
    warnings = [problem for problem in report.problems if problem.code != "own-column"]
    return StaffTable(rows, columns.keys() & set(Details._fields), unused, warnings)


def _positions(grid: Grid) -> dict[str, int]:
    slugs = [slug(title) for title in grid.header]
    found = {field: [slugs.index(one) for one in titles if one in slugs] for field, titles in _TITLES.items()}
    columns = {field: positions[0] for field, positions in found.items() if positions}
    if {"first", "last"} <= columns.keys():
        columns.pop("name", None)
    elif "name" not in columns:
        message = Message("the first row must name the columns, and one of them Namn, or Förnamn and Efternamn")
        grid.report.error(grid.source, "missing-column", message)
    elif "last" in columns:
        columns["first"] = columns.pop("name")
    if not grid.records or len(grid.records) > MOST_ROWS:
        message = Message("the table must have from 1 to {count} people below its first row", count=MOST_ROWS)
        grid.report.error(grid.source, "bad-table", message)
    return columns


def _rows(grid: Grid, columns: dict[str, int], books: Mapping[str, str]) -> list[tuple[Source, Details]]:
    rows, lines = [], dict[tuple[str, str], int]()
    for record in grid.records:
        details = _details(record, columns, books) if _is_a_reader(record) else None
        if details is None:
            continue
        first = lines.setdefault((sort_name(details.name), details.staff_number), record.source.line)
        if first != record.source.line:
            message = Message(
                "{name} is also on row {row}; tell namesakes apart in a column Anställningsnummer",
                name=details.name,
                row=first,
            )
            grid.report.error(record.source, "duplicate", message)
        rows.append((record.source, details))
    return rows


def _is_a_reader(record: Record) -> bool:
    """A list may end in a row that counts the others."""
    first = next(filter(None, record.cells), "")
    return bool(first) and not _TOTAL.fullmatch(slug(first))


def _details(record: Record, columns: dict[str, int], books: Mapping[str, str]) -> Details | None:
    cell = {field: record[columns[field]] if field in columns else "" for field in _TITLES}
    name = cell["name"] or f"{cell['first']} {cell['last']}"
    telephone = cell["telephone"] and record.optional(columns["telephone"], public_number, "bad-phone")
    own = record.optional(columns["books"], lambda text: _books(text, books)) if cell["books"] else ()
    is_kiosk = slug(cell["is_kiosk"]) == "kiosk"
    number = re.sub(r"^(\d+)[.,]0$", r"\1", cell["staff_number"])
    try:
        return Details(name, number, telephone or "", is_kiosk, tuple(own or ())).checked()
    except ReaderError:
        message = Message(
            "the row needs a name of at most {name} characters, and a staff number has at most {number}",
            name=LONGEST_NAME,
            number=LONGEST_NUMBER,
        )
        record.grid.report.error(record.source, "bad-value", message)
        return None


def _books(text: str, books: Mapping[str, str]) -> Sequence[str]:
    """By id or by title. `alla` gives none, which is every book."""
    known = {slug(title): book for book, title in books.items()} | {book: book for book in books}
    if slug(text) in ("alla", "alla-bocker"):
        return ()
    names = [text] if slug(text) in known else [name.strip() for name in re.split(r"[,;/+]", text) if name.strip()]
    for name in names:
        if slug(name) not in known:
            raise Unreadable(Message("there is no book '{name}'{hint}", name=name, hint=suggestion(name, books)))
    return [known[slug(name)] for name in names]
