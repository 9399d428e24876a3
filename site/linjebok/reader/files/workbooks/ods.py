"""An .ods file's sheets. Values are read along with the looks, since calamine would unfold repeats unmeasured."""

import re
from collections.abc import Iterator, Mapping
from datetime import datetime, time, timedelta
from xml.etree.ElementTree import Element

from linjebok.model.message import Message
from linjebok.reader.files import sizes
from linjebok.reader.files.markup import elements, is_true
from linjebok.reader.files.workbooks.budget import Budget
from linjebok.reader.files.workbooks.conditions import comparison
from linjebok.reader.files.workbooks.ods_styles import Styles
from linjebok.reader.files.workbooks.sheet import (
    NO_RESULT,
    VOLATILE,
    Area,
    Formatting,
    Look,
    Rule,
    Run,
    Sheet,
    Style,
    column_letters,
    position,
)
from linjebok.reader.report import Unreadable

_STYLES = ("styles", "automatic-styles")
_CELLS = ("table-cell", "covered-table-cell")
# These hold rows and cells that are no part of a sheet.
_ELSEWHERE = ("change-track-table-cell", "dde-link", "shapes")
_SHAPES = ("line", "connector", "custom-shape", "rect", "ellipse", "polyline", "polygon", "path", "text-box")
_SHEET_NAME = re.compile(r"(?:'(?:[^']|'')*+'|[^\s.:']*+)\.")
_NO_ZEROS = re.compile(rb'"ShowZeroValues"[^>]*>false')


def ods_sheets(parts: Mapping[str, bytes]) -> list[Sheet]:
    if b"spreadsheet" not in parts.get("mimetype", b"spreadsheet"):
        raise ValueError("this is another kind of document")
    styles, budget = Styles(), Budget()
    for group in elements(parts.get("styles.xml", b""), {"styles"}):
        styles.add(group)
    scans: list[_Scan] = []
    try:
        for element in elements(parts["content.xml"], {*_STYLES, *_CELLS, *_ELSEWHERE, "conditional-format"}):
            if element.tag in _STYLES:
                styles.add(element)
            elif element.tag == "table":
                scans.append(_Scan(element, styles, budget))
            elif scans:
                scans[-1].read(element)
    except Unreadable as error:
        raise Unreadable(
            Message("sheet '{name}': {cause}", name=scans[-1].sheet.name, cause=error.message)
            if scans
            else error.message,
            error.line,
        ) from error
    hides_zeros = bool(_NO_ZEROS.search(parts.get("settings.xml", b"")))
    return [scan.finished(hides_zeros) for scan in scans]


