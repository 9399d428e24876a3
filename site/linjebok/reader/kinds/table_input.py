"""What the parser of a kind of table is given."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from linjebok.model.footnotes import split_marks
from linjebok.model.message import Message
from linjebok.model.table import TableData
from linjebok.reader.files import cells
from linjebok.reader.files.records import Grid, Record
from linjebok.reader.files.toml import Settings
from linjebok.reader.places import Places
from linjebok.reader.report import Unreadable

Value = TypeVar("Value")


class TableInput(NamedTuple):
    """The getters leave out a cell's footnote marks. They report a fault and then give None."""

    grid: Grid
    settings: Settings
    places: Places
    notes: tuple[str, ...]

    def required(self, record: Record, column: str | int, parse: Callable[[str], Value]) -> Value | None:
        return record.required(column, lambda text: parse(split_marks(text)[0]), self._code(parse))

    def optional(self, record: Record, column: str | int, parse: Callable[[str], Value]) -> Value | None:
        """An empty cell or a dash is no figure."""
        text = self.bare(record, column)
        return None if not text or cells.is_dash(text) else self.required(record, column, parse)

    def bare(self, record: Record, column: str | int) -> str:
        return split_marks(record[column])[0]

    def headings(self, parse: Callable[[str], Value]) -> list[tuple[int, Value]]:
        """The position and meaning of each column that is not known by name."""
        found = []
        for position in self.grid.others:
            title = self.grid.header[position]
            try:
                found.append((position, parse(split_marks(title)[0])))
            except Unreadable as error:
                cause = f"'{title}' " + cells.DATE_HINT if cells.looks_like_date(title) else error.message
                self.grid.report.error(
                    self.grid.source, self._code(parse), Message("header: {cause}", cause=cause), title
                )
        if not self.grid.others:
            self.grid.report.error(self.grid.source, "missing-column", Message("the table has no column of figures"))
        return found

    def note(self, *texts: str) -> str:
        """The footnotes that these cells refer to, without their marks."""
        marks = dict.fromkeys(mark for text in texts for mark in split_marks(text)[1])
        return " ".join(
            note.removeprefix(mark).strip() for mark in marks for note in self.notes if note.startswith(mark)
        )

    def _code(self, parse: object) -> str:
        if parse in (self.places.place, self.places.stretch):
            return "unknown-place"
        return "bad-speed" if parse is cells.kmh else "bad-km" if parse is cells.km else "bad-value"


class Kind(NamedTuple):
    """A kind of table: its parser, the columns it knows by name, and its keys besides title, kind and notes.

    With `figures`, each of its other columns is one of figures. Without, they are only shown.
    """

    parse: Callable[[TableInput], TableData | None] | None
    columns: tuple[str, ...] = ()
    optional_columns: tuple[str, ...] = ()
    keys: tuple[str, ...] = ()
    figures: bool = False
