"""Tells these tables by their titles, and reads their rows."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from linjebok.importer.document import Block, Document, Moved, Paragraph, Shown, Table, TableRow
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import DASH, KM, column_of, metres, speeds_in, without_marks, written_km
from linjebok.importer.pages.headers import is_subtitle, names_third_column
from linjebok.importer.prose.tables import filled_in
from linjebok.model.text import slug

_KM = r"(?:km|kmp|km-tal|kilometer)"
_FROM, _TO = r"(?:fran|fr-o-m|from|fran-och-med|start|borjar|borjan)", r"(?:till|t-o-m|tom|till-och-med|slut|slutar)"
_TITLES = {
    "from": rf"(?:{_KM}-)?{_FROM}(?:-(?:vid-)?{_KM})?",
    "to": rf"(?:{_KM}-)?{_TO}(?:-(?:vid-)?{_KM})?",
    "starts": rf"(?:galler|giltig|datum|tid)-{_FROM}|{_FROM}-(?:datum|den|dag)|startdatum",
    "ends": rf"(?:galler|giltig|datum|tid)-{_TO}|{_TO}-(?:datum|den|dag)|slutdatum",
    "km": rf"(?:{_KM}-)?{_FROM}-{_TO}(?:-{_KM})?|{_KM}-{_KM}|{_KM}|stracka-{_KM}|vid-km",
    "stretch": r"(?:del)?stracka|bandel|mellan",
    "place": r"(?:trafik|drift)?plats(?:er)?|station(?:er)?|namn|tpl",
    "signature": r"sign(?:atur)?|forkortning|fork",
    "kind": r"slag|typ|platstyp|art|status",
    "road": r"vag(?:namn|ens-namn)?|(?:vag|plan)?korsning|(?:vag)?overgang",
    "protection": r"(?:vag)?skydd\w*",
    "reason": r"orsak|anledning|skal|anm(?:arkning(?:ar)?)?|kommentar",
    "direction": r"(?:fard|kor)?riktning",
    "number": r"nr|nummer|order(?:-?nr)?",
}
_SPAN = re.compile(rf"(?i:kmp?\.? ?)?({KM}|\d{{1,3}}) ?(?:{DASH}|till) ?(?i:kmp?\.? ?)?({KM}|\d{{1,3}})")


@dataclass(slots=True)
class KmRow:
    """`cells` go by what their titles mean, and `others` by the titles themselves. `speeds` are the Sth cells."""

    source: TableRow
    cells: dict[str, str]
    speeds: list[str]
    others: dict[str, str]

    def __getitem__(self, name: str) -> str:
        return self.cells.get(name, "")

    @property
    def origin(self) -> str:
        return self.source.origin

    @property
    def kmh(self) -> int | None:
        """The lowest, or None unless each Sth cell that is filled is a plain figure."""
        found = [speeds_in(text) for text in self.speeds if text.strip("-–— ")]
        figures = [speed.kmh for speeds in found for speed in speeds or ()]
        return min(filter(None, figures)) if found and all(found) and all(figures) else None

    def span(self, places: Mapping[str, str] | None = None) -> tuple[str, str] | None:
        """Its two km. `places` are the km of the places that it may name instead, by their slugs."""
        for cell in (self["km"], self["stretch"]):
            if found := _SPAN.fullmatch(without_marks(cell)[0]):
                ends: list[str] = [found[1], found[2]]
                break
        else:
            ends = [self["from"], self["to"]] if "from" in self.cells else re.split(f" ?{DASH} ?", self["stretch"])
        kms = [km_of(end) or (places or {}).get(slug(end)) for end in ends]
        return (kms[0], kms[1]) if len(kms) == 2 and kms[0] and kms[1] else None

    def words(self, *names: str) -> str:
        """The named cells, and those of the other columns with their titles."""
        others = (f"{title}: {text}" if title else text for title, text in self.others.items() if text)
        return ". ".join(filter(None, (*(self[name] for name in names), *others)))


@dataclass(slots=True, eq=False)
class KmTable:
    """`title` is the line of text above it, and `blocks` are those of its document."""

    table: Table
    title: str
    names: set[str]
    rows: list[KmRow]
    blocks: list[Block] = field(default_factory=list)

    @property
    def is_of_spans(self) -> bool:
        """A listing may have spans too, but its rows name objects."""
        spans = sum(bool(row.span()) for row in self.rows)
        objects = sum(any(map(starts_with_object, row.source.texts)) for row in self.rows)
        is_listing = names_third_column(self.table.rows[0]) or (
            2 * objects > len(self.rows) and "reason" not in self.names
        )
        return "sth" in self.names and 2 * spans >= len(self.rows) and ("from" in self.names or not is_listing)

    def replace_with(self, shown: str, kept: list[KmRow]) -> None:
        """In its document, by the book's table that is `shown` and the rows that are `kept` as text."""
        blocks: list[Block] = [Shown(shown)] if shown else [] if kept else [Moved()]
        blocks += [Table((self.table.rows[0], *(row.source for row in kept)))] if kept else []
        at = next(at for at, block in enumerate(self.blocks) if block is self.table)
        above = self.blocks[at - 1] if at else None
        is_caption = (
            isinstance(above, Paragraph) and not above.level and len(above.text) < 40 and above.text[-1:] != "."
        )
        self.blocks[at - (is_caption and not shown and not kept) : at + 1] = blocks


