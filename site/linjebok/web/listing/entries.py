"""A listing's rows: the book's own, with the bulletin's and removed rows among them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import starmap
from typing import NamedTuple

from markupsafe import Markup, escape

from linjebok.diff import Change
from linjebok.language import Language
from linjebok.model.bulletin import Met
from linjebok.model.opposite import opposite_points
from linjebok.model.route import Point, Route
from linjebok.model.speed import Speed
from linjebok.web.listing import main_line
from linjebok.web.listing.marks import Mark, limits_speed, period, with_marks
from linjebok.web.view import View, compact

# Metres to the next row that show as a gap, and as a tall one. static/js/listing/gaps.js has the same.
_LONG, _FAR = 3000, 10_000
_ROWS_A_GROUP = 12


class Entry(NamedTuple):
    """A row of the page. `over` has the temporary restrictions and closures that cover it."""

    item: Point | Mark
    over: Sequence[Met]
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
            found += (_data("period", item.period), _data("entry", item.entry.id), _data("kind", item.entry.kind))
            found += [_data("kmh", item.entry.kmh)] if item.entry.kmh else []
        if self.over:
            restrictions = [[entry.kmh, *period(entry)] for entry, _span in self.over if entry.kmh]
            closures = [[*period(entry), entry.id] for entry, _span in self.over if not entry.kmh]
            named = ("restrictions", restrictions), ("closures", closures)
            found += (_data(name, compact(held)) for name, held in named if held)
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
    folded = main_line.folded_rows(route, changes)
    extras = main_line.extras(route, folded, view.language)
    return {
        "groups": _groups(_entries(route, view.edition.bulletin.along(route.id), changes, folded, extras)),
        "removed_at_end": [change for change in changes[""] if change.removed_row],
        "turns": opposite_points(route, other) if other else None,
    }


def _entries(
    route: Route,
    along: list[Met],
    changes: Mapping[str, list[Change]],
    folded: set[int],
    extras: Mapping[int, main_line.Extras],
) -> Iterator[Entry]:
    limits = [met for met in along if limits_speed(met.entry)]
    over: list[Met] = []
    items = [item for item in with_marks(route, along) if isinstance(item, Mark) or item.index not in folded]
    for item, after in zip(items, [*items[1:], items[-1]], strict=True):
        near = []
        if isinstance(item, Point):
            near = [met for met in limits if _may_cover(met, item) and met not in over] if item.row.estimate else []
        elif limits_speed(item.entry):
            if item.starts:
                over = [*over, Met(item.entry, item.span)]
            else:
                # All that end at one km end together, so that no speed holds between their rows.
                over = [met for met in over if met.span and met.span.to_distance > item.distance]
        extra = extras.get(item.point.index if isinstance(item, Mark) else item.index)
        yield Entry(item, [*over, *near], changes.get(item.key, []), _gap(item, after), extra)


def _may_cover(met: Met, point: Point) -> bool:
    span, estimate = met.span, point.row.estimate
    if not (span and estimate) or span.from_km is None or span.to_km is None:
        return False
    return estimate.may_lie_within(span.from_km, span.to_km)


def _groups(entries: Iterator[Entry]) -> list[list[Entry]]:
    """Only the book's own rows are counted, so that a new restriction changes the page in one spot alone."""
    groups: list[list[Entry]] = [[]]
    count = 0
    for entry in entries:
        if count == _ROWS_A_GROUP:
            groups.append([])
            count = 0
        groups[-1].append(entry)
        count += not entry.is_mark
    return groups


def _gap(item: Point | Mark, after: Point | Mark) -> int:
    metres = after.distance - item.distance
    is_gap = metres >= _LONG and all(isinstance(one, Mark) or one.row.km is not None for one in (item, after))
    return metres if is_gap else 0
