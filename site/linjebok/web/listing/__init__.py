"""A listing for each direction."""

from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.web.listing.entries import rows_of
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url
from linjebok.web.view import current_view

blueprint = Blueprint("listing", __name__, url_prefix=IN_EDITION)


def urls(site: Site) -> Iterator[Url]:
    for edition in site.all_editions:
        yield from (("listing.page", {"edition": edition, "name": route.id}) for route in edition.book.routes)


@blueprint.get("/linje/<name>/")
def page(name: str) -> str:
    view = current_view()
    route = view.book.route[name]
    return render_template("listing/listing.html", route=route, **rows_of(route, view))
