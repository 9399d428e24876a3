"""places.csv, and finding a place by what the editor calls it."""

import re
from collections import defaultdict
from collections.abc import Iterable

from linjebok.model.message import Message
from linjebok.model.place import PLACE_KINDS, Place, Stretch
from linjebok.model.problem import Source
from linjebok.model.text import slug
from linjebok.reader.files import cells, sizes
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.records import read_grid
from linjebok.reader.report import MOST_SUGGESTIONS, Unreadable, closest
from linjebok.reader.row_types import type_parser
from linjebok.reader.track.coordinates import place_coordinate

_COLUMNS = Columns(("namn", "typ"), ("signatur", "lat", "lon"))
_JOINT = re.compile(f"[{cells.DASHES}]?>|→|[{cells.DASHES}]")
_place_kind = type_parser(PLACE_KINDS)


def name(text: str) -> str:
    """A name that an address can be made from."""
    if not slug(text):
        raise Unreadable(Message("'{text}' needs a letter or a digit, since it becomes part of an address", text=text))
    if len(text) > sizes.NAME_LENGTH:
        raise Unreadable(Message("the name is longer than the limit of {limit} characters", limit=sizes.NAME_LENGTH))
    return text


def identifier(text: str) -> str:
    return slug(name(text))


class Places:
    """Finds places as Book.find_place does, in constant time."""

    def __init__(self, places: Iterable[Place]) -> None:
        self.all = tuple(places)
        self.by_slug = {place.slug: place for place in self.all}
        self._exact = {place.name: place for place in self.all}
        self._exact |= {place.signature: place for place in self.all if place.signature}
        self._any_case: dict[str, set[Place]] = defaultdict(set)
        for spelling, place in self._exact.items():
            self._any_case[spelling.casefold()].add(place)
        self._misses = 0

    def find(self, text: str) -> Place | None:
        near = self._any_case.get(text.casefold(), set())
        return self._exact.get(text) or (next(iter(near)) if len(near) == 1 else None)

    def place(self, text: str) -> Place:
        if found := self.find(text):
            return found
        self._misses += 1
        meant = closest(text, self._exact) if self._misses <= MOST_SUGGESTIONS else None
        raise Unreadable(
            Message("'{text}' is not in places.csv", text=text)
            + (Message("; did you mean '{meant}'?", meant=meant) if meant else "")
        )

    def stretch(self, text: str) -> Stretch:
        """A name may hold a hyphen itself, so every joint is tried."""
        splits = [(text[: at.start()].strip(), at[0], text[at.end() :].strip()) for at in _JOINT.finditer(text)]
        if not splits:
            lost = Message("; the arrow was lost in saving, so write > instead") if "?" in text else ""
            raise Unreadable(
                Message("'{text}' is not a stretch such as A–B, or A→B for one direction{lost}", text=text, lost=lost)
            )
        fitting = [split for split in splits if self.find(split[0]) and self.find(split[2])]
        if len(fitting) > 1:
            raise Unreadable(
                Message("'{text}' can be split into two places in several ways; use their signatures", text=text)
            )
        start, joint, end = (fitting or [split for split in splits if split[1] != "-"] or splits)[0]
        stretch = Stretch(self.place(start), self.place(end), joint[-1] in ">→")
        if stretch.start == stretch.end:
            raise Unreadable(Message("'{text}' starts and ends at the same place", text=text))
        return stretch


def read_places(folder: Folder) -> Places | None:
    file = folder.take_table("places")
    if file is None:
        message = Message("places.csv is missing; it lists every place, with the columns signatur, namn and typ")
        folder.report.error(Source(str(folder.root / "places.csv")), "missing-file", message)
    grid = file and read_grid(folder, file, _COLUMNS)
    if not grid:
        return None
    places: dict[str, Place] = {}
    signatures: dict[str, Place] = {}
    for record in grid.records:
        title, kind = record.required("namn", name), record.required("typ", _place_kind, "unknown-type")
        if title is None:
            continue
        place = Place(record["signatur"], title, kind or "plats", record.source, place_coordinate(record))
        if (other := places.setdefault(place.slug, place)) is not place:
            record.error(
                "namn",
                "duplicate",
                Message(
                    "'{title}' gets the same address as {other}, line {line}",
                    title=title,
                    other=other,
                    line=other.source.line,
                ),
            )
        elif place.signature and (other := signatures.setdefault(place.signature, place)) is not place:
            record.error(
                "signatur",
                "duplicate",
                Message(
                    "'{signature}' is already {other}, line {line}",
                    signature=place.signature,
                    other=other,
                    line=other.source.line,
                ),
            )
    return Places(places.values())
