"""An .xlsx file's sheets. Calamine reads the values, once the XML has been measured and its looks noted."""

import io
import posixpath
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element

from python_calamine import CalamineWorkbook

from linjebok.model.message import Message
from linjebok.reader.files import sizes
from linjebok.reader.files.markup import elements, is_true
from linjebok.reader.files.workbooks.budget import Budget
from linjebok.reader.files.workbooks.conditions import comparison
from linjebok.reader.files.workbooks.sheet import (
    LEAST_SIZE,
    NO_RESULT,
    VOLATILE,
    WHITE,
    Area,
    Formatting,
    Look,
    Rule,
    Run,
    Sheet,
    Style,
    position,
)
from linjebok.reader.files.workbooks.xlsx_styles import Styles
from linjebok.reader.report import Unreadable

# A text in pieces, each with its own font if it has one.
_Pieces = tuple[tuple[str, Style], ...]
_POINTS_PER_CHARACTER = 5.25
# Each costs a pass over the sheet.
_MOST_TABLES = 5
_OPERATORS = {
    "equal": "=",
    "notEqual": "<>",
    "lessThan": "<",
    "lessThanOrEqual": "<=",
    "greaterThan": ">",
    "greaterThanOrEqual": ">=",
}


def xlsx_sheets(data: bytes, parts: Mapping[str, bytes]) -> list[Sheet]:
    styles = Styles(_part(parts, "styles.xml"), _part(parts, "theme1.xml"))
    shared = elements(_part(parts, "sharedstrings.xml"), {"si"})
    strings = [_pieces(string, styles) for string in shared if string.tag == "si"]
    listed, budget = list(_listed_sheets(parts)), Budget()
    # Calamine may find its way to a part that the workbook does not list, so those are measured too.
    paths = {path for _, path in listed}
    unlisted = [(Sheet(), path) for path in parts if path not in paths and b"sheetData" in parts[path]]
    is_stale = any(map(_asks_for_calculation, elements(_part(parts, "workbook.xml"), ())))
    for sheet, path in (*listed, *unlisted):
        try:
            _Scan(sheet, styles, strings, budget).read(parts.get(path, b""), is_stale)
            sheet.shapes = _shapes(parts, path)
            _allow_for_dark_tables(sheet, parts, path)
        except Unreadable as error:
            raise Unreadable(
                Message("sheet '{name}': {cause}", name=sheet.name, cause=error.message), error.line
            ) from error
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    if workbook.sheet_names != [sheet.name for sheet, _ in listed]:
        raise ValueError("the looks were read from other sheets than the values")
    return [_with_values(sheet, workbook) for sheet, _ in listed]


def _asks_for_calculation(element: Element) -> bool:
    """Whether a workbook's or a sheet's settings say that its formulas were not worked out when it was saved."""
    is_put_off = element.get("calcMode") == "manual" and not is_true(element.get("calcOnSave", "1"))
    is_unfinished = not is_true(element.get("calcCompleted", "1"))
    return element.tag in ("calcPr", "sheetCalcPr") and (
        is_true(element.get("fullCalcOnLoad")) or is_put_off or is_unfinished
    )


def _part(parts: Mapping[str, bytes], name: str) -> bytes:
    return parts.get(f"xl/{name}") or next((parts[path] for path in parts if path.rpartition("/")[2] == name), b"")


def _listed_sheets(parts: Mapping[str, bytes]) -> Iterator[tuple[Sheet, str]]:
    """Each sheet, as yet empty, and the part that holds it."""
    links = {one.get("Id"): one.get("Target", "") for one in elements(_part(parts, "workbook.xml.rels"), ())}
    for entry in elements(_part(parts, "workbook.xml"), ()):
        if entry.tag == "sheet":
            target = links.get(entry.get("id"), "").lower()
            path = target if target.startswith("xl/") else posixpath.normpath(posixpath.join("/xl", target))[1:]
            yield Sheet(_unescaped(entry.attrib["name"]), entry.get("state", "visible") != "visible"), path


def _shapes(parts: Mapping[str, bytes], path: str) -> int:
    return sum(one.tag in ("sp", "cxnSp") for xml in _linked(parts, path, "drawing") for one in elements(xml, ()))


