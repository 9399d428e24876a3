"""Chapters, the tables that stand in no chapter, and the book's pictures."""

from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.model.references import loose_tables
from linjebok.web.chapters.prose import picture_name
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url
from linjebok.web.view import current_view

blueprint = Blueprint("chapters", __name__, url_prefix=IN_EDITION)


def urls(site: Site) -> Iterator[Url]:
    for edition in site.all_editions:
        book = edition.book
        yield from (("chapters.page", {"edition": edition, "name": chapter.slug}) for chapter in book.chapters)
        yield from (("chapters.picture", {"edition": edition, "name": picture_name(book, key)}) for key in book.images)
        if loose_tables(book):
            yield "chapters.other_tables", {"edition": edition}


@blueprint.get("/kapitel/<name>/")
def page(name: str) -> str:
    chapters = [None, *current_view().book.chapters, None]
    at = next(at for at, chapter in enumerate(chapters) if chapter and chapter.slug == name)
    return render_template(
        "chapters/chapter.html", before=chapters[at - 1], chapter=chapters[at], after=chapters[at + 1]
    )


@blueprint.get("/tabeller/")
def other_tables() -> str:
    return render_template("chapters/tables.html", loose=loose_tables(current_view().book))


@blueprint.get("/bilder/<name>")
def picture(name: str) -> bytes:
    book = current_view().book
    return next(data for key, data in book.images.items() if picture_name(book, key) == name)
