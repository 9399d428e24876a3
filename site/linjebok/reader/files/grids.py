"""CSV text as rows of cells, each row with the line it starts on."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from linjebok.model.message import Message
from linjebok.reader.files import sizes
from linjebok.reader.report import Unreadable

DELIMITERS = (",", ";", "\t")
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?=\n)', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="(.*)"')
# Excel may save every empty row down to the end of the sheet, and a copied table may bring its code fence.
_EXCEL_ROWS = 2**20
_NO_ROW = ("", "```", "```csv")


class GridRow(NamedTuple):
    """`number` is where the row starts in its file, counted from 1."""

    number: int
    cells: list[str]


def clean(cell: str) -> str:
    """Any run of spaces of any kind is one space, and Excel's `="070"` is `070`."""
    text = " ".join(cell.split())
    if text.startswith("=") and (found := _KEPT_AS_TEXT.fullmatch(text)):
        return found[1].replace('""', '"').strip()
    return text


def delimiter_of(text: str) -> str:
    """The declared one, or else the one that splits most of the first rows."""
    declared = _DECLARED.match(text)
    return declared[1] if declared else max(DELIMITERS, key=lambda delimiter: _fit(text[:100_000], delimiter))


def _fit(text: str, delimiter: str) -> tuple[int, bool]:
    """A tie goes against the comma, which in Swedish is also the decimal sign."""
    try:
        rows = list(islice(filter(None, csv.reader(io.StringIO(text), delimiter=delimiter)), 50))
    except csv.Error:
        return 0, False
    split = sum(len(row) > 1 for row in rows)
    return split, split > 0 and delimiter != ","


def csv_rows(text: str) -> list[GridRow]:
    """The rows that are not empty."""
    delimiter = delimiter_of(text)
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    return within_sizes(_split(_with_quotes_at_edges(text, delimiter), delimiter))


def _with_quotes_at_edges(text: str, delimiter: str) -> str:
    """Spaces round a quoted cell would make its quotes part of the text.

    Each quoted cell is matched whole, so nothing within it changes. A leading space moves inside the quotes, where
    it still tells that the comma before it may have been meant as text.
    """
    if '"' not in text:
        return text
    edge = re.escape(delimiter)
    spaces = "[ \u00a0\u202f]*+"
    quoted = rf'(?<![^\n{edge}])({spaces})"((?:[^"]++|"")*+)"{spaces}(?![^\n{edge}])'
    return re.sub(quoted, r'"\1\2"', text)


def _split(text: str, delimiter: str) -> Iterator[GridRow]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)
    start, quoted, width = 1, '"' in text, 0
    try:
        for cells in reader:
            if quoted and any(_lies_between_dittos(cell, delimiter, len(cells)) for cell in cells if delimiter in cell):
                message = Message(
                    'a lone " starts a quoted cell, which swallows what follows; if it means "the same as above", '
                    "write the value out"
                )
                raise Unreadable(message, start)
            if reader.line_num > start and _is_several_rows(cells, delimiter, width):
                message = Message(
                    'the " that starts a cell here is not closed until line {line}, which swallows the rows between; '
                    "remove it",
                    line=reader.line_num,
                )
                raise Unreadable(message, start)
            width = len(cells) or width
            yield GridRow(start, cells)
            start = reader.line_num + 1
    except csv.Error as error:
        if "field limit" in str(error):
            raise long_cell(start) from error
        message = Message('a cell that starts with a quotation mark (") must end with one; inside it, write "" for "')
        raise Unreadable(message, start) from error


def _lies_between_dittos(cell: str, delimiter: str, width: int) -> bool:
    """A quotation mark that is alone in its cell has a delimiter or a line's end on each side."""
    text = cell.strip(" \u00a0\u202f")
    first, last = text[0], text[-1]
    if first in (delimiter, "\n") and last in (delimiter, "\n") and delimiter in (first, last):
        return True
    swallows_a_row = "\n" in text and text.count(delimiter) >= width - 1
    return swallows_a_row and (first in (delimiter, "\n") or last == delimiter)


def _is_several_rows(cells: list[str], delimiter: str, width: int) -> bool:
    """Whether the row's first and last lines, without their quotation marks, would each be a row of that width."""
    first, *_, last = delimiter.join(cell if "\n" in cell else "" for cell in cells).split("\n")
    return width > 1 and first.count(delimiter) == last.count(delimiter) == width - 1


def within_sizes(lines: Iterator[GridRow]) -> list[GridRow]:
    kept, cells = [], 0
    for count, line in enumerate(lines):
        if count > _EXCEL_ROWS:
            raise too_many_cells(line.number)
        whole = "".join(line.cells)
        if whole.strip() in _NO_ROW:
            continue
        kept.append(line if len(line.cells) <= sizes.COLUMNS else GridRow(line.number, line.cells[: sizes.COLUMNS]))
        cells += len(kept[-1].cells)
        if len(kept) > sizes.ROWS + 1 or cells > sizes.CELLS or any(line.cells[sizes.COLUMNS :]):
            raise too_many_cells(line.number)
        if len(whole) > sizes.CELL_LENGTH and max(map(len, line.cells)) > sizes.CELL_LENGTH:
            raise long_cell(line.number)
    return kept


def too_many_cells(line: int) -> Unreadable:
    size = Message(
        "{rows:,} rows, {columns} columns and {cells:,} cells",
        rows=sizes.ROWS,
        columns=sizes.COLUMNS,
        cells=sizes.CELLS,
    )
    return Unreadable(Message("the table is larger than the limit of {size}", size=size), line)


def long_cell(line: int) -> Unreadable:
    return Unreadable(Message("a cell is longer than the limit of {limit:,} characters", limit=sizes.CELL_LENGTH), line)
