"""Lines up two versions of a route's rows."""

from collections.abc import Callable, Hashable, Sequence
from difflib import SequenceMatcher
from typing import Protocol, TypeVar


class _Located(Protocol):
    @property
    def distance(self) -> int: ...


Row = TypeVar("Row", bound=_Located)


def align(
    old: Sequence[Row], new: Sequence[Row], spot: Callable[[Row], Hashable]
) -> list[tuple[Row | None, Row | None]]:
    """Both versions' rows in one sequence, in the order of travel. Rows with the same `spot` make a pair."""
    matcher = SequenceMatcher(None, list(map(spot, old)), list(map(spot, new)), autojunk=False)
    pairs: list[tuple[Row | None, Row | None]] = []
    # Distances count from the first row, so where that has moved they agree only by the first pair.
    first = matcher.get_matching_blocks()[0]
    shift = new[first.b].distance - old[first.a].distance if first.size else 0
    for tag, old_first, old_end, new_first, new_end in matcher.get_opcodes():
        was, now = old[old_first:old_end], new[new_first:new_end]
        if tag == "equal":
            pairs += zip(was, now, strict=True)
            shift = now[-1].distance - was[-1].distance
            continue
        merged: list[tuple[int, tuple[Row | None, Row | None]]] = [(row.distance + shift, (row, None)) for row in was]
        merged += [(row.distance, (None, row)) for row in now]
        pairs += [pair for _, pair in sorted(merged, key=lambda item: item[0])]
    return pairs
