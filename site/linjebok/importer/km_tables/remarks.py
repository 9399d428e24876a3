"""Speeds for a km that the book gives outside its listings and tables of speeds. They put a higher speed in doubt."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from linjebok.importer.document import Block, Paragraph, Table
from linjebok.importer.km_tables.reading import km_of
from linjebok.importer.km_tables.titles import OF_SPEEDS
from linjebok.importer.listings.speeds import NAMES_A_SIDING, speeds_in_words
from linjebok.importer.listings.words import DASH, KM, metres
from linjebok.model.text import slug

_KMS = re.compile(rf"(?i)\bkmp?\.? ?({KM})(?: ?(?:{DASH}|till|och) ?(?:kmp?\.? ?)?({KM}))?")
_BARE_ROW = re.compile(rf"({KM}) ?(?:{DASH} ?)?({KM}) (\d{{1,2}}[05]|5)\b(?![.,]\d)")
_OF_PLACES = re.compile(r"(?i)sträcka|driftplats|trafikplats|station")
_LONGEST_QUOTE = 120


@dataclass(frozen=True)
class Remark:
    """`places` are the slugs of those that its row is said to be at or between."""

    origin: str
    text: str
    kmh: int
    kms: tuple[str, str]
    places: tuple[str, ...] = ()

    @property
    def swedish(self) -> str:
        quote = self.text if len(self.text) <= _LONGEST_QUOTE else f"{self.text[:_LONGEST_QUOTE]}…"
        return f"Ett kapitel anger sth {self.kmh} här eller strax efter: {quote}"

    @cached_property
    def span(self) -> list[int]:
        return sorted(metres(km) or 0 for km in self.kms)


def remarks_in(blocks: list[Block]) -> Iterator[Remark]:
    above = ""
    for block in blocks:
        if isinstance(block, Paragraph) and block.text:
            yield from _in_words(block.text, block.origin)
            if row := _BARE_ROW.match(block.text):
                yield from _remark(block.origin, block.text, [int(row[3])], [row[1], row[2]])
            above = block.text
        elif isinstance(block, Table):
            yield from _in_table(block, above)


def _in_words(text: str, origin: str) -> Iterator[Remark]:
    for sentence in re.split(r"(?<=\.) (?=[A-ZÅÄÖ])", text) if "km" in text.lower() else ():
        for found in () if NAMES_A_SIDING.search(sentence) else _KMS.finditer(sentence):
            yield from _remark(origin, sentence, speeds_in_words(sentence), [found[1], found[2] or found[1]])


def _in_table(table: Table, caption: str) -> Iterator[Remark]:
    is_of_speeds = OF_SPEEDS.search(" ".join((caption, *(text for row in table.rows[:2] for text in row.texts))))
    where = next((at for at, title in enumerate(table.rows[0].texts) if _OF_PLACES.search(title)), None)
    for row in table.rows:
        text = " ".join(filter(None, row.texts))
        kms = [km for cell in row.texts for km in re.findall(KM, cell) if re.fullmatch(rf"(?:{KM}|{DASH}| )+", cell)]
        speeds = [int(cell) for cell in row.texts if is_of_speeds and re.fullmatch(r"1?\d[05]|5", cell)]
        if kms and not NAMES_A_SIDING.search(text):
            named = "" if where is None else "".join(row.texts[where : where + 1])
            places = tuple(filter(None, map(slug, re.split(DASH, named))))
            for remark in _remark(row.origin, text, speeds + speeds_in_words(text), kms[:2]):
                yield replace(remark, places=places)
        else:
            yield from _in_words(text, row.origin)


def _remark(origin: str, text: str, speeds: list[int], kms: list[str]) -> Iterator[Remark]:
    if any(speeds) and km_of(kms[0]) and km_of(kms[-1]):
        yield Remark(origin, text, min(filter(None, speeds)), (km_of(kms[0]), km_of(kms[-1])))
