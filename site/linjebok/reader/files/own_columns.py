"""Columns of the editor's own, such as `Kommentar`. They are left out of the book, but never one of speeds."""

import re
from collections.abc import Sequence

from linjebok.model.message import Message
from linjebok.model.text import slug
from linjebok.reader.files import cells
from linjebok.reader.files.columns import Columns, mistaken_for
from linjebok.reader.files.folder import File
from linjebok.reader.files.grids import GridRow, clean
from linjebok.reader.report import Report, Unreadable

# These are matched against a title's slug.
_SPEED_TITLE = re.compile(
    r"(^|-)(sth|sht|stf|hast|fart|v-?max|max|km-?h|km-tim|kph|mph|neds|limit)(-|\d|$)|^sth|hastigh|speed|nedsatt"
)
_REMARK_TITLE = re.compile(r"(\w+-)?(komm|(komment|comment|remark|anteckn|notering)\w*|noter|notes?)(-\w+)*")
_PRIVATE_TITLE = re.compile(r"\w*komment|(^|-)(comments?|intern[at]?|internal|privat[ae]?|todo|att-gora)(-|$)")
_SPEED_IN_WORDS = re.compile(
    r"\d ?km/(h|t)|\b(sth|hastighet\w*|speed|max|högst)\W{1,3}\d|\benl\w*\W+hsi", re.IGNORECASE
)


def own_columns(head: GridRow, body: Sequence[GridRow], columns: Columns, file: File, report: Report) -> set[int]:
    """Their positions. Each gets a warning, and so does a cell in one that may state a speed."""
    own = set()
    absent = columns.absent_from(head.cells)
    for at, title in enumerate(head.cells):
        if not title or columns.name_of(title):
            continue
        filled = [(line, text) for line in body if at < len(line.cells) and (text := clean(line.cells[at]))]
        texts = [text for _, text in filled]
        if not _is_own(title, texts, columns, absent):
            continue
        own.add(at)
        message = Message("'{title}' is not a column of this table, so it is left out of the book", title=title)
        report.warn(file.at(head.number), "own-column", f"{file.table} {title}", message)
        speeds = _speeds_among(texts, columns)
        for line, text in filled:
            if text in speeds:
                message = Message(
                    "{title}: '{text}' may state a speed, and no driver sees this column; move it if it holds",
                    title=title,
                    text=text,
                )
                # The row's first cell is its km or its name, so that an acceptance does not cover another row.
                subject = f"{file.table} {title} {clean(line.cells[0])} {text}"
                report.warn(file.at(line.number), "left-out-speed", subject, message)
    return own


def _is_own(title: str, texts: Sequence[str], columns: Columns, absent: Sequence[str]) -> bool:
    """Whether the column, with these filled cells, is the editor's own and can be left out of the book."""
    if columns.open and (_PRIVATE_TITLE.search(slug(title)) or _REMARK_TITLE.fullmatch(slug(title))):
        return True
    if mistaken_for(title, columns, absent) or _SPEED_TITLE.search(slug(title)):
        return False
    if not columns.open:
        return not ("sth" in columns.known and _are_speeds(texts))
    # A class, a stretch or a range is no plain word, and stays a column of figures whatever its cells hold.
    if not columns.figures or not re.fullmatch(r"[^\W\d][a-zåäöé]{3,}( [^\W\d]+)*\W?|[A-ZÅÄÖ ]{6,}", title):
        return False
    figures = sum(text[0].isdigit() or not re.search(r"[^\W\d]{2}", text) for text in texts)
    return bool(texts) and not figures


def _speeds_among(texts: Sequence[str], columns: Columns) -> set[str]:
    """The cells of an editor's own column that may state a speed."""
    found = {text for text in texts if _SPEED_IN_WORDS.search(text)}
    numbers = [text for text in texts if text[0].isdigit() and not re.search(r"[^\W\d]", text)]
    # Among row or page numbers, 40 is no speed.
    if ("sth" in columns.known or columns.figures) and _are_speeds(numbers):
        found.update(filter(_is_speed, numbers))
    return found


def _are_speeds(texts: Sequence[str]) -> bool:
    return bool(texts) and sum(map(_is_speed, texts)) * 2 >= len(texts)


def _is_speed(text: str) -> bool:
    try:
        cells.speed(text)
    except Unreadable:
        return False
    return text != "?" and all(figure[-1] in "05" for figure in re.findall(r"\d+", text))
