"""What the editor means by a cell, going by how it looks."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from linjebok.model.message import Message
from linjebok.reader.files.workbooks.conditions import holds
from linjebok.reader.files.workbooks.number_formats import colour_shown, shown
from linjebok.reader.files.workbooks.raised import with_shifts
from linjebok.reader.files.workbooks.sheet import LEAST_SIZE, Cell, Colour, Look, Rule, Run, Sheet, Style, bare
from linjebok.reader.report import Unreadable

# Colours this close in each of red, green and blue cannot be told apart at a glance.
SAME_COLOUR = 32
# These say that there is no figure, as a cell that is crossed or blacked out does.
_NO_FIGURE = ("-", "–", "—", "/")


class Undecided(Unreadable):
    """A conditional format may or may not hold. `text` is the cell's meaning if it does not."""

    def __init__(self, text: str) -> None:
        super().__init__(Message("has a conditional format that may strike, hide or change it; remove that rule"))
        self.text = text


@dataclass(frozen=True, slots=True)
class Reading:
    """How a column is read.

    `units` are those that a number format may add to a figure, or None for text, which keeps whatever is added.
    `notes` are the table's footnotes, if it can have any. A `heading` may get its fill from a table style, and may
    have a diagonal border.
    """

    units: Collection[str] | None = None
    notes: Sequence[str] | None = None
    heading: bool = False


def meant(sheet: Sheet, row: int, column: int, reading: Reading | None = None, rules: list[Rule] | None = None) -> str:
    """Raises Unreadable, with words that follow `cell B7`, if the cell's looks and its value disagree.

    `rules` saves a search, for a caller that knows which conditional formats reach this row.
    """
    cell, reading = sheet.cell(row, column), reading or Reading()
    if cell.failed:
        raise Unreadable(
            Message(
                "is empty: the formula in column {column} has no result; type the value in the cell instead",
                column=column,
            )
        )
    if cell.stale:
        raise Unreadable(
            Message(
                "has a formula that is worked out anew when the file is opened, so its stored result may be wrong; "
                "type the value in the cell, or open the file in Excel or LibreOffice, recalculate it and save it"
            )
        )
    if isinstance(cell.value, str) and not cell.value.strip():
        return ""
    if sheet.hides_zeros and cell.value == 0:
        raise Unreadable(Message("holds 0 but the sheet hides zeros; empty the cell, or have the sheet show zeros"))
    outcomes = [
        (rule.style, holds(rule, sheet, row, column))
        for rule in reversed(sheet.rules if rules is None else rules)
        if any(top <= row <= bottom and left <= column <= right for top, left, bottom, right in rule.areas)
    ]
    certain = cell
    for style in (style for style, outcome in outcomes if outcome):
        certain = _styled(certain, style)
    try:
        text = _text(certain, reading)
    except Unreadable as error:
        raise Unreadable(
            Message("{cause} (it has a conditional format)", cause=error.message) if certain != cell else error.message
        ) from error
    plain = re.sub(" +", " ", text).strip()
    if any(outcome is None and not _reads_as(text, _styled(certain, style), reading) for style, outcome in outcomes):
        raise Undecided(plain)
    return plain


def _styled(cell: Cell, style: Style) -> Cell:
    runs = tuple(Run(text, look.styled(style)) for text, look in cell.runs)
    return cell._replace(look=cell.look.styled(style), runs=runs)


def _reads_as(text: str, cell: Cell, reading: Reading) -> bool:
    try:
        return _text(cell, reading) == text
    except Unreadable:
        return False


def _text(cell: Cell, reading: Reading) -> str:
    code = cell.look.number_format
    of_format = colour_shown(cell.value, code)
    for text, look in () if bare(cell.value).strip() in _NO_FIGURE else cell.runs:
        if not text.strip():
            continue
        words = f"'{text.strip()[:40]}'"
        why = why_unseen(replace(look, colour=of_format) if of_format else look)
        if look.struck or (why == "crossed" and not reading.heading):
            line = Message("strike-through") if look.struck else Message("diagonal border")
            raise Unreadable(
                Message(
                    "has {words} struck through; delete what no longer holds, or remove the {line}",
                    words=words,
                    line=line,
                )
            )
        if why == "small":
            raise Unreadable(Message("has {words} too small to see; delete it, or make it larger", words=words))
        if why == "colour" and not reading.heading:
            raise Unreadable(
                Message(
                    "has {words} in the colour of its background; delete it, or give it another colour", words=words
                )
            )
    text = shown(cell.value, code, reading.units)
    shifted = with_shifts(cell.runs, reading.notes)
    return text if shifted is None else text.replace(bare(cell.value), shifted) if bare(cell.value) in text else shifted


def why_unseen(look: Look) -> Literal["small", "colour", "crossed", ""]:
    """What keeps text with this look from being read as it stands."""
    if look.size < LEAST_SIZE:
        return "small"
    return "colour" if _are_alike(look.colour, look.fill) else "crossed" if look.crossed else ""


def _are_alike(one: Colour | None, other: Colour | None) -> bool:
    return bool(one and other and all(abs(a - b) <= SAME_COLOUR for a, b in zip(one, other, strict=True)))
