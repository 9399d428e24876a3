"""What runs along a listing's rows: driftplatser and ATC."""

from collections.abc import Sequence
from dataclasses import dataclass

from linjebok.model.place import Place
from linjebok.model.row import Row

_LEAVES = ("utfsi", "ubsi")


@dataclass(frozen=True, slots=True)
class Extent:
    """The rows `first` to `last`, both included, that lie within a driftplats."""

    place: Place
    first: int
    last: int


def driftplats_extents(rows: Sequence[Row]) -> tuple[Extent, ...]:
    anchors = _anchors(rows)
    signalled = any(row.kind == "infsi" for row in rows)
    extents: list[Extent] = []
    for number, (index, place) in enumerate(anchors):
        floor = extents[-1].last + 1 if extents else 0
        ceiling = anchors[number + 1][0] if number + 1 < len(anchors) else len(rows)
        first = _first(rows, index, floor, signalled and not extents)
        last = _last(rows, index, ceiling, signalled and ceiling == len(rows))
        extents.append(Extent(place, first, last))
    return tuple(extents)


def _anchors(rows: Sequence[Row]) -> list[tuple[int, Place]]:
    """Each driftplats's own row, or its heading when it has no row."""
    with_row = {row.place for row in rows if row.is_place}
    anchors: dict[int, Place] = {}
    for index, row in enumerate(rows):
        for heading in row.headings:
            if heading.place and heading.place.kind == "dp" and heading.place not in with_row:
                anchors[index] = heading.place
        if row.kind == "dp" and row.place:
            anchors[index] = row.place
    return list(anchors.items())


def _first(rows: Sequence[Row], index: int, floor: int, may_begin_inside: bool) -> int:
    for before in range(index, floor - 1, -1):
        if rows[before].kind in ("infsi", "driftplatsgräns"):
            return before
    return 0 if may_begin_inside else index


def _last(rows: Sequence[Row], index: int, ceiling: int, may_end_inside: bool) -> int:
    last_exit = None
    for after in range(index, ceiling):
        kind = rows[after].kind
        if kind == "driftplatsgräns":
            return after
        if kind == "infsi" and after > index:
            return last_exit or index
        if kind in _LEAVES:
            last_exit = after
    return last_exit or (len(rows) - 1 if may_end_inside else index)


def atc_along(rows: Sequence[Row], unmarked: bool | None) -> list[bool | None]:
    """Whether ATC is there from each row on. The first marker tells what held before it."""
    markers = {"atc-börjar": True, "atc-slutar": False}
    state = next((not markers[row.kind] for row in rows if row.kind in markers), unmarked)
    along = []
    for row in rows:
        state = markers.get(row.kind, state)
        along.append(state)
    return along