def _allow_for_dark_tables(sheet: Sheet, parts: Mapping[str, bytes], path: str) -> None:
    """A dark style of Format as Table gives the cells a fill that they do not record, and white text shows on it."""
    for xml in _linked(parts, path, "table")[:_MOST_TABLES]:
        found = {one.tag: one for one in elements(xml, ())}
        # The dark styles from 8 on are dark only in the header.
        if "tableStyleInfo" in found and re.fullmatch("TableStyleDark[1-7]", found["tableStyleInfo"].get("name", "")):
            top, left, bottom, right = Area.of(found["table"].attrib["ref"])
            for row, cells in sheet.formatting.items():
                for column, cell in cells.items():
                    if top <= row <= bottom and left <= column <= right and cell.look.fill == WHITE:
                        runs = tuple(Run(text, replace(look, fill=None)) for text, look in cell.runs)
                        cells[column] = cell._replace(look=replace(cell.look, fill=None), runs=runs)


def _linked(parts: Mapping[str, bytes], path: str, kind: str) -> list[bytes]:
    """The parts of this kind that belong to the sheet at `path`."""
    folder, name = posixpath.split(path)
    links = elements(parts.get(f"{folder}/_rels/{name}.rels", b""), ())
    targets = {link.get("Target", "").lower() for link in links if link.get("Type", "").endswith(f"/{kind}")}
    paths = {posixpath.normpath(posixpath.join("/", folder, target))[1:] for target in targets}
    return [parts.get(one, b"") for one in sorted(paths)]


def _with_values(sheet: Sheet, workbook: CalamineWorkbook) -> Sheet:
    rows = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
    if rows and not sheet.formatting:
        raise ValueError("the sheet's looks were not found")
    for number, formatting in sheet.formatting.items():
        values: list[object] = list(rows[number - 1]) if number <= len(rows) else []
        for column in (column for column, cell in formatting.items() if cell.failed):
            values += [""] * (column - len(values))
            values[column - 1] = NO_RESULT
        sheet.values[number] = values
    return sheet


def _pieces(string: Element, styles: Styles) -> _Pieces:
    pieces = [(text.text or "", Style()) for text in string.iterfind("t")]
    for run in string.iterfind("r"):
        font = run.find("rPr")
        pieces.append((run.findtext("t", ""), Style() if font is None else styles.font(font)))
    return tuple(pieces)


def _unescaped(text: str) -> str:
    return re.sub(r"_x(00[0-9A-Fa-f]{2})_", lambda found: chr(int(found[1], 16)), text)


