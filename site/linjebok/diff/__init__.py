"""What changed between two editions, in a railway's terms. The command, the pages and the PDF share the result."""

from linjebok.diff.bulletin import bulletin_changes
from linjebok.diff.change import Change
from linjebok.diff.listings import listing_changes
from linjebok.diff.matter import book_changes, document_changes, phone_changes, place_changes
from linjebok.diff.tables import table_changes
from linjebok.diff.track import track_changes
from linjebok.model.book import Book

__all__ = ["Change", "diff", "latest_changes"]


def diff(old: Book, new: Book) -> list[Change]:
    """Every difference: lowered speeds first, then other speeds, then the rest in the book's order."""
    changes = [
        *listing_changes(old, new),
        *bulletin_changes(old, new),
        *document_changes("rule", old.rules.values(), new.rules.values(), old, new),
        *phone_changes(old, new),
        *table_changes(old, new),
        *document_changes("chapter", old.chapters, new.chapters, old, new),
        *place_changes(old, new),
        *track_changes(old, new),
        *book_changes(old, new),
    ]
    return sorted(changes, key=lambda change: (not change.lowered, change.area != "speed"))


def latest_changes(book: Book) -> list[Change]:
    """What changed since the edition before; nothing for a first edition."""
    return diff(book.earlier[-1], book) if book.earlier else []
