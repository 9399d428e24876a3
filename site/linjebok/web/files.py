"""Gathers every feature's pages into the files of one site."""

from collections.abc import MutableMapping
from contextlib import suppress
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from linjebok.diff import wording
from linjebok.language import Language, terms
from linjebok.model.text import format_km
from linjebok.web import (
    assets,
    books,
    brakes,
    kiosk,
    listing,
    main_line,
    offline,
    places,
    profile,
    prose,
    search,
    tables,
)
from linjebok.web.page import Page, View
from linjebok.web.site import CONTENT_SECURITY_POLICY, Edition, Site
from linjebok.web.template_cache import TemplateCache

# A build's processes work from both ends. The first of these need the tracks fitted, and the last the brake tables.
# Small pages lie where they meet, so that neither waits long for the other.
_EDITION_PAGES = (
    places.network_pages,
    listing.pages,
    books.pages,
    places.pages,
    search.pages,
    profile.pages,
    brakes.pages,
)
_SITE_PAGES = (books.site_pages, kiosk.site_pages, offline.site_pages, assets.site_pages)
_NAME_OTHER_BOOKS = ("sok/", "telefon/")


def site_pages(site: Site) -> dict[str, tuple[Edition, Page]]:
    """Every file of the site by its path, with no leading slash."""
    first = site.editions[site.books[0].id][-1]
    found = {page.path: (first, page) for feature in _SITE_PAGES for page in feature(site)}
    for editions in site.editions.values():
        for edition in editions:
            found |= {edition.base + p.path: (edition, p) for feature in _EDITION_PAGES for p in feature(edition)}
    return found


class SiteFiles:
    """Each file is made when it is asked for. The build asks for all of them, and the preview for one at a time."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self._pages = site_pages(site)
        self.paths = self._pages.keys()

    def only_book(self, path: str) -> str | None:
        """The id of the book that a file is made from, if it is one alone. Such a file is shown no other."""
        edition, page = self._pages[path]
        return edition.book.id if path != page.path and page.path not in _NAME_OTHER_BOOKS else None

    def render(self, path: str) -> bytes:
        edition, page = self._pages[path]
        site = self.site.alone[book] if (book := self.only_book(path)) else self.site
        made = page.render(View(site, edition, path, self.paths, _templates(site.language)))
        return made.encode() if isinstance(made, str) else made


class _Templates(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja's own ChainMap is slow to copy and compare, which each page and each import in it does."""
        return {**self.globals, **(d or {})}


@cache
def _templates(language: Language) -> Environment:
    options: dict[str, Any] = {"trim_blocks": True, "lstrip_blocks": True, "undefined": StrictUndefined}
    templates = _Templates(loader=PackageLoader("linjebok.web"), autoescape=True, auto_reload=False, **options)
    # Compiling the templates is a fifth of a small book's build.
    with suppress(OSError, RuntimeError):
        templates.bytecode_cache = TemplateCache(options)
    templates.globals.update(
        _=language,
        policy=CONTENT_SECURITY_POLICY,
        terms=terms,
        change_terms=wording,
        prose=prose,
        tables=tables,
        main_line=main_line,
        tools=brakes.tools,
    )
    templates.filters.update(km=format_km)
    return templates
