"""What a site is made from, and where each edition lives in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from linjebok.diff import Change, diff
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.bulletin import Bulletin
from linjebok.model.editions import published, today
from linjebok.model.restriction import midnight, milliseconds
from linjebok.model.text import slug


class PdfFile(NamedTuple):
    """It lies at `pdf/<name>` under its edition. `route` is a route's id, or None for the whole book."""

    name: str
    title: str
    route: str | None


@dataclass(frozen=True, eq=False)
class Edition:
    """`base` is its folder in the site: `<book>/` for the newest, and `<book>/utgava/<edition>/` for the others."""

    book: Book
    base: str
    previous: Book | None

    @cached_property
    def bulletin(self) -> Bulletin:
        """What the pages carry of the book's."""
        return self.book.bulletin.without_history(today())

    @cached_property
    def changes(self) -> list[Change]:
        return diff(self.previous, self.book) if self.previous else []

    @cached_property
    def period(self) -> tuple[int | None, int | None]:
        """When it begins and ends, in milliseconds."""
        last = self.book.valid_to
        return _instant(self.book.valid_from), _instant(last + timedelta(days=1) if last and last < date.max else None)


def _instant(day: date | None) -> int | None:
    return milliseconds(midnight(day)) if day else None


@dataclass(frozen=True, eq=False)
class Site:
    """`pdfs` is keyed by an edition's `base`. `day` is the day of the build. Phones send receipts if it `has_desk`."""

    books: tuple[Book, ...]
    language: Language = field(default_factory=Language)
    base_url: str | None = None
    pdfs: Mapping[str, tuple[PdfFile, ...]] = field(default_factory=dict)
    day: date = field(default_factory=today)
    has_desk: bool = False

    @cached_property
    def editions(self) -> dict[str, list[Edition]]:
        """Each book's editions by the book's id, oldest first."""
        if len(self.books) == 1:
            return {self.books[0].id: editions_of(self.books[0])}
        return {book: site.editions[book] for book, site in self.alone.items()}

    @property
    def all_editions(self) -> list[Edition]:
        return [edition for editions in self.editions.values() for edition in editions]

    @cached_property
    def alone(self) -> dict[str, "Site"]:
        """The site as it would be with one book only, by that book's id."""
        return {book.id: replace(self, books=(book,)) if len(self.books) > 1 else self for book in self.books}

    def periods(self, book: Book) -> list[tuple[str, int | None, int | None]]:
        """Each edition's folder and period, as `linjebok.inForce` in boot.js takes them."""
        return [(one.base, *one.period) for one in self.editions[book.id]]


def editions_of(book: Book) -> list[Edition]:
    series = [*book.earlier, book]
    editions = [
        Edition(one, f"{book.id}/" if one is book else f"{book.id}/utgava/{slug(one.edition)}/", previous)
        for previous, one in zip([None, *series], series, strict=False)
    ]
    return editions[-len(published(book, today())) :]
