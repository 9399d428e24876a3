"""One direction's listing, merged from a line's tables. What the tables leave open is resolved to the lower speed.

Positions are metres in the direction of travel: the km, negated where km falls.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf

from linjebok.derive.line import Direction, Line, sentences
from linjebok.derive.positions import Position
from linjebok.derive.restrictions import restriction_rows
from linjebok.derive.steps import Layout, Limit, Rank, Step, lowest_at
from linjebok.model.estimate import Estimate
from linjebok.model.problem import Source
from linjebok.model.row import Row
from linjebok.model.speed import Speed

# These rows are only there to change the speed, and are left out where they would not.
_SPEED_ONLY = (Rank.LIMIT_STARTS, Rank.LIMIT_ENDS)


def derive_rows(line: Line, direction: Direction, positions: Sequence[Position], source: Source) -> tuple[Row, ...]:
    with_km = [entry for entry in line.entries if entry.km is not None and direction.meets(entry)]
    restricted = [entry for entry in with_km if entry.kind == "nedsättning"]
    kms = [km * direction.sign for entry in with_km for km in (entry.km, entry.to_km) if km is not None]
    layout = Layout(line, direction, positions, kms, source)
    last_km = next(step.row.km for step in layout.steps if step.rank == Rank.LAST_PLACE)
    # The line ends at its last place, and so no other speed begins there.
    rows = [
        row
        for row in restriction_rows(restricted, direction, layout.limits, line.open_line)
        if row.kind != "nedsättning-slutar" or row.km != last_km
    ]
    rows += [
        Row(entry.km, entry.kind, text=entry.text, doubt=entry.doubt, source=entry.source)
        for entry in with_km
        if entry.kind != "nedsättning"
    ]
    placed = (((row.km or 0) * direction.sign, row) for row in rows)
    steps = [*(Step(at, Rank.HAS_KM, row, at, at) for at, row in placed), *layout.steps]
    restrictions = [Limit(*direction.span(entry.km or 0, entry.to_km or 0), entry.kmh) for entry in restricted]
    listed = list(_with_speeds(_in_order(steps), restrictions, layout.limits, line.open_line))
    return tuple(_with_estimates(listed, direction.sign))


def _in_order(steps: list[Step]) -> list[Step]:
    """A limit may start before the first place or end after the last, and needs no row there."""
    first = next(step.at for step in steps if step.rank == Rank.FIRST_PLACE)
    last = next(step.at for step in steps if step.rank == Rank.LAST_PLACE)
    on_line = (step for step in steps if step.rank not in _SPEED_ONLY or first < step.at < last)
    ordered = sorted(enumerate(on_line), key=lambda item: _order(*item))
    return [step for _, step in ordered]


def _order(number: int, step: Step) -> tuple[float, Rank, int]:
    """Of limits that end together, that of the last place comes first, and so names the row."""
    return step.at, step.rank, -number if step.rank == Rank.LIMIT_ENDS else number


def _with_speeds(steps: list[Step], restrictions: list[Limit], limits: list[Limit], unlimited: Speed) -> Iterator[Step]:
    """Each row has the lowest speed that may hold where it is listed, or anywhere that it may lie."""
    open_line, shown = unlimited, None
    # The rows from the last one that has a km or an estimate. A driver may be going by any of them.
    latest: list[tuple[Row, Speed]] = []
    for step in steps:
        row = step.row
        open_line = row.speed or open_line
        kmhs = [open_line.kmh, step.own_kmh, *(limit.kmh for limit in limits if limit.holds_at(step.at))]
        uncertain = row.km is None and step.rank not in _SPEED_ONLY
        if uncertain:
            # A place that has a limit of its own is not within another place, but any other row may be.
            around = restrictions if step.own_kmh else [*restrictions, *limits]
            kmhs += [one.kmh for one in around if one.start <= step.high and one.end >= step.low]
        elif step.rank in (Rank.LIMIT_STARTS, Rank.FIRST_PLACE):
            # It stands above the rows with the same km, so `open_line` does not yet have their restrictions.
            kmhs += [one.kmh for one in restrictions if one.holds_at(step.at)]
        kmh = min(filter(None, kmhs), default=None)
        speed = Speed.of(kmh) if kmh else unlimited
        if step.rank in _SPEED_ONLY and not _is_needed(step, speed, latest):
            continue
        neighbour = lowest_at(limits, step.at, step.own_kmh) if step.own_kmh else None
        if neighbour and neighbour.kmh == kmh:
            reason = f"Här visas sth {kmh} för {neighbour.name}, som kan ligga intill"
            row = replace(row, text=sentences(row.text, reason))
        elif uncertain and kmh and _is_precaution(step, kmh, restrictions, limits):
            row = replace(row, text=sentences(row.text, f"Kan ligga där sth är {kmh}"))
        # A doubt holds for a speed only from a row that gives it, and the first place gives it with none.
        restates = row.speed and row.doubt and row.km == steps[0].row.km
        yield replace(step, row=replace(row, speed=None if speed == shown and not restates else speed))
        shown, latest = speed, [*([] if step.located else latest), (step.row, speed)]


def _is_precaution(step: Step, kmh: int, restrictions: list[Limit], limits: list[Limit]) -> bool:
    """Whether the row shows a speed that is not certain to hold at it."""
    certain = restrictions if step.row.is_place else [*restrictions, *limits]
    covered = any(one.kmh == kmh and one.start <= step.low and step.high <= one.end for one in certain)
    return kmh != step.own_kmh and not covered


def _is_needed(step: Step, speed: Speed, latest: list[tuple[Row, Speed]]) -> bool:
    """A row where a limit starts is listed if it lowers a speed, and one where a limit ends if it raises it."""
    before, after = [one.kmh or inf for _, one in latest], speed.kmh or inf
    if step.rank == Rank.LIMIT_STARTS:
        return after < max(before)
    return after > before[-1] and (step.follows is None or any(row is step.follows for row, _ in latest))


def _with_estimates(steps: list[Step], sign: int) -> Iterator[Row]:
    located = [index for index, step in enumerate(steps) if step.located]
    positions = [steps[index].at for index in located]
    for index, step in enumerate(steps):
        if step.row.km is not None:
            yield step.row
            continue
        # The row in force at its lower bound, and the last row that comes before its upper bound.
        above, below = bisect_right(positions, step.low), bisect_left(positions, step.high)
        settled = step.low == step.high
        may_precede = 0 if settled else max(0, index - (located[above - 1] if above else 0))
        may_follow = 0 if settled or not below else max(0, located[below - 1] - index)
        low, high = (None if abs(bound) == inf else int(bound * sign) for bound in (step.low, step.high)[::sign])
        estimate = Estimate(int(step.at * sign) if step.located else None, low, high, may_precede)
        yield replace(step.row, may_follow=may_follow, estimate=estimate)
