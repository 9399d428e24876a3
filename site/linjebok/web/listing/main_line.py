"""What a main line adds to a listing's rows: each category's speed, tracks, lengths and the gradient band."""

from collections.abc import Container, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from linjebok.language import Language
from linjebok.language.main_lines import condition_words, end_words, track_speed_words, track_table, whose_track_words
from linjebok.language.terms import gradient_words
from linjebok.model.book import Book
from linjebok.model.conditions import UNSTATED
from linjebok.model.gradients import band_scale, band_share
from linjebok.model.lengths import rows_along, spans
from linjebok.model.route import Point, Route
from linjebok.model.speed import Speed
from linjebok.web.site import Edition
from linjebok.web.view import compact


class Extras(NamedTuple):
    """What the macros of main-line.html draw for one row.

    `state` holds from the row on, and `own` is about the row itself; both are data attributes. `categories` is each
    category's point, where the row sets a speed. `folded` is the rows after it that have only a gradient, and are
    drawn as part of it. `band` is an SVG path in a box from -100 to 100 across and 100 down. Where the row
    sets speeds that differ by both category and track, `track_table` has them in place of the words in `tracks`.
    """

    state: dict[str, str]
    own: dict[str, str]
    categories: dict[str, Point]
    tracks: list[str]
    track_table: dict[str, dict[str, Speed]]
    end: str
    along: bool
    folded: Sequence[Point]
    band: str

    @property
    def folded_range(self) -> str:
        """`−16,7 … +10,7`, or the one figure."""
        gradients = [point.conditions.gradient for point in self.folded]
        known = sorted(one for one in gradients if one is not None)
        words = " … ".join(dict.fromkeys(map(gradient_words, known[:1] + known[-1:])))
        return ", ".join(filter(None, (words, "?" if None in gradients else "")))


def shipped(speed: Speed) -> object:
    """The `Shipped` of static/js/speeds/speed.js."""
    if speed.ceiling:
        return {"kind": speed.kind, "ceiling": speed.ceiling}
    return [speed.kmh, speed.excess] if speed.excess else speed.kmh or speed.kind


def categories(book: Book) -> list[str]:
    return list(dict.fromkeys(name for route in book.routes for name in route.categories))


def has_platforms(book: Book) -> bool:
    return any(row.kind == "plattform" and row.length for route in book.routes for row in route.rows)


def shown_in(book: Book) -> dict[str, bool]:
    """What the legend has to explain."""
    rows = [row for route in book.routes for row in route.rows]
    return {
        "tracks": any(row.track and row.speed for row in rows),
        "alerts": any(row.type.stands_out for row in rows),
        "lengths": any(row.length and row.kind != "plattform" for row in rows),
        "gradients": any(row.gradient is not None for row in rows),
    }


def bears_on_a_train(book: Book) -> bool:
    """Whether the listings alone give Mitt tåg something to tell."""
    return any(route.bears_on_a_train for route in book.routes)


@lru_cache(maxsize=16)
def needs_style(edition: Edition) -> bool:
    """Whether the edition's listings, journeys and legend load main-line.css."""
    return any(map(_has_extras, edition.book.routes))


def _has_extras(route: Route) -> bool:
    used = spans(route) or any(row.speed_cells or row.type.stands_out for row in route.rows)
    return bool(used) or any(point.conditions != UNSTATED for point in route.points)


def folded_rows(route: Route, marked: Container[str] = ()) -> set[int]:
    """The indexes of the rows that have only a gradient, but for the listing's ends and those with a `marked` key."""
    return {point.index for point in route.points[1:-1] if point.row.is_only_gradient and point.key not in marked}


def extras(route: Route, folded: set[int], _: Language) -> dict[int, Extras]:
    """By index. It is empty for a listing that uses none of this."""
    if not _has_extras(route):
        return {}
    found = spans(route)
    rows = route.rows
    ends, along = {span.point.index: end_words(span, _) for span in found}, rows_along(found)
    shown = [point.index for point in route.points if point.index not in folded]
    following = dict(pairwise((*shown, len(rows))))
    scale = band_scale(route)
    made = {}
    for point in route.points:
        row, run = point.row, route.points[point.index : following.get(point.index, point.index + 1)]
        length = route.points[min(run[-1].index + 1, len(rows) - 1)].distance - point.distance
        own = {"alert": row.type.label, "length": str(row.length or 0)} if row.type.stands_out else {}
        if scale:
            own["gradients"] = compact([[one.distance - point.distance, _per_mille(one)] for one in run])
        # Where all get the same speed, the Sth column says it.
        told = row.speed and not (len(set(point.speeds.values())) == 1 and (point.changes or not point.index))
        each = {name: one.points[point.index] for name, one in route.by_category.items()} if told else {}
        table = track_table(point, row.written_speeds, _)
        made[point.index] = Extras(
            _state(point, _),
            own,
            {} if table and not any(one.changes for one in each.values()) else each,
            track_speed_words(point, _, set(row.written_speeds).difference(*table.values())),
            table,
            ends.get(point.index, ""),
            point.index in along,
            run[1:],
            _band(run, length, [band_share(one, scale) for one in run]) if scale else "",
        )
    return made


def _per_mille(point: Point) -> float | None:
    return None if point.conditions.gradient is None else float(point.conditions.gradient)


def _state(point: Point, _: Language) -> dict[str, str]:
    slowest = {name: words for name in ("", *point.speeds) if (words := whose_track_words(point, name, _))}
    conditions = " · ".join(condition_words(point.conditions, _))
    state = {
        "categories": point.speeds and compact([[name, shipped(speed)] for name, speed in point.speeds.items()]),
        "slowest": slowest and compact(list(slowest.items())),
        "holds": "\n".join(filter(None, (*track_speed_words(point, _), conditions))),
    }
    return {name: value for name, value in state.items() if isinstance(value, str) and value}


def _band(run: Sequence[Point], length: int, shares: list[float | None]) -> str:
    """To scale within the row. Where the gradient is unknown, not even the middle line is drawn."""
    tops = [round(100 * (point.distance - run[0].distance) / length) if length else 0 for point in run]
    pieces = zip(pairwise((*tops, 100)), shares, strict=True)
    return "".join(f"M0 {top}H{round(100 * share)}V{end}H0z" for (top, end), share in pieces if share is not None)
