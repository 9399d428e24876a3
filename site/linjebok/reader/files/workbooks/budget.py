"""Keeps a small file from filling the memory with far-off cells, repeated rows or a long text used many times."""

from linjebok.model.message import Message
from linjebok.reader.files import sizes
from linjebok.reader.files.grids import long_cell, too_many_cells
from linjebok.reader.report import Unreadable


def too_much_text() -> Unreadable:
    return Unreadable(
        Message("the workbook unpacks to more than the limit of {limit} MB", limit=sizes.UNPACKED_BYTES // sizes.MB)
    )


class Budget:
    """Counts for the whole workbook. A sheet costs the whole rectangle up to its furthest cell."""

    def __init__(self) -> None:
        self._cells = self._rows = self._columns = self._characters = 0

    def next_sheet(self) -> None:
        self._cells += self._rows * self._columns
        self._rows = self._columns = 0

    def add(self, row: int, column: int, length: int, times: int = 1) -> None:
        """A filled cell of this length, or so many of them ending at this row and column."""
        self._rows, self._columns = max(self._rows, row), max(self._columns, column)
        cells = self._cells + self._rows * self._columns
        if self._rows > sizes.ROWS + 1 or self._columns > sizes.COLUMNS or cells > sizes.CELLS:
            raise too_many_cells(row)
        if length > sizes.CELL_LENGTH:
            raise long_cell(row)
        self._characters += length * times
        if self._characters > sizes.UNPACKED_BYTES:
            raise too_much_text()
