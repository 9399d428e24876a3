"""Which warnings keep an official book from being published."""

from collections.abc import Iterable

from linjebok.model.book import Book
from linjebok.model.problem import Problem

# No speed that a driver is shown can be too high because of these. A new code stops a book until it is listed here.
HARMLESS = frozenset(
    {
        *("opposite-extent", "no-length", "system-twice", "atc-twice", "signal-name", "place-twice"),
        *("far-from-place", "outside-driftplats", "early-s-tavla", "open-driftplats"),
        *("off-track", "track-length", "track-unused", "no-alarm", "alarm-group"),
        *("unread-file", "own-column", "unused-acceptance", "draft", "draft-row", "old-row", "stored-copy"),
        *("one-way-notice", "ended-row", "late-notice"),
    }
)
# These are about any kind of row, and count where it sets a speed or moves the km of those that do.
_BY_ROW = ("opposite-km", "opposite-missing")


def bearing_on_speed(book: Book, problems: Iterable[Problem]) -> list[Problem]:
    warnings = [one for one in problems if one.severity == "warning" and one.code not in HARMLESS]
    rows = (row for route in book.routes for row in route.rows) if warnings else ()
    others = {row.source for row in rows if not (row.speed or row.kind in ("hatavla", "längdmätning", "vändning"))}
    return [one for one in warnings if not (one.code in _BY_ROW and one.source in others)]
