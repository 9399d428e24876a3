"""Temporary restrictions. Paper cannot tell the time, so each is printed with its period, whatever the date."""

from datetime import time, timedelta

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.journey import Leg
from linjebok.model.restriction import SWEDEN, Restriction
from linjebok.model.text import format_km


def along(book: Book, leg: Leg) -> list[Restriction]:
    """The restrictions that touch a leg, in the order they begin."""
    points = leg.points
    found = [
        item
        for item in book.restrictions
        if points
        and item.route == leg.route.id
        and item.to_distance >= points[0].distance
        and item.from_distance <= points[-1].distance
    ]
    return sorted(found, key=lambda item: (item.from_distance, item.starts))


def stretch_words(item: Restriction) -> str:
    return f"km {format_km(item.from_km)}–{format_km(item.to_km)}"


def period_words(item: Restriction, _: Language) -> str:
    starts = item.starts.astimezone(SWEDEN)
    first = _.date(starts.date()) if starts.time() == time() else _.moment(starts)
    if item.ends is None:
        return _("From {first} until further notice", first=first)
    ends = item.ends.astimezone(SWEDEN)
    if ends.time() == time():
        return _("Valid from {first} to {last}", first=first, last=_.date(ends.date() - timedelta(days=1)))
    return _("From {first} until {last}", first=first, last=_.moment(ends))
