"""One difference between two editions."""

from dataclasses import dataclass
from typing import Literal

from linjebok.model.bulletin import Kind
from linjebok.model.row import Row

Area = Kind | Literal["speed", "row", "rule", "chapter", "phone", "table", "place", "route", "book", "track"]
Action = Literal["added", "removed", "changed"]


@dataclass(frozen=True, slots=True)
class Change:
    """One difference. `where`, `old` and `new` are in the book's own words; wording.py makes the sentence.

    `target` is the route's id, the place's or chapter's slug, or the table's name. `anchor` is the key of a Point,
    a section's anchor, a phone's number, or a table row's index, all in the new edition; for a removed row it is
    the Point that now follows it, or empty at the route's end, and `removed_row` is the row itself.
    `towards` is the last place of the route. `lowered` marks a speed that is, or may be, lower than it was.
    """

    area: Area
    action: Action
    where: str
    old: str = ""
    new: str = ""
    target: str = ""
    anchor: str = ""
    towards: str = ""
    lowered: bool = False
    removed_row: Row | None = None
