"""Changes rows of a CSV file. Its encoding, delimiter, line ends, own columns and other rows stay as they are."""

import codecs
import csv
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from linjebok.editing.settings import encoded_like, write_whole
from linjebok.model.text import slug
from linjebok.reader.files.decoding import decode, decode_with_encoding
from linjebok.reader.files.grids import clean, csv_rows, delimiter_of

_FORMULA = re.compile(r"[=+@-].*|\"", re.DOTALL)


class CsvFile:
    """Cells are given by the column's name, and a row by the line that it starts on. Raises Unreadable.

    `columns` is the header of a file that is missing or empty.
    """

    def __init__(self, path: Path, columns: Sequence[str]) -> None:
        self.path = path
        data = path.read_bytes() if path.exists() else b""
        if not csv_rows(decode(data)):
            data = new_csv([columns])
        text, self._encoding = decode_with_encoding(data)
        self._data, self._lines = data, text.removesuffix("\n").split("\n")
        self._delimiter = delimiter_of(text)
        self._rows = {row.number: row.cells for row in csv_rows(text)}
        self._heights = {line: 1 + sum(cell.count("\n") for cell in cells) for line, cells in self._rows.items()}
        known = set(map(slug, columns))
        self._header = max(list(self._rows)[:20], key=lambda line: len(known & set(_names(self._rows[line]))))
        self._changed: set[int] = set()

    def rows(self) -> dict[int, dict[str, str]]:
        """Each row's cells, by the slug of the column's name."""
        names = _names(self._rows[self._header])
        below = {line: cells for line, cells in self._rows.items() if line > self._header}
        return {line: dict(zip(names, map(clean, cells), strict=False)) for line, cells in below.items()}

    def add(self, values: Mapping[str, str], like: int | None = None) -> None:
        """The other columns are empty, or as on the line `like`."""
        line = max(len(self._lines), *self._rows) + 1
        self._rows[line] = list(self._rows[like]) if like else [""] * len(self._rows[self._header])
        self.change(line, values)

    def change(self, line: int, values: Mapping[str, str]) -> None:
        for name, value in values.items():
            if value or slug(name) in _names(self._rows[self._header]):
                self._set(line, self._position(name), as_text(value))

    def remove(self, line: int) -> None:
        self._rows[line] = []
        self._changed.add(line)

    def save(self) -> None:
        lines: dict[int, str] = {number: f"{line}\n" for number, line in enumerate(self._lines, 1)}
        for line in self._changed:
            lines |= dict.fromkeys(range(line, line + self._heights.get(line, 1)), "")
            lines[line] = csv_text([self._rows[line]], self._delimiter) if self._rows[line] else ""
        text = "".join(one for _, one in sorted(lines.items()))
        # Excel reads a file with no mark in the system's code page, so one that gets its first å needs the mark.
        mark = codecs.BOM_UTF8 if self._encoding == "utf_8" and self._data.isascii() and not text.isascii() else b""
        write_whole(self.path, encoded_like(mark + self._data, self._encoding, text))

    def _position(self, name: str) -> int:
        """A column that is missing is added after the last one in use."""
        header = _names(self._rows[self._header])
        if slug(name) in header:
            return header.index(slug(name))
        position = max(at for cells in self._rows.values() for at, cell in enumerate(cells) if cell.strip()) + 1
        for line, cells in self._rows.items():
            # A long table may repeat its header.
            if line >= self._header and cells:
                self._set(line, position, name if _names(cells) == header else "")
        return position

    def _set(self, line: int, position: int, text: str) -> None:
        cells = self._rows[line]
        cells += [""] * (position + 1 - len(cells))
        cells[position] = text
        self._changed.add(line)


def as_text(cell: str) -> str:
    """A cell that a spreadsheet would take for a formula is written so that it shows, and reads, as its text."""
    return '="{}"'.format(cell.replace('"', '""')) if _FORMULA.fullmatch(cell) else cell


def csv_text(rows: Sequence[Sequence[str]], delimiter: str = ";") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return text.getvalue()


def new_csv(rows: Sequence[Sequence[str]]) -> bytes:
    """As Swedish Excel reads it."""
    return csv_text(rows).replace("\n", "\r\n").encode("utf-8-sig")


def _names(cells: Sequence[str]) -> list[str]:
    return [slug(clean(cell)) for cell in cells]
