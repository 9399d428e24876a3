"""Bytes as text, however Windows, a Mac or a spreadsheet saved them."""

import re
import unicodedata
from collections.abc import Callable

from charset_normalizer import from_bytes

from linjebok.model.message import Message
from linjebok.reader.report import Unreadable

# Where several fit, the first holds: all UTF-8 can also be read as Windows-1252. The last two have no byte-order mark.
_RANK = {"utf_8": 0, "utf_16": 1, "cp1252": 2, "utf_16_le": 3, "utf_16_be": 3}
_SAVE = Message("save the file as UTF-8 (in Excel: CSV UTF-8)")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff\u202a-\u202e\u2066-\u2069]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f]")
_GARBLED = re.compile("Ã[¥¤¶…„–©]|â€[“”]|ï»¿|\ufffd")
# Å, ä and ö of the Mac and DOS code pages, as Windows-1252 shows them.
_OTHER_CODE_PAGE = re.compile(r"[a-zA-Z][ŒŠš†„]|[a-z]”[a-z]|\b[ŒŠš†Ž™][a-z]")


def decode(data: bytes) -> str:
    """Composed letters, `\\n` line ends and no invisible characters."""
    return decode_with_encoding(data)[0]


def decode_with_encoding(data: bytes) -> tuple[str, str]:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise Unreadable(
            Message("this is a workbook or a Word file, not text; give it its right ending, or {save}", save=_SAVE)
        )
    # A table full of signs looks like a mess to the library, so no reading is dropped for that.
    readings = from_bytes(data, cp_isolation=list(_RANK), threshold=1000, preemptive_behaviour=False)
    reading = min(readings, key=lambda one: (str(one).count("\0") * 4 > len(data), _RANK[one.encoding]), default=None)
    # Nearly any bytes can be read as UTF-16, but a text in it has a zero in every space and line end.
    if reading is None or (reading.encoding.startswith("utf_16_") and b"\0" not in data):
        line = data.decode(errors="replace").partition("\ufffd")[0].count("\n") + 1
        raise Unreadable(Message("the text is not UTF-8, UTF-16 or Windows-1252; {save}", save=_SAVE), line)
    text, encoding = tidy(str(reading).removesuffix("\x1a")), reading.encoding
    _refuse(
        _CONTROL,
        text,
        lambda found: Message(
            "the control character {found} is not text; remove it, or {save}", found=found, save=_SAVE
        ),
    )
    if encoding == "cp1252" and _GARBLED.search(text):
        mixed = tidy(data.decode(errors="replace"))
        _refuse(
            re.compile(r"\w{0,20}\ufffd\w{0,20}"),
            mixed,
            lambda found: Message("{found} has a letter that is not UTF-8 like the rest; retype it", found=found),
        )
    _refuse(
        _GARBLED,
        text,
        lambda found: Message(
            "{found} is a letter garbled by a wrong encoding; retype it and {save}", found=found, save=_SAVE
        ),
    )
    if encoding == "cp1252":
        _refuse(
            _OTHER_CODE_PAGE,
            text,
            lambda found: Message("{found} looks like a Mac or DOS code page; {save}", found=found, save=_SAVE),
        )
    return text, encoding


def tidy(text: str) -> str:
    lines = re.sub(r"\r{0,2}\n|\r", "\n", text) if "\r" in text else text
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", lines))


def _refuse(pattern: re.Pattern[str], text: str, message: Callable[[str], Message]) -> None:
    if found := pattern.search(text):
        raise Unreadable(message(repr(found[0])), text.count("\n", 0, found.start()) + 1)
