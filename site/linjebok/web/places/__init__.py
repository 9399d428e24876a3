"""A page for each trafikplats, and their index."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from flask import Blueprint, render_template

from linjebok.model.place import by_name
from linjebok.model.references import Passage, mentions, table_rows
from linjebok.model.table import Table, TableRow
from linjebok.web.site import Edition, Site
from linjebok.web.urls import IN_EDITION, Url, in_every_edition
from linjebok.web.view import current_view

blueprint = Blueprint("places", __name__, url_prefix=IN_EDITION)


def urls(site: Site) -> Iterator[Url]:
    yield from in_every_edition(site, "places.index")
    for edition in site.all_editions:
        yield from (("places.page", {"edition": edition, "name": place.slug}) for place in edition.book.places)


@blueprint.get("/plats/")
def index() -> str:
    by_letter = groupby(by_name(current_view().book.places), lambda place: place.name[:1].upper())
    return render_template("places/places.html", letters=[(letter, list(places)) for letter, places in by_letter])


@blueprint.get("/plats/<name>/")
def page(name: str) -> str:
    view = current_view()
    book, place = view.book, view.book.place[name]
    passages, rows = _references(view.edition)
    by_table = groupby(rows.get(name, []), lambda found: found[0])
    return render_template(
        "places/place.html",
        place=place,
        phones=[phone for phone in book.phones if phone.place is place],
        stops=[(route, route.places[place]) for route in book.routes_through.get(place, ())],
        passages=passages.get(name, []),
        about=[(table, [row for _, row in found]) for table, found in by_table],
    )


@lru_cache(maxsize=4)
def _references(edition: Edition) -> tuple[dict[str, list[Passage]], dict[str, list[tuple[Table, TableRow]]]]:
    return mentions(edition.book), table_rows(edition.book)
