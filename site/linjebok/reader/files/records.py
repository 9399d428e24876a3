"""A table file as a header and records, whether it is CSV or a workbook."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

from linjebok.model.message import Message
from linjebok.model.problem import Source
from linjebok.model.text import slug
from linjebok.reader.files import sizes
from linjebok.reader.files.cells import DATE_HINT, looks_like_date
from linjebok.reader.files.columns import Columns, name_columns
from linjebok.reader.files.folder import WORKBOOK_ENDINGS, File, Folder
from linjebok.reader.files.grids import GridRow, clean, csv_rows, too_many_cells
from linjebok.reader.files.other_formats import how_to_save
from linjebok.reader.files.own_columns import own_columns
from linjebok.reader.files.workbooks import read_sheets
from linjebok.reader.report import Report, Unreadable

if TYPE_CHECKING:
    from linjebok.reader.files.workbooks.table import SheetTable

Value = TypeVar("Value")
_SPREADSHEET_ERROR = re.compile(r"#{3,}|#[A-ZÄÖ/0]{3,14}[!?]|#N/A")


@dataclass(frozen=True, slots=True)
class Grid:
    """`named` gives the position of each known column that is there, and `header` the editor's spelling of all."""

    header: tuple[str, ...]
    named: Mapping[str, int]
    source: Source
    report: Report
    records: list["Record"] = field(default_factory=list)

    @property
    def others(self) -> list[int]:
        """The positions of the columns that are not known by name."""
        known = set(self.named.values())
        return [position for position in range(len(self.header)) if position not in known]


@dataclass(frozen=True, slots=True)
class Record:
    """A row. A column is given by its name or its position."""

    grid: Grid = field(repr=False, compare=False)
    cells: tuple[str, ...]
    source: Source

    def __getitem__(self, column: str | int) -> str:
        position = self.grid.named.get(column) if isinstance(column, str) else column
        return "" if position is None else self.cells[position]

    def error(self, column: str | int, code: str, message: Message) -> None:
        name = column if isinstance(column, str) else self.grid.header[column]
        self.grid.report.error(self.source, code, f"{name}: " + message, name)

    def optional(self, column: str | int, parse: Callable[[str], Value], code: str = "bad-value") -> Value | None:
        """None for an empty cell, and for a fault, which is reported."""
        text = self[column]
        try:
            return parse(text) if text else None
        except Unreadable as error:
            mangled = looks_like_date(text) and code != "bad-date"
            self.error(column, code, f"'{text}' " + DATE_HINT if mangled else error.message)
            return None

    def required(self, column: str | int, parse: Callable[[str], Value], code: str = "bad-value") -> Value | None:
        if not self[column]:
            self.error(column, "missing-value", Message("the cell is empty"))
        return self.optional(column, parse, code)


def read_grid(folder: Folder, file: File, columns: Columns) -> Grid | None:
    """None when the file, its header or the looks of its cells cannot be read, which is reported."""
    if file in folder.near_misses:
        message = how_to_save(file.path.name) or Message(
            "nothing reads this file; give it the table's name and no more"
        )
        folder.report.error(file.at(), "unread-file", message)
        return None
    try:
        if not file.key.endswith(WORKBOOK_ENDINGS):
            text = folder.text(file)
            return None if text is None else _grid(csv_rows(text), None, file, columns, folder.report)
        return _sheet_grid(folder, file, columns)
    except Unreadable as error:
        refuse_table(folder, file, error)
        return None


def _sheet_grid(folder: Folder, file: File, columns: Columns) -> Grid | None:
    # A book in CSV does not wait for this to load.
    from linjebok.reader.files.workbooks.table import SheetTable, only_sheet

    sheet = file.sheet
    if sheet is None:
        data = folder.read(file)
        if data is None:
            return None
        sheet = only_sheet(read_sheets(data), file, folder.report)
    return _grid(sheet.rows, SheetTable(sheet, file, folder.report), file, columns, folder.report)


def refuse_table(folder: Folder, file: File, error: Unreadable) -> None:
    code = "too-large" if "the limit of" in error.message else "bad-table"
    folder.report.error(file.at(error.line), code, error.message)


def read_records(folder: Folder, name: str, columns: Columns) -> list[Record]:
    """The rows of an optional table."""
    file = folder.take_table(name)
    grid = file and read_grid(folder, file, columns)
    return grid.records if grid else []


