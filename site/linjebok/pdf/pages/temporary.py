"""Restrictions and notices in print. Paper cannot tell the time, so each is printed with its period."""

import textwrap
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from linjebok.language.bulletin import between_words, kind_words, km_words
from linjebok.language.terms import period_words
from linjebok.model.bulletin import Entry, Met
from linjebok.model.journey import Leg
from linjebok.model.notice import Span
from linjebok.model.text import format_km
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Inline, Node, styled

NO_KM = "–"
# A listing's line must fit a page, however narrow its text column. A longer text goes on in further lines.
_LETTERS_A_LINE = 300
_LETTERS_A_REMINDER = 90


class Located(NamedTuple):
    entry: Entry
    span: Span


def along(context: Context, route_id: str) -> list[Located]:
    """In running order."""
    return [Located(entry, span) for entry, span in context.bulletin.along(route_id) if span]


def on_leg(entries: Iterable[Located], leg: Leg) -> list[Located]:
    points = leg.points
    return [
        item
        for item in entries
        if points and item.span.to_distance >= points[0].distance and item.span.from_distance <= points[-1].distance
    ]


def km_cell(km: int | None) -> str:
    return NO_KM if km is None else format_km(km)


def cell(entry: Entry) -> Node:
    """What stands in the Sth column."""
    return {"words": str(entry.kmh), "style": "temporary"} if entry.kmh else sign(entry.kind)


def sign(kind: str) -> Node:
    return {"words": "", "style": "notice", "kind": kind}


def words_in_pieces(context: Context, item: Located) -> list[Inline]:
    """For the line where it begins, and for further lines if its text is long."""
    first, *rest = textwrap.wrap(_details(context, item.entry, item.entry.text), _LETTERS_A_LINE)
    return [[_title(context, item), styled("remark", first)], *(styled("small", piece) for piece in rest)]


def reminder(context: Context, item: Located) -> Inline:
    """For the top of each page that it goes on into."""
    text = item.entry.text
    short = text if len(text) <= _LETTERS_A_REMINDER else f"{text[:_LETTERS_A_REMINDER]}…"
    return [_title(context, item), styled("remark", _details(context, item.entry, short))]


def number(context: Context, entry: Entry) -> str:
    """To follow its name."""
    return " " + context.language("(no. {number})", number=entry.number) if entry.number else ""


def table(context: Context, title: str, met: Sequence[Met]) -> list[Node]:
    """The entries by themselves, one to a row."""
    _ = context.language
    rows = [
        {
            "number": entry.number or NO_KM,
            "km": list(dict.fromkeys(map(km_cell, (span.from_km, span.to_km)))) if span else [NO_KM],
            "speed": cell(entry),
            "body": [
                styled("strong", " ".join(filter(None, (kind_words(entry.kind, _), _where(context, entry, span))))),
                styled("break", ""),
                _details(context, entry, entry.text),
            ],
            "long": len(entry.text) > _LETTERS_A_LINE,
        }
        for entry, span in met
    ]
    header = [_("No."), "Km", "Sth", _("What holds")]
    return [{"t": "entries", "title": title, "header": header, "rows": rows}] if rows else []


def _title(context: Context, item: Located) -> Inline:
    _, (entry, span) = context.language, item
    where = ", ".join(filter(None, (entry.place.name if entry.place else "", km_words(span))))
    return styled("strong", f"{kind_words(entry.kind, _)} {where}".rstrip() + number(context, entry))


def _where(context: Context, entry: Entry, span: Span | None) -> str:
    """The place, or else the places on either side."""
    return entry.place.name if entry.place else between_words(context.book, span) if span else ""


def _details(context: Context, entry: Entry, text: str) -> str:
    _ = context.language
    caution = _("A lower speed in the listing still holds") if entry.kmh else ""
    sentences = filter(None, (period_words(entry, _), text, caution))
    return " ".join(one if one.endswith((".", "!", "?", "…")) else f"{one}." for one in sentences)
