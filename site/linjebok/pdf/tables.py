"""Tables: the book's own, those in Markdown, and the lists that the printout adds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from linjebok.model.table import Table
from linjebok.pdf import columns, keys
from linjebok.pdf.nodes import Inline, Node, plain
from linjebok.pdf.press import Press

# The type size of a table, relative to the text's.
_SIZE = 0.88
# A row with more letters than this may be taller than a page, so it may break.
_LONG_ROW = 700
_FIGURE = re.compile(r"[\d.,/()–—\-x*? ]*")
_MARK = re.compile(r"(?<= )(?:\d+|\*+|[a-z†])\)(?= |$)")


@dataclass(frozen=True, slots=True)
class Line:
    """A table row. `key` lets a page number or a change bar point at it."""

    cells: Sequence[Inline]
    key: str = ""
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class Frame:
    """What stands round the cells. `across` says what the figures in the header are; such a table is a lookup."""

    title: str = ""
    key: str = ""
    across: str = ""
    notes: Sequence[str] = ()


def book_table(press: Press, table: Table) -> list[Node]:
    _ = press.language
    across = {
        "brake-percent": _("Train length in metres"),
        "bromstal": _("Speed in km/h"),
        "brake-force": _("Brake force in tonnes"),
    }.get(table.kind, "")
    header = [
        head[:1].upper() + head[1:] if number == 0 or " " in head or len(head) > 2 else head
        for number, head in enumerate(table.header)
    ]
    lines = [Line(row.cells, keys.table(table.name, number), row.doubt) for number, row in enumerate(table.rows)]
    return tabulate(press, header, lines, Frame(table.title, keys.table(table.name), across, table.notes))


def tabulate(press: Press, header: Sequence[Inline], lines: Sequence[Line], frame: Frame | None = None) -> list[Node]:
    """One table, or several side by side in the original when it is wider than the page."""
    frame, _ = frame or Frame(), press.language
    texts = [[plain(line.cells[number]) for line in lines] for number in range(len(header))]
    sizes = [columns.measure(plain(head), cells) for head, cells in zip(header, texts, strict=True)]
    room = press.paper.ems / _SIZE
    pieces = columns.split(sizes, room, _naming_columns(texts, sizes, room))
    tables = []
    for count, piece in enumerate(pieces, start=1):
        part = _("part {number} of {count}", number=count, count=len(pieces)) if len(pieces) > 1 else ""
        marks = {
            mark for number in piece for text in (plain(header[number]), *texts[number]) for mark in _MARK.findall(text)
        }
        tables.append(
            {
                "t": "table",
                "key": frame.key,
                "changed": frame.key in press.changed,
                "size": _SIZE,
                "title": frame.title,
                "part": part,
                "across": frame.across,
                "widths": columns.share([sizes[number] for number in piece], room),
                "figures": [_holds_figures(texts[number]) for number in piece],
                "header": [header[number] for number in piece],
                "rows": [_row(press, line, piece) for line in lines],
                "notes": [note for note in frame.notes if count == len(pieces) or note.partition(" ")[0] in marks],
            }
        )
    return tables


def _naming_columns(texts: list[list[str]], sizes: list[columns.Column], room: float) -> int:
    """How many columns it takes to tell the rows apart, within half a page."""
    for count in range(1, min(4, len(texts))):
        if sum(size.least for size in sizes[:count]) > room / 2:
            return max(1, count - 1)
        if len(set(zip(*texts[:count], strict=True))) == len(texts[0]):
            return count
    return 1


def _holds_figures(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return sum(bool(_FIGURE.fullmatch(cell)) and len(cell) < 14 for cell in filled) >= 0.8 * len(filled)


def _row(press: Press, line: Line, piece: list[int]) -> Node:
    cells = [line.cells[number] for number in piece]
    return {
        "key": line.key,
        "cells": cells,
        "doubt": line.doubt,
        "changed": line.key in press.changed,
        "long": len(plain(cells)) + len(line.doubt) > _LONG_ROW,
    }
