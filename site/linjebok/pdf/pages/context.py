"""What every part of a printout needs to know: the book, the language, the paper and the latest changes."""

from dataclasses import dataclass, replace
from functools import cached_property

from linjebok.diff import Change, latest_changes
from linjebok.language import Language
from linjebok.language.terms import status_words
from linjebok.model import references
from linjebok.model.book import Book
from linjebok.model.bulletin import Bulletin
from linjebok.model.editions import today
from linjebok.model.version import Versions, checksum
from linjebok.pdf.pages import keys
from linjebok.pdf.pages.sections import Codes

_MM = 72 / 25.4


@dataclass(frozen=True, slots=True)
class Paper:
    """Lengths in points. `inside` is the binding margin, wide enough for a hole punch; `size` is that of the text."""

    width: float
    height: float
    size: float
    inside: float = 19 * _MM
    outside: float = 10 * _MM

    @property
    def ems(self) -> float:
        """The width of a line, in units of the text size."""
        return (self.width - self.inside - self.outside) / self.size


PAPERS = {"a5": Paper(148 * _MM, 210 * _MM, 9.5), "a4": Paper(210 * _MM, 297 * _MM, 11.5, 24 * _MM, 15 * _MM)}


@dataclass(frozen=True)
class Context:
    with_bulletin: Book
    language: Language
    paper: Paper = PAPERS["a5"]

    @cached_property
    def book(self) -> Book:
        """Without the bulletin, so that a section can print only the entries that it says it is made from."""

        def bare(book: Book) -> Book:
            return replace(book, restrictions=(), notices=(), earlier=tuple(map(bare, book.earlier[-1:])))

        return bare(self.with_bulletin)

    @cached_property
    def bulletin(self) -> Bulletin:
        """The entries that the site carries too."""
        return self.with_bulletin.bulletin.without_history(today())

    @cached_property
    def versions(self) -> Versions:
        return Versions(self.with_bulletin)

    @cached_property
    def checksum(self) -> str:
        """Of all that is here but the bulletin."""
        before = [book.edition for book in self.book.earlier]
        return checksum(self.versions.edition, before, self.changes, self.language.code, self.paper)

    @cached_property
    def codes(self) -> Codes:
        return Codes(self.book)

    @property
    def status(self) -> str:
        _ = self.language
        return status_words(self.book, _)

    @cached_property
    def changes(self) -> list[Change]:
        return latest_changes(self.book)

    @cached_property
    def mentions(self) -> dict[str, list[references.Passage]]:
        return references.mentions(self.book)

    @cached_property
    def changed(self) -> frozenset[str]:
        """The keys of everything that gets a change bar."""
        return frozenset(filter(None, map(keys.of_change, self.changes)))
