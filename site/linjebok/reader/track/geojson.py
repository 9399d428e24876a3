"""A track as GeoJSON: one line, or pieces that join end to end."""

import json
from collections.abc import Collection, Iterator

from linjebok.model.geometry import Coordinate
from linjebok.model.message import Message
from linjebok.model.text import slug
from linjebok.reader.files import sizes
from linjebok.reader.report import Unreadable
from linjebok.reader.track.coordinates import coordinate
from linjebok.reader.track.pieces import joined

_WIDEST_GAP = 1000
# OpenStreetMap's tags: the kinds of route that run on rails, and the ways that are track.
_RAIL_ROUTES = ("railway", "tracks", "train", "light_rail", "tram", "subway", "monorail", "funicular")
_NOT_TRACK = ("platform", "platform_edge", "station", "halt", "stop", "turntable", "traverser", "roundhouse")


def read_geojson(text: str, routes: Collection[str]) -> tuple[list[Coordinate], str]:
    """The line and its credit. A feature whose property `route` is none of `routes` is left out, as are platforms."""
    try:
        top = json.loads(text, parse_int=float)
        found = list(_lines(top, routes, ""))
    except json.JSONDecodeError as error:
        raise Unreadable(
            Message("this is not GeoJSON: {msg} at column {colno}", msg=error.msg.lower(), colno=error.colno),
            error.lineno,
        ) from error
    except RecursionError as error:
        raise Unreadable(Message("this is not GeoJSON: it is nested too deeply")) from error
    if not found:
        raise Unreadable(Message("the file has no LineString or MultiLineString for this route"))
    if len(found) > sizes.TRACK_PIECES:
        raise Unreadable(
            Message(
                "the track has more than the limit of {limit:,} pieces; merge them into one", limit=sizes.TRACK_PIECES
            )
        )
    pieces = [_piece(positions) for positions, _ in found]
    return joined(pieces, _WIDEST_GAP), " ".join(dict.fromkeys(credit for _, credit in found if credit))


def _lines(node: object, routes: Collection[str], credit: str) -> Iterator[tuple[object, str]]:
    if not isinstance(node, dict):
        return
    properties = node["properties"] if isinstance(node.get("properties"), dict) else node
    tags = properties["tags"] if isinstance(properties.get("tags"), dict) else properties
    if isinstance(route := tags.get("route"), str) and route not in _RAIL_ROUTES and slug(route) not in routes:
        return
    if tags.get("railway") in _NOT_TRACK or tags.get("public_transport") in _NOT_TRACK:
        return
    credits = (properties.get("attribution"), node.get("copyright"), credit)
    credit = next(one for one in credits if isinstance(one, str))
    if node.get("type") == "LineString":
        yield node.get("coordinates"), credit
    elif node.get("type") == "MultiLineString":
        yield from ((positions, credit) for positions in _listed(node.get("coordinates")))
    for child in (node.get("geometry"), *_listed(node.get("features")), *_listed(node.get("geometries"))):
        yield from _lines(child, routes, credit)


def _listed(value: object) -> list[object]:
    return value if isinstance(value, list) else []


def _piece(positions: object) -> list[Coordinate]:
    points = []
    for number, position in enumerate(_listed(positions), 1):
        try:
            match position:
                case [float(lon), float(lat), *_]:
                    points.append(coordinate(lat, lon))
                case _:
                    raise Unreadable(Message("it is not two numbers"))
        except Unreadable as error:
            raise Unreadable(
                Message(
                    "point {number}: {cause}; GeoJSON writes [longitude, latitude]", number=number, cause=error.message
                )
            ) from error
    if len(points) < 2:
        raise Unreadable(Message("a line needs at least two points"))
    return points
