"""What a railway can tell is wrong with a book that reads well. docs/checks.md lists every code."""

from collections.abc import Iterator

from linjebok.model.book import Book
from linjebok.model.problem import Problem


def check_book(book: Book) -> Iterator[Problem]:
    yield from ()
