"""restrictions.csv, with each km placed along its route."""

from collections.abc import Mapping
from dataclasses import dataclass

from linjebok.model.place import Place
from linjebok.model.restriction import Restriction
from linjebok.model.route import Route
from linjebok.model.text import format_km, long_post, slug
from linjebok.reader.files import cells, dates
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.records import Record, read_records
from linjebok.reader.places import Places
from linjebok.reader.report import Unreadable

_COLUMNS = Columns(("rutt", "från", "till", "sth", "gäller från", "gäller till"), ("vid", "orsak"))


@dataclass(slots=True)
class _Reach:
    """A part of a route along which km counts one way without a jump."""

    first_km: int
    last_km: int
    distance: int

    def has(self, km: int) -> bool:
        """`482+3205` and `485.205` are the same number, and two different spots."""
        post = long_post(max(self.first_km, self.last_km))
        expected = post if post is not None and km >= (post + 1) * 1000 else None
        return min(self.first_km, self.last_km) <= km <= max(self.first_km, self.last_km) and long_post(km) == expected


class Ruler:
    """Turns a route's km into distance travelled."""

    def __init__(self, route: Route) -> None:
        self.route = route
        self.reaches: list[_Reach] = []
        for point in route.points:
            km, km_after = point.row.km, point.row.km_after
            if km is None:
                continue
            if self.reaches:
                self.reaches[-1].last_km = km
            if not self.reaches or km_after is not None or point.row.kind == "vändning":
                start = km if km_after is None else km_after
                self.reaches.append(_Reach(start, start, point.distance))

    def span(self, from_km: int, to_km: int, near: Place | None) -> tuple[int, int]:
        spans = [(start, end) for start in self._distances(from_km) for end in self._distances(to_km)]
        if near and near not in self.route.places:
            raise Unreadable(f"{near} is not on the route {self.route.id}")
        if near:
            spot = self.route.places[near].distance
            # The nearest reading is picked before its order is judged, so that a slip is not read as a far one.
            spans.sort(key=lambda span: (abs(span[0] - spot) + abs(span[1] - spot), span[0] > span[1]))
            spans = spans[:1]
        if len(spans) > 1:
            twice = from_km if len(self._distances(from_km)) > 1 else to_km
            raise Unreadable(f"km {format_km(twice)} occurs twice in {self.route.id}; name a place near by under vid")
        if spans[0][0] > spans[0][1]:
            first, second = format_km(to_km), format_km(from_km)
            raise Unreadable(f"{self.route.id} meets km {first} before {second}; swap från and till, or change rutt")
        return spans[0]

    def _distances(self, km: int) -> list[int]:
        found = {reach.distance + abs(km - reach.first_km) for reach in self.reaches if reach.has(km)}
        if not found:
            covered = ", ".join(f"{format_km(reach.first_km)}–{format_km(reach.last_km)}" for reach in self.reaches)
            raise Unreadable(f"km {format_km(km)} is not on {self.route.id}, which has km {covered or 'nowhere'}")
        return sorted(found)


class Rulers:
    """A ruler for each route that is asked for."""

    def __init__(self, routes: Mapping[str, Route]) -> None:
        self.routes = routes
        self._made: dict[str, Ruler] = {}

    def __getitem__(self, route_id: str) -> Ruler:
        if route_id not in self.routes:
            raise Unreadable(f"there is no route {route_id}")
        if route_id not in self._made:
            self._made[route_id] = Ruler(self.routes[route_id])
        return self._made[route_id]


def read_restrictions(folder: Folder, routes: Mapping[str, Route], places: Places) -> dict[Restriction, Place | None]:
    """Each restriction, with the place it is near."""
    rulers, route_id = Rulers(routes), cells.one_of(routes, "route")
    found: dict[Restriction, Place | None] = {}
    for record in read_records(folder, "restrictions", _COLUMNS):
        route = record.required("rutt", route_id, "unknown-route")
        near = record.optional("vid", places.place, "unknown-place")
        if restriction := _restriction(record, rulers[route] if route else None, near):
            found[restriction] = near
    return found


def _restriction(record: Record, ruler: Ruler | None, near: Place | None) -> Restriction | None:
    from_km, to_km = (record.required(column, cells.listing_km, "bad-km") for column in ("från", "till"))
    kmh = record.required("sth", cells.kmh, "bad-speed")
    starts = record.required("gäller från", dates.start, "bad-date")
    open_ended = slug(record["gäller till"]) in ("tills-vidare", "t-v", "tv")
    ends = None if open_ended else record.optional("gäller till", dates.end, "bad-date")
    if starts and ends and ends.timestamp() <= starts.timestamp():
        record.error("gäller till", "bad-date", "the restriction ends before it starts")
    if ruler is None or not ruler.route.rows or from_km is None or to_km is None:
        return None
    try:
        start, end = ruler.span(from_km, to_km, near)
    except Unreadable as error:
        record.grid.report.error(record.source, "bad-km", str(error), "från")
        return None
    if not (kmh and starts):
        return None
    return Restriction(ruler.route.id, from_km, to_km, start, end, kmh, starts, ends, record["orsak"], record.source)
