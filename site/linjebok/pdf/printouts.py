"""What goes into the whole book, and into the pages for one journey."""

from collections.abc import Sequence
from dataclasses import dataclass

from linjebok.diff import Change
from linjebok.model.journey import Leg, whole
from linjebok.model.place import by_name
from linjebok.model.references import loose_tables
from linjebok.pdf import amendments, front, keys, places
from linjebok.pdf.locomotives import class_tables
from linjebok.pdf.nodes import Node, flow, main_heading, paragraph, styled, walk
from linjebok.pdf.press import Press
from linjebok.pdf.prose import Prose
from linjebok.pdf.routes import gap_note, leg_pages
from linjebok.pdf.tables import book_table


@dataclass(frozen=True, slots=True)
class Printout:
    press: Press
    title: str
    sections: list[Node]


def whole_book(press: Press) -> Printout:
    book, _ = press.book, press.language
    listings = [leg_pages(press, whole(route), keys.route(route.id)) for route in book.routes]
    loose = [block for table in loose_tables(book) for block in book_table(press, table)]
    chapters = [Prose(press, chapter) for chapter in book.chapters]
    body = [
        *amendments.changes(press, press.changes),
        *(flow([main_heading(text.document.title, text.key()), *text.blocks()]) for text in chapters),
        *([flow([main_heading(_("Tables"), "tables"), *loose])] if loose else []),
        *front.key(press, listings, all_abbreviations=True),
        *listings,
        *places.rules(press, by_name(book.places)),
        *places.phones(press, book.phones),
        *amendments.corrections(press),
        *places.index(press),
    ]
    if body:
        body[0]["new_page"] = True
    about = [paragraph(book.description), paragraph(styled("small", book.origin))]
    opening = [front.cover(press, book.title, about, full_page=True), flow(front.contents(press, body, deepest=2))]
    return Printout(press, book.title, opening + body)


def journey(press: Press, title: str, legs: Sequence[Leg]) -> Printout:
    """The listings, and the rules and phone numbers of the places met, in the order they are met."""
    book, _ = press.book, press.language
    met = dict.fromkeys(place for leg in legs for place in leg.places)
    # A number that belongs to no place may be needed anywhere.
    numbers = [phone for phone in book.phones if phone.is_alarm or phone.place is None or phone.place in met]
    listings = [leg_pages(press, leg, keys.route(leg.route.id)) for leg in legs]
    tables = {table.name: table for leg in legs for table, _limits in class_tables(book, leg)}
    speeds = [block for table in tables.values() for block in book_table(press, table)]
    body = [
        *listings,
        *places.rules(press, list(met)),
        *([flow([main_heading(_("Tables"), "tables"), *speeds])] if speeds else []),
        *places.phones(press, numbers),
        *front.key(press, listings, all_abbreviations=False),
    ]
    body = amendments.changes(press, _changes_met(press, legs, body)) + body
    blocks = [gap_note(press, leg.gap) for leg in legs if leg.gap]
    blocks.append(paragraph(styled("small", _("An extract. General rules and tables are in the whole book."))))
    cover = front.cover(press, title, blocks + front.contents(press, body, deepest=1), full_page=False)
    return Printout(press, f"{title} – {book.title}", [cover, *body])


def _changes_met(press: Press, legs: Sequence[Leg], body: list[Node]) -> list[Change]:
    """All of a route's changes count, since a speed changed before the journey begins may still hold in it."""
    printed = {node["key"] for node in walk(body) if node.get("key")}
    routes = {leg.route.id for leg in legs}
    met = {place for leg in legs for place in leg.places}
    elsewhere = tuple(f"{place.name}, " for place in press.book.places if place not in met)
    slugs = {place.slug for place in met}
    return [
        change
        for change in press.changes
        if keys.of_change(change) in printed
        or (change.area in ("speed", "row", "restriction", "route") and change.target in routes)
        or (change.area in ("rule", "place") and change.target in slugs)
        or (change.area == "table" and keys.table(change.target) in printed)
        or (change.area == "phone" and not change.where.startswith(elsewhere))
    ]
