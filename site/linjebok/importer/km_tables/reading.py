"""Tells these tables by their titles, and reads their rows."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from linjebok.importer.document import Block, Document, Moved, Paragraph, Shown, Table, TableRow
from linjebok.importer.km_tables.titles import OF_SPEEDS, meaning_of, names_of
from linjebok.importer.listings.objects import objects_in, starts_with_object
from linjebok.importer.listings.words import (
    DASH,
    KM,
    TERMS,
    further_column_of,
    metres,
    speeds_in,
    without_marks,
    written_km,
)
from linjebok.importer.pages.headers import is_subtitle, names_third_column
from linjebok.importer.prose.tables import filled_in
from linjebok.model.text import slug

SPOT_DOUBT = "Underlaget anger bara en km för nedsättningen, och inte var den börjar och slutar"
_HEADER_ROWS = 4
_FIGURE = re.compile(r"(?i:kmp?\.? ?)?-?\d")
# These say why a speed is lowered, which no listing has as its only words.
_CAUSES = ("orsak", "anledning", "skal")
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

    def spot(self) -> tuple[str, str] | None:
        """Its one km, as a span. A length may be counted either way from it, so both are taken in."""
        km = metres(km_of(self["km"]))
        lengths = (text for title, text in self.others.items() if further_column_of(title) == "längd")
        found = re.fullmatch(r"(\d{1,4})(?: ?m)?", next(lengths, ""))
        length = int(found[1]) if found else 0
        return None if km is None else (km_text(max(km - length, min(km, 0))), km_text(km + max(length, 1)))

    def words(self, *names: str) -> str:
        """The named cells, and those of the other columns with their titles."""
        others = (f"{title}: {text}" if title else text for title, text in self.others.items() if text)
        return ". ".join(filter(None, (*(self[name] for name in names), *others)))


@dataclass(slots=True, eq=False)
class KmTable:
    """`title` is the line of text above it, `titles` are its columns', and `blocks` are those of its document."""

    table: Table
    title: str
    names: set[str]
    rows: list[KmRow]
    titles: list[str]
    header: tuple[TableRow, ...]
    blocks: list[Block] = field(default_factory=list)

    @property
    def is_of_spans(self) -> bool:
        """A listing may have spans too, but its rows name objects."""
        if "sth" not in self.names:
            return False
        if self.is_of_spots:
            return True
        if not self.names & {"km", "from"} and ("reason" in self.names or "nedsättning" in self.title.lower()):
            return True
        spans = sum(bool(row.span()) for row in self.rows)
        objects = sum(any(map(starts_with_object, row.source.texts)) for row in self.rows)
        is_listing = any(map(names_third_column, self.header)) or (
            2 * objects > len(self.rows) and "reason" not in self.names
        )
        return 2 * spans >= len(self.rows) and ("from" in self.names or not is_listing)

    @property
    def is_of_spots(self) -> bool:
        """Restrictions that have one km each, and a cause."""
        things = (thing for row in self.rows for thing in objects_in(row.words("reason")))
        has_cause = (
            "km" in self.names and "place" not in self.names and any(slug(one) in _CAUSES for one in self.titles)
        )
        return has_cause and not any(thing.mention or thing.kind in TERMS for thing in things)

    def replace_with(self, shown: str, kept: list[KmRow]) -> None:
        """In its document, by the book's table that is `shown` and the rows that are `kept` as text."""
        blocks: list[Block] = [Shown(shown)] if shown else [] if kept else [Moved()]
        blocks += [Table((*self.header, *(row.source for row in kept)))] if kept else []
        at = next(at for at, block in enumerate(self.blocks) if block is self.table)
        above = self.blocks[at - 1] if at else None
        is_caption = (
            isinstance(above, Paragraph) and not above.level and len(above.text) < 40 and above.text[-1:] != "."
        )
        self.blocks[at - (is_caption and not shown and not kept) : at + 1] = blocks


