"""A page per trafikplats, their index, and the places and routes as data for journeys and the kiosk."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from linjebok.model.book import Book
from linjebok.model.journey import arrival_rows
from linjebok.model.place import by_name
from linjebok.model.references import mentions, table_rows
from linjebok.model.route import Route
from linjebok.model.ways.steps import Steps
from linjebok.web.page import Page, compact, html
from linjebok.web.site import Edition
from linjebok.web.track import tracks


def network_pages(edition: Edition) -> Iterator[Page]:
    book = edition.book
    yield Page("places.json", lambda view: compact(network(view.book)))
    if book.tracks:
        yield Page("track.json", lambda view: compact(tracks(view.book)))
    if book.routes:
        yield html("resa/", "journey.html", places=[one for one in by_name(book.places) if one in book.routes_through])


def pages(edition: Edition) -> Iterator[Page]:
    book = edition.book
    ordered = by_name(book.places)
    letters = [(letter, list(places)) for letter, places in groupby(ordered, lambda place: place.name[:1].upper())]
    yield html("plats/", "places.html", letters=letters)

    phones = defaultdict(list)
    for phone in book.phones:
        phones[phone.place].append(phone)
    passages, rows = mentions(book), table_rows(book)
    for place in book.places:
        about = [
            (table, [row for _, row in found]) for table, found in groupby(rows.get(place.slug, []), lambda x: x[0])
        ]
        yield html(
            f"plats/{place.slug}/",
            "place.html",
            place=place,
            phones=phones[place],
            stops=[(route, route.places[place]) for route in book.routes_through.get(place, ())],
            passages=passages.get(place.slug, []),
            about=about,
        )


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
