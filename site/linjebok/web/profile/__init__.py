"""A route's speed profile. Distance runs down the page, as the listing does, and speed runs to the right."""

from collections.abc import Iterator, Mapping, Set
from itertools import pairwise
from typing import NamedTuple

from flask import Blueprint, render_template

from linjebok.model.route import Point, Route
from linjebok.model.runs import Run, speed_runs
from linjebok.web.brakes import limit_borders
from linjebok.web.listing.marks import Mark, limits_speed, with_marks
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url
from linjebok.web.view import View, compact, current_view

blueprint = Blueprint("profile", __name__, url_prefix=IN_EDITION)

# In the drawing's units, of which it is 400 wide. Names stand left of the axis, and bars right of it.
_AXIS = 150
_LONGEST_BAR = 120
_TOP = 18
_NAME_HEIGHT = 32
_FIGURE_HEIGHT = 22
_LEAST_HEIGHT = 480
_COARSEST = 1 / 100  # For each metre.
_NOTICEABLE = 1.25  # A piece drawn this many times too long is marked as stretched.


class Bar(NamedTuple):
    run: Run
    y: int
    height: int
    width: int

    @property
    def length(self) -> int | None:
        return None if self.run.first.row.km is None or self.run.last.row.km is None else self.run.length


def urls(site: Site) -> Iterator[Url]:
    for edition in site.all_editions:
        yield from (("profile.page", {"edition": edition, "name": route.id}) for route in edition.book.routes)
        if edition.book.routes:
            yield "profile.journey", {"edition": edition}


@blueprint.get("/linje/<name>/profil/")
def page(name: str) -> str:
    view = current_view()
    route = view.book.route[name]
    return render_template("profile/profile.html", route=route, **_context(route, view))


@blueprint.get("/resa/profil/")
def journey() -> str:
    return render_template("profile/journey.html")


def _context(route: Route, view: View) -> Mapping[str, object]:
    """No label is ever moved. Where they would crowd, the scale is stretched instead.

    A step is a row of the listing's page, by its number there. Room is kept wherever the speed can change, so that
    static/js/profile/ can draw the reader's train and the restrictions in force on the same scale.
    """
    steps = list(with_marks(route, view.edition.bulletin.along(route.id)))
    number = {step.index: at for at, step in enumerate(steps) if isinstance(step, Point)}
    marks = {at: step for at, step in enumerate(steps) if isinstance(step, Mark)}
    runs = speed_runs(route.points)
    places = _landmarks(route)
    changes = {run.first.index for one in (route, *route.by_category.values()) for run in speed_runs(one.points)}
    changes |= limit_borders(view.edition, route)
    figures = {number[index] for index in changes}
    names = {number[point.index] for _, point in places}
    length = max(route.length, 1)
    scale = max(_COARSEST, _LEAST_HEIGHT / length, _FIGURE_HEIGHT * len(figures) / length)
    distances = {at: steps[at].distance for at in sorted({0, len(steps) - 1, *figures, *names, *marks})}
    unmarked = _heights(distances, figures, names, scale, {})
    # The room that an entry takes is won back soon after it, so a phone need not fetch the whole drawing for it.
    figures |= {at for at, mark in marks.items() if limits_speed(mark.entry)}
    names |= {at for at, mark in marks.items() if mark.starts}
    y = {at: round(top) for at, top in _heights(distances, figures, names, scale / _NOTICEABLE, unmarked).items()}
    spots = [(0, 0, 0), *((at, distances[at], top) for at, top in y.items())]
    bottom = max(*y.values(), y[max(figures)] + _FIGURE_HEIGHT)

    fastest = (
        max((speed.kmh or 0 for at in route.points for speed in (at.speed, *at.speeds.values())), default=0) or 100
    )
    tops = [y[number[run.first.index]] for run in runs]
    ends = {(mark.entry.id, mark.span): y[at] for at, mark in marks.items() if not mark.starts}
    return {
        "bars": [
            Bar(run, top, end - top, round(_LONGEST_BAR * _drawn_speed(run, fastest) / fastest))
            for run, (top, end) in zip(runs, pairwise([*tops, bottom]), strict=True)
        ],
        "names": [(name, point, y[number[point.index]]) for name, point in places],
        "entries": [
            (mark, y[at], ends.get((mark.entry.id, mark.span), y[at])) for at, mark in marks.items() if mark.starts
        ],
        "stretched": [
            (y[a], y[b] - y[a])
            for a, b in pairwise(y)
            if y[b] - y[a] > 1 + _NOTICEABLE * scale * (steps[b].distance - steps[a].distance)
        ],
        "scale": compact([[b - a for a, b in zip(*pair, strict=True)] for pair in pairwise(spots)]),
        "per_kmh": round(_LONGEST_BAR / fastest, 4),
        "top": _TOP,
        "bottom": bottom,
        "axis": _AXIS,
    }


def _heights(
    distances: Mapping[int, int], figures: Set[int], names: Set[int], scale: float, least: Mapping[int, float]
) -> dict[int, float]:
    """How far down each step lies: to scale from the one before, or lower if its label or `least` demands it."""
    heights: dict[int, float] = {}
    y, before, free_figure, free_name = float(_TOP), 0, 0.0, 0.0
    for at in distances:
        y += (distances[at] - distances[before]) * scale
        y = max(y, least.get(at, 0), free_figure if at in figures else 0, free_name if at in names else 0)
        free_figure = y + _FIGURE_HEIGHT if at in figures else free_figure
        free_name = y + _NAME_HEIGHT if at in names else free_name
        heights[at], before = y, at
    return heights


def _landmarks(route: Route) -> list[tuple[str, Point]]:
    """The places that have a km or an estimate. Where none has, the first row of every ten km."""
    places = [
        (f"≈ {place.name}" if point.row.estimate else place.name, point)
        for place, point in route.places.items()
        if point.row.km is not None or point.row.estimate_label
    ]
    tens = {point.distance // 10_000: point for point in route.points[::-1] if point.row.km is not None}
    return places or [(f"km {point.row.km_label}", point) for point in reversed(tens.values())]


def _drawn_speed(run: Run, fastest: int) -> float:
    """Enl Hsi is never above the speed before it, so its bar must not look faster."""
    if run.speed.kind == "locomotive":
        return fastest
    return min(run.speed.kmh or run.first.before.kmh or fastest / 2, run.speed.ceiling or fastest)
