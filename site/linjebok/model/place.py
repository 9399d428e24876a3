"""Places and their phone numbers."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from linjebok.model.geometry import Coordinate
from linjebok.model.problem import NOWHERE, Source
from linjebok.model.text import slug, swedish_order

PLACE_KINDS = ("dp", "lp", "hp", "hst", "plats")


@dataclass(frozen=True)
class Place:
    """A trafikplats. `signature` is empty when the book gives none; `slug` is unique within a book."""

    signature: str
    name: str
    kind: str
    source: Source = field(default=NOWHERE, compare=False)
    coordinate: Coordinate | None = field(default=None, compare=False)

    @cached_property
    def slug(self) -> str:
        return slug(self.name)

    def __str__(self) -> str:
        return f"{self.name} ({self.signature})" if self.signature else self.name


def by_name(places: Iterable[Place]) -> list[Place]:
    return sorted(places, key=lambda place: swedish_order(place.name))


@dataclass(frozen=True, slots=True)
class Phone:
    group: str
    place: Place | None
    role: str
    number: str
    mobisir: bool = False
    source: Source = field(default=NOWHERE, compare=False)
    gsm_r: bool = False

    @property
    def network(self) -> str:
        """Empty for the public one. A GSM-R number is dialled on the cab radio, and must not be a link."""
        return "GSM-R" if self.gsm_r else "MobiSIR" if self.mobisir else ""

    @property
    def is_alarm(self) -> bool:
        return slug(self.group) == "larm"

    @property
    def owner(self) -> str:
        """Whose number it is. A change between editions goes by this, and so does its change bar in print."""
        return f"{self.place.name if self.place else self.group}, {self.role}"

    @property
    def anchor(self) -> str:
        """Its id on a page that lists it."""
        return slug(f"tel {self.owner} {self.number}")

    @property
    def dial(self) -> str:
        """The number as a phone dials it."""
        return "".join(sign for sign in self.number if sign.isdigit() or sign == "+")


@dataclass(frozen=True, slots=True)
class Stretch:
    """From one place to another: both ways, or only from `start` when `one_way`."""

    start: Place
    end: Place
    one_way: bool = False

    @property
    def ways(self) -> list[tuple[Place, Place]]:
        """From and to, for each direction that it holds in."""
        return [(self.start, self.end)] if self.one_way else [(self.start, self.end), (self.end, self.start)]

    def __str__(self) -> str:
        """Every figure of the tables names its stretch, so they share one text."""
        return sys.intern(f"{self.start.name}{' → ' if self.one_way else '–'}{self.end.name}")
