"""What a book says about each place outside its own rules, and every doubt in it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from linjebok.model.book import Book
from linjebok.model.prose import Document, Section
from linjebok.model.route import Point, Route
from linjebok.model.table import Table, TableRow


class Passage(NamedTuple):
    """A section of a chapter, or of a place's rules."""

    document: Document
    section: Section
    in_rules: bool


class Doubt(NamedTuple):
    """`at` is where the doubt is marked; None is an entry of errata.csv."""

    where: str
    reason: str
    at: tuple[Route, Point] | Table | Passage | None


def passages(book: Book) -> Iterator[Passage]:
    for in_rules, documents in ((False, book.chapters), (True, book.rules.values())):
        for document in documents:
            for section in document.sections:
                yield Passage(document, section, in_rules)


def mentions(book: Book) -> dict[str, list[Passage]]:
    """The passages that link to each place, by the place's slug."""
    found = defaultdict(list)
    for passage in passages(book):
        for slug in dict.fromkeys(n.target.partition("#")[0] for n in passage.section.walk() if n.tag == "place"):
            if not (passage.in_rules and slug == passage.document.slug):
                found[slug].append(passage)
    return dict(found)


def table_rows(book: Book) -> dict[str, list[tuple[Table, TableRow]]]:
    """The table rows about each place, by the place's slug."""
    found = defaultdict(list)
    for table in book.tables.values():
        for row in table.rows:
            if row.place:
                found[row.place.slug].append((table, row))
    return dict(found)


def loose_tables(book: Book) -> list[Table]:
    """The tables that no chapter or rule includes. They are shown all the same."""
    included = {node.target for passage in passages(book) for node in passage.section.walk() if node.tag == "table"}
    return [table for name, table in book.tables.items() if name not in included]


def doubts(book: Book) -> Iterator[Doubt]:
    for route in book.routes:
        # A derived row's doubt is its table row's, which is listed below.
        for point in () if route.derived else route.points:
            for reason in filter(None, (*(heading.doubt for heading in point.row.headings), point.row.doubt)):
                yield Doubt(f"{route.title}, {point.row.spot}", reason, (route, point))
    for table in book.tables.values():
        for row in table.rows:
            if row.doubt:
                yield Doubt(f"{table.title}, {next(filter(None, row.cells), '')}", row.doubt, table)
    for passage in passages(book):
        where = ", ".join(dict.fromkeys((passage.document.title, passage.section.title)))
        yield from (Doubt(where, node.text, passage) for node in passage.section.walk() if node.tag == "doubt")
    for erratum in book.errata:
        if not erratum.shown:
            yield Doubt(erratum.where, " – ".join(filter(None, (erratum.printed, erratum.reason))), None)
