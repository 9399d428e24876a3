"""The book's small lists: phones, abbreviations and errata."""

import re

from linjebok.model.book import Erratum
from linjebok.model.place import Phone
from linjebok.reader import cells
from linjebok.reader.folder import Folder
from linjebok.reader.places import Places
from linjebok.reader.report import Unreadable
from linjebok.reader.sheet import Columns, read_records

_network = cells.one_of(("MobiSIR",), "network")
_AS_TEXT = "format the column as Text and type the number again"


def read_phones(folder: Folder, places: Places) -> tuple[Phone, ...]:
    phones = []
    for record in read_records(folder, "phones", Columns(("grupp", "nummer"), ("signatur", "funktion", "nät"))):
        place = record.optional("signatur", places.place, "unknown-place")
        mobisir = record.optional("nät", _network) is not None
        number = record.required("nummer", _any_number if mobisir else _public_number, "bad-phone")
        if number:
            phones.append(Phone(record["grupp"], place, record["funktion"], number, mobisir, record.source))
    return tuple(phones)


def _any_number(text: str) -> str:
    if re.fullmatch(r"\d[.,]\d+E\+?\d+|-\d+|\d+[.,]\d+", text, re.IGNORECASE):
        raise Unreadable(f"'{text}' is a phone number that a spreadsheet has calculated with; {_AS_TEXT}")
    digits = len(re.findall("[0-9]", text))
    if not re.fullmatch(rf"\+?[{cells.DASHES}0-9 ()]+", text) or not 3 <= digits <= 15:
        raise Unreadable(f"'{text}' is not one phone number; give each number a row, and put words under funktion")
    if text.startswith("+") and "(0)" in text:
        raise Unreadable(f"'{text}' would be dialled with its (0); leave that out")
    return text


def _public_number(text: str) -> str:
    """Short numbers such as 112, 114 14 and 116 117 are the only ones with no area code."""
    digits = re.sub(r"\D", "", _any_number(text))
    if len(digits) > 6 and not text.lstrip("(").startswith(("0", "+")):
        raise Unreadable(f"'{text}' has lost its leading zero; {_AS_TEXT}")
    return text


def read_abbreviations(folder: Folder) -> dict[str, str]:
    found: dict[str, str] = {}
    for record in read_records(folder, "abbreviations", Columns(("förkortning", "betydelse"))):
        short, meaning = record.required("förkortning", str), record.required("betydelse", str)
        if short and meaning and found.setdefault(short, meaning) != meaning:
            record.error("förkortning", "duplicate", f"'{short}' is already explained as '{found[short]}'")
    return found


def read_errata(folder: Folder) -> tuple[Erratum, ...]:
    return tuple(
        Erratum(record.required("var", str) or "", record["tryckt"], record["visas"], record["skäl"])
        for record in read_records(folder, "errata", Columns(("var", "tryckt", "visas", "skäl")))
    )
