"""The desk's first page."""

from flask import Blueprint, render_template

from linjebok.desk import editions
from linjebok.desk.access import requires
from linjebok.desk.bulletin.plan import current_entries
from linjebok.desk.context import desk
from linjebok.desk.editor import drafts, first_book

blueprint = Blueprint("home", __name__)


@blueprint.get("/")
@requires("duty")
def books() -> str:
    now, published = editions.now(), desk.published_books()
    return render_template(
        "home/books.html",
        books=[(book, len(current_entries(book, now))) for book in published],
        unpublished=sorted(desk.publisher.folders().keys() - {book.id for book in published}),
        awaits=lambda book: any(drafts.open_events(book, kind) for kind in ("rattelse", "utgava")),
        has_room=first_book.has_room(),
    )