class _Scan:
    """Fills in all of a sheet but its values."""

    def __init__(self, sheet: Sheet, styles: Styles, strings: list[_Pieces], budget: Budget) -> None:
        self.sheet, self.styles, self.strings, self.budget = sheet, styles, strings, budget
        self.row = self.column = 0
        self.row_style, self.usual_height = "", "15"
        self.column_styles: dict[int, str] = {}
        self.uniform = {number: Formatting(look) for number, look in styles.looks.items()}
        self.rules: list[tuple[int, Rule]] = []
        # The cells that each formula fills, and whether it is volatile.
        self.formulas: list[tuple[Area, bool]] = []

    def read(self, xml: bytes, is_stale: bool) -> None:
        self.budget.next_sheet()
        readers = {"c": self._cell, "row": self._row, "col": self._columns, "conditionalFormatting": self._rules}
        for element in elements(xml, {"c", "conditionalFormatting"}):
            if reader := readers.get(element.tag):
                reader(element)
            elif element.tag == "mergeCell":
                self.sheet.merged.append(Area.of(element.attrib["ref"]))
            elif element.tag == "sheetCalcPr":
                is_stale |= _asks_for_calculation(element)
            elif element.tag == "sheetView":
                self.sheet.hides_zeros = not is_true(element.get("showZeros", "1"))
            elif element.tag == "sheetFormatPr":
                self.usual_height = element.get("defaultRowHeight", "15") if element.get("customHeight") else "15"
        self.sheet.rules = [rule for _, rule in sorted(self.rules, key=lambda ranked: ranked[0])]
        self._mark_stale([area for area, is_volatile in self.formulas if is_stale or is_volatile])

    def _mark_stale(self, areas: list[Area]) -> None:
        rows = self.sheet.formatting
        numbers = sorted(rows)
        for top, left, bottom, right in areas:
            for cells in (rows[row] for row in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]):
                for column in (one for one in range(left, min(right, sizes.COLUMNS) + 1) if one in cells):
                    cells[column] = cells[column]._replace(stale=True)

    def _row(self, row: Element) -> None:
        self.row, self.column = int(row.get("r", self.row + 1)), 0
        self.row_style = row.get("s", "")
        if is_true(row.get("hidden")) or float(row.get("ht", self.usual_height)) < LEAST_SIZE:
            self.sheet.hidden_rows.add(self.row)

    def _columns(self, columns: Element) -> None:
        hidden = is_true(columns.get("hidden")) or float(columns.get("width", 9)) * _POINTS_PER_CHARACTER < LEAST_SIZE
        for column in range(max(int(columns.get("min", 1)), 1), min(int(columns.get("max", 0)), sizes.COLUMNS) + 1):
            self.column_styles[column] = columns.get("style", "")
            if hidden:
                self.sheet.hidden_columns.add(column)

    def _cell(self, cell: Element) -> None:
        reference = cell.get("r")
        self.row, self.column = position(reference) if reference else (self.row, self.column + 1)
        if not len(cell):
            return
        if min(self.row, self.column) < 1:
            raise ValueError("a cell has no place")
        if (formula := cell.find("f")) is not None:
            own = Area(self.row, self.column, self.row, self.column)
            area = Area.of(formula.attrib["ref"]) if "ref" in formula.attrib else own
            self.formulas.append((area, bool(VOLATILE.search(formula.text or ""))))
        kind, value, inline = cell.get("t"), cell.findtext("v", ""), cell.find("is")
        pieces = self.strings[int(value)] if kind == "s" and value else ()
        if inline is not None:
            pieces = _pieces(inline, self.styles)
        self.budget.add(self.row, self.column, max(len(value), sum(len(text) for text, _ in pieces)))
        # Programs differ on whether a cell with no style takes its row's or column's. To assume so is the safer.
        style = cell.get("s") or self.row_style or self.column_styles.get(self.column) or "0"
        formatting = self.uniform.get(style) or Formatting()
        if kind == "e" or (formula is not None and not value and kind != "str" and inline is None):
            formatting = Formatting(failed=True)
        elif any(font for _, font in pieces):
            formatting = Formatting(formatting.look, _runs(pieces, formatting.look))
        self.sheet.formatting.setdefault(self.row, {})[self.column] = formatting

    def _rules(self, group: Element) -> None:
        """Excel's newer kinds of rule hold their areas, formulas and styles as elements."""
        areas = tuple(map(Area.of, (group.get("sqref") or group.findtext("sqref", "")).split()))
        for rule in group.iterfind("cfRule") if areas else ():
            origin = min(area.top for area in areas), min(area.left for area in areas)
            own = rule.find("dxf")
            style = self.styles.conditional.get(rule.get("dxfId", ""), {}) if own is None else self.styles.changes(own)
            formula = _formula(rule, origin)
            if any(not is_true(picture.get("showValue", "1")) for picture in rule):
                formula, style = "TRUE", Style(number_format=";;;")
            if style:
                self.rules.append((int(rule.get("priority", 0)), Rule(areas, origin, formula, style)))


def _runs(pieces: _Pieces, look: Look) -> tuple[Run, ...]:
    return tuple(Run(_unescaped(text), look.styled(font)) for text, font in pieces)


def _formula(rule: Element, origin: tuple[int, int]) -> str:
    operands = [part.text or "" for part in rule if part.tag in ("formula", "f")]
    kind, operator = rule.get("type"), rule.get("operator", "")
    if kind == "cellIs":
        return comparison(origin, _OPERATORS.get(operator, operator), operands)
    if kind in ("containsBlanks", "containsErrors"):
        return "FALSE"
    return operands[0] if operands else ""
