"""The few ways with the fewest changes of route, by Yen's algorithm.

A network can have more ways than could ever be listed, so the search stops at `MOST`. Each further way is the best one
that follows an earlier way for a while and then leaves it, and finding it takes one pass over the network a junction.
"""

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from linjebok.model.journey import Leg
from linjebok.model.place import Place
from linjebok.model.ways.steps import Step, Steps, as_legs
from linjebok.model.ways.via import Via, advance

MOST = 8
# A candidate that passes a place twice is no way. This bounds the work where a `via` gives many such.
_MOST_TRIES = 40


class _Candidate(NamedTuple):
    """The best way that begins with `kept` steps of an earlier one, and then takes none of the `barred` tracks."""

    steps: list[Step]
    legs: tuple[Leg, ...]
    kept: int
    barred: frozenset[str]


def length(legs: Sequence[Leg]) -> int:
    """In metres, without what the book leaves out."""
    return sum(leg.route.points[leg.last].distance - leg.route.points[leg.first].distance for leg in legs)


def search(network: Steps, start: Place, end: Place, via: Sequence[Via]) -> tuple[list[tuple[Leg, ...]], bool]:
    """The ways found, and whether there may be more."""
    waiting: list[_Candidate] = []
    found: list[tuple[Leg, ...]] = []

    def consider(kept: list[Step], barred: frozenset[str]) -> None:
        if steps := _best(network, start, end, via, kept, barred):
            waiting.append(_Candidate(steps, as_legs(steps), len(kept), barred))

    consider([], frozenset())
    for _ in range(_MOST_TRIES):
        if not waiting or len(found) == MOST:
            break
        best = waiting.pop(min(range(len(waiting)), key=lambda at: (len(waiting[at].legs), length(waiting[at].legs))))
        passed = {start}
        for at, step in enumerate(best.steps):
            barred = (best.barred if at == best.kept else frozenset()) | {step.track}
            forks = any(other.track not in barred and other.end not in passed for other in network.leaving[step.start])
            if at >= best.kept and forks:
                consider(best.steps[:at], barred)
            if step.end in passed:
                break
            passed.add(step.end)
        else:
            found.append(best.legs)
    return found, bool(waiting)


def _best(
    network: Steps, start: Place, end: Place, via: Sequence[Via], kept: list[Step], barred: frozenset[str]
) -> list[Step] | None:
    """Breadth first by changes of route. `taken` holds each step taken, and the position of the one before it."""
    passed = {start, *(step.end for step in kept)}
    taken: list[tuple[Step, int]] = []
    seen: set[tuple[Step, int]] = set()
    queue: deque[tuple[Step | None, int, int, int]] = deque(
        (step, -1, 0, advance(via, 0, [start])) for step in network.leaving[start]
    )
    while queue:
        step, before, count, met = queue.popleft()
        while step and (step, met) not in seen:
            if count < len(kept):
                if step.track != kept[count].track:
                    break
            elif step.end in passed or (count == len(kept) and step.track in barred):
                break
            seen.add((step, met))
            taken.append((step, before))
            before, count = len(taken) - 1, count + 1
            met = advance(via, met, [*(leg.route for leg in step.legs), step.end])
            if step.end == end:
                if met == len(via):
                    return _traced(taken)
                break
            queue.extend((other, before, count, met) for other in network.changes(step))
            step = step.after
    return None


def _traced(taken: list[tuple[Step, int]]) -> list[Step]:
    steps, at = [], len(taken) - 1
    while at >= 0:
        step, at = taken[at]
        steps.append(step)
    return steps[::-1]
