"""The page of a journey, and the places and routes as data for journeys and the kiosk."""

from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.model.book import Book
from linjebok.model.journey import arrival_rows
from linjebok.model.place import by_name
from linjebok.model.route import Route
from linjebok.model.ways.steps import Steps
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url, in_every_edition
from linjebok.web.view import compact, current_view

blueprint = Blueprint("journey", __name__, url_prefix=IN_EDITION)


def urls(site: Site) -> Iterator[Url]:
    yield from in_every_edition(site, "journey.places")
    yield from (("journey.page", {"edition": edition}) for edition in site.all_editions if edition.book.routes)


@blueprint.get("/resa/")
def page() -> str:
    book = current_view().book
    on_a_route = [place for place in by_name(book.places) if place in book.routes_through]
    return render_template("journey/journey.html", places=on_a_route)


@blueprint.get("/places.json")
def places() -> str:
    return compact(network(current_view().book))


def _same_tracks(steps: Steps, route: Route) -> dict[int, str]:
    """The steps that an earlier route lists too, by their number, with that route's name for the track."""
    return {at: step.track for at, step in enumerate(steps.on[route.id]) if step.track != f"{route.id} {at}"}


def network(book: Book) -> dict[str, object]:
    """The `Network` of static/js/journey/find.js."""
    steps = Steps(book)
    return {
        "places": {place.slug: [place.name, place.signature, int(place.kind == "dp")] for place in book.places},
        "routes": [
            {
                "id": route.id,
                "title": route.title,
                "opposite": route.opposite,
                "next": route.next,
                "gap": route.gap,
                "rows": len(route.rows),
                "length": route.length,
                "places": [
                    [place.slug, at.index, arrival_rows(route, place), at.distance]
                    for place, at in route.places.items()
                ],
                "same": _same_tracks(steps, route),
            }
            for route in book.routes
        ],
    }
