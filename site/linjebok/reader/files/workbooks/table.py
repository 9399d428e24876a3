"""A sheet as a table: its cells as the editor means them, and what is reported about those that are not certain."""

import zlib
from collections.abc import Mapping, Sequence

from linjebok.model.message import Message, joined
from linjebok.model.text import slug
from linjebok.reader.files import sizes
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import File
from linjebok.reader.files.grids import GridRow
from linjebok.reader.files.workbooks.looks import Reading, Undecided, meant
from linjebok.reader.files.workbooks.sheet import Area, Sheet, column_letters
from linjebok.reader.report import Report, Unreadable

# A struck column would otherwise give an error for each of its cells.
_MOST_FAULTS = 50
_TEXT_COLUMNS = ("text", "anmärkning", "osäker", "orsak", "skäl", "tryckt", "visas", "betydelse", "funktion", "namn")
# A figure means the same without these. Metres are not among them, since a km of `450 m` is not 450.
_UNITS = (
    *("km/h", "km/t", "km/tim", "kmh", "kph", "km", "sth", "t", "ton", "‰", "promille", "o/oo", "%", "procent"),
    *("st", "ax", "axlar", "spår", "°", "max", "högst"),
)
_METRES = ("m", "meter")


def only_sheet(sheets: Sequence[Sheet], file: File, report: Report) -> Sheet:
    """That of a workbook which is named for one table. Another may hold notes, which have no cells side by side."""
    filled = [sheet for sheet in sheets if sheet.rows]
    tables = [sheet for sheet in filled if not _is_list(sheet)]
    if len(tables) == 1:
        for sheet in filter(_is_list, filled):
            message = Message("nothing reads the sheet '{name}', so it is not in the book", name=sheet.name)
            report.warn(file.at(), "unread-file", f"{file.key} {slug(sheet.name)}", message)
        return tables[0]
    if len(filled) > 1:
        names = joined(sheet.name + (Message(" which is hidden") if sheet.hidden else "") for sheet in filled)
        remedy = Message("keep one table a file, or all of them in book.xlsx with a sheet for each")
        raise Unreadable(
            Message("the workbook has several sheets with content ({names}); {remedy}", names=names, remedy=remedy)
        )
    return filled[0] if filled else Sheet()


