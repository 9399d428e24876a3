"""A page that is set in columns, as one page for each column in the order they are read."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile
from statistics import median

from linjebok.importer.listings.headings import is_route_title
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.sources.looks import with_symbols
from linjebok.importer.sources.pdf.header import is_km_title
from linjebok.importer.sources.pdf.layout import Box, Line, Page, Word, lines_of

_KM = re.compile(r"\d ?[.,+] ?\d")
# A column of prose has at least so many lines, and words to a line.
_LINES, _WORDS = 6, 4


def in_reading_order(page: Page) -> Iterator[Page]:
    """Programs draw one column to its end before they start the next, further up and to the right."""
    words = [word for line in page.lines for word in line.whole.words]
    while parts := _parted(words, page):
        left, right, words = parts
        yield replace(page, lines=lines_of(left, page.down))
        yield from in_reading_order(replace(page, lines=lines_of(right, page.down), pictures=[]))
        page = replace(page, lines=lines_of(words, page.down), pictures=[])
        if not words:
            return
    yield page


def _parted(words: list[Word], page: Page) -> tuple[list[Word], list[Word], list[Word]] | None:
    """The first column with what is above it, the columns to its right, and what is below them."""
    drawn = sorted((word for word in words if word.order >= 0), key=lambda word: word.order)
    for at, (last, first) in enumerate(pairwise(drawn), 1):
        if first.box.left < last.box.right or first.box.bottom > last.box.top + 1:
            continue
        after = _right_of(drawn[at:], last.box)
        band = Box.around(word.box for word in after)
        before = _left_of(drawn[at - 1 :: -1], band)
        if _are_columns(lines_of(before, page.down), lines_of(after, page.down)):
            bottom = max(word.box.bottom for word in (*before, *after))
            above = [word for word in words if word.box.middle < bottom]
            return (
                [word for word in above if word.box.left < band.left - 1 or word.box.middle < band.top],
                [word for word in above if word.box.left >= band.left - 1 and word.box.middle >= band.top],
                [word for word in words if word.box.middle >= bottom],
            )
    return None


def _right_of(words: list[Word], box: Box) -> list[Word]:
    return [*takewhile(lambda word: word.box.left >= box.right, words)]


def _left_of(words: list[Word], band: Box) -> list[Word]:
    return [*takewhile(lambda word: word.box.right < band.left and word.box.bottom > band.top - word.size, words)]


def _are_columns(left: list[Line], right: list[Line]) -> bool:
    """The cells of one row are drawn in that order too, but only one of them has a km."""
    is_titled = any(is_route_title(with_symbols(line.text)) for line in right[:1] if line.whole.is_bold)
    return (_is_listing(left) and (is_titled or _is_listing(right))) or (_is_prose(left) and _is_prose(right))


def _is_listing(lines: list[Line]) -> bool:
    texts = [phrase.text for line in lines for phrase in line.phrases]
    kms = sum(is_km_title(text) or (len(text) < 12 and bool(_KM.search(text))) for text in texts)
    return kms > 1 and any(map(starts_with_object, texts))


def _is_prose(lines: list[Line]) -> bool:
    is_long = len(lines) >= _LINES and median(len(line.whole.words) for line in lines) >= _WORDS
    return is_long and all(len(line.phrases) < 3 for line in lines)
