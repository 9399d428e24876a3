"""Changes to rows and speeds."""

from collections.abc import Iterator
from itertools import groupby

from linjebok.diff.alignment import align
from linjebok.diff.change import Action, Change
from linjebok.language.terms import gradient_words, heading_words, row_words, track_words
from linjebok.model.book import Book
from linjebok.model.route import Point, Route
from linjebok.model.speed import UNKNOWN, Speed

Pair = tuple[Point | None, Point | None]
# A category and a track, and its speed in the old edition and in the new.
_Column = tuple[str, str]
_Step = tuple[Speed, Speed]


def listing_changes(old: Book, new: Book) -> Iterator[Change]:
    for route in new.routes:
        before = old.route.get(route.id)
        if before is None:
            yield Change("route", "added", route.title, target=route.id)
            continue
        pairs = align(before.points, route.points, _spot)
        yield from _speed_changes(before, route, pairs)
        yield from _row_changes(route, pairs)
        for was, now in ((before.title, route.title), (before.gap, route.gap), (_frame(before), _frame(route))):
            if was != now:
                yield Change("route", "changed", route.title, was, now, route.id)
    yield from (Change("route", "removed", route.title) for route in old.routes if route.id not in new.route)


def _frame(route: Route) -> str:
    """The route's other keys, as book.toml has them."""
    keys = {
        "opposite": route.opposite,
        "next": route.next,
        "sth": " / ".join(route.categories),
        "atc": None if route.atc is None else str(route.atc).lower(),
    }
    return ", ".join(f"{key} = {value}" for key, value in keys.items() if value)


def _spot(point: Point) -> tuple[object, ...]:
    row = point.row
    # Where a place's limit starts or ends is an estimate, and moving it changes the speed as moving a board does.
    where = row.km_label or ("" if row.is_place else row.estimate_label)
    return where, row.kind, row.track, row.place.slug if row.place else row.text if row.km is None else ""


def _speed_changes(before: Route, route: Route, pairs: list[Pair]) -> Iterator[Change]:
    """Compares the speed in force and not the Sth cells, so that a moved or dropped board shows as what it does."""
    categories = dict.fromkeys((*route.categories, *before.categories)) or [""]
    tracks = dict.fromkeys(track for one in (route, before) for _, track in one.columns if track)
    columns = [(category, track) for category in categories for track in (*tracks, "")]
    was = now = dict.fromkeys(columns, UNKNOWN)
    reported: dict[_Column, _Step] = {}
    for (old, new), anchor in _replacements_joined(pairs):
        was = {(name, on): old.speed_for(name, on or None) for name, on in columns} if old else was
        now = {(name, on): new.speed_for(name, on or None) for name, on in columns} if new else now
        steps = {column: (was[column], now[column]) for column in columns}
        fresh = {column: step for column, step in steps.items() if step[0] != step[1] and step != reported.get(column)}
        reported = steps
        if point := new or old:
            for whose, (a, b) in _named(fresh, steps):
                speeds = (f"{whose}{a}", f"{whose}{b}")
                yield Change(
                    "speed", "changed", point.row.spot, *speeds, route.id, anchor, towards(route), _may_be_lower(a, b)
                )


def _replacements_joined(pairs: list[Pair]) -> Iterator[tuple[Pair, str]]:
    """Each pair and its anchor. Rows that replace others at one km are one pair, since no speed holds between them."""

    def spot(item: tuple[Pair, str]) -> object:
        point = item[0][1] or item[0][0]
        return point.row.km_label if point and point.row.km is not None else object()

    for _, run in groupby(zip(pairs, _anchors(pairs), strict=True), key=spot):
        here = list(run)
        was, now = [old for (old, _), _ in here if old], [new for (_, new), _ in here if new]
        if len(was) < len(here) > len(now) and was and now:
            yield (was[-1], now[-1]), next((point for point in now if point.row.speed), now[0]).key
        else:
            yield from here


def _named(fresh: dict[_Column, _Step], steps: dict[_Column, _Step]) -> list[tuple[str, _Step]]:
    """Each change, after the words for whom it holds. What is the same for every track or category is told once."""
    found = []
    for (category, track), step in fresh.items():
        own = {on: other for (name, on), other in steps.items() if name == category}
        named = track if len(set(own.values())) > 1 else ""
        # The lowest over the tracks changes only because a track's does.
        if not track and any((category, on) in fresh for on in own if on):
            continue
        alike = all(other == step for (_, on), other in steps.items() if on == named)
        whose = ", ".join(filter(None, ("" if alike else category, track_words(named))))
        found.append((whose and f"{whose}: ", step))
    return list(dict.fromkeys(found))


def _may_be_lower(was: Speed, now: Speed) -> bool:
    if was.kmh is None or now.kmh is None:
        return True
    return now.kmh < was.kmh or (now.excess or now.kmh) < (was.excess or was.kmh)


def _row_changes(route: Route, pairs: list[Pair]) -> Iterator[Change]:
    for (old, new), anchor in zip(pairs, _anchors(pairs), strict=True):
        was, now = _words(old), _words(new)
        point = new or old
        if point and (was != now or not (old and new)):
            action: Action = "changed" if old and new else "added" if new else "removed"
            removed = None if new else point.row
            yield Change("row", action, point.row.spot, was, now, route.id, anchor, towards(route), False, removed)


def _anchors(pairs: list[Pair]) -> list[str]:
    """The key of each pair's new row, or of the next new row where it has none."""
    anchors, following = [], ""
    for _, new in reversed(pairs):
        following = new.key if new else following
        anchors.append(following)
    return anchors[::-1]


def _words(point: Point | None) -> str:
    if point is None:
        return ""
    row = point.row
    headings = [f"{heading.title}: {heading_words(heading)}" for heading in row.headings]
    gradient = "" if row.gradient is None else f"{gradient_words(row.gradient)} ‰"
    return " · ".join(filter(None, (*headings, row_words(row), gradient, row.doubt and f"(? {row.doubt})")))


def towards(route: Route) -> str:
    """A title `A → B` names the destination better than the last row does."""
    if "→" in route.title or not route.places:
        return route.title.rpartition("→")[2].strip()
    return list(route.places)[-1].name
