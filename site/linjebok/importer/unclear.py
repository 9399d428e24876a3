"""Text that is not known to be plain. It gets the book's own mark of doubt, and is then never a km or a speed."""

import re
from enum import Enum

from linjebok.importer.findings import Doubt, Findings
from linjebok.model.message import Message

UNCLEAR = r"\[(?:osäkert|oläsligt): [^\[\]]{1,80}\]"


class Cause(Enum):
    """The words for the book and for the report. What the source does not show is kept out of the book."""

    COLOUR = "text i bakgrundens färg", Message("has the colour of its background"), False
    SMALL = "text som är för liten för att synas", Message("is too small to see"), False
    MERGED = "text i en sammanfogad cells dolda del", Message("is in the hidden part of a merged cell"), False
    HIDDEN_ROW = "dold rad", Message("is in a hidden row"), False
    COVERED = "text som inte syns på sidan", Message("does not show on the page"), False
    PICTURE = "en bild", Message("is a picture"), False
    GLYPH = "tecken som inte går att läsa ut", Message("has signs that the file gives no letters for"), False
    CROSSED = "överstruket", Message("is crossed out"), True
    CLIPPED = "ryms inte i sin cell", Message("may not fit in its cell"), True
    OVERPRINTED = "tryckt över annan text", Message("is printed over other text"), True
    ANNOTATED = "ändrat eller ifyllt efteråt", Message("is under or in a note, stamp or form field of the PDF"), True
    BETWEEN_ROWS = "står mellan två rader", Message("stands between two rows"), True
    EQUATION = "en ekvation", Message("is an equation, which may have lost a sign"), True
    FIELD = "ett fält som kan visa något annat", Message("is a field that may show something else"), True
    FORMAT = "kan visas på annat sätt än det är lagrat", Message("may not be shown as it is stored"), True

    def __init__(self, swedish: str, english: str, is_shown: bool) -> None:
        self.swedish, self.english, self.is_shown = swedish, english, is_shown

    @property
    def mark(self) -> str:
        return f"[{'osäkert' if self.is_shown else 'oläsligt'}: {self.swedish}]"

    def applied(self, text: str) -> str:
        return f"{text} {self.mark} " if self.is_shown else f" {self.mark} "


def marked(text: str, cause: Cause, origin: str, findings: Findings) -> str:
    words = " ".join(text.split())
    findings.add(
        origin,
        Message("'{words}' {cause}", words=words[:60], cause=cause.english)
        if words
        else Message("something here {cause}", cause=cause.english),
    )
    return cause.applied(text)


def doubt_in(text: str, subject: str, about_speed: bool = False) -> Doubt | None:
    """The doubt of a cell that has a mark. `subject` is what the report calls the cell."""
    causes = [cause for cause in Cause if cause.mark in text] if "[" in text else []
    if not causes:
        return None
    shown, why = without_unclear(text), ", ".join(cause.swedish for cause in causes)
    swedish = f"Underlaget har ”{shown}”: {why}" if shown else f"Underlaget har {why}"
    return Doubt(swedish, f"{subject} {' and '.join(cause.english for cause in causes)}", about_speed)


def without_unclear(text: str) -> str:
    return " ".join(re.sub(UNCLEAR, " ", text).split())
