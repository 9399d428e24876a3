"""What each row of a line's tables says about where its places lie."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from math import inf

from linjebok.derive.line import Entry, Line
from linjebok.model.problem import NOWHERE, Source


class Trust(IntEnum):
    """A hint moves a place's estimate within its bounds, but never the bounds, and so never lifts a limit."""

    HINT = 1
    ASSUMED = 2
    STATED = 3


# The most metres from a place to a crossing at it or named after it, and to its orienteringsmärke.
# In the bundled books the farthest are about 0.8 km and 1.3 km away.
_TO_CROSSING = {Trust.ASSUMED: 1000, Trust.HINT: 300}
_TO_BOARD = {Trust.ASSUMED: 2000, Trust.HINT: 1300}


@dataclass(frozen=True, slots=True)
class Clue:
    """`place` lies from `least` to `most` metres beyond the place `origin`, or beyond km 0 if that is None."""

    place: int
    least: float
    most: float
    trust: Trust
    source: Source
    origin: int | None = None


def clues(line: Line) -> list[Clue]:
    """A row that the editor doubts gives only hints."""
    found = []
    for entry in line.entries:
        found += [replace(clue, trust=Trust.HINT) if entry.doubt else clue for clue in _of(entry, len(line.places))]
    for one in line.distances:
        least, most = one.metres - one.rounding, one.metres + one.rounding
        trust = Trust.HINT if one.doubt else Trust.STATED
        found.append(Clue(one.between[1], least, most, trust, one.source, one.between[0]))
    found += [
        Clue(one.place, one.km, one.km, Trust.HINT if one.doubt else Trust.STATED, one.source) for one in line.kms
    ]
    if line.places and line.distances:
        # Distances may carry the first place a little below km 0, where few lines begin.
        found.append(Clue(0, 0, inf, Trust.HINT, NOWHERE))
    return found


def _of(entry: Entry, count: int) -> Iterator[Clue]:
    # A board's sträcka is that of what it warns of; the board itself may stand outside it.
    for km in (entry.km, entry.to_km) if entry.target is None else (entry.target,):
        if km is not None:
            yield from _on_stretch(entry, km, count)
    if entry.km is None:
        return
    if entry.to_km is not None:
        yield from (Clue(place, entry.km, entry.to_km, Trust.STATED, entry.source) for place in entry.via)
    if entry.named is not None and entry.rising is None:
        yield from _near(entry.named, entry.km, _TO_CROSSING, entry.source)
    elif entry.named is not None:
        least, most = (entry.km, inf) if entry.rising else (-inf, entry.km)
        yield Clue(entry.named, least, most, Trust.STATED, entry.source)
        if entry.kind == "orienteringsmärke":
            yield from _near(entry.named, entry.km, _TO_BOARD, entry.source)


def _on_stretch(entry: Entry, km: int, count: int) -> Iterator[Clue]:
    """A km on A–B lies after A and before B. A km at A lies between A's neighbours."""
    if entry.between is None:
        return
    before, after = entry.between
    if before == after:
        if entry.kind == "vägkorsning":
            yield from _near(before, km, _TO_CROSSING, entry.source)
        before, after = before - 1, after + 1
    if before >= 0:
        yield Clue(before, -inf, km, Trust.STATED, entry.source)
    if after < count:
        yield Clue(after, km, inf, Trust.STATED, entry.source)


def _near(place: int, km: int, reaches: dict[Trust, int], source: Source) -> Iterator[Clue]:
    return (Clue(place, km - metres, km + metres, trust, source) for trust, metres in reaches.items())
