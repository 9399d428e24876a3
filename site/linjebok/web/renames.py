"""What a place, chapter or route is called in another edition."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from linjebok.model.book import Book
from linjebok.model.place import Place
from linjebok.model.prose import Document
from linjebok.model.route import Route

Item = TypeVar("Item")


def other_names(name: str, book: Book, other: Book) -> Iterator[str]:
    """The slugs in `other` that may stand for `name`. Only what `book` lacks can be a new name."""
    if place := book.place.get(name):
        new = [one for one in other.places if one.slug not in book.place]
        for found in _alike(place, new, lambda one: one.signature, lambda one: _spots(one, book, other)):
            yield found.slug
    chapters = {chapter.slug: chapter for chapter in book.chapters}
    if name in chapters:
        added = [one for one in other.chapters if one.slug not in chapters]
        for chapter in _alike(chapters[name], added, lambda one: one.title, lambda one: one.blocks, _file_number):
            yield chapter.slug
    if name in book.route:
        for route in _alike(book.route[name], [one for one in other.routes if one.id not in book.route], _ends):
            yield route.id


def _alike(item: Item, candidates: Sequence[Item], *traits: Callable[[Item], object]) -> Iterable[Item]:
    """For each trait, the one candidate that shares it."""
    for trait in traits:
        own = trait(item)
        if own and len(found := [one for one in candidates if trait(one) == own]) == 1:
            yield found[0]


def _spots(place: Place, *books: Book) -> set[tuple[str, int]]:
    kms = ((route.id, route.places[place].row.km) for book in books for route in book.routes_through.get(place, ()))
    return {(route, km) for route, km in kms if km is not None}


def _file_number(chapter: Document) -> str:
    number = Path(chapter.source.path).stem.partition("-")[0]
    return number if number.isdigit() else ""


def _ends(route: Route) -> list[Hashable]:
    places = list(route.places)
    return [place.signature or place.name for place in (*places[:1], *places[-1:])]