def km_of(text: str) -> str:
    """Empty for what is not one plain km."""
    km = re.sub(r"(?i)^kmp?\.? ?| ?km$", "", without_marks(text)[0])
    return written_km(km) if re.fullmatch(rf"{KM}|\d{{1,3}}", km) and metres(km) is not None else ""


def km_tables(documents: list[Document]) -> Iterator[KmTable]:
    for document in documents:
        title = ""
        for block in list(document.blocks):
            if isinstance(block, Paragraph):
                title = block.text or title
            elif isinstance(block, Table) and (table := km_table(block, title)):
                table.blocks = document.blocks
                yield table


def _meaning(title: str) -> str:
    if column_of(title) == "sth" or re.search(r"(?i)\bsth\b|hastighet|km/(?:h|t|tim)\b|^nedsatt till", title):
        return "sth"
    return (
        "km" if column_of(title) == "km" else next((k for k, v in _TITLES.items() if re.fullmatch(v, slug(title))), "")
    )


def is_of_spans(table: Table) -> bool:
    found = km_table(table, "")
    return bool(found and found.is_of_spans)


def km_table(table: Table, title: str) -> KmTable | None:
    if not {"km", "from", "stretch"} & {_meaning(text) for text in table.rows[0].texts if len(text) < 40}:
        return None
    titles, *grid = filled_in(table)
    body = [(row, texts) for row, texts in zip(table.rows[1:], grid, strict=True) if any(texts) and texts != titles]
    body = [(row, texts) for row, texts in body if not is_subtitle(row)]
    names = [_meaning(text) for text in titles]
    for at, name in enumerate(names):
        # Från and Till may be days, beside a column of km.
        if name in ("from", "to") and any(re.match(r"\d{4}-\d\d-\d\d|\d\d? [a-z]{3}", texts[at]) for _, texts in body):
            names[at] = "starts" if name == "from" else "ends"
    names = [name if name == "sth" or name not in names[:at] else "" for at, name in enumerate(names)]
    rows = []
    for row, texts in body:
        cells = list(zip(names, titles, texts, strict=True))
        speeds = [text for name, _, text in cells if name == "sth"]
        others = {title: text for name, title, text in cells if not name or (name == "sth" and len(speeds) > 1)}
        rows.append(KmRow(row, {name: text for name, _, text in cells if name}, speeds, others))
    return KmTable(table, title, set(names), rows) if rows else None
