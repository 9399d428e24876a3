"""Which of a book's editions matter at a moment."""

from datetime import datetime

from linjebok.model.book import Book
from linjebok.model.restriction import SWEDEN


def now() -> datetime:
    """To the minute, as the bulletin's rows have it."""
    return datetime.now(SWEDEN).replace(second=0, microsecond=0)


def from_now_on(book: Book, moment: datetime) -> list[Book]:
    """The edition in force, and then those that wait."""
    editions, day = [*book.earlier, book], moment.astimezone(SWEDEN).date()
    begun = [at for at, one in enumerate(editions) if not one.valid_from or one.valid_from <= day]
    return editions[max(begun, default=0) :]
