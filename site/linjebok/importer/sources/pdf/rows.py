"""A table's rows: which lines of which columns belong together.

Programs draw a table cell by cell, which shows where a wrapped cell ends whatever its alignment. Cells that stand level
are a row. Where a page is drawn in another order, a row starts at each line that has a km.
"""

import re
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from linjebok.importer.listings.headings import is_description, is_heading, is_name
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import DASH, KM
from linjebok.importer.sources.pdf.columns import FIGURE, Column, covered, km_column, nearest
from linjebok.importer.sources.pdf.layout import Box, Line, Page, Phrase

_UNFINISHED = re.compile(rf"\d ?(?:{DASH}|[=/+])$|^(?i:enl(?:igt|\.)?)$")
_REST = re.compile(r"[=/]|km/|(?i:hsi|etcs)")


@dataclass(slots=True, eq=False)
class Piece:
    """One line of a cell. It is `astray` if nothing shows which row it belongs to."""

    phrase: Phrase
    column: int
    width: int = 1
    astray: bool = False

    @property
    def box(self) -> Box:
        """Without the room above and below the letters, which neighbouring lines may share."""
        box, room = self.phrase.box, 0.15 * self.phrase.box.height
        return box._replace(top=box.top + room, bottom=box.bottom - room)


def is_small_print(piece: Piece, first: Piece) -> bool:
    return piece.phrase.size < 0.93 * first.phrase.size


def _around(pieces: list[Piece]) -> Box:
    return Box.around(piece.box for piece in pieces)


