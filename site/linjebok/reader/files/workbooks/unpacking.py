"""Opens a workbook, and tells .xlsx from .ods."""

import io
import zipfile
import zlib

from python_calamine import CalamineError

from linjebok.model.message import Message
from linjebok.reader.files import sizes
from linjebok.reader.files.markup import PastLimit
from linjebok.reader.files.workbooks.budget import too_much_text
from linjebok.reader.files.workbooks.ods import ods_sheets
from linjebok.reader.files.workbooks.sheet import Sheet, bare_rows
from linjebok.reader.files.workbooks.xlsx import xlsx_sheets
from linjebok.reader.report import Unreadable

_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, LookupError, CalamineError)


def sheets_of(data: bytes) -> list[Sheet]:
    try:
        parts = _unpacked(data)
        if "xl/workbook.bin" in parts:
            raise Unreadable(Message("this is an .xlsb file under another name; save it as .xlsx"))
        sheets = ods_sheets(parts) if "content.xml" in parts else xlsx_sheets(data, parts)
        for sheet in sheets:
            sheet.rows = bare_rows(sheet)
        return sheets
    except Unreadable:
        raise
    except PastLimit as error:
        message = Message("the formatting is past the limit of what can be read; paste the values into a new file")
        raise Unreadable(message) from error
    except BaseException as error:
        # A panic in calamine's Rust is no Exception, and its class cannot be imported.
        if not isinstance(error, (*_DAMAGED, ValueError, OverflowError)) and type(error).__name__ != "PanicException":
            raise
        message = Message("this is not a readable .xlsx or .ods workbook; save it again as one, without a password")
        raise Unreadable(message) from error


def _unpacked(data: bytes) -> dict[str, bytes]:
    """The files within the workbook, by their names in lower case."""
    parts = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > sizes.UNPACKED_BYTES:
            raise too_much_text()
        for member in archive.infolist():
            name = member.filename.lower().replace("\\", "/")
            if name in parts:
                raise ValueError("two parts have one name, and calamine might read the other")
            # Reading every member also proves the size it declares: zipfile stops there and checks the CRC.
            with archive.open(member) as stream:
                parts[name] = stream.read(member.file_size + 1)
    return parts
