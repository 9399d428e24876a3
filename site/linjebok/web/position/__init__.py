"""The tracks as data for following: the `Tracks` of static/js/position/model/track.js."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil

from flask import Blueprint

from linjebok.model.book import Book
from linjebok.model.geometry import Coordinate
from linjebok.model.route import Route
from linjebok.model.track import Stretched
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url
from linjebok.web.view import compact, current_view

blueprint = Blueprint("position", __name__, url_prefix=IN_EDITION)

# A point is shipped in ten-thousandths of a degree, which moves it by 7 m at most in Sweden.
_UNITS = 10_000
# What a train is taken to be capable of, in km/h, where the listing's figures are lower or missing.
_LEAST_TOP_SPEED = 160


def urls(site: Site) -> Iterator[Url]:
    return (("position.track", {"edition": edition}) for edition in site.all_editions if edition.book.tracks)


@blueprint.get("/track.json")
def track() -> str:
    return compact(tracks(current_view().book))


def tracks(book: Book) -> dict[str, object]:
    """A line that two routes run on is shipped once."""
    lines: list[list[list[int]]] = []
    routes = {}
    for route in book.followable:
        stretched = book.stretched[route.id]
        onward, backward = steps(stretched.line.points), steps(stretched.line.points[::-1])
        reverse = backward in lines
        if not reverse and onward not in lines:
            lines.append(onward)
        routes[route.id] = {
            "title": route.title,
            "gap": route.gap,
            "length": route.length,
            "line": lines.index(backward if reverse else onward),
            "reverse": reverse,
            "ties": _ties(stretched),
            "reversals": stretched.reversals,
            "top": _top_speed(route),
        }
    places = [
        [place.slug, place.name, *(round(degrees, 4) for degrees in place.coordinate)]
        for place in book.places
        if place.coordinate
    ]
    return {"lines": lines, "routes": routes, "places": places}


def steps(points: Sequence[Coordinate]) -> list[list[int]]:
    """The latitudes and the longitudes, each as differences from the one before, which compress well."""
    columns = ([0, *(round(degrees * _UNITS) for degrees in column)] for column in zip(*points, strict=True))
    return [[after - before for before, after in pairwise(column)] for column in columns]


def _top_speed(route: Route) -> int:
    speeds = (speed for point in route.points for speed in (point.speed, *point.speeds.values()))
    return max(_LEAST_TOP_SPEED, *(speed.excess or speed.kmh or 0 for speed in speeds))


def _ties(stretched: Stretched) -> list[tuple[float, int, int]]:
    """Each tie's point number and distance, and the uncertainty up to it."""
    ends = [(stretched.sections[0].start, 0), *((one.end, one.uncertainty) for one in stretched.sections)]
    return [(round(stretched.index_at(tie.along), 3), tie.distance, ceil(metres / 10) * 10) for tie, metres in ends]
