"""What goes into the whole book, and into the pages for one journey.

The body is typeset first. Then come the few sections that name its pages, and last the cover, which lists them all.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from linjebok.diff import Change
from linjebok.model.bulletin import Entry, Met
from linjebok.model.journey import Leg, whole
from linjebok.model.place import by_name
from linjebok.model.prose import Document
from linjebok.model.references import loose_tables
from linjebok.model.table import Table
from linjebok.model.ways import Choice
from linjebok.pdf.pages import amendments, front, keys, places, sections, temporary
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.key import key
from linjebok.pdf.pages.locomotives import class_tables
from linjebok.pdf.pages.nodes import Node, main_heading, paragraph, styled
from linjebok.pdf.pages.prose import Prose
from linjebok.pdf.pages.routes import gap_note, leg_identity, leg_sections
from linjebok.pdf.pages.sections import PageNumbers, Section, Typeset
from linjebok.pdf.pages.tables import book_table
from linjebok.pdf.pages.ways import change_note, way_note

Typesetting = Callable[[Context, Iterable[Section]], list[Typeset]]


class Printout(NamedTuple):
    """`mark` is the version mark on its cover."""

    title: str
    mark: str
    sections: list[Typeset]


def book_body(context: Context) -> list[Section]:
    book, codes = context.book, context.codes
    legs, loose = [whole(route) for route in book.routes], loose_tables(book)

    def optional(content: object, code: str, nodes: Callable[[], list[Node]]) -> list[Section]:
        return [Section(code, nodes)] if content else []

    return [
        *(Section(codes.chapter[one.slug], partial(_chapter, context, one)) for one in book.chapters),
        *optional(loose, sections.TABLES, lambda: _tables(context, loose)),
        *optional(legs or book.abbreviations, sections.KEY, lambda: key(context, legs, all_abbreviations=True)),
        *(section for leg in legs for section in _route_sections(context, leg)),
        *optional(book.rules, sections.RULES, lambda: places.rules(context, by_name(book.places))),
        *optional(book.phones, sections.PHONES, lambda: places.phones(context, book.phones)),
        *optional(amendments.has_corrections(context), sections.CORRECTIONS, lambda: amendments.corrections(context)),
    ]


def book_lists(context: Context, body: list[Typeset]) -> tuple[list[Section], list[Section]]:
    """The list of changes and the index, if the book has them."""
    numbers, made_from = PageNumbers(body), _checksums(body)
    changes = Section(sections.CHANGES, lambda: amendments.changes(context, context.changes, numbers), made_from)
    index = Section(sections.INDEX, lambda: places.index(context, numbers), made_from)
    return [changes] if context.book.earlier else [], [index] if context.book.places else []


def book_cover(context: Context, rest: list[Typeset]) -> Section:
    book, mark = context.book, context.versions.mark()
    about = [paragraph(book.description), paragraph(styled("small", book.origin))]
    unlisted = [entry for entry in context.bulletin.entries if entry.whole_book or not entry.spans]

    def nodes() -> list[Node]:
        cover = front.cover(context, book.title, mark, about, full_page=True)
        return [cover, *_general(context, unlisted), *front.valid_pages(context, rest, level=1)]

    return Section(sections.COVER, nodes, [mark, unlisted, _checksums(rest)], one_mark=True)


def whole_book(context: Context, typeset: Typesetting) -> Printout:
    body = typeset(context, book_body(context))
    changes, index = book_lists(context, body)
    lists = typeset(context, changes + index)
    rest = [*lists[: len(changes)], *body, *lists[len(changes) :]]
    contents = Section(sections.CONTENTS, partial(front.contents, context, rest, deepest=2), _checksums(rest))
    rest = typeset(context, [contents]) + rest
    return Printout(context.book.title, context.versions.mark(), typeset(context, [book_cover(context, rest)]) + rest)


def journey(
    context: Context, typeset: Typesetting, title: str, legs: Sequence[Leg], choice: Choice | None = None
) -> Printout:
    """The listings, and the rules and phone numbers of the places met, in the order they are met."""
    _, mark, identity = context.language, context.versions.mark(legs), [leg_identity(leg) for leg in legs]
    appendix = Section(sections.APPENDIX, partial(_appendix, context, legs), identity)
    body = typeset(context, [*_journey_sections(context, legs), appendix])
    if context.book.earlier:

        def changes(listed: list[Typeset]) -> list[Node]:
            numbers = PageNumbers(listed)
            return amendments.changes(context, _changes_met(context, legs, numbers), numbers)

        body = (
            typeset(context, [Section(sections.CHANGES, partial(changes, body), [identity, _checksums(body)])]) + body
        )
    general = context.bulletin.general
    notes = way_note(context, choice) if choice else []
    notes += [change_note(context, *pair) for pair in pairwise(legs)]
    notes += [gap_note(context, leg.gap) for leg in legs if leg.gap]

    def nodes() -> list[Node]:
        extract = _(
            "An extract. General rules and tables, and the other sections that it names, are in the whole book."
        )
        blocks = [*notes, *_general(context, general), paragraph(styled("small", extract))]
        blocks += [*front.contents(context, body, deepest=1), *front.valid_pages(context, body, level=2)]
        return [front.cover(context, title, mark, blocks, full_page=False)]

    cover = Section(sections.COVER, nodes, [title, mark, notes, general, _checksums(body)], one_mark=True)
    return Printout(f"{title} – {context.book.title}", mark, typeset(context, [cover]) + body)


def _checksums(typeset: list[Typeset]) -> list[str]:
    return [section.checksum for section in typeset]


def _general(context: Context, entries: list[Entry]) -> list[Node]:
    """These stand with the cover, which is replaced whenever the bulletin changes."""
    return temporary.table(context, context.language("For the whole book"), [Met(entry, None) for entry in entries])


def _chapter(context: Context, chapter: Document) -> list[Node]:
    text = Prose(context, chapter)
    return [main_heading(chapter.title, text.key()), *text.blocks()]


def _tables(context: Context, tables: Iterable[Table]) -> list[Node]:
    blocks = [block for table in tables for block in book_table(context, table)]
    return [main_heading(context.language("Tables"), "tables"), *blocks] if blocks else []


def _route_sections(context: Context, leg: Leg) -> list[Section]:
    return leg_sections(context, leg, context.codes.route[leg.route.id], keys.route(leg.route.id))


def _journey_sections(context: Context, legs: Sequence[Leg]) -> list[Section]:
    """A whole route has the very pages of the whole book."""
    if len(legs) == 1 and leg_identity(legs[0]) == leg_identity(whole(legs[0].route)):
        return _route_sections(context, legs[0])
    found = []
    for number, (leg, following) in enumerate(zip(legs, [*legs[1:], None], strict=True), start=1):
        # A journey may come back to a route, and each listing needs its own line in the contents.
        code = f"{sections.LEG}{number}"
        found += leg_sections(context, leg, code, keys.route(f"{leg.route.id}/{code}"), following)
    return found


def _appendix(context: Context, legs: Sequence[Leg]) -> list[Node]:
    book, met = context.book, dict.fromkeys(place for leg in legs for place in leg.places)
    # A number that belongs to no place may be needed anywhere.
    numbers = [phone for phone in book.phones if phone.is_alarm or phone.place is None or phone.place in met]
    tables = {table.name: table for leg in legs for table, _limits in class_tables(book, leg)}
    return [
        *places.rules(context, list(met)),
        *_tables(context, tables.values()),
        *places.phones(context, numbers),
        *key(context, legs, all_abbreviations=False),
    ]


def _changes_met(context: Context, legs: Sequence[Leg], printed: PageNumbers) -> list[Change]:
    """All of a route's changes count, since a speed changed before the journey begins may still hold in it."""
    routes = {leg.route.id for leg in legs}
    met = {place for leg in legs for place in leg.places}
    elsewhere = tuple(f"{place.name}, " for place in context.book.places if place not in met)
    slugs = {place.slug for place in met}
    return [
        change
        for change in context.changes
        if keys.of_change(change) in printed
        or (change.area in ("speed", "row", "route") and change.target in routes)
        or (change.area in ("rule", "place") and change.target in slugs)
        or (change.area == "table" and keys.table(change.target) in printed)
        or (change.area == "phone" and not change.where.startswith(elsewhere))
    ]
