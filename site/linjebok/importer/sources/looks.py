"""How a run of text looks, and what that makes of it. Every kind of file goes by this one rule."""

import re
from dataclasses import dataclass

from linjebok.importer.document import Span
from linjebok.importer.findings import Findings
from linjebok.importer.listings.words import RAISED_DIGITS
from linjebok.importer.unclear import Cause, marked
from linjebok.model.message import Message
from linjebok.reader.files.decoding import tidy
from linjebok.reader.files.workbooks import sheet
from linjebok.reader.files.workbooks.looks import why_unseen

_CAUSES = {"small": Cause.SMALL, "colour": Cause.COLOUR, "crossed": Cause.CROSSED}
_LOWERED_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# Word makes a typed arrow a sign of Wingdings or Symbol, and a copy or a PDF has it at a private code.
_SYMBOLS = str.maketrans("\uf0df\uf0e7\uf0ac\uf0e0\uf0e8\uf0f0\uf0ae", "←←←→→→→")
# Some editors make a footnote's digit small instead of raising it.
_SMALL = 0.85


@dataclass(frozen=True, slots=True)
class Look(sheet.Look):
    """`unclear` is set by the file's reader for markup that is not known to be plain."""

    italic: bool = False
    hidden: bool = False
    unclear: Cause | None = None


def with_symbols(text: str) -> str:
    return text.translate(_SYMBOLS)


def add_run(spans: list[Span], text: str, look: Look, origin: str, findings: Findings) -> None:
    before = spans[-1].text if spans else ""
    joins_figure = before[-1:].isdecimal() and text[:1].isdecimal()
    if look.struck or look.hidden:
        if text.strip():
            findings.leave_out(Message("struck text") if look.struck else Message("hidden text"), origin)
        # Its line breaks still line the cell up with its neighbours.
        text = "\n" * text.count("\n") if look.struck else ""
    elif not text.strip():
        pass
    elif cause := _cause(text, look):
        text = marked(text, cause, origin, findings)
    elif look.shift == "super" or (joins_figure and not look.shift and look.size <= _SMALL * spans[-1].size):
        text = _raised(text, before)
    elif look.shift:
        text = text.translate(_LOWERED_DIGITS)
    elif text.startswith(")") and re.fullmatch(r" \S+\) |[⁰¹²³⁴-⁹]+", before):
        text = text[1:]
    if text:
        spans.append(Span(with_symbols(tidy(text)), look.bold, look.italic, look.underlined, look.size))


def _cause(text: str, look: Look) -> Cause | None:
    cause = _CAUSES.get(why_unseen(look)) or look.unclear
    # A header's corner cell often has a diagonal, and words mean the same whatever their format.
    only_for_figures = cause in (Cause.FORMAT, Cause.FIELD, Cause.CLIPPED) or (cause is Cause.CROSSED and look.crossed)
    return None if only_for_figures and not re.search(r"\d|(?i:hsi)", text) else cause


def _raised(text: str, before: str) -> str:
    """It becomes a footnote mark apart from what it follows, so that 8 and a raised 5 is never 85."""
    mark = text.strip()
    is_power = mark in ("2", "3") and re.search(r"(?<![^\W\d])[kcdm]?m$", before)
    if is_power or (mark.isdecimal() and re.search(r"[\d⁰¹²³⁴-⁹]$", before)):
        return text.translate(RAISED_DIGITS)
    if mark == ")" and re.search(r"(?:\) |[⁰¹²³⁴-⁹])$", before):
        return ""
    return f" {mark.strip('()')}) " if mark.strip("*") else text


def split_lines(spans: tuple[Span, ...]) -> list[tuple[Span, ...]]:
    lines: list[list[Span]] = [[]]
    for span in spans:
        for number, text in enumerate(span.text.split("\n")):
            lines += [[]] if number else []
            lines[-1].append(Span(text, span.bold, span.italic, span.underlined))
    return [tuple(line) for line in lines]
