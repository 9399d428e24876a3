"""The titles over a table that has a column of km."""

import re
from dataclasses import replace

from linjebok.importer.km_tables.titles import meaning_of
from linjebok.importer.listings.headings import is_heading
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import KM, column_of, speeds_in
from linjebok.importer.sources.pdf.layout import Line, Phrase

_UNIT = re.compile(r"[(\[]?(?:km|m|km\+m|km/[ht]|km/tim|‰|tal)[)\]]?", re.IGNORECASE)
_MOST_LINES_BESIDE = 2


def is_km_title(text: str) -> bool:
    if len(text) >= 20:
        return False
    return meaning_of(text) in ("km", "from", "to") if "km" in text.lower() else column_of(text) == "km"


def header_at(lines: list[Line], at: int) -> range | None:
    """The lines of the header, if the line at `at` has its km title."""
    line = lines[at]
    if not any(is_km_title(one.text) for one in line.phrases) or any(one.text[0].isdigit() for one in line.phrases):
        return None
    first = last = at
    while at - first < _MOST_LINES_BESIDE and first and _is_part(lines[first - 1], lines[first], line):
        first -= 1
    while last - at < _MOST_LINES_BESIDE and last + 1 < len(lines) and _is_part(lines[last + 1], lines[last], line):
        last += 1
    has_titles = sum(len(one.phrases) for one in lines[first : last + 1]) > 1
    return range(first, last + 1) if has_titles else None


def _is_part(line: Line, neighbour: Line, titles: Line) -> bool:
    size, texts = titles.whole.size, [phrase.text for phrase in line.phrases]
    if line.box.shared_height(neighbour.box) < -size or line.whole.size > 1.1 * size or is_heading(line.text):
        return False
    if any(re.fullmatch(rf"{KM}\W*", text) or speeds_in(text) or starts_with_object(text) for text in texts):
        return False
    if texts[0][0].islower() and len(line.phrases[0].words) > 2 and line.whole.is_bold != titles.whole.is_bold:
        # It is the rest of a row from the page before.
        return False
    if all(map(_UNIT.fullmatch, texts)) or line.box.shared_height(titles.box) > 0:
        return True
    words = [phrase for phrase in line.phrases if not _UNIT.fullmatch(phrase.text)]
    first = titles.phrases[0]
    if words[0].box.shared_width(first.box) > 0 and len(words[0].words) == 1 and not is_km_title(first.text):
        upper, lower = sorted((words[0], first), key=lambda phrase: phrase.box.top)
        return column_of(upper.text + lower.text) == "sth" and not is_km_title(words[0].text)
    if words[0].box.left < first.box.right:
        return False
    under_figures = any(words[0].box.shared_width(title.box) > 0 for title in titles.phrases[:-1])
    return under_figures or len(texts) > 1 or (titles.whole.is_bold and line.whole.is_bold and texts[0][0].islower())


def titles_of(lines: list[Line]) -> list[Phrase]:
    """`Sth` above `Resande` and `Gods` becomes `Sth Resande` and `Sth Gods`, each where the lower word stands."""
    titles = [phrase for line in lines for phrase in line.phrases]
    for title in [one for one in titles if column_of(one.text) == "sth" and not _UNIT.fullmatch(one.text)]:
        others = [one for one in titles if one is not title and one.box.shared_height(title.box) > 0]
        left = max((one.box.right for one in others if one.box.right <= title.box.left), default=0)
        right = min((one.box.left for one in others if one.box.left >= title.box.right), default=10**6)
        below = [one for one in titles if one.box.middle > title.box.bottom and left < one.box.left < right]
        below = [one for one in below if not _UNIT.fullmatch(one.text) and abs(one.box.top - below[-1].box.top) < 2]
        if len(below) > 1:
            titles = [_prefixed(one) if one in below else one for one in titles if one is not title]
    return titles


def _prefixed(phrase: Phrase) -> Phrase:
    first, *rest = phrase.words
    return Phrase([replace(first, runs=[("Sth ", first.runs[0][1]), *first.runs]), *rest])
