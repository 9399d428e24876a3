"""Comments in Markdown are the editor's own, and no reader gets them."""

import re

from linjebok.model.message import Message
from linjebok.reader.report import Unreadable

# Word turns two hyphens into a dash.
_DASHES = "(?:--|[–—])"
_COMMENT = re.compile(
    rf"""
    (?P<code> ^(?P<fence>```|~~~) .*? (?:^(?P=fence)|\Z) | `[^`\n]*` | \\< )
    | (?P<alone>^[ \t]*)? <!{_DASHES} .*? (?: {_DASHES}!?> | (?P<unclosed>\Z) ) (?(alone)(?:[ \t]*\n)?)
    | ^[ \t>]* (?:(?:[-*+]|\d+[.)])[ \t]+)?
      \[ (?: (?://|comment|kommentar)\]: [^\n]* | [^\]\n]*\]:[ \t]*(?:\#|<>)[ \t]*$ ) \n?
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE | re.IGNORECASE,
)


def without_comments(text: str) -> tuple[str, list[int]]:
    """The text that is left, and the number that each of its lines has in the file."""
    kept: list[str] = []
    numbers, number, at = [1], 1, 0
    for found in (*(one for one in _COMMENT.finditer(text) if not one["code"]), None):
        kept.append(text[at : found.start() if found else None])
        breaks = kept[-1].count("\n")
        numbers += range(number + 1, number + breaks + 1)
        number += breaks
        if found is None:
            break
        if found["unclosed"] is not None:
            raise Unreadable(Message("the comment that starts with <!-- has no end; end it with -->"), number)
        number, at = number + found[0].count("\n"), found.end()
        if found[0].endswith("\n"):
            numbers[-1] = number
    return "".join(kept), numbers
