"""One object of a listing, as the editor wrote it."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from linjebok.model.estimate import Estimate
from linjebok.model.place import PLACE_KINDS, Place
from linjebok.model.problem import NOWHERE, Source
from linjebok.model.row_types import RowType, row_type
from linjebok.model.speed import Speed
from linjebok.model.text import format_km


@dataclass(frozen=True, slots=True)
class Heading:
    """A `rubrik`: it names the stretch that begins with the row it stands over."""

    title: str
    place: Place | None = None
    system: str = ""
    supervision: str = ""
    doubt: str = ""
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True, slots=True)
class Row:
    """`km` is in whole metres, filled in from the row above where the cell was empty, and None for `?`.

    `km_after` is the other side of a längdmätningsförändring. `speed` is set only where the Sth cell is.
    `may_follow` is how many of the rows after it a place with no km may really lie beyond. Only a derived row
    with no km has an `estimate`.

    A row that sets the speed of a category or of one `track` has what was written in `speed_cells`, by category, with
    "" for a listing that has none. Its `speed` is then the lowest that holds from it on, for any category and track.
    `gradient` is per mille, rising in the direction of travel, and `length` is metres ahead of the row.
    """

    km: int | None
    kind: str
    speed: Speed | None = None
    place: Place | None = None
    text: str = ""
    doubt: str = ""
    km_after: int | None = None
    headings: tuple[Heading, ...] = ()
    source: Source = field(default=NOWHERE, compare=False)
    may_follow: int = 0
    estimate: Estimate | None = None
    speed_cells: tuple[tuple[str, Speed], ...] = ()
    track: str = ""
    gradient: Decimal | Literal["?"] | None = None
    length: int | None = None
    own_type: RowType | None = None

    @property
    def type(self) -> RowType:
        return self.own_type or row_type(self.kind)

    @property
    def written_speeds(self) -> dict[str, Speed]:
        """The Sth cells that are filled, by category."""
        return dict(self.speed_cells) or ({"": self.speed} if self.speed else {})

    @property
    def is_only_gradient(self) -> bool:
        """A row that says nothing but the gradient, which a listing draws as a band."""
        return self.kind == "lutning" and not (self.speed or self.text or self.doubt or self.headings or self.place)

    @property
    def is_place(self) -> bool:
        return self.kind in PLACE_KINDS and self.place is not None

    @property
    def bears_on_speed(self) -> bool:
        """A row that a shortened listing must keep even where the speed in force does not change."""
        marked = self.doubt or self.speed_cells or self.type.kept or self.type.stands_out
        return bool(marked) or "sth" in self.text.lower().split()

    @property
    def km_onward(self) -> int | None:
        """The km that the next row counts from."""
        return self.km if self.km_after is None else self.km_after

    @property
    def estimate_label(self) -> str:
        """`≈251.5` for a row whose position is estimated, or else empty."""
        return self.estimate.label if self.estimate else ""

    @property
    def spot(self) -> str:
        """`km 17.300`, or its place or text when the book gives no km."""
        return f"km {self.km_label}" if self.km_label else str(self.place or self.text)

    @property
    def km_label(self) -> str:
        """`17.300`, `22.445=107.181`, or empty when the book gives no km."""
        if self.km_after is None:
            return "" if self.km is None else format_km(self.km)
        return "=".join(format_km(km) for km in (self.km, self.km_after) if km is not None)
