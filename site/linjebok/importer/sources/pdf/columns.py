"""A table's columns, from where its words stand."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from linjebok.importer.listings.words import DASH, KM, column_of
from linjebok.importer.sources.pdf.header import is_km_title
from linjebok.importer.sources.pdf.layout import Box, Line, Phrase

FIGURE = re.compile(rf"(?:{DASH}|[=≈(+]|km )? ?\d|(?:{DASH}|[?□\"”″]|-[\"”]-)$|(?i:enl(?:igt)?\b)")


@dataclass(slots=True, eq=False)
class Column:
    """`box` is as wide as what stands in it."""

    box: Box
    titles: list[Phrase] = field(default_factory=list)
    phrases: list[Phrase] = field(default_factory=list)

    @property
    def title(self) -> str:
        """A narrow column may break its title within a word."""
        lines = [phrase.text for phrase in sorted(self.titles, key=lambda one: round(one.box.top))]
        spaced, whole = " ".join(lines), "".join(line.rstrip("-") for line in lines)
        return whole if lines[1:] and column_of(spaced) == "text" != column_of(whole) else spaced

    @property
    def is_for_figures(self) -> bool:
        if self.titles and (column_of(self.title) != "text" or is_km_title(self.title)):
            return True
        return 3 * sum(bool(FIGURE.match(one.text)) and len(one.text) < 20 for one in self.phrases) > 2 * len(
            self.phrases
        )


def km_column(columns: list[Column]) -> int | None:
    return next((at for at, column in enumerate(columns) if is_km_title(column.title)), None)


def has_figure(line: Line, columns: list[Column]) -> bool:
    """Whether it starts with one, or has a km further on where the table has its km there."""
    return bool(FIGURE.match(line.text)) or bool(km_column(columns) and any(map(_is_km, line.phrases)))


def _is_km(phrase: Phrase) -> bool:
    return bool(re.match(rf"{KM}(?! ?[^\W\d])", phrase.text))


def covered(columns: list[Column], box: Box) -> list[int]:
    return [at for at, column in enumerate(columns) if column.box.shared_width(box) > min(1, box.width / 2)]


def nearest(columns: list[Column], box: Box) -> int:
    return max(range(len(columns)), key=lambda at: columns[at].box.shared_width(box))


def columns_of(titles: list[Phrase], lines: list[Line], down: list[Box], earlier: list[Column]) -> list[Column]:
    """`earlier` are the columns of the table that this one goes on with, if it has no titles of its own."""
    columns = [Column(column.box, column.titles) for column in earlier]
    for title in titles:
        if column := _widened(columns, title.box):
            column.titles.append(title)
    has_km = any(is_km_title(column.title) for column in columns)
    # Rows with figures and many cells show the columns best. A heading across the table shows none.
    for line in sorted(lines, key=lambda line: (not has_figure(line, columns), -len(line.phrases))):
        is_row = has_figure(line, columns) or (len(line.phrases) > 1 and not has_km)
        for phrase in line.phrases:
            within = covered(columns, phrase.box)
            is_wrapped = len(within) == 1 and (within[0] > 0 or has_km) and not columns[within[0]].is_for_figures
            if (is_row or is_wrapped) and (column := _widened(columns, phrase.box)):
                column.phrases.append(phrase)
    while pair := _parted(columns, down):
        one, other = pair
        one.box = Box.around((one.box, other.box))
        one.titles, one.phrases = one.titles + other.titles, one.phrases + other.phrases
        columns.remove(other)
    return columns


def _widened(columns: list[Column], box: Box) -> Column | None:
    """The column that now takes in the box, or None if the box spans several."""
    within = covered(columns, box)
    if len(within) > 1:
        return None
    column = columns[within[0]] if within else Column(box)
    column.box = Box.around((column.box, box))
    if not within:
        columns.append(column)
        columns.sort(key=lambda one: one.box.left)
    return column


def _parted(columns: list[Column], down: list[Box]) -> tuple[Column, Column] | None:
    """Two neighbours that are one column: a title that is centred over short cells, or cells aligned in two ways."""
    pairs = []
    for one, other in pairwise(columns):
        titled, bare = (one, other) if one.titles else (other, one)
        if bool(one.titles) == bool(other.titles) or _has_rule(one, other, down):
            continue
        level = any(a.box.shared_height(b.box) > 0 for a in titled.phrases for b in bare.phrases)
        if not level and (
            titled.is_for_figures == bare.is_for_figures or not (titled.phrases or titled.is_for_figures)
        ):
            pairs.append((one, other))
    return min(pairs, key=lambda pair: pair[1].box.left - pair[0].box.right, default=None)


def _has_rule(one: Column, other: Column, down: list[Box]) -> bool:
    """A frame round a figure is none, so the rule must run beside something in each."""
    between = [rule for rule in down if one.box.right - 1 <= rule.left <= other.box.left + 1]
    return all(
        any(rule.shared_height(phrase.box) > 0 for rule in between for phrase in column.phrases or column.titles)
        for column in (one, other)
    )


def moved_to_fit(columns: list[Column], lines: list[Line]) -> list[Column]:
    """The columns of the page before, where they are on this one, since facing pages may have other margins.

    There are none if the rows do not fit them.
    """
    rows = [line for line in lines if len(line.phrases) > 1 or FIGURE.match(line.text)][:30]
    if not rows:
        return columns
    first = columns[0]
    edges = Box.around(one.box for one in first.phrases) if first.phrases else first.box
    leftmost = min((line.phrases[0].box for line in rows if FIGURE.match(line.text)), default=rows[0].box)

    def shifted(by: float) -> list[Column]:
        boxes = (one.box._replace(left=one.box.left + by, right=one.box.right + by) for one in columns)
        return [Column(box, one.titles, one.phrases) for box, one in zip(boxes, columns, strict=True)]

    def fitting(moved: list[Column]) -> int:
        kinds = [column.is_for_figures for column in moved]
        return sum(_fits(moved, kinds, line) for line in rows)

    best = max(map(shifted, (0, leftmost.right - edges.right, leftmost.left - edges.left)), key=fitting)
    return best if 3 * fitting(best) >= 2 * len(rows) else []


def _fits(columns: list[Column], for_figures: list[bool], line: Line) -> bool:
    found = [covered(columns, phrase.box) for phrase in line.phrases[: len(columns)]]
    return all(
        len(within) == 1 and (not for_figures[within[0]] or FIGURE.match(phrase.text))
        for within, phrase in zip(found, line.phrases, strict=False)
    ) and len({within[0] for within in found}) == len(found)
