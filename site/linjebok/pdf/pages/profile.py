"""A leg's speed profile, as strips across the page. Positions are fractions of a strip's width."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from linjebok.language.bulletin import kind_words
from linjebok.model.journey import Leg
from linjebok.model.place import Place
from linjebok.model.route import Point
from linjebok.model.runs import Run, speed_runs
from linjebok.model.speed import Speed
from linjebok.pdf.pages.columns import width
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Node
from linjebok.pdf.pages.temporary import Located

_STRIPS_A_PAGE = 4
_RUNS_A_STRIP, _METRES_A_STRIP = 24, 100_000
# The type sizes of the labels, relative to the text's.
_FIGURE_SIZE, _PLACE_SIZE = 0.8, 0.72
_LONGEST_NAME = 8.2
_PAINTS = {"restriction": "temporary", "closure": "closure"}


@dataclass(frozen=True, slots=True)
class _Strip:
    start: float
    length: float
    ems: float

    def x(self, distance: float) -> float:
        return round(min(1, max(0, (distance - self.start) / self.length)), 5)

    def touches(self, first: int, last: int) -> bool:
        return first <= self.start + self.length and last >= self.start


def profile(context: Context, leg: Leg, entries: Sequence[Located]) -> list[Node]:
    """Nothing for a leg with no length. Rows with neither a km nor an estimate are left out."""
    _ = context.language
    located = [point for point in leg.points if point.row.km is not None or point.row.estimate_label]
    if not located or located[0].distance == located[-1].distance:
        return []
    start, length = located[0].distance, located[-1].distance - located[0].distance
    runs = _located_runs(leg)
    count = _strip_count(len(runs), length)
    limits = [item for item in entries if item.entry.kind in _PAINTS]
    top: float = max(
        40, *(run.speed.kmh or run.speed.ceiling or 0 for run in runs), *(one.kmh or 0 for one, _span in limits), 0
    )
    top *= 1.15 if any(run.speed.kind == "locomotive" for run in runs) else 1
    strips = []
    for number in range(count):
        strip = _Strip(start + length * number / count, length / count, context.paper.ems)
        here = [run for run in runs if strip.touches(run.first.distance, run.last.distance)]
        dashed = [
            _bar(strip, span.from_distance, span.to_distance, entry.kmh, top, _PAINTS[entry.kind])
            for entry, span in limits
            if strip.touches(span.from_distance, span.to_distance)
        ]
        bars = [_run_bar(strip, run, top) for run in here] + dashed
        strips.append({"t": "strip", "bars": _labelled(strip, bars), "marks": _marks(strip, located)})
    notes = [_("An overview of {length} km. The listing has every figure.", length=_.number(length / 1000, "0.0"))]
    if len(located) < len(leg.points) and not leg.route.derived:
        notes.append(_("Places with no km, and the speeds through them, are only in the listing."))
    if len(leg.route.columns) > 1:
        notes.append(_("The profile has the lowest speed of any category and track."))
    kinds: dict[str, str] = {run.speed.kind: str(Speed(run.speed.kind)) for run in runs if run.speed.kind != "figure"}
    kinds |= {_PAINTS[entry.kind]: kind_words(entry.kind, _) for entry, _span in limits}
    return [{"t": "profile-key", "title": _("Speed profile"), "body": " ".join(notes), "kinds": kinds}, *strips]


def _located_runs(leg: Leg) -> list[Run]:
    """A figure that begins at a row with no km and no estimate has no known start, so it is not drawn."""
    runs = speed_runs(leg.points)
    return [
        run
        for run in runs
        if run.first.row.km is not None or (run.length and (run.first.row.estimate or not run.speed.kmh))
    ]


def _strip_count(runs: int, metres: int) -> int:
    """One or two strips share a page with the listing; more fill pages of their own."""
    count = math.ceil(max(runs / _RUNS_A_STRIP, metres / _METRES_A_STRIP))
    return count if count <= 2 else math.ceil(count / _STRIPS_A_PAGE) * _STRIPS_A_PAGE


def _run_bar(strip: _Strip, run: Run, top: float) -> Node:
    kmh = run.speed.kmh or run.speed.ceiling
    bar = _bar(strip, run.first.distance, run.last.distance, kmh, top, run.speed.kind)
    return bar | {"reduction": run.first.reduction}


def _bar(strip: _Strip, first: int, last: int, kmh: int | None, top: float, kind: str) -> Node:
    height = round(kmh / top, 3) if kmh else 1
    return {
        "left": strip.x(first),
        "right": strip.x(last),
        "height": height,
        "kind": kind,
        "kmh": kmh,
        "reduction": False,
    }


def _labelled(strip: _Strip, bars: list[Node]) -> list[Node]:
    """Where labels would collide the lowest speed keeps its own. The lowest is also drawn last, on top."""
    taken: list[tuple[float, float, float]] = []
    for bar in sorted((bar for bar in bars if bar["kmh"]), key=lambda bar: bar["kmh"]):
        half = (width(str(bar["kmh"])) + 0.45) * _FIGURE_SIZE / strip.ems / 2
        middle = min(1 - half, max(half, (bar["left"] + bar["right"]) / 2))
        fits = bar["right"] - bar["left"] >= 2 * half or bar["reduction"] or bar["kind"] == "temporary"
        clear = all(abs(middle - x) >= half + other or abs(bar["height"] - y) > 0.22 for x, other, y in taken)
        if fits and clear:
            bar["label"] = round(middle, 5)
            taken.append((middle, half, bar["height"]))
    return sorted(bars, key=lambda bar: (bar["kind"] in _PAINTS.values(), -bar["height"]))


def _short_name(place: Place) -> str:
    return place.signature if place.signature and width(place.name) > _LONGEST_NAME else place.name


def _marks(strip: _Strip, points: Iterable[Point]) -> list[Node]:
    """What is named under the strip. Driftplatser get the room first, then other places, then a reduction's km."""
    here = [point for point in points if strip.touches(point.distance, point.distance)]
    named = [point for point in here if point.row.is_place or point.reduction]
    named += [] if any(point.row.is_place for point in here) else [*here[:1], *here[-1:]]
    marks: list[Node] = []
    for point in sorted(named, key=lambda point: (point.row.kind != "dp", not point.row.is_place)):
        x, row = strip.x(point.distance), point.row
        if all(abs(x - other["x"]) * strip.ems >= 1.1 * _PLACE_SIZE for other in marks):
            name = row.km_label or row.estimate_label
            if row.place and row.is_place:
                name = f"{'≈ ' if row.estimate else ''}{_short_name(row.place)}"
            marks.append({"x": x, "name": name, "major": row.kind == "dp"})
    return sorted(marks, key=lambda mark: mark["x"])
