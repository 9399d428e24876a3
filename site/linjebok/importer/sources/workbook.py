"""A workbook's sheets as documents."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import groupby

from linjebok.importer.document import Block, Cell, Document, Paragraph, Span, Table, TableRow, cell_of
from linjebok.importer.findings import Findings
from linjebok.importer.listings.headings import stretch_ends
from linjebok.importer.sources.looks import Look, add_run, split_lines
from linjebok.importer.unclear import Cause, marked
from linjebok.model.message import Message
from linjebok.reader.files.workbooks import read_sheets
from linjebok.reader.files.workbooks.looks import Reading, meant, why_unseen
from linjebok.reader.files.workbooks.sheet import Sheet, bare, column_letters
from linjebok.reader.report import Unreadable


def read_workbook(data: bytes, name: str, findings: Findings) -> list[Document]:
    documents = []
    for sheet in read_sheets(data):
        origin = Message("{name}, sheet {sheet}", name=name, sheet=sheet.name)
        if sheet.hidden and sheet.rows:
            findings.leave_out(Message("hidden sheets"), origin)
        elif sheet.rows:
            if sheet.shapes:
                findings.add(
                    origin, Message("lines or boxes are drawn on the sheet, and may strike or cover a figure"), "", True
                )
            title = Paragraph((Span(sheet.name),), origin, level=1)
            blocks = list(_Reader(sheet, origin, findings).blocks())
            # A sheet's name is often cut short, so a title within the sheet goes first.
            is_titled = any(isinstance(block, Paragraph) and stretch_ends(block.text) for block in blocks[:1])
            documents.append(Document(origin, blocks if is_titled else [title, *blocks], shortens_km=True))
    _report_unread(data, name, findings)
    return documents


def _report_unread(data: bytes, name: str, findings: Findings) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.namelist()
        is_annotated = "content.xml" in parts and b":annotation" in archive.read("content.xml")
    if is_annotated or any(re.match(r"xl/(?:threadedC|c)omments", part) for part in parts):
        findings.leave_out(Message("comments"), name)
    if any(part.startswith(("xl/media/", "Pictures/")) for part in parts):
        findings.add(
            name, Message("the workbook's pictures are not read, and one may show or cover a figure"), "", True
        )


class _Reader:
    def __init__(self, sheet: Sheet, origin: str, findings: Findings) -> None:
        self.sheet, self.origin, self.findings = sheet, origin, findings
        self.width = len(sheet.rows[0].cells)
        self.last = sheet.rows[-1].number
        wide = {row.number for row in sheet.rows if sum(map(bool, row.cells)) > 1}
        self.tops = {number for number in wide if number - 1 not in wide}
        self.merged = {
            (row, area.left): area
            for area in sheet.merged
            if sheet.value(area.top, area.left) != ""
            for row in range(area.top, min(area.bottom, self.last) + 1)
        }

    def blocks(self) -> Iterator[Block]:
        """Empty rows part one table from the next, and a row of one cell above a table is a paragraph."""
        for _, group in groupby(enumerate(self.sheet.rows), lambda pair: pair[1].number - pair[0]):
            rows = [self._row(row.number) for _, row in group]
            start = next((at for at, row in enumerate(rows) if not _is_line(row)), len(rows))
            yield from (line for row in rows[:start] for line in row.lines if line.text)
            yield from [Table(tuple(rows[start:]))] if rows[start:] else []

    def _row(self, number: int) -> TableRow:
        origin, column = Message("{origin}, row {number}", origin=self.origin, number=number), 1
        cells = []
        while column <= self.width:
            area = self.merged.get((number, column))
            covered = range(column, min(area.right, self.width) + 1 if area else column + 1)
            shown = sum(one not in self.sheet.hidden_columns for one in covered)
            if shown and area and area.top < number:
                cells.append(Cell(self._merged_away(number, covered, origin), shown, continues=True))
            elif shown:
                lines = self._cell(number, column, origin).lines + self._merged_away(number, covered[1:], origin)
                cells.append(Cell(lines, shown))
            elif self.sheet.value(number, column) != "":
                self.findings.leave_out(
                    Message("hidden columns"),
                    Message("{origin}, column {column}", origin=self.origin, column=column_letters(column)),
                )
            column += max(len(covered), 1)
        return TableRow(tuple(cells), origin)

    def _merged_away(self, row: int, columns: range, origin: str) -> tuple[Paragraph, ...]:
        texts = filter(None, (bare(self.sheet.value(row, column)) for column in columns))
        return tuple(Paragraph.of(marked(text, Cause.MERGED, origin, self.findings), origin) for text in texts)

    def _cell(self, row: int, column: int, origin: str) -> Cell:
        cell = self.sheet.cell(row, column)
        if cell.value == "" and not (cell.failed or cell.stale):
            return Cell()
        if row in self.sheet.hidden_rows:
            return cell_of(marked(bare(cell.value), Cause.HIDDEN_ROW, origin, self.findings), origin)
        runs, is_text = list(cell.runs), isinstance(cell.value, str)
        if cell.failed or cell.stale or not any(look.struck or look.shift or why_unseen(look) for _, look in runs):
            try:
                text = meant(
                    self.sheet, row, column, Reading(heading=is_text and not re.search(r"\d", str(cell.value)))
                )
            except Unreadable as error:
                self.findings.add(
                    origin,
                    Message("the cell in column {column} {cause}", column=column_letters(column), cause=error.message),
                )
                return cell_of(Cause.FORMAT.applied("" if cell.failed else bare(cell.value)), origin)
            runs = runs if is_text else [runs[0]._replace(text=text)]
        spans: list[Span] = []
        for text, look in runs:
            ours = Look(**asdict(look))
            # A table's style may give its header a fill that the cells do not record.
            is_title = is_text and row in self.tops and not re.search(r"\d", text)
            add_run(spans, text, replace(ours, fill=None) if is_title else ours, origin, self.findings)
        return Cell(tuple(Paragraph(line, origin) for line in split_lines(tuple(spans))))


def _is_line(row: TableRow) -> bool:
    filled = [text for text in row.texts if text]
    return len(filled) == 1 and not filled[0][0].isdigit()
