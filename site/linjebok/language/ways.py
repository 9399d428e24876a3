"""The ways between two places in words, for print and the terminal. static/js/journey/chooser.js says the same."""

import shlex
from collections.abc import Sequence
from itertools import pairwise

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.journey import Leg
from linjebok.model.place import Place
from linjebok.model.route import Route
from linjebok.model.ways import Choice, Way, change_place, route_word


def change_words(book: Book, before: Leg, after: Leg, _: Language) -> str:
    """Where a journey changes route, and to which."""
    if place := change_place(before, after):
        return _("Change of listing at {place}, to {route}", place=place.name, route=_title(book, after.route))
    last = before.places[-1].name if before.places else before.route.title
    return _("Change of listing after {place}, to {route}", place=last, route=_title(book, after.route))


def way_name(book: Book, way: Way, _: Language) -> str:
    """By the places that tell it from the other ways, or else by its routes."""
    return _("via {places}", places=", ".join(place.name for place in way.by)) if way.by else _routes(book, way.legs, _)


def journey_title(book: Book, start: Place, end: Place, way: Way, _: Language) -> str:
    title, name = f"{start.name} → {end.name}", way_name(book, way, _) if way.via else ""
    return title + (f" {name}" if way.by else f" ({name})" if name and len(way.legs) == 1 else "")


def way_words(book: Book, way: Way, _: Language) -> str:
    """Its name and its length."""
    km = ((way.length or 0) + 500) // 1000
    return f"{way_name(book, way, _)}, {_('about {km} km', km=km)}" if km else way_name(book, way, _)


def several_ways(book: Book, start: Place, end: Place, choice: Choice, option: str = "via") -> str:
    """Refuses to choose among the ways that fit, and lists them. `option` is how the caller's user writes `via`."""
    lines = [f"more than one way leads from {start} to {end}, and the speeds may differ. Choose with {option}:"]
    lines += [way_offer(book, way, option) for way in choice.ways]
    return "\n".join([*lines, "  There may be more ways."] if choice.more else lines)


def way_offer(book: Book, way: Way, option: str = "via") -> str:
    """A line with the way, and what asks for it alone."""
    words = [route_word(book, one) if isinstance(one, Route) else one.signature or one.name for one in way.via]
    # shlex would quote every å, ä and ö.
    asked = " ".join(f"{option} {word if word.isalnum() else shlex.quote(word)}" for word in words)
    return f"  {way_words(book, way, Language('en'))}: {asked or f'leave out {option}'}"


def _routes(book: Book, legs: Sequence[Leg], _: Language) -> str:
    return ". ".join([_title(book, legs[0].route), *(change_words(book, *pair, _) for pair in pairwise(legs))])


def _title(book: Book, route: Route) -> str:
    """With its id, if another route has the same title."""
    shared = sum(other.title == route.title for other in book.routes) > 1
    return f"{route.title} [{route.id}]" if shared else route.title
