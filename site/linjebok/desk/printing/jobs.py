"""Each makes one PDF from folders. They are run in a process of their own."""

from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

from linjebok.desk.printing.trip import Trip
from linjebok.library import inspect_book
from linjebok.model.book import Book
from linjebok.model.journey import whole
from linjebok.model.problem import ContentError
from linjebok.model.version import Versions
from linjebok.pdf import book_pdf, bulletin_pdf, edition_on, editions, replacement_pdf


def edition(root: Path, name: str, route: str | None) -> tuple[bytes, str]:
    """With the version on its cover."""
    book = _edition(root, name)
    return book_pdf(book, route), _mark(book, route)


def proof(root: Path, name: str) -> bytes:
    """Marked as a draft, which a correction that awaits approval is not by itself."""
    return book_pdf(replace(_edition(root, name), draft=True))


def day_sheet(root: Path, day: date, printed: datetime, part: str | Trip | None, paper: str) -> bytes:
    """`part` is a route's id, a journey, or None for the whole book."""
    book = _book(root)
    found = part.journey(edition_on(book, day)) if isinstance(part, Trip) else part
    return bulletin_pdf(book, day, printed, found, paper=paper)


def replacement_pages(
    old: Path, new: Path, old_name: str, new_name: str, route: str | None, paper: str
) -> tuple[bytes, str]:
    """With the version on the new cover."""
    book = _edition(new, new_name)
    return replacement_pdf(_edition(old, old_name), book, route, paper=paper), _mark(book, route)


def _mark(book: Book, route: str | None) -> str:
    return Versions(book).mark([whole(book.route[route])] if route else None)


def _edition(root: Path, name: str) -> Book:
    """A draft is read only if it is the one that is asked for, since it may have errors."""
    book = inspect_book(root, drafts=False).book
    found = [one for one in (editions(book) if book else ()) if one.edition == name]
    return found[0] if found else _book(root, drafts=True)


def _book(root: Path, drafts: bool = False) -> Book:
    inspection = inspect_book(root, drafts)
    if inspection.book is None:
        raise ContentError(inspection.errors)
    return inspection.book
