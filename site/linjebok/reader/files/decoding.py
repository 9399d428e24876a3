"""Bytes as text, however Windows, a Mac or a spreadsheet saved them."""

import codecs
import re
import unicodedata

from linjebok.reader.report import Unreadable

# UTF-32 comes first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAVE = "save the file as UTF-8 (in Excel: CSV UTF-8)"
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff\u202a-\u202e\u2066-\u2069]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f]")
_GARBLED = re.compile("Ã[¥¤¶…„–©]|â€[“”]|\ufffd")
# Å, ä and ö of the Mac and DOS code pages, as Windows-1252 shows them.
_OTHER_CODE_PAGE = re.compile(r"[a-zA-Z][ŒŠš†„]|[a-z]”[a-z]|\b[ŒŠš†Ž™][a-z]")


def encoding_of(data: bytes) -> tuple[bytes, str]:
    """The byte-order mark, if any, and the encoding of what follows it."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return mark, encoding
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > len(start) / 4:
            return b"", encoding
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return b"", "cp1252"
    return b"", "utf-8"


def decode(data: bytes) -> str:
    """Composed letters, `\\n` line ends and no invisible characters."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise Unreadable(f"this is a workbook or a Word file, not text; give it its right ending, or {_SAVE}")
    mark, encoding = encoding_of(data)
    body = data[len(mark) :]
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        line = body.count(b"\n", 0, error.start) + 1
        raise Unreadable(f"the text is not UTF-8, UTF-16 or Windows-1252; {_SAVE}", line) from error
    text = tidy(text.removesuffix("\x1a"))
    _refuse(_CONTROL, text, f"the control character {{}} is not text; remove it, or {_SAVE}")
    if encoding == "cp1252" and _GARBLED.search(text):
        mixed = tidy(body.decode(errors="replace"))
        _refuse(
            re.compile(r"\w{0,20}\ufffd\w{0,20}"), mixed, "{} has a letter that is not UTF-8 like the rest; retype it"
        )
    _refuse(_GARBLED, text, f"{{}} is a letter garbled by a wrong encoding; retype it and {_SAVE}")
    if encoding == "cp1252":
        _refuse(_OTHER_CODE_PAGE, text, f"{{}} looks like a Mac or DOS code page; {_SAVE}")
    return text


def tidy(text: str) -> str:
    lines = re.sub(r"\r{0,2}\n|\r", "\n", text) if "\r" in text else text
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", lines))


def _refuse(pattern: re.Pattern[str], text: str, message: str) -> None:
    if found := pattern.search(text):
        raise Unreadable(message.format(repr(found[0])), text.count("\n", 0, found.start()) + 1)
