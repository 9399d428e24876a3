"""A sheet's values and looks, the same for .xlsx and .ods. Rows and columns count from 1."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from typing import NamedTuple, TypedDict

from linjebok.reader.files.decoding import tidy
from linjebok.reader.files.grids import GridRow, within_sizes

Colour = tuple[int, int, int]
BLACK, WHITE = (0, 0, 0), (255, 255, 255)
# A row, a column or a font below this many points shows nothing that can be read.
LEAST_SIZE = 3
# The value of a formula that has no result.
NO_RESULT = "#VALUE!"
# A formula with one of these has another result each time that the file is opened.
VOLATILE = re.compile(r"\b(?:TODAY|NOW|RAND\w*)\(", re.IGNORECASE)
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})?\$?(\d{1,9})?")
_LAST = 2**31


class Style(TypedDict, total=False):
    """The parts of a Look that a style sets."""

    struck: bool
    crossed: bool
    underlined: bool
    bold: bool
    shift: str
    size: float
    colour: Colour | None
    fill: Colour | None
    number_format: str


@dataclass(frozen=True, slots=True)
class Look:
    """`crossed` is a diagonal border, and `shift` is `super`, `sub` or empty. A colour of None is not known."""

    struck: bool = False
    crossed: bool = False
    underlined: bool = False
    bold: bool = False
    shift: str = ""
    size: float = 10
    colour: Colour | None = None
    fill: Colour | None = WHITE
    number_format: str = ""

    def styled(self, style: Style) -> "Look":
        return replace(self, **style) if style else self


class Run(NamedTuple):
    """A part of a cell's text that looks the same throughout."""

    text: str
    look: Look


class Formatting(NamedTuple):
    """`runs` is empty if the whole cell looks alike. `failed` is a formula with no result, and `stale` one whose stored
    result may not be what a spreadsheet shows.
    """

    look: Look = Look()
    runs: tuple[Run, ...] = ()
    failed: bool = False
    stale: bool = False


class Cell(NamedTuple):
    value: object
    look: Look
    runs: tuple[Run, ...]
    failed: bool
    stale: bool


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def of(cls, reference: str) -> "Area":
        """`B2`, `$B$2:$C$9`, `B:B` or `2:9`."""
        first, _, last = reference.partition(":")
        (top, left), (bottom, right) = position(first), position(last or first)
        return cls(top or 1, left or 1, bottom or _LAST, right or _LAST)


class Rule(NamedTuple):
    """A conditional format. Its formula is written as in Excel, for the cell at `origin`; empty if it has none."""

    areas: tuple[Area, ...]
    origin: tuple[int, int]
    formula: str
    style: Style


@dataclass
class Sheet:
    """`values` and `formatting` are keyed by row. `rules` has the one that takes precedence first.

    `shapes` counts the lines and boxes drawn on the sheet. `rows` has the bare values of those that are not empty.
    """

    name: str = ""
    hidden: bool = False
    values: dict[int, Sequence[object]] = field(default_factory=dict)
    formatting: dict[int, dict[int, Formatting]] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    rules: list[Rule] = field(default_factory=list)
    hides_zeros: bool = False
    shapes: int = 0
    rows: list[GridRow] = field(default_factory=list)

    def value(self, row: int, column: int) -> object:
        values = self.values.get(row, ())
        return values[column - 1] if 0 < column <= len(values) else ""

    def cell(self, row: int, column: int) -> Cell:
        value = self.value(row, column)
        look, runs, failed, stale = self.formatting.get(row, {}).get(column) or Formatting()
        return Cell(value, look, runs or (Run(bare(value), look),), failed, stale)


def bare_rows(sheet: Sheet) -> list[GridRow]:
    width = max(map(len, sheet.values.values()), default=0)
    rows = sorted(sheet.values.items())
    return within_sizes(GridRow(number, [*map(bare, row), *[""] * (width - len(row))]) for number, row in rows)


def bare(value: object) -> str:
    """A value as text, with no regard to its cell's looks."""
    if isinstance(value, float):
        # Fifteen digits are what Excel shows, and hide the noise of 17.1 + 0.2.
        return f"{value:.15g}"
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, time):
        return f"{value:%H:%M}"
    return value.isoformat() if isinstance(value, date) else tidy(str(value))


def position(reference: str) -> tuple[int, int]:
    """`B7` is row 7 and column 2. What it leaves out is 0."""
    found = _REFERENCE.fullmatch(reference)
    if not found:
        raise ValueError(f"{reference} is not a cell")
    letters = (found[1] or "").upper()[::-1]
    return int(found[2] or 0), sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters))


def column_letters(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (column_letters(before) if before else "") + chr(65 + last)


def colour_of(digits: str) -> Colour | None:
    """From `#RRGGBB` or `AARRGGBB`."""
    if not re.fullmatch(r"(#|[0-9a-fA-F]{2})?[0-9a-fA-F]{6}", digits):
        return None
    red, green, blue = bytes.fromhex(digits[-6:])
    return red, green, blue
