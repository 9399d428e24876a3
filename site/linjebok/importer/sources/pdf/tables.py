"""A table's lines as rows of cells."""

import re
from dataclasses import replace

from linjebok.importer.document import Cell, Paragraph, Table, TableRow, cell_of
from linjebok.importer.findings import Findings
from linjebok.importer.listings.headings import is_heading
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import column_of, speeds_in
from linjebok.importer.sources.pdf.columns import Column, km_column
from linjebok.importer.sources.pdf.layout import Line, Page, Phrase
from linjebok.importer.sources.pdf.prose import is_broken_word, spans_of
from linjebok.importer.sources.pdf.regions import Region
from linjebok.importer.sources.pdf.rows import Piece, Rows, is_small_print
from linjebok.importer.unclear import Cause, marked
from linjebok.model.message import Message

# It leads to a page of the old book.
_PAGE_REFERENCE = re.compile(r"(?:se )?s(?:id(?:an?)?)?\.? [A-ZÅÄÖ]{0,3}[- ]?\d[\w.:–-]{0,6}", re.IGNORECASE)


def tables_of(region: Region, page: Page, findings: Findings) -> list[Table]:
    """One table, or one for each of the listings that stand side by side."""
    kinds = [column_of(column.title) for column in region.columns]
    is_listing = "km" in kinds and "sth" in kinds
    starts = [at for at, kind in enumerate(kinds) if kind == "km"]
    starts = [start - starts[0] for start in starts] if is_listing and kinds.count("sth") >= len(starts) else [0]
    tables = []
    for start, end in zip(starts, [*starts[1:], len(kinds)], strict=True):
        columns = region.columns[start:end]
        left = region.columns[start - 1].box.right if start else -1e6
        right = columns[-1].box.right if end < len(kinds) else 1e6
        lines = [
            Line(phrases)
            for line in region.lines
            if (phrases := [one for one in _kept(line, is_listing) if left < one.box.left <= right])
        ]
        rows = [_header(columns, page)] if region.has_header else []
        for number, pieces in enumerate(Rows(page, columns).of(lines), 1):
            origin = Message("{origin}, row {number}", origin=page.origin, number=number)
            rows.append(TableRow(_cells(pieces, columns, is_listing, origin, findings), origin, page.is_scan))
        tables += [Table(tuple(rows))] if rows else []
    return tables


def _kept(line: Line, is_listing: bool) -> list[Phrase]:
    refers = is_listing and len(line.phrases) > 1 and _PAGE_REFERENCE.fullmatch(line.phrases[-1].text)
    return line.phrases[:-1] if refers else line.phrases


def _header(columns: list[Column], page: Page) -> TableRow:
    """Speeds with no title, beside the Sth column, are taken for more of it. The lowest then holds."""
    titles = [column.title for column in columns]
    for at, column in enumerate(columns):
        is_beside = any(column_of(one.title) == "sth" for one in columns[max(at - 1, 0) : at + 2])
        if is_beside and not column.title and all(speeds_in(phrase.text) for phrase in column.phrases):
            titles[at] = "Sth"
    return TableRow(tuple(cell_of(title, page.origin) for title in titles), page.origin)


def _cells(
    pieces: list[Piece], columns: list[Column], is_listing: bool, origin: str, findings: Findings
) -> tuple[Cell, ...]:
    cells, at = [], 0
    while at < len(columns):
        own = [piece for piece in pieces if piece.column == at]
        next_filled = min((piece.column for piece in pieces if piece.column > at), default=len(columns))
        width = min(max((piece.width for piece in own), default=1), next_filled - at)
        for_figures = columns[at].is_for_figures and width == 1
        cells.append(Cell(_lines(own, for_figures, is_listing, origin, findings), width))
        at += width
    return tuple(cells)


def _lines(
    pieces: list[Piece], for_figures: bool, is_listing: bool, origin: str, findings: Findings
) -> tuple[Paragraph, ...]:
    """In a listing, smaller type under a row's text is a note on the row."""
    small = [
        at for at, piece in enumerate(pieces) if is_listing and not for_figures and is_small_print(piece, pieces[0])
    ]
    is_note = small and small[-1] == len(pieces) - 1 and not starts_with_object(pieces[small[0]].phrase.text)
    pieces, note = (pieces[: small[0]], pieces[small[0] :]) if is_note else (pieces, [])
    groups: list[list[Phrase]] = []
    for piece in pieces:
        goes_on = groups and (for_figures or is_broken_word(groups[-1][-1], piece.phrase))
        groups += [] if goes_on else [[]]
        groups[-1].append(piece.phrase)
    lines = [Paragraph(spans_of(group, origin, findings), origin) for group in groups]
    if any(piece.astray for piece in pieces):
        return (Paragraph.of(marked(lines[0].text, Cause.BETWEEN_ROWS, origin, findings), origin),)
    if note:
        text = Paragraph(spans_of([piece.phrase for piece in note], origin, findings), origin).text
        lines[-1] = replace(lines[-1], notes=(text,))
    return tuple(lines)


def joined_over_break(above: Table, below: Table, region: Region) -> tuple[Table, Table]:
    """Moves the rest of a row that the page break has cut back to its row."""
    at = int(region.has_header)
    last, first = above.rows[-1], below.rows[at] if len(below.rows) > at else None
    if first is None or first.starts != last.starts:
        return above, below
    km = km_column(region.columns)
    figures = [0, 1] if km is None else [at for at, column in enumerate(region.columns) if column.is_for_figures]
    filled = [{start for start, text in zip(row.starts, row.texts, strict=True) if text} for row in (last, first)]
    if (km or 0) not in filled[0] or filled[1] & {*figures}:
        return above, below
    text = " ".join(filter(None, first.texts))
    if text[:1].isupper() and (starts_with_object(text) or is_heading(text)):
        return above, below
    cells = (_continued(one, rest) for one, rest in zip(last.cells, first.cells, strict=True))
    return (
        Table((*above.rows[:-1], replace(last, cells=tuple(cells)))),
        Table((*below.rows[:at], *below.rows[at + 1 :])),
    )


def _continued(cell: Cell, rest: Cell) -> Cell:
    if cell.lines and cell.lines[-1].notes and rest.text:
        notes = (f"{cell.lines[-1].notes[0]} {rest.text}",)
        return replace(cell, lines=(*cell.lines[:-1], replace(cell.lines[-1], notes=notes)))
    return replace(cell, lines=cell.lines + rest.lines)
