"""A listing's rows: the book's own, with temporary restrictions and removed rows among them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import starmap
from typing import NamedTuple

from markupsafe import Markup, escape

from linjebok.diff import Change
from linjebok.language import Language
from linjebok.model.opposite import opposite_points
from linjebok.model.restriction import Restriction, milliseconds
from linjebok.model.route import Point, Route
from linjebok.model.speed import Speed
from linjebok.web.listing import main_line
from linjebok.web.view import View, compact

# Metres to the next row that show as a gap, and as a tall one. static/js/listing/gaps.js has the same.
_LONG, _FAR = 3000, 10_000


class Mark(NamedTuple):
    """Where a temporary restriction starts or ends. `point` is the row before it."""

    restriction: Restriction
    starts: bool
    distance: int
    point: Point

    @property
    def key(self) -> str:
        item = self.restriction
        edge = "start" if self.starts else "slut"
        return f"tillfallig-{item.from_distance}-{item.to_distance}-{item.kmh}-{item.starts:%Y%m%d%H%M}-{edge}"

    @property
    def period(self) -> str:
        return compact(_period(self.restriction))


class Entry(NamedTuple):
    """A row of the page. `restrictions` is JSON: the speed and period of each temporary restriction over it."""

    item: Point | Mark
    restrictions: str
    changes: list[Change]
    gap: int = 0
    """Metres to the next row, if that is a long way."""
    extra: main_line.Extras | None = None

    @property
    def far(self) -> bool:
        return self.gap >= _FAR

    @property
    def is_mark(self) -> bool:
        return isinstance(self.item, Mark)

    @property
    def edits(self) -> list[Change]:
        """The changes to the row itself. The others are rows that were removed above it."""
        return [change for change in self.changes if not change.removed_row]

    @property
    def _point(self) -> Point:
        return self.item.point if isinstance(self.item, Mark) else self.item

    def attributes(self, turns: Sequence[Point] | None, _: Language) -> Markup:
        """Those of its `tr`, which static/js/listing/rows.js reads. `turns` has each row's opposite."""
        item, point = self.item, self._point
        found = [f'id="{escape(item.key)}" class="{self._classes()}"']
        if self.gap:
            found.append(f'data-gap="{_.number(self.gap // 100 / 10, "0.0")}&nbsp;km"')
        found.append(f'data-i="{point.index}" data-d="{item.distance}" {_speed_attribute(point.speed)}')
        if point.speed_doubt:
            found.append(_data("doubt", point.speed_doubt))
        if turns:
            found.append(f'data-t="{turns[point.index].index}"')
        if isinstance(item, Mark):
            found += (_data("period", item.period), _data("kmh", item.restriction.kmh))
        if self.restrictions:
            found.append(_data("restrictions", self.restrictions))
        if self.extra:
            more = self.extra.state if isinstance(item, Mark) else self.extra.state | self.extra.own
            found += starmap(_data, more.items())
        return Markup(" ".join(found))

    def _classes(self) -> str:
        point = self._point
        if self.is_mark:
            own = " temporary" + " far" * self.far
        else:
            own = (
                " stop" * point.row.is_place
                + " change" * point.changes
                + " edited" * bool(self.changes and self.edits)
                + " keep" * point.row.bears_on_speed
                + " far" * self.far
                + " along" * bool(self.extra and self.extra.along)
            )
        return f"row{own}{' in' * bool(point.extent)}{' no-atc' * (point.atc is False)}"


def _data(name: str, value: object) -> str:
    return f'data-{name}="{escape(value)}"'


@lru_cache(maxsize=256)
def _speed_attribute(speed: Speed) -> str:
    return _data("s", shipped_speed(speed))


def shipped_speed(speed: Speed) -> str:
    """The `Shipped` of static/js/speeds/speed.js, as JSON."""
    return compact(main_line.shipped(speed))


def rows_of(route: Route, view: View) -> Mapping[str, object]:
    """What listing.html draws."""
    other = view.book.route.get(route.opposite or "")
    changes = defaultdict(list)
    for change in view.edition.changes:
        if change.area in ("row", "speed") and change.target == route.id:
            changes[change.anchor].append(change)
    restrictions = [item for item in view.book.restrictions if item.route == route.id]
    folded = main_line.folded_rows(route, changes)
    extras = main_line.extras(route, folded, view.language)
    return {
        "entries": list(_entries(route, restrictions, changes, folded, extras)),
        "removed_at_end": [change for change in changes[""] if change.removed_row],
        "turns": opposite_points(route, other) if other else None,
    }


def _entries(
    route: Route,
    restrictions: list[Restriction],
    changes: Mapping[str, list[Change]],
    folded: set[int],
    extras: Mapping[int, main_line.Extras],
) -> Iterator[Entry]:
    over: list[Restriction] = []
    items = [item for item in with_marks(route, restrictions) if isinstance(item, Mark) or item.index not in folded]
    for item, after in zip(items, [*items[1:], items[-1]], strict=True):
        if isinstance(item, Mark):
            over = [*over, item.restriction] if item.starts else [one for one in over if one is not item.restriction]
        estimate = item.row.estimate if isinstance(item, Point) else None
        near = [one for one in restrictions if estimate.may_lie_within(one.from_km, one.to_km)] if estimate else []
        holding = [*over, *(one for one in near if one not in over)]
        shipped = compact([[one.kmh, *_period(one)] for one in holding]) if holding else ""
        extra = extras.get(item.point.index if isinstance(item, Mark) else item.index)
        yield Entry(item, shipped, changes.get(item.key, []), _gap(item, after), extra)


def _gap(item: Point | Mark, after: Point | Mark) -> int:
    metres = after.distance - item.distance
    is_gap = metres >= _LONG and all(isinstance(one, Mark) or one.row.km is not None for one in (item, after))
    return metres if is_gap else 0


def with_marks(route: Route, restrictions: list[Restriction]) -> Iterator[Point | Mark]:
    """A start stands before the rows at its km and an end after them, so that those rows are covered."""
    edges = [(item.from_distance, 0, item) for item in restrictions] + [(i.to_distance, 1, i) for i in restrictions]
    edges.sort(key=lambda edge: edge[:2], reverse=True)
    previous = route.points[0]
    for point in (*route.points, None):
        while edges and (point is None or edges[-1][:2] < (point.distance, 1)):
            distance, ends, restriction = edges.pop()
            yield Mark(restriction, not ends, distance, previous)
        if point:
            previous = point
            yield point


def _period(restriction: Restriction) -> list[int | None]:
    return [milliseconds(when) if when else None for when in (restriction.starts, restriction.ends)]
