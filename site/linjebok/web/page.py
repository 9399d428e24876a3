"""A file of the site, and what it knows when it is rendered."""

import json
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from jinja2 import Environment

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.web.site import Edition, PdfFile, Site


@dataclass(frozen=True)
class View:
    """Templates get it as `view`. A page outside the books has the first book's edition, for its navigation."""

    site: Site
    edition: Edition
    path: str
    paths: Container[str]
    templates: Environment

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

    def has(self, page: str) -> bool:
        return self.edition.base + page in self.paths

    def counterpart(self, edition: Edition) -> str:
        """This page in another edition, or that edition's start, from the site's top."""
        path = edition.base + (self.page or "")
        return path if path in self.paths else edition.base

    @property
    def editions(self) -> str:
        """For boot.js: each edition's counterpart and period, and whether it is this one."""
        editions = self.site.editions[self.book.id]
        return compact([[self.counterpart(one), *one.period, one is self.edition] for one in editions])


class Page(NamedTuple):
    """`path` is from the top of the edition or of the site. An HTML page's path ends in a slash."""

    path: str
    render: Callable[[View], str | bytes]


def html(
    path: str, template: str, context: Callable[[View], Mapping[str, object]] | None = None, **values: object
) -> Page:
    """A page from a template. `context` holds what is costly, or needs the view."""

    def render(view: View) -> str:
        more = context(view) if context else {}
        return view.templates.get_template(template).render(view=view, book=view.book, **values, **more)

    return Page(path, render)


def fixed(path: str, content: bytes) -> Page:
    return Page(path, lambda _view: content)


def compact(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))