def km_text(value: int) -> str:
    return f"{'-' * (value < 0)}{abs(value) // 1000}+{abs(value) % 1000:03}"


def km_of(text: str) -> str:
    """Empty for what is not one plain km."""
    km = re.sub(r"(?i)^kmp?\.? ?| ?km$", "", without_marks(text)[0])
    return written_km(km) if re.fullmatch(rf"{KM}|\d{{1,3}}", km) and metres(km) is not None else ""


def km_tables(documents: list[Document]) -> Iterator[KmTable]:
    for document in documents:
        document.blocks, title = _with_pages_joined(document.blocks), ""
        for block in list(document.blocks):
            if isinstance(block, Paragraph):
                title = block.text or title
            elif isinstance(block, Table) and (table := km_table(block, title)):
                table.blocks = document.blocks
                yield table


def _with_pages_joined(blocks: list[Block]) -> list[Block]:
    """A table goes on under its header again, unless its km start anew."""
    groups: list[list[Block]] = []
    above: KmTable | None = None
    for block in blocks:
        if above and isinstance(block, Paragraph) and block.is_empty:
            continue
        table = km_table(block, "") if isinstance(block, Table) else None
        groups += [] if above and table and _goes_on(above, table) else [[]]
        groups[-1].append(block)
        above = table
    return [
        Table(tuple(row for part in group if isinstance(part, Table) for row in part.rows)) if group[1:] else group[0]
        for group in groups
    ]


def _goes_on(above: KmTable, table: KmTable) -> bool:
    if above.table.rows[0].texts != table.table.rows[0].texts or "place" not in table.names:
        return False
    kms = [metres(km) or 0 for row in (*above.rows, table.rows[0]) if (km := km_of(row["km"]))]
    return kms in (sorted(kms), sorted(kms, reverse=True))


def is_of_spans(table: Table, title: str = "") -> bool:
    found = km_table(table, title)
    return bool(found and found.is_of_spans)


def km_table(table: Table, title: str) -> KmTable | None:
    """Its header is the rows above the first with a figure: titles on one or two rows, below a caption or not."""
    top = [row.texts for row in table.rows[:_HEADER_ROWS]]
    is_titled = {"km", "from", "stretch"} & {meaning_of(text) for texts in top for text in texts if len(text) < 40}
    if not (is_titled or OF_SPEEDS.search(title)):
        return None
    grid = filled_in(table)
    size = next((at for at, texts in enumerate(top) if any(_FIGURE.match(text) for text in texts)), 1)
    captions = [texts for texts in grid[: max(size - 1, 0)] if sum(map(bool, texts)) == 1]
    heads = [texts for texts in grid[:size] if texts not in captions]
    title = " ".join((title, *("".join(texts) for texts in captions)))
    titles = [_title([texts[at] for texts in heads]) for at in range(len(grid[0]))]
    body = [(row, texts) for row, texts in zip(table.rows, grid, strict=True) if any(texts)]
    body = [(row, texts) for row, texts in body if texts not in grid[:size] and not is_subtitle(row)]
    names = names_of(titles, [texts for _, texts in body], title) if body else []
    if not {"km", "from", "stretch"} & {*names}:
        return None
    rows = []
    for row, texts in body:
        cells = list(zip(names, titles, texts, strict=True))
        speeds = [text for name, _, text in cells if name == "sth"]
        others = {title: text for name, title, text in cells if not name or (name == "sth" and len(speeds) > 1)}
        rows.append(KmRow(row, {name: text for name, _, text in cells if name}, speeds, others))
    return KmTable(table, title, set(names), rows, titles, table.rows[:size])


def _title(texts: list[str]) -> str:
    """A column's titles from the top down. The lower may be only its unit."""
    whole = " ".join(dict.fromkeys(filter(None, texts)))
    return next(filter(meaning_of, (whole, *texts)), whole)
