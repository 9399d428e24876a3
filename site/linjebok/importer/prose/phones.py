"""The phone table."""

import re
from dataclasses import dataclass

from linjebok.importer.document import Block, Document, Moved, Paragraph, Table, TableRow
from linjebok.importer.findings import Findings
from linjebok.importer.listings.places import DraftPlace, Places
from linjebok.importer.listings.words import DASH, MARK, without_marks
from linjebok.importer.prose.tables import filled_in
from linjebok.model.message import Message

COLUMNS = ("grupp", "signatur", "funktion", "nummer", "nät")
# Without a zero or a plus first, only the short national numbers can be told from any other figure.
_NUMBER = re.compile(
    rf"(?<![\w.+/-])(?:(?:0\d|\+\d)(?:(?: ?{DASH} ?| )?\d){{5,13}}|112|114 14|113 13|1177)(?![\w]|[.,]\d|{DASH}| \d)"
)
_PHONE_WORDS = re.compile(r"telefon|\btel\b|\btfn\b|nummer|mobil|mobisir|gsm-r|larm", re.IGNORECASE)
_RADIO = re.compile(r"mobisir|gsm-?r", re.IGNORECASE)
_ALARM = re.compile(r"\b(?:larm|nöd(?:nummer|samtal|anrop)?\b|sos\b)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class _Context:
    places: Places
    header: list[str]
    group: str


def take_phones(document: Document, places: Places, phones: list[list[str]], findings: Findings) -> None:
    """Adds rows of phones.csv to `phones`. A row that has no number in it stays in the document."""
    blocks: list[Block] = []
    for block in document.blocks:
        above = blocks[-1] if blocks and isinstance(blocks[-1], Paragraph) else None
        title = above.text.strip(" .:") if above and len(above.text) < 40 else ""
        if isinstance(block, Paragraph) and (alarm := _alarm_line(block, blocks)):
            phones.append(alarm)
            findings.add(
                block.origin,
                Message("{number} is taken for an alarm number", number=alarm[3]),
                f"phones.csv:{len(phones) + 1}",
            )
        if not isinstance(block, Table) or not _is_phone_table(block, title):
            blocks.append(block)
            continue
        found, rest = _read(block, title, places)
        phones += found
        if above and title and not above.level and not rest and not (above.notes or above.pictures or above.boxes):
            blocks[-1:] = [] if any(phone[0] == title for phone in found) else [above]
        blocks.append(Table(tuple(rest)) if rest else Moved())
        if rest:
            findings.add(
                rest[-1].origin, Message("a row of the phone table is not one plain number, and is kept in a table")
            )
    document.blocks = blocks


def _alarm_line(line: Paragraph, above: list[Block]) -> list[str] | None:
    """A number that stands on a short line of its own, under or beside the word Larm. The line stays as text too."""
    numbers = _NUMBER.findall(line.text) if len(line.text) < 80 else []
    near = [block.text for block in above[-2:] if isinstance(block, Paragraph) and len(block.text) < 80]
    if len(numbers) != 1 or not line.text.rstrip(".").endswith(numbers[0]):
        return None
    if not any(re.search(r"larmnummer|^larm\b", text, re.IGNORECASE) for text in (*near, line.text)):
        return None
    role = line.text.partition(numbers[0])[0].strip(" ,:") or near[-1]
    return ["Larm", "", role, numbers[0], ""]


def _is_phone_table(table: Table, title: str) -> bool:
    rows = [row for row in table.rows if sum(map(bool, row.texts)) > 1]
    numbers = [[number for text in row.texts for number in _NUMBER.findall(text)] for row in rows]
    is_named = bool(_PHONE_WORDS.search(" ".join((title, *table.rows[0].texts))))
    long = [one for one in numbers if any(len(number) > 8 and not re.match(r"0\d-\d\d-\d", number) for number in one)]
    return any(numbers) if is_named and (long or len(rows) < 6) else 2 * len(long) > len(rows)


def _read(table: Table, title: str, places: Places) -> tuple[list[list[str]], list[TableRow]]:
    grid = filled_in(table, by_line=True)
    header: list[str] = []
    title = re.sub(r"^[A-Z]? ?\d[\d.]* ", "", title)
    group = title if title and not _PHONE_WORDS.match(title) else "Larm" if _ALARM.search(title) else "Telefon"
    phones: list[list[str]] = []
    rest: list[TableRow] = []
    header_rows: list[TableRow] = []
    above = [""]
    for row, texts in zip(table.rows, grid, strict=True):
        filled = [text for text in texts if text]
        has_figures = any(re.search(r"\d{3}", text) for text in filled)
        if len(filled) > 1 and not has_figures and (not phones or texts == header) and _PHONE_WORDS.search(str(texts)):
            header, header_rows = texts, [row]
        elif len(set(filled)) == 1 and not has_figures and len(filled[0]) < 40 and not places.find(filled[0]):
            group, above = filled[0].strip(" .:"), [""]
        elif filled:
            # An empty first cell says the same as the one above it.
            texts[0] = texts[0] or ("" if _NUMBER.search(above[0]) else above[0])
            found, is_whole = _row_phones(texts, _Context(places, header, group))
            phones += found
            rest += (
                [] if is_whole and not any(line.notes or line.boxes or line.pictures for line in row.lines) else [row]
            )
            above = texts
    return phones, header_rows + rest if rest else []


def _row_phones(texts: list[str], context: _Context) -> tuple[list[list[str]], bool]:
    """The row's numbers, and whether they hold all that it says."""
    titles = [*context.header, *[""] * len(texts)]
    place: DraftPlace | None = None
    group, words, numbers = context.group, [], []
    for printed, title in zip(texts, titles, strict=False):
        # The zero of +46 (0)70 is not dialled.
        text = re.sub(r"(\+\d\d) ?\(0\) ?", r"\1 ", printed)
        named = context.places.find(text.replace("\n", " ")) or context.places.by_signature(text)
        if _NUMBER.search(text):
            numbers += [(piece, title) for piece in re.split(r"[,;\n]| / | (?:eller|alt\.?) ", text) if piece.strip()]
        elif title.lower() == "grupp" and text:
            group = text
        elif named and place in (None, named):
            place = named
        elif text.strip("-–— ") and text not in words:
            words.append(text.replace("\n", " "))
    phones, is_whole = [], bool(numbers)
    for piece, title in numbers:
        found = _NUMBER.findall(without_marks(piece)[0])
        remark = _RADIO.sub("", _NUMBER.sub("", re.sub(MARK, "", piece) if "(" not in piece else piece)).strip(" ():.")
        if len(found) != 1 or re.search(r"\d{3}", remark):
            is_whole = False
            continue
        is_whole &= "(" in piece or not re.search(MARK, piece)
        column = "" if _PHONE_WORDS.search(title) else title
        role = ", ".join(filter(None, (*words, column, remark)))
        is_alarm = found[0] == "112" or _ALARM.search(f"{group} {role}")
        radio = _RADIO.search(f"{title} {piece}") or next(filter(None, map(_RADIO.fullmatch, (group, *words))), None)
        network = "" if not radio else "MobiSIR" if radio[0].lower() == "mobisir" else "GSM-R"
        phones.append(["Larm" if is_alarm else group, place.reference if place else "", role, found[0], network])
    return phones, is_whole
