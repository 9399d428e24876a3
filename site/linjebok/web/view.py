"""What a page knows of where it lies: the site, its edition and its address."""

import json
from collections.abc import Container
from dataclasses import dataclass
from functools import cached_property

from flask import g

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.web.renames import other_names
from linjebok.web.site import Edition, PdfFile, Site

_NEVER = 2**53 - 1


@dataclass(frozen=True)
class View:
    """Templates get it as `view`. A page outside the books has the first book's edition, for its navigation."""

    site: Site
    edition: Edition
    path: str
    paths: Container[str]

    @property
    def book(self) -> Book:
        return self.edition.book

    @property
    def language(self) -> Language:
        return self.site.language

    @cached_property
    def page(self) -> str | None:
        """The path within the edition, or None outside the books."""
        return self.path.removeprefix(self.edition.base) if self.path.startswith(self.edition.base) else None

    @cached_property
    def root(self) -> str:
        """The relative link to the site's top."""
        return "../" * self.path.count("/") or "./"

    @cached_property
    def home(self) -> str:
        """The relative link to the edition's top."""
        page = self.page
        return self.root + self.edition.base if page is None else "../" * page.count("/") or "./"

    @property
    def pdfs(self) -> tuple[PdfFile, ...]:
        return self.site.pdfs.get(self.edition.base, ())

    @property
    def warn_after(self) -> int | None:
        """Hours without a check before the page warns. A page outside the books goes by the strictest of them."""
        books = self.site.books if self.page is None else (self.book,)
        return min(filter(None, (book.check_limit for book in books)), default=None)

    def counterpart(self, edition: Edition) -> str:
        """This page in another edition, under the name that it has there, or else that edition's start.

        The address is from the site's top.
        """
        page = self.page or ""
        if edition.base + page in self.paths:
            return edition.base + page
        section, _, rest = page.partition("/")
        name, _, rest = rest.partition("/")
        having = (one.book for one in reversed(self.site.editions[self.book.id]) if one.base + page in self.paths)
        names = other_names(name, next(having, self.book), edition.book)
        renamed = (f"{edition.base}{section}/{other}/{rest}" for other in names)
        return next((path for path in renamed if path in self.paths), edition.base)

    @property
    def editions(self) -> str:
        """For boot.js: each edition's counterpart and period, and whether it is this one."""
        is_former = self.page is not None and self.path not in self.paths
        editions = self.site.editions[self.book.id]
        periods = [[self.counterpart(one), *one.period, one is self.edition and not is_former] for one in editions]
        # A former page is never the one in force, so that boot.js always leads on from it.
        return compact(periods + [[self.path, _NEVER, None, True]] * is_former)


def current_view() -> View:
    view: View = g.view
    return view


def compact(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))
