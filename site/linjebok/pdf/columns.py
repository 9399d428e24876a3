"""Fits a table's columns to the page, and splits a table that is too wide rather than shrinking its type."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

# Upper bounds of Source Sans Pro Bold's widths, in ems.
_WIDTHS = {
    **dict.fromkeys("0123456789", 0.53),
    **dict.fromkeys("acesvxyzåäé", 0.53),
    **dict.fromkeys("bdghknopquö", 0.58),
    **dict.fromkeys("frt()/-", 0.4),
    **dict.fromkeys("ijlI.,:;!\N{NO-BREAK SPACE}", 0.31),
    **dict.fromkeys("mwMW%", 0.86),
    **dict.fromkeys("—→‰", 1.2),
    " ": 0.22,
}
_PADDING = 0.7
# A column of sentences is not squeezed below this, or its rows would grow very tall.
_PROSE = 9.0


@dataclass(frozen=True, slots=True)
class Column:
    """In ems: `least` holds the longest word, `cells` the longest cell, and `most` the head on one line too."""

    least: float
    cells: float
    most: float


def width(text: str) -> float:
    return sum(_WIDTHS.get(sign, 0.67) for sign in text)


def measure(head: str, cells: Sequence[str]) -> Column:
    words = {word for text in (head, *cells) for word in re.findall(r"[^ –]{1,30}–?", text)}
    longest = max(map(width, set(cells)), default=0)
    least = max(max(map(width, words), default=1), min(longest, _PROSE) if longest > 2 * _PROSE else 0)
    return Column(least + _PADDING, max(least, longest) + _PADDING, max(least, longest, width(head)) + _PADDING)


def split(columns: Sequence[Column], room: float, repeated: int) -> list[list[int]]:
    """Column numbers for each piece, as even as can be. Every piece begins with the `repeated` first columns."""
    if sum(column.least for column in columns) <= room:
        return [list(range(len(columns)))]
    free = room - sum(column.least for column in columns[:repeated])
    pieces = _fill(columns, repeated, free)
    while free > 1 and len(narrower := _fill(columns, repeated, free - 0.5)) == len(pieces):
        pieces, free = narrower, free - 0.5
    return [[*range(repeated), *piece] for piece in pieces]


def _fill(columns: Sequence[Column], first: int, room: float) -> list[list[int]]:
    pieces: list[list[int]] = [[]]
    used = 0.0
    for number in range(first, len(columns)):
        if pieces[-1] and used + columns[number].least > room:
            pieces.append([])
            used = 0
        pieces[-1].append(number)
        used += columns[number].least
    return pieces


def share(columns: Sequence[Column], room: float) -> list[float]:
    """Each column's width. Spare room first keeps short cells on one line, then long cells, then the heads."""
    widths = [column.least for column in columns]
    short = [column.cells if column.cells < 1.5 * _PROSE else column.least for column in columns]
    for wanted in (short, [column.cells for column in columns], [column.most for column in columns]):
        lacking = [max(0, want - have) for want, have in zip(wanted, widths, strict=True)]
        granted = min(1, max(0, room - sum(widths)) / (sum(lacking) or 1))
        widths = [have + lack * granted for have, lack in zip(widths, lacking, strict=True)]
    return [round(have, 2) for have in widths]