class _Scan:
    def __init__(self, table: Element, styles: Styles, budget: Budget) -> None:
        budget.next_sheet()
        self.sheet = Sheet(table.get("name", ""), styles.hides("table", table.get("style-name", "")))
        self.styles, self.budget = styles, budget
        self.column_styles: list[str] = []
        self.rows, self.column = range(1, 1), 1
        self.row = Element("")
        self.values: list[object] = []
        self.formatting: dict[int, Formatting] = {}
        self.conditional: dict[str, list[Area]] = {}

    def read(self, element: Element) -> None:
        if element.tag in (*_CELLS, "shapes"):
            self.sheet.shapes += sum(part.tag in _SHAPES for part in element.iter())
        if element.tag in _CELLS:
            self._cells(element)
        elif element.tag == "table-row":
            self.rows = range(self.rows.stop, self.rows.stop + _count(element, "number-rows-repeated"))
            self.row, self.column, self.values, self.formatting = element, 1, [], {}
        elif element.tag == "table-column":
            first = len(self.column_styles) + 1
            columns = range(first, min(first + _count(element, "number-columns-repeated"), sizes.COLUMNS + 1))
            self.column_styles += [element.get("default-cell-style-name", "")] * len(columns)
            self.sheet.hidden_columns.update(columns if self._is_hidden(element) else ())
        elif element.tag == "conditional-format":
            areas = tuple(map(Area.of, _SHEET_NAME.sub("", element.get("target-range-address", "")).split()))
            self.sheet.rules += [self._rule(rule, areas) for rule in element if areas]

    def finished(self, hides_zeros: bool) -> Sheet:
        """LibreOffice writes each rule twice, and other programs only in the cells' styles."""
        if not self.sheet.rules:
            for style, areas in self.conditional.items():
                self.sheet.rules += [self._rule(rule, tuple(areas)) for rule in self.styles.conditions(style)]
        self.sheet.hides_zeros = hides_zeros
        return self.sheet

    def _is_hidden(self, element: Element) -> bool:
        collapsed = element.get("visibility", "visible") != "visible"
        return collapsed or self.styles.hides(element.tag, element.get("style-name", ""))

    def _cells(self, cell: Element) -> None:
        columns = range(self.column, self.column + _count(cell, "number-columns-repeated"))
        self.column = columns.stop
        height, width = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        if height * width > 1:
            self.sheet.merged.append(
                Area(self.rows[0], columns[0], self.rows[-1] + height - 1, columns[-1] + width - 1)
            )
        text = "".join(run.text for run in self._runs(cell, Look()))
        failed = cell.get("value-type") == "error" or (
            "formula" in cell.attrib and "value-type" not in cell.attrib and cell.find("p") is None
        )
        value = NO_RESULT if failed else _value(cell, text)
        if value == "":
            return
        length = max(len(text), len(str(value)))
        self.budget.add(self.rows[-1], columns[-1], length, len(self.rows) * len(columns))
        if not self.values:
            self._keep_rows()
        self.values += [""] * (columns[0] - 1 - len(self.values)) + [value] * len(columns)
        for column in columns:
            self.formatting[column] = self._formatting(cell, column, value)._replace(
                failed=failed, stale=bool(VOLATILE.search(cell.get("formula", "")))
            )

    def _keep_rows(self) -> None:
        for number in self.rows:
            self.sheet.values[number], self.sheet.formatting[number] = self.values, self.formatting
        self.sheet.hidden_rows.update(self.rows if self._is_hidden(self.row) else ())

    def _formatting(self, cell: Element, column: int, value: object) -> Formatting:
        of_column = self.column_styles[column - 1] if column <= len(self.column_styles) else ""
        style = cell.get("style-name") or self.row.get("default-cell-style-name") or of_column or "Default"
        if self.styles.conditions(style):
            self.conditional.setdefault(style, []).append(Area(self.rows[0], column, self.rows[-1], column))
        look = self.styles.look(style)
        # A formula takes its format from the cells that it refers to, with no style of its own.
        if cell.get("value-type") == "percentage" and "%" not in look.number_format:
            look = look.styled(Style(number_format="0%"))
        runs = tuple(self._runs(cell, look))
        if all(run.look == look for run in runs):
            return Formatting(look)
        return Formatting(look, runs) if isinstance(value, str) else Formatting(runs[0].look)

    def _runs(self, cell: Element, look: Look) -> Iterator[Run]:
        """Only a cell's own paragraphs are its text. A comment's lie deeper."""
        length = 0
        for number, paragraph in enumerate(cell.iterfind("p")):
            for run in self._within(paragraph, look, "\n" if number else ""):
                yield run
                length += len(run.text)
                if length > sizes.CELL_LENGTH:
                    return

    def _within(self, element: Element, look: Look, start: str = "") -> Iterator[Run]:
        if name := element.get("style-name"):
            look = look.styled(self.styles.changes("paragraph" if element.tag == "p" else "text", name))
        if text := start + (element.text or ""):
            yield Run(text, look)
        for part in element:
            if part.tag in ("s", "tab", "line-break"):
                yield Run(" ", look)
            elif part.tag != "annotation":
                yield from self._within(part, look)
            if part.tail:
                yield Run(part.tail, look)

    def _rule(self, rule: Element, areas: tuple[Area, ...]) -> Rule:
        base = _SHEET_NAME.sub("", rule.get("base-cell-address", ""))
        origin = position(base) if base else (areas[0].top, areas[0].left)
        if not is_true(rule.get("show-value", "true")):
            return Rule(areas, origin, "TRUE", Style(number_format=";;;"))
        style = self.styles.conditional(rule.get("apply-style-name") or rule.get("style", ""))
        return Rule(areas, origin, _formula(rule.get("value") or rule.get("condition", ""), origin), style)


def _count(element: Element, name: str) -> int:
    return max(int(element.get(name, 1)), 1)


def _value(cell: Element, text: str) -> object:
    match cell.get("value-type"):
        case "float" | "percentage" | "currency":
            return float(cell.attrib["value"])
        case "date":
            moment = datetime.fromisoformat(cell.attrib["date-value"]) + timedelta(milliseconds=500)
            moment = moment.replace(microsecond=0)
            return moment if moment.time() != time() else moment.date()
        case "time" if found := re.match(r"PT([01]?\d|2[0-3])H(\d\d?)M", cell.get("time-value", "")):
            return time(int(found[1]), int(found[2]))
        case "boolean":
            return is_true(cell.get("boolean-value"))
    return cell.get("string-value") or text


def _formula(condition: str, origin: tuple[int, int]) -> str:
    """A condition as Excel would write it, or empty."""
    plain = re.sub(r"\[\.(\$?[A-Z]+\$?\d+)\]", r"\1", condition.removeprefix("of:"))
    if found := re.fullmatch(r"(?:formula-is|is-true-formula)\((.*)\)", plain):
        return found[1]
    if found := re.fullmatch(r"(?:cell-content\(\))?(<=|>=|!=|<|>|=)(.*)", plain):
        return comparison(origin, found[1].replace("!=", "<>"), [found[2]])
    if found := re.fullmatch(r"(?:cell-content-is-)?between\(([^,]*),([^,]*)\)", plain):
        return comparison(origin, "between", [found[1], found[2]])
    if found := re.fullmatch(r"contains-text\((.*)\)", plain):
        return f"NOT(ISERROR(SEARCH({found[1]},{column_letters(origin[1])}{origin[0]})))"
    return "FALSE" if plain == "is-error" else ""
