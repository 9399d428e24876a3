"""What the cover, or a page's head or foot, says of the edition."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from linjebok.importer.document import Document, Paragraph, Table
from linjebok.importer.listings.words import DASH
from linjebok.importer.prose.tables import filled_in
from linjebok.reader.files import dates
from linjebok.reader.report import Unreadable

_COVER_BLOCKS = 14
_NUMBER = r":? (?:(?:nr|n:r|nummer)\.?:? )?(\d{1,4}(?:[.:/]\d{1,4})?|(?-i:[A-Z]))(?![\w-]|[.:]\d)"
_EDITIONS = [
    re.compile(rf"\b{word}{_NUMBER}", re.IGNORECASE) for word in (r"(?:utgåva|utg\.)", "(?:version|tidtabell)")
]
_DAY = r"(?:den )?(\d{4}-\d\d-\d\d|\d\d?(?::[ae])? [a-z]{3,9}\.? \d{4}|\d\d?[./]\d\d?[./ ]\d{4})"
_HOLDS = r"(?:gäller|gällande|giltig|giltighet(?:stid)?|träder i kraft|ikraftträdande|i kraft)"
_PERIOD = re.compile(
    rf"(?:\b{_HOLDS}(?: (?:från(?: och med)?|fr\.? ?o\.? ?m\.?))?|^fr\.? ?o\.? ?m\.?):? {_DAY}"
    rf"(?:[.,]? ?(?:(?:{_HOLDS} )?(?:till(?: och med)?|t\.? ?o\.? ?m\.?):?|{DASH}) ?{_DAY})?",
    re.IGNORECASE,
)
# What follows these is said of another edition.
_ANOTHER = re.compile(r"\b(?:ersätter|upphäver|föregående|tidigare)\b(?:[^.;·]|\.(?! [A-ZÅÄÖ]))*", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Cover:
    edition: str = ""
    first_day: date | None = None
    last_day: date | None = None


def cover_of(document: Document) -> Cover:
    lines = [_ANOTHER.sub("", line) for line in (*_lines(document), *document.margins)]
    edition = next((found[1] for pattern in _EDITIONS for line in lines if (found := pattern.search(line))), "")
    # A period may run on to the next line.
    for line, below in zip(lines, [*lines[1:], ""], strict=False):
        if _PERIOD.search(line) and (found := _PERIOD.search(f"{line} {below}")):
            with suppress(Unreadable):
                first, last = dates.day(found[1]), dates.day(found[2]) if found[2] else None
                return Cover(edition, first, last if last and last >= first else None)
    return Cover(edition)


def _lines(document: Document) -> Iterator[str]:
    """A small table gives each label with its value, whether that stands beside it or below it."""
    blocks = [block for block in document.blocks if not (isinstance(block, Paragraph) and block.is_empty)]
    for block in blocks[:_COVER_BLOCKS]:
        if isinstance(block, Paragraph) and len(block.text) < 200 and not re.search(r"(?i)\b(?:sth|km)\b", block.text):
            yield block.text
        elif isinstance(block, Table):
            grid = filled_in(block)
            if len(grid) > 8 or re.search(r"(?i)\b(?:km|sth)\b|\d[.,+]\d{3}\b", str(grid)):
                return
            yield from (" ".join(filter(None, row)) for row in grid)
            yield from (" ".join(column) for column in zip(*grid, strict=True) if len(grid) == 2)
