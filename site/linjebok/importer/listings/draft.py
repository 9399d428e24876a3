"""A route while it is being imported."""

from dataclasses import dataclass, field

from linjebok.importer.findings import Doubt
from linjebok.importer.listings.headings import Heading
from linjebok.importer.listings.objects import Mention
from linjebok.model.speed import Speed


@dataclass(slots=True)
class Figure:
    """A speed as it is printed. It is `above` its row where it has a line to itself, or is the first under a header."""

    speed: Speed
    above: bool = False
    page_top: bool = False


@dataclass(slots=True)
class DraftRow:
    """`km` is as the file will have it: `17+300`, empty or `?`. `figures` become `speeds`; both go by category.

    `km_end` is the other end of a printed span. `for_some` is set where the figures may hold for only some tracks or
    trains, and nothing says which.
    """

    origin: str
    km: str
    kind: str
    text: str = ""
    mention: Mention | None = None
    doubts: list[Doubt] = field(default_factory=list)
    km_after: str = ""
    signature: str = ""
    figures: dict[str, list[Figure]] = field(default_factory=dict)
    speeds: dict[str, Speed] = field(default_factory=dict)
    headings: list[Heading] = field(default_factory=list)
    for_some: bool = False
    km_end: str = ""
    track: str = ""
    gradient: str = ""
    length: str = ""

    def doubt(self, swedish: str, english: str, about_speed: bool = False) -> None:
        if (doubt := Doubt(swedish, english, about_speed)) not in self.doubts:
            self.doubts.append(doubt)


@dataclass(slots=True)
class DraftRoute:
    """`ends` are the places that its title names. `categories` is the one name "" for a single Sth column."""

    origin: str
    ends: list[str]
    rows: list[DraftRow]
    categories: list[str]
    id: str = ""
    title: str = ""
    opposite: str = ""


@dataclass(frozen=True, slots=True)
class DraftLine:
    """`places` are in order of rising km. Each direction is its route's id and title."""

    origin: str
    places: list[str]
    rising: tuple[str, str]
    falling: tuple[str, str]

    @property
    def id(self) -> str:
        return self.rising[0]


def shown(km: str) -> str:
    """`17+300` as a reader expects it in a sentence."""
    return km.replace("+", ".") if len(km.partition("+")[2]) == 3 else km
