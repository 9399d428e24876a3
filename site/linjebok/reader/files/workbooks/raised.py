"""Superscript and subscript: a footnote's mark, a part of a word such as m², or a digit that would join a figure."""

import re
from collections.abc import Sequence

from linjebok.model.message import Message
from linjebok.reader.files.decoding import tidy
from linjebok.reader.files.workbooks.sheet import Run
from linjebok.reader.report import Unreadable

_DIGITS = {"super": str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"), "sub": str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")}
_MARK = r"(?:\d{1,2}|\*{1,4}|[a-z†‡])"
_MARKS = re.compile(rf"{_MARK}(?:(?:\),? ?|, ?| ){_MARK})*\)?")
_LENGTH_UNIT = re.compile(r"(?:(?<![^\W\d])[kdcm]?m|/s)$")
# Some editors make a footnote's digit small instead of raising it.
_SMALL = 0.75


def with_shifts(runs: Sequence[Run], notes: Sequence[str] | None) -> str | None:
    """The cell's text, or None if nothing in it is raised or lowered.

    `notes` are the table's footnotes, or None if it cannot have any.
    """
    parts = _parts(runs)
    if not any(shift for _, shift in parts):
        return None
    if notes is not None:
        parts = [(marks, "") if (marks := _footnote(parts, at, notes)) else part for at, part in enumerate(parts)]
    level = "".join(text for text, shift in parts if not shift)
    for text, shift in parts:
        if shift and re.search(r"\d", text) and not re.search(r"[^\W\d]", level):
            kind = Message("a raised or small") if shift == "super" else Message("a lowered")
            remedy = (
                Message("move a remark to a column of text")
                if notes is None
                else Message("write a footnote as 900 1), with a note")
            )
            figure = Message(" beside '{level}'", level=level.strip()) if level.strip() else ""
            raise Unreadable(
                Message(
                    "has {kind} '{text}'{figure}; type the figure in plain digits, and {remedy}",
                    kind=kind,
                    text=text.strip(),
                    figure=figure,
                    remedy=remedy,
                )
            )
    return tidy("".join(text.translate(_DIGITS[shift]) if shift else text for text, shift in parts))


def _parts(runs: Sequence[Run]) -> list[tuple[str, str]]:
    """The text in pieces that are level, `super` or `sub` by turns."""
    parts: list[tuple[str, str]] = []
    size = 0.0
    for text, look in runs:
        follows_digit = bool(parts) and parts[-1][0][-1:].isdigit()
        small = follows_digit and text[:1].isdigit() and look.size <= size * _SMALL
        shift = look.shift or ("super" if small else "")
        if parts and (shift == parts[-1][1] or not text.strip()):
            parts[-1] = parts[-1][0] + text, parts[-1][1]
        elif text.strip():
            parts.append((text, shift))
        size = size if shift else look.size
    return parts


def _footnote(parts: list[tuple[str, str]], at: int, notes: Sequence[str]) -> str:
    """Raised marks that end the cell or an item of a list, as ` 1) 2)`. Empty if they may be something else."""
    raised, shift = parts[at][0].strip(), parts[at][1]
    before = parts[at - 1][0].rstrip() if at else ""
    ends = at + 1 == len(parts) or parts[at + 1][0].startswith(",")
    if shift != "super" or not ends or not _MARKS.fullmatch(raised):
        return ""
    if raised in ("2", "3") and _LENGTH_UNIT.search(before):
        return ""
    marks = [f"{mark})" for mark in re.findall(_MARK, raised)]
    explained = all(any(note.startswith(mark) for note in notes) for mark in marks)
    # After a word, a digit can only be a mark. After a figure it might be a power, minutes or decimals.
    after_word = raised[0].isdigit() and re.search(r"[^\W\d]", before.rpartition(" ")[2])
    return " " + " ".join(marks) if explained or after_word or raised.endswith(")") else ""
