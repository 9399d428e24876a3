"""A journey that a sheet is asked for, in words that an address and a child process can carry."""

from typing import NamedTuple

from linjebok.language import Language
from linjebok.language.ways import journey_title
from linjebok.model.book import Book
from linjebok.model.route import Route
from linjebok.model.ways import Choice, Way, find_via, find_ways, route_word
from linjebok.pdf.documents import Journey


class Trip(NamedTuple):
    """Places are given by their slugs, and `via` as `find_via` takes it."""

    start: str
    end: str
    via: tuple[str, ...] = ()

    def choice(self, book: Book) -> Choice:
        start, end = book.place.get(self.start), book.place.get(self.end)
        via = [found for word in self.via if (found := find_via(book, word))]
        return find_ways(book, start, end, via) if start and end and len(via) == len(self.via) else Choice()

    def journey(self, book: Book) -> Journey:
        """For a trip whose `choice` is settled."""
        choice = self.choice(book)
        title = journey_title(book, book.place[self.start], book.place[self.end], choice.ways[0], Language())
        return Journey(title, choice.ways[0].legs, choice)


def via_words(book: Book, way: Way) -> list[str]:
    """What asks for this way and no other."""
    return [route_word(book, one) if isinstance(one, Route) else one.signature or one.slug for one in way.via]
