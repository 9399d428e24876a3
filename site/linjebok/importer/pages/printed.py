"""A listing as it is printed."""

import re
from dataclasses import dataclass, field

from linjebok.importer.document import Block, Paragraph
from linjebok.importer.findings import Doubt
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import KM


@dataclass(frozen=True, slots=True)
class FurtherCell:
    """A cell of a column beyond the three."""

    title: str
    text: str


@dataclass(slots=True)
class PrintedRow:
    """Each cell is a list of lines. `sth` has a cell for each category, and the one key "" where there are none.

    `aligned` is whether the cells' lines stand level with each other, and `page_top` whether a header is just above.
    `for_some` is set where a speed may hold for only some tracks or trains, and `outside` for a line of text between
    tables. `signs_gradients` is whether its listing tells a rise from a fall. `doubts` are on the row as a whole.
    """

    origin: str
    km: list[str] = field(default_factory=list)
    sth: dict[str, list[str]] = field(default_factory=dict)
    text: list[Paragraph] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    boxes: list[str] = field(default_factory=list)
    others: list[FurtherCell] = field(default_factory=list)
    aligned: bool = True
    page_top: bool = False
    for_some: bool = False
    outside: bool = False
    shortens_km: bool = False
    signs_gradients: bool = False
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def words(self) -> str:
        return " ".join(line.text for line in self.text if line.text)

    @property
    def has_km(self) -> bool:
        return any(self.km)

    @property
    def has_sth(self) -> bool:
        return any(map(any, self.sth.values()))

    @property
    def is_plainly_listed(self) -> bool:
        """Whether it could hardly be a row of any other kind of table."""
        return bool(re.match(rf"{KM}|\d+$", " ".join(self.km).strip())) and starts_with_object(self.words)


@dataclass(frozen=True, slots=True)
class Header:
    """For each cell: `km`, `sth`, `text` or `other`, its category or title, and its width in the table's grid."""

    columns: tuple[tuple[str, str, int], ...] = (("km", "", 1), ("sth", "", 1), ("text", "", 1))


@dataclass(frozen=True, slots=True)
class HeadingRow:
    """A row of a listing's table that holds a heading."""

    paragraph: Paragraph


Entry = PrintedRow | Header | HeadingRow | Block


@dataclass(slots=True)
class PrintedListing:
    """`ends` are the places that its title names, if it has one. A Paragraph in `rows` is a line of a heading."""

    origin: str
    ends: list[str]
    rows: list[PrintedRow | Paragraph] = field(default_factory=list)
