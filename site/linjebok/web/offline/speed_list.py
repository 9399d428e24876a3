"""Each book's speeds, train tables and other facts. A phone compares two builds' lists to tell what is new.

The types are in static/sw/types.d.ts. A later release's worker reads a list that this one wrote, so only add to it.
"""

import json
from collections.abc import Iterator, Sequence

from linjebok.model.route import Point, Route
from linjebok.model.speed import lowest
from linjebok.model.table import Table
from linjebok.model.version import Versions
from linjebok.web.chapters import tables
from linjebok.web.offline.facts import content_hash, facts
from linjebok.web.site import Edition

# By a table's kind, which way a cell's figure goes when a train gets slower.
_SLOWER = {
    "vehicle-speed": "down",
    "class-speed": "down",
    "brake-percent": "down",
    "bromstal": "up",
    "line-limits": "by-column",
}


def of_editions(editions: Sequence[Edition]) -> list[dict[str, object]]:
    return [_edition(edition) for edition in editions]


def _edition(edition: Edition) -> dict[str, object]:
    book = edition.book
    routes = [_route(route) for route in book.routes]
    used = [_table(table, tables.paths(edition)[table.name]) for table in book.tables.values() if table.data]
    content = {
        "name": book.edition,
        "starts": edition.period[0],
        "routes": routes,
        "tables": used,
        "facts": facts(edition),
    }
    # A receipt is for this hash, so it also covers what Nytt does not compare, such as a row's words.
    return {
        **content,
        "title": book.title,
        "base": edition.base,
        "hash": content_hash([content, Versions(book).edition]),
    }


def _table(table: Table, path: str) -> dict[str, object]:
    return {
        "id": table.name,
        "title": table.title,
        "path": path,
        "slower": _SLOWER.get(table.kind),
        "header": table.header,
        "rows": [row.cells for row in table.rows],
        "terms": json.dumps([table.kind, table.notes, table.options], sort_keys=True, ensure_ascii=False, default=str),
    }


def _route(route: Route) -> dict[str, object]:
    return {
        "id": route.id,
        "title": route.title,
        "categories": list(route.categories),
        "rows": [[point.key, _where(point), point.distance, *_speeds(point, route)] for point in _listed(route)],
        # They are in bulletin.json. A worker of format 1 needs the list to finish the update that replaces it.
        "restrictions": [],
    }


def _where(point: Point) -> str:
    return point.row.km_label or point.row.spot


def _speeds(point: Point, route: Route) -> list[object]:
    """The lowest, and then each category's. After that the same for each track, where the tracks differ."""
    overall = [str(point.speed), *(str(point.speeds[category]) for category in route.categories)]
    by_track = [
        [track, [str(lowest(speeds.values())), *(str(speeds[category]) for category in route.categories)]]
        for track, speeds in point.track_speeds.items()
    ]
    return [overall, by_track] if by_track else [overall]


def _listed(route: Route) -> Iterator[Point]:
    """The rows where a speed changes, and enough others to line up two versions of the route.

    A row with no km is known only by its anchor, and distances are counted anew from a längdmätningsförändring.
    """
    before = None
    for point in route.points:
        row = point.row
        is_landmark = row.km is None or row.km_after is not None or row.kind == "vändning"
        speeds = _speeds(point, route)
        if speeds != before or is_landmark or point is route.points[-1]:
            yield point
        before = speeds
