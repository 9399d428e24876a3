"""A page as lines of text. Positions are in points, from the page's top left corner."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from linjebok.importer.document import Picture
from linjebok.importer.sources.looks import Look

# A gap of so many times the type's size is wider than any space between two words.
COLUMN_GAP = 0.9
# A gap below this is kerning.
TOUCHING = 0.15


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def shared_width(self, other: "Box") -> float:
        """Negative for the gap between two boxes that stand apart."""
        return min(self.right, other.right) - max(self.left, other.left)

    def shared_height(self, other: "Box") -> float:
        return min(self.bottom, other.bottom) - max(self.top, other.top)


@dataclass(slots=True)
class Word:
    """`order` is its turn as the page is drawn.

    A gap after it that is over `widest_space` times its size ends a cell.
    """

    box: Box
    runs: list[tuple[str, Look]]
    size: float
    order: int
    widest_space: float = COLUMN_GAP

    @property
    def text(self) -> str:
        return "".join(text for text, _ in self.runs)


@dataclass(eq=False)
class Phrase:
    """Words on one line with no more than a space between them."""

    words: list[Word]

    @cached_property
    def box(self) -> Box:
        return Box.around(word.box for word in self.words)

    @cached_property
    def runs(self) -> list[tuple[str, Look]]:
        runs = list(self.words[0].runs)
        for before, word in zip(self.words, self.words[1:], strict=False):
            if word.box.left - before.box.right > TOUCHING * word.size:
                runs.append((" ", runs[-1][1] if runs[-1][1] == word.runs[0][1] else Look()))
            runs += word.runs
        return runs

    @cached_property
    def text(self) -> str:
        return "".join(text for text, _ in self.runs)

    @cached_property
    def size(self) -> float:
        return max(self.words, key=lambda word: len(word.text)).size

    @property
    def order(self) -> int:
        return self.words[0].order

    @property
    def is_bold(self) -> bool:
        return all(look.bold for text, look in self.runs if any(map(str.isalnum, text)))


@dataclass(eq=False)
class Line:
    phrases: list[Phrase]

    @cached_property
    def whole(self) -> Phrase:
        return Phrase([word for phrase in self.phrases for word in phrase.words])

    @property
    def box(self) -> Box:
        return self.whole.box

    @property
    def text(self) -> str:
        return self.whole.text


@dataclass(slots=True)
class Page:
    """`across` and `down` are its ruled lines. A page that `is_scan` is a picture with machine-read text.

    One that `is_unread` shows something, but has no text.
    """

    number: int
    origin: str
    box: Box
    lines: list[Line]
    across: list[Box]
    down: list[Box]
    pictures: list[tuple[Box, Picture]] = field(default_factory=list)
    is_scan: bool = False
    is_unread: bool = False
    margins: list[Line] = field(default_factory=list)

    def is_ruled_between(self, upper: Box, lower: Box) -> bool:
        """By a line that is longer than an underline."""
        return any(
            upper.middle < rule.middle < lower.middle and rule.left < lower.left + 1 and rule.right > lower.left + 2
            for rule in self.across
        )


def is_ruled_apart(left: Box, right: Box, down: Sequence[Box]) -> bool:
    return any(left.right - 1 <= rule.left <= right.left + 1 and rule.top < right.middle < rule.bottom for rule in down)


def lines_of(words: list[Word], down: Sequence[Box]) -> list[Line]:
    levels: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.box.middle):
        level = levels[-1] if levels else []
        if level and word.box.middle - median(one.box.middle for one in level) < 0.4 * max(word.size, level[0].size):
            level.append(word)
        else:
            levels.append([word])
    return [_line(sorted(level, key=lambda word: word.box.left), down) for level in levels]


def _line(words: list[Word], down: Sequence[Box]) -> Line:
    down = [rule for rule in down if rule.top < words[0].box.middle < rule.bottom]
    phrases = [[words[0]]]
    gaps = [word.box.left - before.box.right for before, word in pairwise(words)]
    for at, (before, word) in enumerate(pairwise(words)):
        # The spaces of a justified line are wide too, but they are all alike.
        is_like_next = any(abs(gaps[at] - gaps[near]) < 0.3 for near in (at - 1, at + 1) if 0 <= near < len(gaps))
        is_in_sentence = (
            word.text[0].islower() and len(word.text) + len(before.text) > 3 and not before.text[0].isdigit()
        )
        is_space = is_like_next and is_in_sentence and before.widest_space == COLUMN_GAP
        is_wide = gaps[at] > before.widest_space * min(word.size, before.size)
        is_wide |= before.widest_space < COLUMN_GAP and word.order > before.order + len(before.text) + 1
        if (is_wide and not is_space) or is_ruled_apart(before.box, word.box, down):
            phrases.append([])
        phrases[-1].append(word)
    return Line([Phrase(words) for words in phrases])
