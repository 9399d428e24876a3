"""The brake calculators, Mitt tåg and the train sheet."""

from collections.abc import Iterator

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.web.page import Page
from linjebok.web.site import Edition


def pages(edition: Edition) -> Iterator[Page]:
    yield from ()


def tools(book: Book, _: Language) -> list[tuple[str, str, str]]:
    """The path, title and one-line description of each of the book's tools. The first is the navigation's."""
    return []