class SheetTable:
    """Positions count from 0, as in a GridRow."""

    def __init__(self, sheet: Sheet, file: File, report: Report) -> None:
        self.sheet, self.file, self.report = sheet, file, report
        self.faults = 0
        self._undecided: dict[int, list[str]] = {}
        if _work(sheet) > 10 * sizes.CELLS:
            raise Unreadable(
                Message("the sheet is past the limit of conditional formats and merged cells; remove some")
            )

    def titles(self, head: GridRow, columns: Columns) -> list[str]:
        """A title with a fault stays bare here. It is reported with its column, if that is read."""
        titles = list(head.cells)
        for at in range(len(titles)):
            try:
                titles[at] = meant(self.sheet, head.number, at + 1, _reading("", columns, heading=True))
            except Unreadable:
                continue
        return titles

    def without_hidden(
        self, head: GridRow, body: Sequence[GridRow], positions: Sequence[int], columns: Columns
    ) -> tuple[list[GridRow], list[int]]:
        """Leaves out what is hidden and would only be shown. It may be private, and holds no speed to be lost."""
        rows = [line for line in body if self.sheet.hidden or line.number in self.sheet.hidden_rows]
        rows = [line for line in rows if columns.only_shows_row(head.cells, line.cells)]
        hidden = [at for at in positions if at + 1 in self.sheet.hidden_columns and columns.only_shows(head.cells[at])]
        advice = Message("; show what belongs in the book, and delete the rest")
        if rows:
            message = Message("hidden rows are left out of the book: {rows}", rows=_listed([r.number for r in rows]))
            subject = self._subject("left-out rows", [line.cells for line in rows])
            self.report.warn(self.file.at(rows[0].number), "hidden-cells", subject, message + advice)
        for at in hidden:
            message = Message("the hidden column '{title}' is left out of the book", title=head.cells[at])
            subject = f"{self.file.table} left-out {head.cells[at]}"
            self.report.warn(self.file.at(head.number), "hidden-cells", subject, message + advice)
        numbers = {line.number for line in rows}
        return [line for line in body if line.number not in numbers], [at for at in positions if at not in hidden]

    def rows_below(
        self, head: GridRow, body: Sequence[GridRow], titles: Mapping[int, str], columns: Columns
    ) -> list[GridRow] | None:
        """`titles` has the columns that are read. None if a cell in them has a fault, which is reported."""
        self._read(head, dict.fromkeys(titles, _reading("", columns, heading=True)), titles)
        readings = {at: _reading(title, columns) for at, title in titles.items()}
        rows = [self._read(line, readings, titles) for line in body]
        self._refuse_merged(head, list(titles))
        if not columns.only_shown:
            self._warn_of_hidden([head, *body], list(titles))
        self._warn_of_undecided()
        if self.sheet.shapes:
            message = Message(
                "a shape is drawn on the sheet; what it strikes out or covers is in the book, and its text is not"
            )
            self.report.warn(self.file.at(), "drawn-shape", f"{self.file.table} {self.sheet.shapes}", message)
        return None if self.faults else rows

    def _read(self, line: GridRow, readings: Mapping[int, Reading], titles: Mapping[int, str]) -> GridRow:
        cells = list(line.cells)
        rules = [rule for rule in self.sheet.rules if any(a.top <= line.number <= a.bottom for a in rule.areas)]
        for at, reading in readings.items():
            try:
                cells[at] = cells[at] and meant(self.sheet, line.number, at + 1, reading, rules)
            except Undecided as doubt:
                cells[at] = doubt.text
                self._undecided.setdefault(line.number, []).append(doubt.text)
            except Unreadable as error:
                self._refuse(line.number, at + 1, error.message, titles[at])
        return GridRow(line.number, cells)

    def _refuse_merged(self, head: GridRow, positions: Sequence[int]) -> None:
        """Only the first of merged cells is seen. That suits a title above the table, and nothing in it."""
        lines = {line.number: line.cells for line in self.sheet.rows}
        is_list = _is_list(self.sheet)
        for area in sorted(self.sheet.merged):
            if area.bottom < head.number or not any(area.left <= at + 1 <= area.right for at in positions):
                continue
            rows = range(area.top, min(area.bottom, self.sheet.rows[-1].number) + 1)
            filled = sum(bool(cell) for row in rows for cell in lines.get(row, [])[area.left - 1 : area.right])
            # In a table of one column, a merged cell stands for no other.
            if filled > (is_list and bool(self.sheet.value(area.top, area.left))):
                fault = Message("in column {left} is merged; unmerge it and fill in each cell", left=area.left)
                self._refuse(area.top, area.left, fault)

    def _warn_of_hidden(self, lines: Sequence[GridRow], positions: Sequence[int]) -> None:
        """A filter may have hidden them, so they are read. An acceptance lapses when what is hidden changes."""
        if self.sheet.hidden:
            self._warn(
                1,
                "sheet",
                Message("the sheet '{name}' is hidden", name=self.sheet.name),
                [line.cells for line in lines],
            )
        rows = [line for line in lines if line.number in self.sheet.hidden_rows]
        if rows := [line for line in rows if any(line.cells[at] for at in positions)]:
            what = (
                Message("row {number} is hidden", number=rows[0].number)
                if len(rows) == 1
                else Message("rows {rows} are hidden", rows=_listed([r.number for r in rows]))
            )
            self._warn(rows[0].number, "rows", what, [[r.cells[at] for at in positions] for r in rows])
        for at in positions:
            texts = [line.cells[at] for line in lines if line.cells[at]]
            if at + 1 in self.sheet.hidden_columns and texts:
                what = Message("column {column}, '{title}', is hidden", column=column_letters(at + 1), title=texts[0])
                self._warn(lines[0].number, texts[0], what, [texts])

    def _warn_of_undecided(self) -> None:
        """The rule may well hold for no cell, so they are read."""
        if rows := list(self._undecided):
            where = (
                Message("row {rows}", rows=rows[0]) if len(rows) == 1 else Message("rows {rows}", rows=_listed(rows))
            )
            message = Message(
                "a conditional format may strike, hide or change cells in {where}, which are in the book all "
                "the same; remove the rule, and delete what no longer holds",
                where=where,
            )
            subject = self._subject("rule", list(self._undecided.values()))
            self.report.warn(self.file.at(rows[0]), "hidden-cells", subject, message)

    def _warn(self, line: int, part: str, what: str, content: list[list[str]]) -> None:
        message = Message(
            "{what}, but in the book all the same; show what is hidden, and delete what no longer holds", what=what
        )
        self.report.warn(self.file.at(line), "hidden-cells", self._subject(part, content), message)

    def _subject(self, part: str, content: list[list[str]]) -> str:
        return f"{self.file.table} {part} {zlib.crc32(repr(content).encode()):08x}"

    def _refuse(self, row: int, column: int, fault: str, title: str = "") -> None:
        self.faults += 1
        if self.faults <= _MOST_FAULTS:
            self.report.error(
                self.file.at(row),
                "bad-table",
                Message("cell {column}{row} {fault}", column=column_letters(column), row=row, fault=fault),
                title,
            )


def _is_list(sheet: Sheet) -> bool:
    return all(sum(map(bool, line.cells)) < 2 for line in sheet.rows)


def _reading(title: str, columns: Columns, heading: bool = False) -> Reading:
    name = columns.name_of(title)
    is_text = name in _TEXT_COLUMNS or (name is None and not columns.figures)
    units = _METRES if name == "längd" else (*_UNITS, *_METRES) if heading else _UNITS
    return Reading(None if is_text else units, columns.notes, heading)


def _work(sheet: Sheet) -> int:
    """Roughly how many times a cell must be compared with an area."""
    last, width = (sheet.rows[-1].number, len(sheet.rows[0].cells)) if sheet.rows else (0, 0)

    def cells_in_rows_of(area: Area) -> int:
        return max(min(area.bottom, last) - area.top + 1, 0) * width

    areas = [area for rule in sheet.rules for area in rule.areas]
    return len(areas) * len(sheet.rows) + sum(map(cells_in_rows_of, (*areas, *sheet.merged)))


def _listed(numbers: list[int]) -> str:
    """`3–5, 9`."""
    spans: list[list[int]] = []
    for number in numbers:
        if spans and number == spans[-1][-1] + 1:
            spans[-1][1:] = [number]
        else:
            spans.append([number])
    return ", ".join("–".join(map(str, span)) for span in spans[:10]) + (
        Message(" and more") if len(spans) > 10 else ""
    )
