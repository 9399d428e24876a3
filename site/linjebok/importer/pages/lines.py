"""A listing that has lost its table: columns set apart by spaces or tabs, or one cell to a line."""

import re
from dataclasses import replace

from linjebok.importer.document import Paragraph, Span
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import DASH, KM, MARK, SPEED
from linjebok.importer.pages.printed import Header, PrintedRow
from linjebok.importer.unclear import UNCLEAR
from linjebok.model.message import Message
from linjebok.reader.report import Unreadable

HEADER = re.compile(r"km(?:-tal)? (?:spår )?(?:sth|hastighet)\b[^\d]{0,80}", re.IGNORECASE)
_COLUMN_OF_FIGURES = re.compile(r"\b(?:sth|hastighet|spår|lutning|längd)\b", re.IGNORECASE)
_KM_CELL = re.compile(rf"{KM}(?: ?(?:{DASH}|=)(?: ?{KM})?)?(?= |$)")
# A km that was misread or mistyped: 17.3OO, l7.300, 17300.
_DAMAGED_KM = re.compile(r"(?=\S*\d\S*\d)(?:[\w?]{1,4}[.,+][\w?]{2,4}|\d{4,7})(?= )")
_STH_CELL = re.compile(rf"(?: ?(?:{SPEED}|{UNCLEAR})(?: ?{MARK})?(?= |$))*(?: ?{MARK}(?= {MARK}|$))?")
# A sentence that wraps just before a km goes on with one of these.
_RUNS_ON = re.compile(r"(?:och|samt|eller|till|från|vilk\w+|som|där|vid|på|i|är|m|km)\b")
_DAMAGED_STH = re.compile(r" ?[^\s)]{0,3}\d[^\s)]{0,4}(?= )")


def line_header(line: str, origin: str) -> Header:
    """Raises Unreadable where a lone figure may be in any of several columns.

    Figures that stand after the words are never taken for a speed, so their columns do not count.
    """
    if len(_COLUMN_OF_FIGURES.findall(re.split(r"(?i)signaler|objekt", line)[0])) > 1:
        raise lost_columns(origin)
    return Header()


def lost_columns(origin: str) -> Unreadable:
    return Unreadable(
        Message(
            "{origin}: the listing has lost its layout, so nothing shows where each speed belongs; "
            "import the PDF, Word file or workbook that the text came from",
            origin=origin,
        )
    )


def line_row(line: Paragraph) -> PrintedRow | None:
    """None for a line that starts with neither a km nor a speed, or only happens to start with a figure."""
    text = line.text
    if line.level or line.marker:
        return None
    km = _KM_CELL.match(text)
    damaged = None if km else _DAMAGED_KM.match(text)
    km_end = found.end() if (found := km or damaged) else 0
    end = found.end() if (found := _STH_CELL.match(text, km_end)) else km_end
    if (odd := _DAMAGED_STH.match(text, end)) and km_end and starts_with_object(text[odd.end() :].strip()):
        end = odd.end()
    rest = text[end:].strip()
    is_object = starts_with_object(rest)
    is_whole = km is not None and bool(re.search(r"\d{3}", km[0][-4:]))
    has_speed = bool(re.fullmatch(r" ?\d{1,2}[05]", text[km_end:end]))
    runs_on = _RUNS_ON.match(rest) and (not has_speed or re.match(r"k?m\b", rest))
    is_row = not runs_on if is_whole else has_speed and rest[:1].isupper() and not damaged
    if not end or (rest and not is_object and not is_row):
        return None
    return PrintedRow(
        line.origin,
        [text[:km_end]] if km_end else [],
        {"": [text[km_end:end].strip()]},
        [_from(line, len(text[:end].replace(" ", "")))] if rest else [],
        list(line.notes),
        list(line.boxes),
        aligned=False,
    )


def _from(line: Paragraph, signs: int) -> Paragraph:
    """The line less its first signs, spaces not counted. What is left keeps its underline."""
    spans: list[Span] = []
    for span in line.spans:
        found = re.match(rf"(?:\s*\S){{0,{signs}}}", span.text)
        taken = found[0] if found else ""
        signs -= len("".join(taken.split()))
        spans.append(replace(span, text=span.text[len(taken) :]))
    return replace(line, spans=tuple(spans))


def join(above: PrintedRow, row: PrintedRow) -> bool:
    """Adds a line to the row above, where that has km and still waits for its other cells."""
    if above.aligned or above.text or not above.has_km:
        return False
    # A km with words of its own is a new row, unless it ends a pasted cell of several lines.
    if row.has_km and (above.has_sth or ((row.text or row.has_sth) and not row.aligned)):
        return False
    above.km += row.km
    for name, lines in row.sth.items():
        above.sth.setdefault(name, []).extend(filter(None, lines))
    above.text += row.text
    above.notes += row.notes
    above.boxes += row.boxes
    return True
