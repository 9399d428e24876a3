"""The Km column: its cells, its längdmätningar and its order."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise

from linjebok.importer.listings.draft import DraftRow, shown
from linjebok.importer.listings.words import DASH, KM, metres, without_marks, written_km

_ONE = rf"(?:{KM}|\d{{1,3}})"
_TOKEN = re.compile(rf"(?:[Kk]m ?)?({_ONE})(?: ?({DASH}|=) ?({_ONE}))?(?!\S)|\S+")
# So many rows in a new order are a new count of km, and not mistakes.
_NEW_COUNT = 4


@dataclass(frozen=True, slots=True)
class Km:
    """`first` is `?` for what is no km. `second` is the other end of a span, or the far side of a längdmätning."""

    printed: str
    first: str
    second: str = ""

    @property
    def is_short(self) -> bool:
        return self.first != "?" and not re.match(r"\D*\d+[.,+ ]+\d{3}", self.printed)


def kms_in(text: str) -> list[Km]:
    text = without_marks(text)[0]
    found = []
    for token in _TOKEN.finditer(text):
        sides = [side for side in (token[1], token[3]) if side]
        readable = sides and all(metres(side) is not None for side in sides)
        found.append(Km(token[0], *map(written_km, sides)) if readable else Km(token[0], "?"))
    # `17 300` and `ca 17.300` are neither two km nor one.
    if len(found) > 1 and any(km.printed.isdecimal() or km.first == "?" for km in found):
        return [Km(text, "?")]
    return found


def settle_kms(rows: list[DraftRow]) -> None:
    """Leaves km in an order that builds. A km that breaks it becomes `?`."""
    if not rows[0].km:
        rows[0].km = "?"
        rows[0].doubt("Underlaget anger ingen km", "the first row has no km")
    for section in sections_of(rows):
        _turn_spans(section)
    for at, row in enumerate(rows):
        if row.kind == "längdmätning" and not row.km_after:
            _complete_change(rows, at)
    for section in sections_of(rows):
        for after, km, next_km in _new_counts(section)[::-1]:
            row = DraftRow(after.origin, km, "längdmätning", km_after=next_km)
            row.doubt(
                "Km räknas på annat sätt härifrån, men underlaget anger ingen längdmätningsförändring eller vändning",
                "km starts a new count with no längdmätning or vändning; one is put in, at the nearest km printed",
            )
            rows.insert(next(at for at, one in enumerate(rows) if one is after), row)
    for section in sections_of(rows):
        _put_in_order(section)


def _onward(rows: list[DraftRow], at: int) -> str:
    """The km in force just above the row."""
    return next(
        (km for row in reversed(rows[max(at - 50, 0) : at]) if (km := row.km_after or row.km) not in ("", "?")), ""
    )


def _complete_change(rows: list[DraftRow], at: int) -> None:
    """A längdmätning that prints one side only has the other on a row next to it, or near by."""
    row, before = rows[at], _onward(rows, at)
    after = next((later.km for later in rows[at + 1 : at + 50] if later.km not in ("", "?")), "")
    own = row.km or before
    if not (before and after) or own == "?":
        row.kind, row.text = "övrigt", ". ".join(filter(None, ("Längdmätningsförändring", row.text)))
        row.doubt("Underlaget anger inte km på båda sidor", "the längdmätning lacks the km on one side")
        return
    is_far_side = abs(_value(own) - _value(after)) < abs(_value(own) - _value(before))
    row.km, row.km_after = (before, own) if is_far_side else (own, after)
    other = shown(before if is_far_side else after)
    row.doubt(
        f"Underlaget anger bara km {shown(own)}; {other} är hämtad från raden intill",
        f"the längdmätning gives only km {shown(own)}; {other} is taken from the row next to it",
    )


def _value(km: str) -> int:
    return metres(km) or 0


Section = list[tuple[DraftRow, str]]


def sections_of(rows: list[DraftRow]) -> list[Section]:
    """The rows that have km, with the km that counts, between one längdmätning or vändning and the next."""
    sections: list[Section] = [[]]
    for at, row in enumerate(rows):
        if row.km not in ("", "?"):
            sections[-1].append((row, row.km))
        if row.km_after or row.kind == "vändning":
            start = row.km_after or row.km or _onward(rows, at)
            sections.append([(row, start)] if start not in ("", "?") else [])
    return sections


def _turn_spans(section: Section) -> None:
    """A span may be printed with its lower km first in both directions. Its row stands at the end that is met first."""
    way = _value(section[-1][1]) - _value(section[0][1]) if section else 0
    for row, km in section:
        if row.km_end and not row.km_after and (_value(row.km_end) - _value(km)) * way < 0:
            row.km, row.km_end = row.km_end, row.km


def _way(kms: list[int]) -> int:
    """1 if they all rise, -1 if they all fall, and otherwise 0."""
    ways = {1 if after > km else -1 for km, after in pairwise(kms)}
    return ways.pop() if len(ways) == 1 else 0


def _new_counts(section: Section) -> list[tuple[DraftRow, str, str]]:
    """Where km turns or jumps back for good: the first row after, and the km on each side."""
    distinct = [entry for at, entry in enumerate(section) if not at or entry[1] != section[at - 1][1]]
    kms = [_value(km) for _, km in distinct]
    found, at = [], 3
    while at <= len(kms) - _NEW_COUNT:
        way, next_way = _way(kms[at - 3 : at]), _way(kms[at : at + _NEW_COUNT])
        behind = all((km - kms[at - 1]) * way < 0 for km in kms[at : at + _NEW_COUNT])
        # One km far ahead of the rest is a wrong digit, and the rows after it are in order.
        one_is_wrong = way == next_way and (kms[at] - kms[at - 2]) * way >= 0
        if way and next_way and (behind or way != next_way) and not one_is_wrong:
            turns = way != next_way and (kms[at] - kms[at - 1]) * way > 0 and abs(kms[at] - kms[at - 1]) < 20_000
            at += turns
            found.append((distinct[at][0], distinct[at - 1][1], distinct[at][1]))
            at += 2
        at += 1
    return found


def _longest_rising(values: list[tuple[int, int]]) -> list[int]:
    """The positions of a longest run that never falls, from pairs of position and value."""
    tails: list[int] = []
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for position, value in values:
        length = bisect_right(tails, value)
        before[position] = ends[length - 1] if length else None
        tails[length : length + 1], ends[length : length + 1] = [value], [position]
    run, last = [], ends[-1] if ends else None
    while last is not None:
        run.append(last)
        last = before[last]
    return run[::-1]


def _kept(section: Section, way: int, bounded: bool) -> list[int]:
    values = [_value(km) * way for _, km in section]
    low = values[0] if bounded and _is_fixed(section[0][0]) else min(values)
    high = values[-1] if bounded and _is_fixed(section[-1][0]) else max(values)
    return _longest_rising([(at, value) for at, value in enumerate(values) if low <= value <= high])


def _is_fixed(row: DraftRow) -> bool:
    return bool(row.km_after) or row.kind == "vändning"


def _put_in_order(section: Section) -> None:
    if len(section) < 3:
        return
    free, bounded = (
        max(((_kept(section, way, b), way) for way in (1, -1)), key=lambda x: len(x[0])) for b in (False, True)
    )
    kept, way = bounded if len(bounded[0]) + 2 >= len(free[0]) else free
    for at in sorted(set(range(len(section))) - set(kept)):
        row, km = section[at]
        place = bisect_right(kept, at)
        row.doubt(f"Underlaget anger km {shown(km)}, som bryter ordningen", f"km {shown(km)} is out of order")
        if not row.km_after:
            row.km = "?"
            _doubt_rival(section, kept, place, _value(km) * way, way)
        elif at:
            row.km = section[kept[-1]][1]
        else:
            row.km_after = section[kept[0]][1]


def _doubt_rival(section: Section, kept: list[int], place: int, value: int, way: int) -> None:
    """Of two rows that are out of order only with each other, either may be the wrong one."""
    for rival in (place - 1, place):
        low = [_value(section[at][1]) * way for at in kept[max(rival - 1, 0) : max(rival, 0)]]
        high = [_value(section[at][1]) * way for at in kept[rival + 1 : rival + 2]]
        if 0 <= rival < len(kept) and all(km <= value for km in low) and all(value <= km for km in high):
            section[kept[rival]][0].doubt(
                "Km bryter ordningen mot raden intill", "this km or the one next to it is out of order"
            )
