"""What a railway can tell is wrong with a book that reads well. docs/checks.md lists every code."""

from collections.abc import Iterator

from linjebok.checks.advice import advice
from linjebok.checks.brakes import check_brake_tables
from linjebok.checks.km_order import check_km_order
from linjebok.model.book import Book
from linjebok.model.problem import Problem
from linjebok.model.route import Route


def check_book(book: Book) -> Iterator[Problem]:
    yield from strict_checks(book)
    yield from advice(book, _typed(book))


def strict_checks(book: Book) -> Iterator[Problem]:
    """The checks that can find an error."""
    for route in _typed(book).values():
        yield from check_km_order(route)
    yield from check_brake_tables(book)


def _typed(book: Book) -> dict[str, Route]:
    """A derived listing is in order by construction, and the reader checks the tables it comes from."""
    return {route.id: route for route in book.routes if route.rows and not route.derived}
