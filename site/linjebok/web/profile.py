"""A route's speed profile. Distance runs down the page, as the listing does, and speed runs to the right."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from linjebok.model.route import Point, Route
from linjebok.model.runs import Run, speed_runs
from linjebok.web.page import Page, View, html
from linjebok.web.site import Edition

_AXIS = 160  # Names stand left of this, and speeds right of it.
_SPEEDS = 160
_TOP = 16
_NAME_HEIGHT = 32
_FIGURE_HEIGHT = 17
_THINNEST = 2.0


@dataclass(frozen=True, slots=True)
class Bar:
    run: Run
    y: float
    height: float
    width: float


def pages(edition: Edition) -> Iterator[Page]:
    for route in edition.book.routes:
        yield html(f"linje/{route.id}/profil/", "profile.html", partial(_context, route), route=route)


def _context(route: Route, _view: View) -> Mapping[str, object]:
    """The scale is true throughout; only labels are moved, with a line back to their spot."""
    runs = speed_runs(route.points)
    places = _landmarks(route)
    room = max(480, 2 * _NAME_HEIGHT * len(places), 2 * _FIGURE_HEIGHT * len(runs), route.length / 200)
    scale = room / max(route.length, 1)
    fastest = max((run.speed.kmh or 0 for run in runs), default=0) or 1
    bars = [
        Bar(
            run,
            round(_TOP + run.first.distance * scale, 1),
            round(max(run.length * scale, _THINNEST), 1),
            round(_SPEEDS * _drawn_speed(run, fastest) / fastest, 1),
        )
        for run in runs
    ]
    spots = [round(_TOP + point.distance * scale, 1) for _, point in places]
    names = _spread(spots, _NAME_HEIGHT)
    figures = _spread([bar.y + min(bar.height / 2, _FIGURE_HEIGHT) for bar in bars], _FIGURE_HEIGHT)
    return {
        "bars": list(zip(bars, figures, strict=True)),
        "names": [(*stop, spot, name) for stop, spot, name in zip(places, spots, names, strict=True)],
        "height": round(max(room + _TOP, *names, *figures) + _NAME_HEIGHT),
        "scale": scale,
        "top": _TOP,
        "axis": _AXIS,
        "edge": _AXIS + _SPEEDS,
    }


def _landmarks(route: Route) -> list[tuple[str, Point]]:
    """The places that have a km or, in a book whose places have none, the first row of every ten km."""
    places = [(place.name, point) for place, point in route.places.items() if point.row.km is not None]
    tens = {point.distance // 10_000: point for point in route.points[::-1] if point.row.km is not None}
    return places or [(f"km {point.row.km_label}", point) for point in reversed(tens.values())]


def _drawn_speed(run: Run, fastest: int) -> float:
    """Enl Hsi is never above the speed before it, so its bar must not look faster."""
    if run.speed.kind == "locomotive":
        return fastest
    return run.speed.kmh or run.first.before.kmh or fastest / 2


def _spread(wanted: list[float], spacing: int) -> list[float]:
    """Positions at least `spacing` apart and in order, each crowd centred on where it belongs."""
    crowds: list[tuple[float, int]] = []
    for position in wanted:
        start, count = max(position, _TOP), 1
        while crowds and crowds[-1][0] + crowds[-1][1] * spacing > start:
            before, many = crowds.pop()
            start = max((before * many + (start - many * spacing) * count) / (many + count), _TOP)
            count += many
        crowds.append((start, count))
    return [round(start + number * spacing, 1) for start, count in crowds for number in range(count)]
