"""A table's header: which columns are known by name, and which are mistakes."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from linjebok.model.message import Message
from linjebok.model.problem import Source
from linjebok.model.text import slug
from linjebok.reader.report import Report, closest

# What editors write for a column that exists, and that no likeness of spelling finds.
_OTHER_NAMES = {
    "osäker": r"osak.*|uncertain.*|doubt.*|unsure|tveksam.*",
    "signatur": r"signature|plats|trafikplats|station|forkortning",
    "text": r"benamning|beskrivning|description|namn|name",
    "orsak": r"reason|anledning|skal|cause",
    "vid": r"near|plats|nara",
    "plats": r"place|trafikplats|driftplats|station",
    "rutt": r"route|linje|stracka|riktning",
    "funktion": r"function|roll|role",
    "nät": r"network|mobisir",
    "spår": r"track",
    "lutning": r"gradient|stigning|promille",
    "längd": r"length",
    "lat": r"latitude?|breddgrad",
    "lon": r"long|lng|longitude?|langdgrad",
}


class Columns(NamedTuple):
    """The columns known by name. An `open` table may have others too, which are `figures` or else only shown.

    The column `family` may be replaced by several that add a name to it, as `sth gods` does to `sth`.
    `notes` are the footnotes of a table that can have any. No speed follows from a table that is `only_shown`, nor
    from a row with the `typ` that is `only_shown_type`.
    """

    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    open: bool = False
    family: str = ""
    figures: bool = False
    notes: tuple[str, ...] | None = None
    only_shown: bool = False
    only_shown_type: str = ""

    @property
    def known(self) -> tuple[str, ...]:
        return (*self.required, *self.optional)

    def name_of(self, title: str) -> str | None:
        """`Osaker` gives `osäker`, and `Sth  gods` gives `sth gods`."""
        first, *rest = title.split() or [""]
        member = " ".join((self.family, *rest)) if self.family and rest and first.casefold() == self.family else None
        return {slug(name): name for name in self.known}.get(slug(title)) or member

    def only_shows(self, title: str) -> bool:
        """Whether nothing follows from the column. Without `osäker`, a doubtful cell would look certain."""
        name = self.name_of(title)
        return name != "osäker" if self.only_shown else self.open and not self.figures and name is None

    def only_shows_row(self, header: Sequence[str], cells: Sequence[str]) -> bool:
        types = (slug(cell) for title, cell in zip(header, cells, strict=False) if slug(title) == "typ")
        return self.only_shown or bool(self.only_shown_type and self.only_shown_type in types)

    def absent_from(self, header: Sequence[str]) -> list[str]:
        named = set(filter(None, map(self.name_of, header)))
        if not named.issubset(self.known):
            named.add(self.family)
        return [name for name in self.known if name not in named]


def name_columns(header: Sequence[str], columns: Columns, source: Source, report: Report) -> dict[str, int] | None:
    """The position of each known column. None if the header has a fault, which is reported.

    The editor's own columns are gone from `header` by now.
    """
    errors = report.errors
    named: dict[str, int] = {}
    absent = columns.absent_from(header)
    for position, title in enumerate(header):
        if name := columns.name_of(title):
            if named.setdefault(name, position) != position:
                report.error(source, "duplicate", Message("the column '{name}' occurs twice", name=name), name)
        elif meant := mistaken_for(title, columns, absent):
            hint = (
                Message("; did you mean '{meant}'?", meant=meant)
                if meant in absent
                else Message(" is much like '{meant}', which the table has.", meant=meant)
            )
            own = "" if columns.open else Message(" If it is a column of your own, give it a name such as Kommentar")
            report.error(
                source,
                "unknown-column",
                Message("unknown column '{title}'{hint}{own}", title=title, hint=hint, own=own),
                title,
            )
            absent = [name for name in absent if name != meant]
        elif not columns.open:
            home = Message("under sth") if "sth" in columns.known else Message("in a listing or a table")
            message = Message(
                "unknown column '{title}' may hold speeds, so it is not left out; put them {home}, or remove it",
                title=title,
                home=home,
            )
            report.error(source, "unknown-column", message, title)
    for name in columns.required:
        if name in absent:
            report.error(source, "missing-column", Message("the column '{name}' is missing", name=name), name)
    return named if report.errors == errors else None


def mistaken_for(title: str, columns: Columns, absent: Sequence[str]) -> str | None:
    """The known column that this title is likely to be a mistake for."""
    if columns.open:
        # Among free columns, only a near miss of a column that carries meaning is taken for a misspelling.
        meant = closest(title, absent, 0.82)
        return meant if meant == "osäker" or (meant != "anmärkning" and columns.required) else None
    plain = slug(title)
    for name in absent:
        swapped, extended = sorted(plain) == sorted(slug(name)), plain.startswith(f"{slug(name)}-")
        shortened = len(plain) > 2 and slug(name).startswith(plain)
        if swapped or extended or shortened or (name in _OTHER_NAMES and re.fullmatch(_OTHER_NAMES[name], plain)):
            return name
    needed = [name for name in absent if name in columns.required]
    return closest(title, needed, 0.6) or closest(title, absent, 0.66) or closest(title, columns.known, 0.8)