class Rows:
    def __init__(self, page: Page, columns: list[Column]) -> None:
        self.page, self.columns = page, columns
        self.for_figures = [column.is_for_figures for column in columns]
        self.km = km_column(columns)
        self.is_by_figures = self.for_figures[0] or self.km is not None

    def of(self, lines: list[Line]) -> list[list[Piece]]:
        """Each row's pieces, from the top."""
        pieces = [piece for line in lines for piece in self._pieces(line)]
        cells = self._cells(sorted(pieces, key=lambda piece: piece.phrase.order))
        rows = [sorted(row, key=lambda piece: piece.box.middle) for row in self._level(cells)]
        return [part for row in rows for part in self._parted(row)]

    def _pieces(self, line: Line) -> list[Piece]:
        pieces: list[Piece] = []
        for phrase in (part for whole in line.phrases for part in self._without_km(whole)):
            within = covered(self.columns, phrase.box) or [nearest(self.columns, phrase.box)]
            if pieces and within[0] < pieces[-1].column + pieces[-1].width:
                before = pieces.pop()
                phrase, within = Phrase(before.phrase.words + phrase.words), [before.column, within[-1]]
            pieces.append(Piece(phrase, within[0], within[-1] - within[0] + 1))
        is_across = self.is_by_figures and not pieces[0].column and not any(map(self._is_figure, pieces))
        if is_across and (
            (len(pieces) == 1 and self.for_figures[0])
            or is_heading(line.text)
            or any(piece.width > 1 for piece in pieces)
        ):
            return [Piece(line.whole, 0, len(self.columns))]
        return pieces

    def _without_km(self, phrase: Phrase) -> list[Phrase]:
        """A cell that is full may end just a space from the km beside it."""
        if self.km and len(within := covered(self.columns, phrase.box)) > 1 and within[-1] == self.km:
            for at in range(max(len(phrase.words) - 3, 1), len(phrase.words)):
                words, km = Phrase(phrase.words[:at]), Phrase(phrase.words[at:])
                if re.fullmatch(KM, km.text) and self.km not in covered(self.columns, words.box):
                    return [words, km]
        return [phrase]

    def _is_figure(self, piece: Piece) -> bool:
        return self.for_figures[piece.column] and bool(FIGURE.match(piece.phrase.text))

    def _cells(self, pieces: list[Piece]) -> list[list[Piece]]:
        cells: list[list[Piece]] = []
        for piece, after in zip_longest(pieces, pieces[1:]):
            if cells and self._goes_on(cells[-1], piece, after.phrase.text if after else ""):
                cells[-1].append(piece)
            else:
                cells.append([piece])
        return cells

    def _goes_on(self, cell: list[Piece], piece: Piece, after: str) -> bool:
        above, text = cell[-1], piece.phrase.text
        gap = (piece.phrase.box.top - above.phrase.box.bottom) / above.phrase.size
        # Lines may be double-spaced, and only a sentence that runs on then shows that they are one cell.
        widest = 1.5 if text[0].islower() and not self.for_figures[piece.column] else 0.9
        if above.column != piece.column or not -0.5 < gap < widest or self.page.is_ruled_between(above.box, piece.box):
            return False
        if above.width != piece.width and len(self.columns) in (above.width, piece.width) and not self.for_figures[0]:
            return False
        if self._is_figure(above) or self._is_figure(piece):
            return bool(_UNFINISHED.search(above.phrase.text) or _REST.match(text))
        if is_small_print(piece, cell[0]) or text[0].islower() or above.phrase.text.endswith(","):
            return True
        if not cell[0].phrase.text[0].isupper() and starts_with_object(text):
            # The page starts with the rest of a cell, whose row is on the page before.
            return False
        return not (self.is_by_figures and (is_heading(text) or (is_name(text) and is_description(after))))

    def _level(self, cells: list[list[Piece]]) -> list[list[Piece]]:
        kms = sorted(cell[0].box.middle for cell in cells if cell[0].column == self.km)
        pitch = min((below - above for above, below in pairwise(kms)), default=0)
        merged = {id(cell): owner for at, cell in enumerate(cells) if (owner := self._merged_from(cells, at, pitch))}
        merged = {key: owner for key, owner in merged.items() if id(owner) not in merged}
        rows: list[list[Piece]] = []
        for cell in sorted((cell for cell in cells if id(cell) not in merged), key=lambda cell: cell[0].box.top):
            if rows and self._is_level(rows[-1], cell):
                rows[-1] += cell
            else:
                rows.append(list(cell))
        for cell in (cell for cell in cells if id(cell) in merged):
            first = merged[id(cell)][0]
            next(row for row in rows if first in row).extend(cell)
        return rows

    def _merged_from(self, cells: list[list[Piece]], at: int, pitch: float) -> list[Piece] | None:
        """A cell that is merged over several rows is drawn within the first of them, wherever its text stands.

        Gives another cell of that row. `pitch` is the height of the lowest row.
        """
        cell, column = cells[at], cells[at][0].column
        before, after = cells[at - 1] if at else None, cells[at + 1] if at + 1 < len(cells) else None
        follows = before is not None and before[0].column < column and before[0].width == 1
        leads = after is not None and column < after[0].column
        if before and after and follows and leads:
            owner, is_merged = before, _around(before).shared_height(_around(after)) > 0
        elif before and follows and self._is_figure(cell[0]):
            # On a line of its own, it would stand a row's height above what is drawn after it.
            owner, is_merged = before, after is not None and after[0].box.middle < cell[0].box.middle + 0.8 * pitch
        elif after and leads and self._is_figure(cell[0]):
            owner, is_merged = after, before is None or before[0].column > column
        else:
            return None
        is_lower = cell[0].box.top > _around(after if leads and after else owner).bottom - cell[0].box.height / 2
        return owner if is_merged and is_lower and column != self.km else None

    def _is_level(self, row: list[Piece], cell: list[Piece]) -> bool:
        box, first = _around(row), cell[0]
        if first.box.top < box.bottom:
            return True
        if any(piece.width > 1 or piece.column == first.column for piece in row) or first.width > 1:
            return False
        # The cells of a tall row may be aligned in different ways. Its ruled lines then hold them together.
        rules = [rule.middle for rule in self.page.across if rule.shared_width(first.box) > 0]
        top = max((rule for rule in rules if rule < box.top), default=0)
        bottom = min((rule for rule in rules if rule > box.top), default=10**6)
        return first.box.bottom < bottom < top + 5 * first.phrase.size

    def _parted(self, row: list[Piece]) -> list[list[Piece]]:
        """A text that runs past several km is several rows."""
        figures = [piece for piece in row if self._is_figure(piece)]
        first = min((piece.column for piece in figures), default=0) if self.km is None else self.km
        kms = [piece for piece in figures if piece.column == first]
        starts = kms[:1] + [
            piece
            for above, piece in pairwise(kms)
            if not (_UNFINISHED.search(above.phrase.text) or _REST.match(piece.phrase.text))
        ]
        words = [piece for piece in row if not self.for_figures[piece.column]]
        # A second speed starts a row where a new object stands beside it. Otherwise the cell has two.
        for piece in figures:
            is_second = any(one.column == piece.column and one.box.bottom < piece.box.top for one in figures)
            beside = [one for one in words if _are_level(one, piece) and starts_with_object(one.phrase.text)]
            if is_second and beside and not any(_are_level(piece, start) for start in starts):
                starts.append(piece)
        if len(starts) < 2:
            return [row]
        starts.sort(key=lambda piece: piece.box.middle)
        parts: list[list[Piece]] = [[] for _ in starts]
        for piece in row:
            at = sum(start.box.middle < piece.box.middle or _are_level(start, piece) for start in starts[1:])
            piece.astray = piece in figures and piece.column != first and not _are_level(starts[at], piece)
            parts[at].append(piece)
        return parts


def _are_level(one: Piece, other: Piece) -> bool:
    return abs(one.box.middle - other.box.middle) < 0.35 * max(one.phrase.size, other.phrase.size)
