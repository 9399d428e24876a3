"""An .xlsx file as rows of cells."""

import io
import re
import zipfile
import zlib
from datetime import date, datetime, time
from xml.parsers import expat

from python_calamine import CalamineError, CalamineWorkbook

from linjebok.reader import limits
from linjebok.reader.decoding import tidy
from linjebok.reader.grids import Line, too_many_cells, within_limits
from linjebok.reader.report import Unreadable

_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, LookupError, expat.ExpatError, CalamineError)
_REFERENCE = re.compile(r"([A-Za-z]{1,3})(\d{1,9})")


def workbook_lines(data: bytes) -> list[Line]:
    try:
        _inspect(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {name: _lines(workbook, name) for name in workbook.sheet_names}
    except Unreadable:
        raise
    except (*_DAMAGED, ValueError, OverflowError) as error:
        raise Unreadable("this is not a readable .xlsx workbook; save it again, without a password") from error
    filled = [name for name, lines in sheets.items() if lines]
    if len(filled) > 1:
        raise Unreadable(f"the workbook has several sheets with content ({', '.join(filled)}); keep one table a file")
    return sheets[filled[0]] if filled else []


def _lines(workbook: CalamineWorkbook, name: str) -> list[Line]:
    rows = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
    return within_limits(Line(number, [_text(value) for value in row]) for number, row in enumerate(rows, 1))


def _text(value: object) -> str:
    if isinstance(value, float):
        # Fifteen digits are what Excel shows, and hide the noise of 17.1 + 0.2.
        return f"{value:.15g}"
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, time):
        return f"{value:%H:%M}"
    return value.isoformat() if isinstance(value, date) else tidy(str(value))


def _inspect(data: bytes) -> None:
    """Refuses what would exhaust memory, and cells that calamine would silently read as empty."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise Unreadable(f"the workbook unpacks to more than the limit of {limits.UNPACKED_BYTES // limits.MB} MB")
        cells = _Cells()
        for member in archive.infolist():
            # Reading every member also proves the size it declares: zipfile stops there and checks the CRC.
            with archive.open(member) as stream:
                content = stream.read(member.file_size + 1)
            if b"sheetData" in content:
                cells.scan(content)


class _Cells:
    """Follows the cells of the sheets. Calamine fills the whole rectangle up to the furthest one."""

    def __init__(self) -> None:
        self.area = self.rows = self.columns = self.row = self.column = 0
        self.kind = ""
        self.formula = self.value = self.in_value = False

    def scan(self, xml: bytes) -> None:
        self.area += self.rows * self.columns
        self.rows = self.columns = self.row = 0
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        parser.StartDoctypeDeclHandler = self._doctype
        parser.Parse(xml, True)

    def _doctype(self, *_: object) -> None:
        raise ValueError("no workbook has a DOCTYPE")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif tag == "c":
            self.kind, self.formula, self.value = attributes.get("t", ""), False, False
            self._move(attributes.get("r"))
        self.formula |= tag == "f"
        self.in_value = tag in ("v", "t")

    def _move(self, reference: str | None) -> None:
        if reference is None:
            self.column += 1
        elif found := _REFERENCE.fullmatch(reference):
            letters = found[1].upper()[::-1]
            self.column = sum((ord(letter) - 64) * 26**place for place, letter in enumerate(letters))
            self.row = int(found[2])
        else:
            raise too_many_cells(self.row)

    def _characters(self, _: str) -> None:
        self.value |= self.in_value

    def _end(self, name: str) -> None:
        self.in_value = False
        if name.rpartition(":")[2] != "c":
            return
        if self.kind == "e" or (self.formula and not self.value and self.kind != "str"):
            message = f"the formula in column {self.column} has no result; type the value in the cell instead"
            raise Unreadable(message, self.row)
        if self.value or self.kind:
            self.rows, self.columns = max(self.rows, self.row), max(self.columns, self.column)
            too_wide = self.columns > limits.COLUMNS or self.area + self.rows * self.columns > limits.CELLS
            if self.value and (too_wide or self.rows > limits.ROWS + 1):
                raise too_many_cells(self.row)
