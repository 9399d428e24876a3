"""What every kind of file is read into: paragraphs and tables, each with the spot it came from."""

from dataclasses import dataclass, field
from itertools import accumulate

# Headings that are told only by their look rank below every heading that has a style.
CAPITALS_LEVEL, PLACE_LEVEL, BOLD_LEVEL = 10, 11, 12


@dataclass(frozen=True, slots=True)
class Span:
    text: str
    bold: bool = False
    italic: bool = False
    underlined: bool = False
    size: float = field(default=0, compare=False)


@dataclass(frozen=True, slots=True)
class Picture:
    """`data` is empty for a drawing that has no picture file of its own."""

    name: str
    data: bytes = field(repr=False)
    description: str = ""


@dataclass(frozen=True, slots=True)
class Paragraph:
    """`origin` is its spot as the report names it. `level` is a heading's, from 1, and 0 for other text.

    `marker` is a list item's number, or `-` for a bullet, and `depth` its nesting from 0. `notes` are its footnotes,
    and `boxes` the text of the boxes that float beside it.
    """

    spans: tuple[Span, ...]
    origin: str
    level: int = 0
    marker: str = ""
    depth: int = 0
    is_title: bool = False
    notes: tuple[str, ...] = ()
    boxes: tuple[str, ...] = ()
    pictures: tuple[Picture, ...] = ()

    @classmethod
    def of(cls, text: str, origin: str) -> "Paragraph":
        return cls((Span(text),), origin)

    @property
    def text(self) -> str:
        return " ".join("".join(span.text for span in self.spans).split())

    @property
    def numbered_text(self) -> str:
        return self.text if self.marker in ("", "-") else f"{self.marker} {self.text}".strip()

    @property
    def underlined(self) -> str:
        return " ".join("".join(span.text if span.underlined else " " for span in self.spans).split())

    @property
    def is_empty(self) -> bool:
        return not (self.text or self.notes or self.boxes or self.pictures)


@dataclass(frozen=True, slots=True)
class Cell:
    """`lines` keeps the empty ones, which line a cell up with its neighbours.

    A cell is `columns` wide, and `continues` the one above it where the two are merged.
    """

    lines: tuple[Paragraph, ...] = ()
    columns: int = 1
    continues: bool = False

    @property
    def text(self) -> str:
        return " ".join(line.numbered_text for line in self.lines if line.numbered_text)


@dataclass(frozen=True, slots=True)
class TableRow:
    """A row that `is_scanned` was read by machine from a picture."""

    cells: tuple[Cell, ...]
    origin: str
    is_scanned: bool = False

    @property
    def texts(self) -> list[str]:
        return [cell.text for cell in self.cells]

    @property
    def starts(self) -> list[int]:
        """Each cell's first column in the table's grid."""
        return [*accumulate((cell.columns for cell in self.cells), initial=0)][:-1]

    @property
    def lines(self) -> list[Paragraph]:
        return [line for cell in self.cells for line in cell.lines]


@dataclass(frozen=True, slots=True)
class Table:
    rows: tuple[TableRow, ...]

    @property
    def origin(self) -> str:
        return self.rows[0].origin


@dataclass(frozen=True, slots=True)
class Moved:
    """Stands where a listing, a phone table or a place's rules stood, which now have a file of their own."""


@dataclass(frozen=True, slots=True)
class Shown:
    """Stands where a table stood that is now the book's table `name`."""

    name: str


Block = Paragraph | Table | Moved | Shown


@dataclass(slots=True)
class Document:
    """A file, or one sheet of a workbook. `margins` is the text of its page headers and footers.

    `shortens_km` is set for a workbook, where a number cell holds 17.300 as 17.3. `is_text` is set for pasted
    text, where a cell of several lines is broken up.
    """

    name: str
    blocks: list[Block]
    margins: list[str] = field(default_factory=list)
    shortens_km: bool = False
    is_text: bool = False


def cell_of(text: str, origin: str) -> Cell:
    return Cell(tuple(Paragraph.of(line, origin) for line in text.split("\n")))