def _grid(
    lines: list[GridRow], sheet: "SheetTable | None", file: File, columns: Columns, report: Report
) -> Grid | None:
    start = _header_index(lines, columns)
    head, body = lines[start], lines[start + 1 :]
    titles = [clean(cell) for cell in (sheet.titles(head, columns) if sheet else head.cells)]
    # A table that is only shown may leave a heading empty, as over a column of row names.
    filled = {at for line in body for at, cell in enumerate(line.cells) if cell.strip()} if columns.open else set()
    last = max((at for at, title in enumerate(titles) if title), default=0)
    titled = [at for at, title in enumerate(titles) if title or (at in filled and at < last)]
    if len(titles) * len(body) > sizes.CELLS:
        raise too_many_cells(head.number)
    for title, rest in pairwise(() if sheet else titles):
        if re.fullmatch(r"sth [^,]*\d,\d+ ?t(on)?", whole := f"{title},{rest}", re.IGNORECASE):
            raise Unreadable(
                Message('the comma cuts a column\'s name in two; write it in quotes, "{whole}"', whole=whole),
                head.number,
            )
    own = own_columns(GridRow(head.number, titles), body, columns, file, report)
    kept = [at for at in titled if at not in own]
    if sheet:
        body, kept = sheet.without_hidden(head, body, kept, columns)
    header = tuple(titles[at] for at in kept)
    named = name_columns(header, columns, file.at(head.number), report)
    rows = sheet.rows_below(head, body, {at: titles[at] for at in kept}, columns) if sheet else body
    if named is None or rows is None:
        return None
    grid = Grid(header, named, file.at(head.number), report)
    usual = max(len(titles), Counter(len(line.cells) for line in rows).most_common(1)[0][0] if rows else 0)
    for line in rows:
        _add_record(grid, line, titled, kept, usual)
    return grid


def _add_record(grid: Grid, line: GridRow, titled: Sequence[int], kept: Sequence[int], usual: int) -> None:
    """`kept` is `titled` less the editor's own columns."""
    source = Source(grid.source.path, line.number, grid.source.sheet)
    every = [cell and clean(cell) for cell in line.cells] + [""] * (usual - len(line.cells))
    record = Record(grid, tuple(map(every.__getitem__, kept)), source)
    stray = len(every) > len(titled) and sum(map(bool, every)) > sum(bool(every[at]) for at in titled)
    # A comma in an unquoted cell pushes text into the next column, and only an empty cell over the edge.
    spilt = len(every) > usual and (every[titled[-1]] or any(c[:1] == " " and c.strip() for c in line.cells))
    if stray or spilt:
        message = Message(
            "the row has more cells than the header has names; name the column, or quote a cell with a comma"
        )
        grid.report.error(source, "too-many-cells", message)
        return
    for position, cell in enumerate(record.cells):
        if "#" in cell and _SPREADSHEET_ERROR.fullmatch(cell):
            record.error(
                position,
                "bad-value",
                Message("'{cell}' is a spreadsheet's error; format as Text and retype it", cell=cell),
            )
    if record.cells != grid.header and (any(record.cells) or len(kept) == len(titled)):
        grid.records.append(record)


def _header_index(lines: list[GridRow], columns: Columns) -> int:
    """Rows above the header are skipped only if they look like a title, since they would otherwise be lost."""
    if not lines:
        names = f" {', '.join(columns.required)}".rstrip()
        raise Unreadable(Message("the table is empty; its first row names the columns{names}", names=names))
    rows = [[cell and clean(cell) for cell in line.cells] for line in lines[:20]]
    counts = [sum(map(bool, row)) for row in rows]
    wanted = {slug(name) for name in columns.known} if columns.required else set()
    hits = [
        len(wanted.intersection(map(slug, row))) if count > 1 else 0 for row, count in zip(rows, counts, strict=True)
    ]
    margin = min(next(at for at, cell in enumerate(row) if cell) for row in rows)
    untitled = next((at for at, row in enumerate(rows) if counts[at] > 1 or not row[margin]), 0)
    start = hits.index(max(hits)) if max(hits) else untitled
    for at in range(start):
        if counts[at] > 2 or (counts[at] == 2 and any(cell[:1].isdigit() for cell in rows[at][: margin + 1])):
            raise Unreadable(
                Message("this row stands above the header, on line {number}", number=lines[start].number),
                lines[at].number,
            )
    return start
