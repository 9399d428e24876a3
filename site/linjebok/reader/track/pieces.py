"""A track's pieces as one line."""

from itertools import pairwise
from math import inf

from linjebok.model.geometry import Coordinate, Polyline, apart
from linjebok.model.message import Message
from linjebok.reader.report import Unreadable

# In metres. The ways of a map share their end points, and the pieces of a drawn or recorded line nearly do.
_SAME_POINT, _TOUCHING = 1, 20
_LONGEST_PLATFORM, _BESIDE = 1000, 60

Piece = list[Coordinate]


def length(piece: Piece) -> float:
    return sum(apart(*pair) for pair in pairwise(piece))


def joined(pieces: list[Piece], widest_gap: float = inf) -> Piece:
    """The pieces may come in any order and direction. Platforms, which a route has among its ways, are left out."""
    rest = [piece for piece in pieces if not _is_outline(piece)] or list(pieces)
    chains = []
    while rest:
        chains.append(Polyline(_chain(rest, _SAME_POINT, _SAME_POINT)))
    rest = [list(chain.points) for chain in chains if not any(_lies_beside(chain, other) for other in chains)]
    line = _chain(rest, _TOUCHING, widest_gap)
    if rest:
        gap = min(apart(line[end], piece[other]) for piece in rest for end in (0, -1) for other in (0, -1))
        raise Unreadable(
            Message(
                "the piece that starts at {point} is {km} km from the ends of the rest; "
                "a track is one line, with no sidings or branches",
                point=str(rest[0][0]),
                km=round(gap / 1000, 1),
            )
        )
    return line


def _is_outline(piece: Piece) -> bool:
    return len(piece) > 3 and piece[0] == piece[-1] and length(piece) < 2 * _LONGEST_PLATFORM


def _chain(rest: list[Piece], touching: float, widest_gap: float) -> Piece:
    """Takes the first piece out of `rest`, and all that join it.

    Their own order goes first, since it tells a reversal's way.
    """
    line = list(rest.pop(0))
    while rest:
        if apart(line[-1], rest[0][0]) <= touching:
            line += rest.pop(0)
            continue
        gap, number, at_start, flipped = min(
            (apart(line[0 if at_start else -1], piece[-1 if flipped != at_start else 0]), number, at_start, flipped)
            for number, piece in enumerate(rest)
            for at_start in (False, True)
            for flipped in (False, True)
        )
        if gap > widest_gap:
            break
        piece = rest.pop(number)[:: -1 if flipped else 1]
        line = piece + line if at_start else line + piece
    return line


def _lies_beside(piece: Polyline, line: Polyline) -> bool:
    if piece.along[-1] >= min(line.along[-1], _LONGEST_PLATFORM):
        return False
    return all(line.passings(piece.points[at], _BESIDE) for at in (0, len(piece.points) // 2, -1))
