"""A train's limits on rows that may lie on either side of a place, since the book gives the place no km."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from linjebok.brakes.facts import Facts, Figure, Slope
from linjebok.model.row import Row


def resolved_downward(rows: Sequence[Row], own: list[Facts], sections: Iterable[tuple[int, int, Facts]]) -> list[Facts]:
    """`own` is the facts where each row is listed. A section runs from one place's row to the next one's."""
    found = list(own)
    for first, last, facts in sections:
        for at in (*_before(rows, first), *_after(rows, last)):
            found[at] = stricter(found[at], facts)
    resolved = list(found)
    for at, row in enumerate(rows):
        if row.estimate and not row.is_place:
            for other in found[at - row.estimate.may_precede : at + row.may_follow + 1]:
                resolved[at] = stricter(resolved[at], other)
    return resolved


def _before(rows: Sequence[Row], place: int) -> range:
    """The rows above a place that may still be in force when the train has passed it."""
    estimate = rows[place].estimate
    return range(place - estimate.may_precede, place) if estimate else range(0)


def _after(rows: Sequence[Row], place: int) -> Iterator[int]:
    """The rows from a place's own on that may come into force before the train has reached it."""
    estimate = rows[place].estimate
    if estimate is None or (estimate.low is not None and estimate.low == estimate.high):
        return
    last = place + rows[place].may_follow
    yield from range(place, last + 1)
    # A row with no position at all is in force from the same point as the row above it.
    for at in range(last + 1, len(rows)):
        if rows[at].km is not None or rows[at].estimate_label:
            return
        yield at


def stricter(own: Facts, other: Facts) -> Facts:
    """What `own` gives no figure for stays so. Between two brake tables there is no figure, since either may hold."""
    if own is other:
        return own
    merged = replace(
        own,
        speeds={name: _lower(figure, other.speeds.get(name)) for name, figure in own.speeds.items()},
        stax_d=own.stax_d and _lower(own.stax_d, other.stax_d),
        brake=own.brake if other.brake in (None, own.brake) else None,
        slope=own.slope and _steeper(own.slope, other.slope),
        least_percent=max(own.least_percent, other.least_percent, key=lambda one: one.percent if one else 0),
    )
    return own if merged == own else merged


def _lower(own: Figure, other: Figure | None) -> Figure:
    """Needing a permit is lower than any speed."""
    return min(own, other or own, key=lambda figure: figure.kmh or 0)


def _steeper(own: Slope, other: Slope | None) -> Slope:
    if other is None or own.fall is None:
        return own
    steepest = max(own, other, key=lambda slope: slope.fall or 0)
    return replace(steepest, rise=max((one.rise for one in (own, other) if one.rise is not None), default=None))
