"""Places and their phone numbers."""

from dataclasses import dataclass, field
from functools import cached_property

from linjebok.model.problem import NOWHERE, Source
from linjebok.model.text import slug

PLACE_KINDS = ("dp", "lp", "hp", "hst", "plats")


@dataclass(frozen=True)
class Place:
    """A trafikplats. `signature` is empty when the book gives none; `slug` is unique within a book."""

    signature: str
    name: str
    kind: str
    source: Source = field(default=NOWHERE, compare=False)

    @cached_property
    def slug(self) -> str:
        return slug(self.name)

    def __str__(self) -> str:
        return f"{self.name} ({self.signature})" if self.signature else self.name


@dataclass(frozen=True, slots=True)
class Phone:
    group: str
    place: Place | None
    role: str
    number: str
    mobisir: bool = False
    source: Source = field(default=NOWHERE, compare=False)

    @property
    def is_alarm(self) -> bool:
        return self.group.casefold() == "larm"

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

    def __str__(self) -> str:
        return f"{self.start.name}{' → ' if self.one_way else '–'}{self.end.name}"
