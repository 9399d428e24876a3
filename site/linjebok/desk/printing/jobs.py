"""Each makes one PDF from folders. They are run in a process of their own."""

from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

from linjebok.library import inspect_book
from linjebok.model.book import Book
from linjebok.model.problem import ContentError
from linjebok.pdf import book_pdf, bulletin_pdf, editions, replacement_pdf


def edition(root: Path, name: str, route: str | None = None) -> bytes:
    return book_pdf(_edition(root, name), route)


def proof(root: Path, name: str) -> bytes:
    """Marked as a draft, which a correction that awaits approval is not by itself."""
    return book_pdf(replace(_edition(root, name), draft=True))


def day_sheet(root: Path, day: date, printed: datetime, route: str | None) -> bytes:
    return bulletin_pdf(_book(root), day, printed, route)


def replacement_pages(old: Path, new: Path, old_name: str, new_name: str) -> bytes:
    return replacement_pdf(_edition(old, old_name), _edition(new, new_name))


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
