"""The key to the listings' signs and abbreviations."""

import re
from collections.abc import Sequence

from linjebok.language.main_lines import condition_words
from linjebok.language.terms import book_explanations, heading_words, row_words
from linjebok.model.journey import Leg
from linjebok.model.route import Point
from linjebok.model.speed import UNKNOWN, Speed
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.listing import speed_cell
from linjebok.pdf.pages.main_line import key_rows
from linjebok.pdf.pages.nodes import Node, main_heading, subheading
from linjebok.pdf.pages.temporary import NO_KM, sign


def key(context: Context, legs: Sequence[Leg], *, all_abbreviations: bool) -> list[Node]:
    """Explains what these legs use, and what a restriction or notice may add to them."""
    _ = context.language
    points = [point for leg in legs for point in leg.points]
    speeds = {speed for point in points for speed in (point.speed, *point.speeds.values())}
    headings = [heading for point in points for heading in point.row.headings]
    texts = {"Sth", *map(str, speeds), *(row_words(point.row) for point in points)} if points else set()
    texts |= {f"{heading.title} {heading_words(heading)}" for heading in headings}
    texts |= {words for now in {point.conditions for point in points} for words in condition_words(now, _)}
    words = " \n ".join(texts)
    used = {term: meaning for term, meaning in book_explanations(context.book, _).items() if _has(words, term)}
    own = {
        term: meaning for term, meaning in context.book.abbreviations.items() if all_abbreviations or _has(words, term)
    }
    title = _("Key to signs and abbreviations")
    terms = [{"sample": "term", "term": term, "body": meaning} for term, meaning in (used | own).items()]
    rows = [*_marks(context, legs, points, speeds), *key_rows(context, [leg.route for leg in legs])]
    blocks = [{"t": "key", "rows": rows}] if points else []
    if terms:
        blocks += [subheading(_("Abbreviations"), "abbreviations", title) | {"entry": ""}, {"t": "key", "rows": terms}]
    return [main_heading(title, "key", room=24), *blocks] if blocks else []


def _has(words: str, term: str) -> bool:
    return term in words and re.search(rf"(?<!\w){re.escape(term)}(?!\w)", words) is not None


def _marks(context: Context, legs: Sequence[Leg], points: list[Point], speeds: set[Speed]) -> list[Node]:
    _ = context.language

    def speed(cell: Node, meaning: str) -> Node:
        return {"sample": "speed", "speed": cell, "body": meaning}

    def mark(sample: str, meaning: str, term: str = "") -> Node:
        return {"sample": sample, "term": term, "body": meaning}

    rows = [point.row for point in points]
    two_figures = min((one for one in speeds if "/" in str(one)), key=str, default=None)
    estimated = (
        _("Estimated from the book's tables. The book gives no km here."),
        _("A place's speed holds wherever the place may lie."),
    )
    always = [
        speed(
            speed_cell(Speed.of(80)), _("The speed in km/h from this row on. Each page begins with the speed in force.")
        ),
        speed(speed_cell(Speed.of(40), reduction=True), _("A reduction: lower than the speed before it.")),
        speed(
            {"words": "30", "style": "temporary"},
            _("A temporary restriction, hatched along its length. It holds in its period only."),
        ),
        speed(sign("closure"), _("A closure, with a bar beside the km along its length. It holds in its period only.")),
        speed(sign("warning"), _("A warning. It holds in its period only.")),
        speed(sign("message"), _("A message. It holds in its period only.")),
    ]
    if_used = [
        (
            two_figures,
            speed(
                speed_cell(two_figures or UNKNOWN),
                _("The second figure is for trains that may exceed the speed by a percentage."),
            ),
        ),
        (UNKNOWN in speeds, speed(speed_cell(UNKNOWN), _("The book gives no speed here."))),
        (any(point.extent for point in points), mark("bar", _("Within a driftplats, whose name is underlined."))),
        (any(point.atc is False for point in points), mark("atc", _("A bar at the right edge: no ATC."))),
        (
            any(place.slug in context.book.rules for leg in legs for place in leg.places),
            mark("term", _("The place has rules, under Rules after the listings."), "*"),
        ),
        (
            any(not row.km_label and not row.estimate_label for row in rows),
            mark("term", _("The book gives no km."), NO_KM),
        ),
        (any(row.estimate_label for row in rows), mark("term", " ".join(estimated), "≈")),
        (
            any(point.speed_doubt for point in points)
            or any(row.doubt or any(heading.doubt for heading in row.headings) for row in rows),
            mark("doubt", _("Uncertain, for the reason given.")),
        ),
        (context.changes, mark("changed", _("A bar in the left margin: changed since the edition before."))),
    ]
    return always + [row for used, row in if_used if used]
