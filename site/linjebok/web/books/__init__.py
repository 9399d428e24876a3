"""The site's start page, and each book's own."""

from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.model.journey import whole
from linjebok.model.version import Versions
from linjebok.web.books.diagram import diagrams
from linjebok.web.books.map import draw_map
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url, in_every_edition
from linjebok.web.view import current_view

blueprint = Blueprint("books", __name__)


def urls(site: Site) -> Iterator[Url]:
    yield "books.start", {}
    yield from in_every_edition(site, "books.book")


@blueprint.get("/")
def start() -> str:
    return render_template("books/start.html")


@blueprint.get(f"{IN_EDITION}/")
def book() -> str:
    book = current_view().book
    versions = Versions(book)
    marks = {None: versions.mark()} | {route.id: versions.mark([whole(route)]) for route in book.routes}
    return render_template("books/book.html", diagrams=diagrams(book), map=draw_map(book), marks=marks)


# The build typesets these itself, so the rule is only for links.
blueprint.add_url_rule(f"{IN_EDITION}/pdf/<name>", "pdf", methods=[], build_only=True)
