"""Which of a book's editions is in force, and which are published."""

from datetime import date, datetime

from linjebok.model.book import Book
from linjebok.model.restriction import SWEDEN

# More of the replaced ones would only fill the phones.
NEWEST = 3


def today() -> date:
    return datetime.now(SWEDEN).date()


def published(book: Book, day: date) -> list[Book]:
    """Oldest first: the edition in force on `day`, all that wait, at least the newest three, and any draft."""
    series = [*book.earlier] if book.draft else [*book.earlier, book]
    in_force = max((at for at, one in enumerate(series) if (one.valid_from or date.min) <= day), default=0)
    first = min(in_force, max(len(series) - NEWEST, 0))
    return series[first:] + [book] * book.draft
