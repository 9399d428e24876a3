"""The two directions of a line describe the same ground, so each checks the other."""

from collections import defaultdict
from collections.abc import Iterator

from linjebok.checks.naming import about, what
from linjebok.model.message import Message
from linjebok.model.problem import AcceptableWarning
from linjebok.model.route import Point, Route
from linjebok.model.row import Row
from linjebok.model.row_types import CROSSING_KINDS, ROW_TYPES

# What a row is called in the other direction. Signals and boards face one way, and have no counterpart.
_COUNTERPARTS = {kind: one.opposite for kind, one in ROW_TYPES.items() if one.opposite}
# Two unmatched rows further apart than this are two objects, unless they have the same name.
_SAME_OBJECT = 1000


def check_directions(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    yield from _places(one, other)
    yield from _objects(one, other)
    yield from _boards(one, other)
    for route, opposite in ((one, other), (other, one)):
        for place, point in route.places.items():
            if place not in opposite.places:
                yield about(
                    route,
                    point.row,
                    "opposite-missing",
                    Message("{opposite} lacks {place}", opposite=opposite.id, place=place),
                    place.name,
                )


def _disagreement(route: Route, row: Row, opposite: Route, other: Row) -> Iterator[AcceptableWarning]:
    """A doubt that gives the other direction's km has told the driver already."""
    if not any(km in a.doubt for a, b in ((row, other), (other, row)) for km in _differing(b, a)):
        message = Message(
            "{what} is at km {km} here but at {other_km} in {opposite}",
            what=what(row),
            km=row.km_label,
            other_km=other.km_label,
            opposite=opposite.id,
        )
        yield about(
            route,
            row,
            "opposite-km",
            Message("{message}, line {line}", message=message, line=other.source.line),
            other.km_label,
        )


def _differing(row: Row, other: Row) -> set[str]:
    return set(row.km_label.split("=")) - set(other.km_label.split("="))


def _places(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    # A place on a längdmätningsförändring has one km from each side.
    jumps = {frozenset((row.km, row.km_after)) for row in (*one.rows, *other.rows) if row.km_after is not None}
    for place, point in one.places.items():
        row, twin = point.row, other.places[place].row if place in other.places else None
        if twin and row.place == twin.place == place and row.is_place and twin.is_place:
            kms = frozenset((row.km, twin.km))
            if len(kms) > 1 and None not in kms and kms not in jumps:
                yield from _disagreement(one, row, other, twin)


def _spot(row: Row) -> frozenset[int | None]:
    return frozenset((row.km, row.km_onward))


def _unmatched(route: Route, opposite: Route) -> list[Point]:
    there = {(row.kind, _spot(row)) for row in opposite.rows}
    named = defaultdict(set)
    for row in opposite.rows:
        if row.kind in CROSSING_KINDS and row.text:
            named[what(row)].add(row.km)

    def is_matched(row: Row) -> bool:
        """A crossing's name counts before its km, which may be that of the next crossing."""
        kms = named.get(what(row), set())
        return row.km in kms if len(kms) == 1 else (_COUNTERPARTS[row.kind], _spot(row)) in there

    # What lies on one track is not missing from a listing that does not cover that track.
    tracks = {"", *(row.track for row in opposite.rows)}
    paired = (p for p in route.points if p.row.kind in _COUNTERPARTS and p.row.km is not None and p.row.track in tracks)
    return [point for point in paired if not is_matched(point.row)]


def _objects(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    theirs = _unmatched(other, one)
    waiting: dict[tuple[str, object], list[Point]] = defaultdict(list)
    for point in theirs:
        for clue in _clues(point.row, 0):
            waiting[_COUNTERPARTS[point.row.kind], clue].append(point)
    paired: set[int] = set()
    alone = []
    for point in _unmatched(one, other):
        row = point.row
        near = (twin for clue in _clues(row, 1) for twin in waiting[row.kind, clue] if twin.index not in paired)
        twin = min(
            near, key=lambda twin: (twin.row.text != row.text, abs((twin.row.km or 0) - (row.km or 0))), default=None
        )
        if twin:
            paired.add(twin.index)
            yield from _disagreement(one, row, other, twin.row)
        else:
            alone.append(point)
    yield from _lacking(one, alone, other)
    yield from _lacking(other, [point for point in theirs if point.index not in paired], one)


def _clues(row: Row, reach: int) -> list[object]:
    """What the same object would be filed under in the other direction: its name, and roughly its km."""
    name = [what(row)] if row.kind in CROSSING_KINDS and row.text else []
    kms = {km // _SAME_OBJECT + step for km in _spot(row) if km is not None for step in range(-reach, reach + 1)}
    return [*name, *sorted(kms)]


def _lacking(route: Route, points: list[Point], opposite: Route) -> Iterator[AcceptableWarning]:
    """Only where both directions run: one often starts or ends further into a driftplats than the other."""
    theirs = {row.km for row in opposite.rows}
    shared = [point.index for point in route.points if point.row.km is not None and point.row.km in theirs]
    for point in points:
        row = point.row
        # Whether an infsi needs a driftplatsgräns opposite depends on the book: see driftplatser.py.
        if shared and shared[0] < point.index < shared[-1] and row.kind != "infsi":
            lacked = what(row) if _COUNTERPARTS[row.kind] == row.kind else _COUNTERPARTS[row.kind]
            yield about(
                route,
                row,
                "opposite-missing",
                Message("{opposite} has no {lacked} at km {km}", opposite=opposite.id, lacked=lacked, km=row.km_label),
            )


def _boards(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    """The two boards of one change of speed may stand some way apart, but seldom by exactly one large digit."""
    theirs = {(km, p.before, p.speed): p.row for p in _lone_boards(other, one) for km in _one_digit_open(p.row)}
    for point in _lone_boards(one, other):
        for km in _one_digit_open(point.row):
            if twin := theirs.get((km, point.speed, point.before)):
                yield from _disagreement(one, point.row, other, twin)


def _lone_boards(route: Route, opposite: Route) -> list[Point]:
    kms = {None, *(row.km for row in opposite.rows)}
    return [point for point in route.points if point.row.kind == "hatavla" and point.row.km not in kms]


def _one_digit_open(row: Row) -> list[str]:
    """`17.300` gives `17._00` and `1_.300`."""
    label = row.km_label
    return [f"{label[:at]}_{label[at:][1:]}" for at in (-3, -5 if "." in label else -4)]
