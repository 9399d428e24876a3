"""The checks that only warn."""

from collections.abc import Iterator, Mapping

from linjebok.checks.bulletin import check_unapplied_tables
from linjebok.checks.directions import check_directions
from linjebok.checks.driftplatser import check_driftplatser
from linjebok.checks.layout import check_layout
from linjebok.checks.lengths import check_lengths
from linjebok.checks.main_lines import check_main_line, check_main_line_directions
from linjebok.checks.profiles import check_profiles
from linjebok.checks.signal_names import check_signal_names
from linjebok.checks.speeds import check_line_speed, check_speeds
from linjebok.checks.tables import check_tables
from linjebok.checks.track import check_tracks
from linjebok.model.book import Book
from linjebok.model.message import Message
from linjebok.model.problem import AcceptableWarning, warning
from linjebok.model.route import Route


def advice(book: Book, typed: Mapping[str, Route]) -> Iterator[AcceptableWarning]:
    """`typed` has the routes that are not derived, by id."""
    for route in typed.values():
        yield from check_layout(route)
        yield from check_signal_names(route)
        yield from check_speeds(route)
        yield from check_main_line(route)
        opposite = typed.get(route.opposite or "")
        if opposite:
            yield from check_driftplatser(route, opposite)
        if opposite and route.id < opposite.id:
            yield from check_directions(route, opposite)
            yield from check_lengths(route, opposite)
            yield from check_profiles(route, opposite)
            yield from check_main_line_directions(route, opposite)
    yield from check_line_speed(book)
    yield from check_unapplied_tables(book)
    yield from check_tables(book)
    yield from check_tracks(book)
    if book.status == "official" and not book.alarm:
        message = Message("an official book needs an alarm number: a row of the group Larm in phones.csv")
        yield warning(book.source, "no-alarm", "phones", message)
