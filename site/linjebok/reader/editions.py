"""editions/: the outgoing editions."""

from datetime import date
from itertools import pairwise

from linjebok.model.book import Book
from linjebok.model.problem import Source
from linjebok.model.text import slug
from linjebok.reader.book import Edition, read_edition
from linjebok.reader.files import sizes
from linjebok.reader.files.folder import Folder
from linjebok.reader.report import Report


def read_earlier(folder: Folder, current: Edition) -> list[Edition]:
    """Oldest first."""
    report = folder.report
    if len(folder.editions) > sizes.EDITIONS:
        message = f"the book has more than the limit of {sizes.EDITIONS} earlier editions; remove the oldest"
        report.error(Source(str(folder.editions[0].parent)), "too-large", message)
        return []
    found = []
    for path in folder.editions:
        # An outgoing edition is published and done with, so only its errors matter.
        own = Report()
        inner = Folder(path, own)
        edition = read_edition(inner, current.book.id)
        for nested in inner.editions:
            own.error(Source(str(nested)), "unread-file", "an earlier edition has no editions of its own; move it up")
        report.problems += [problem for problem in own.problems if problem.severity == "error"]
        report.errors += own.errors
        found += [edition] if edition else []
    editions = [*sorted(found, key=lambda edition: edition.book.valid_from or date.min), current]
    _check_succession(editions)
    return editions[:-1]


def _check_succession(editions: list[Edition]) -> None:
    names: dict[str, Book] = {}
    for edition in editions:
        book = edition.book
        if (other := names.setdefault(slug(book.edition), book)) is not book:
            edition.settings.error("edition", f"{other.source.path} has the same name, '{other.edition}'", "edition")
    for old, new in pairwise(editions):
        if new.book.valid_from is None or new.book.valid_from <= (old.book.valid_from or date.min):
            after = f" after {old.book.valid_from}" if old.book.valid_from else ""
            message = f"this edition follows edition {old.book.edition}, so it needs a first day{after}"
            new.settings.error("valid_from", message, "edition")
