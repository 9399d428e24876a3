"""What a book's tables say about one line. A place is known by its index in the line's order of rising km."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from linjebok.model.place import Place
from linjebok.model.problem import Source
from linjebok.model.speed import BY_LOCOMOTIVE, Speed

# The two ends of a `sträcka`, the lower index first. They are the same for one place.
Between = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Entry:
    """A table's row. It concerns `trains` only, or only the direction in which km is `rising` or not.

    A restriction runs from `km` up to `to_km`, through the places `via`; with no km it covers all of `between`.
    `target` is the km of what a board warns of. `named` is the place that a board warns of or a crossing is named
    after. `listed_between` is the km of the rows on either side of a row with no km, in its table.
    """

    kind: str
    text: str
    doubt: str
    source: Source
    between: Between | None
    km: int | None = None
    to_km: int | None = None
    kmh: int = 0
    trains: str | None = None
    rising: bool | None = None
    via: tuple[int, ...] = ()
    target: int | None = None
    named: int | None = None
    listed_between: tuple[int, int] | None = None


@dataclass(frozen=True, slots=True)
class Distance:
    """The two places lie `metres` apart, give or take the `rounding` of the printed figure."""

    between: Between
    metres: int
    rounding: int
    doubt: str
    source: Source


@dataclass(frozen=True, slots=True)
class PlaceKm:
    place: int
    km: int
    doubt: str
    source: Source


@dataclass(slots=True)
class Line:
    """`open_line` is the speed where no table gives one."""

    places: Mapping[Place, int]
    up_is_rising: bool | None
    entries: list[Entry] = field(default_factory=list)
    distances: list[Distance] = field(default_factory=list)
    kms: list[PlaceKm] = field(default_factory=list)
    open_line: Speed = BY_LOCOMOTIVE


@dataclass(frozen=True, slots=True)
class Direction:
    """A position along a direction is the km in metres times `sign`, so that it grows as the train goes."""

    rising: bool
    trains: str | None

    @property
    def sign(self) -> int:
        return 1 if self.rising else -1

    def meets(self, entry: Entry) -> bool:
        by_number = entry.trains is None or self.trains in (None, entry.trains)
        return by_number and entry.rising in (None, self.rising)

    def words(self, entry: Entry) -> str:
        if entry.trains and not self.trains:
            unknown = f"Gäller {entry.trains} tåg; boken anger inte åt vilket håll de går"
            return sentences(entry.text, unknown)
        return entry.text

    def span(self, one_km: float, other_km: float) -> tuple[float, float]:
        """The positions of two km, in the order they are met."""
        first, last = sorted((one_km * self.sign, other_km * self.sign))
        return first, last


def sentences(*parts: str) -> str:
    texts = [part[0].upper() + part[1:] for part in parts if part]
    return " ".join(text if text.endswith(".") or text is texts[-1] else f"{text}." for text in texts)


def doubts(*entries: Entry) -> str:
    return sentences(*dict.fromkeys(entry.doubt for entry in entries))
