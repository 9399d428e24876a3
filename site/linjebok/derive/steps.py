"""The rows that have no km, and the limits that have none, set out along one direction of a line."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from math import inf

from linjebok.derive.line import Direction, Entry, Line, doubts, sentences
from linjebok.derive.positions import Position, round_down, round_up
from linjebok.model.estimate import format_rough_km
from linjebok.model.problem import Source
from linjebok.model.row import Row
from linjebok.model.text import format_km


class Rank(IntEnum):
    """The order of rows at the same position."""

    FIRST_PLACE = 1
    LIMIT_STARTS = 2
    HAS_KM = 3
    HAS_NO_KM = 4
    LIMIT_ENDS = 5
    LAST_PLACE = 6


@dataclass(frozen=True, slots=True)
class Step:
    """A row, listed at the position `at`. What it stands for lies from `low` to `high`.

    If it is `located`, `at` is its km or its estimate. Otherwise `at` only orders it among the others.
    `own_kmh` is the row's own limit. A step that `follows` a row gives back the speed which that row had to take.
    """

    at: float
    rank: Rank
    row: Row
    low: float
    high: float
    located: bool = True
    own_kmh: int | None = None
    follows: Row | None = None


@dataclass(frozen=True, slots=True)
class Limit:
    """`kmh` may hold from the position `start` until `end`. `name` is the place or the stretch that has it."""

    start: float
    end: float
    kmh: int
    name: str = ""

    def holds_at(self, position: float) -> bool:
        """A limit with no end also holds at a last place that nothing bounds."""
        return self.start <= position and (position < self.end or self.end == inf)


def lowest_at(limits: Iterable[Limit], position: float, below: int | None) -> Limit | None:
    """The limit that holds the speed under `below`. Of equal ones, that which lasts longest."""
    lower = (one for one in limits if one.holds_at(position) and one.kmh < (below or inf))
    return min(lower, key=lambda one: (one.kmh, -one.end), default=None)


class Layout:
    """Works out `steps` and `limits`. `kms` are the positions of the rows that have a km."""

    def __init__(
        self, line: Line, direction: Direction, positions: Sequence[Position], kms: Sequence[float], source: Source
    ) -> None:
        self.direction, self.source = direction, source
        self.places = list(line.places)
        self.positions = [one if direction.rising else one.reversed() for one in positions]
        self.steps: list[Step] = []
        self.limits: list[Limit] = []
        self.stated = {
            one.place: one.km for one in line.kms if positions[one.place].low == positions[one.place].high == one.km
        }
        speeds, loose = defaultdict(list), defaultdict(list)
        for entry in filter(direction.meets, line.entries):
            if entry.between and entry.kind == "plats":
                speeds[entry.between[0]].append(entry)
            elif entry.between and entry.km is None:
                loose[entry.between[0 if direction.rising else 1]].append(entry)
        for index, at, rank in self._order(kms):
            self._add_place(index, at, rank, speeds[index])
            for entry in sorted(loose[index][:: direction.sign], key=lambda entry: entry.between != (index, index)):
                self._add_loose(entry, at, rank)

    def _order(self, kms: Sequence[float]) -> Iterator[tuple[int, float, Rank]]:
        """A place stands at its estimate, or else where it may first be met. The line's ends stand first and last."""
        first, *between, last = range(len(self.places))[:: self.direction.sign]
        likely = self.positions[first].likely
        at = min([self.positions[first].low if likely is None else likely, *kms])
        yield first, at, Rank.FIRST_PLACE
        for index in between:
            position = self.positions[index]
            at = max(at, position.low if position.likely is None else position.likely)
            yield index, at, Rank.HAS_NO_KM
        likely = self.positions[last].likely
        yield last, max([at, self.positions[last].high if likely is None else likely, *kms]), Rank.LAST_PLACE

    def _add_place(self, index: int, at: float, rank: Rank, own: list[Entry]) -> None:
        place, position = self.places[index], self.positions[index]
        kmh = min((entry.kmh for entry in own if entry.kmh), default=None)
        source = own[0].source if own else self.source
        km = self.stated.get(index)
        at = at if km is None else km * self.direction.sign
        text = sentences(*map(self.direction.words, own), self._whereabouts(index) if km is None else "")
        if kmh and (position.likely is None or position.high - position.low == inf):
            text = sentences(text, f"Högst {kmh} visas överallt där platsen kan ligga")
        row = Row(km, place.kind, None, place, text, doubts(*own), source=source)
        # A row that a km has pushed outside its own bounds is in its right order, but has no estimate.
        located = position.likely is not None and position.low <= at <= position.high
        self.steps.append(Step(at, rank, row, position.low, position.high, located, kmh))
        if kmh:
            start = Row(None, "nedsättning", text=f"Före {place.name}", doubt=row.doubt, source=source)
            self._add_limit(Limit(position.start, position.end, kmh, place.name), start, f"Efter {place.name}")
        elif km is None:
            self._add_end(round_up(position.high), f"Efter {place.name}", source, row)

    def _add_loose(self, entry: Entry, at: float, rank: Rank) -> None:
        """A row with no km, on a stretch from the place at `at` or at that place itself."""
        ends = (entry.between or (0, 0))[:: self.direction.sign]
        first, last = (self.positions[end] for end in ends)
        names = [self.places[end].name for end in ends]
        low, high = (first.start, last.end) if ends[0] == ends[1] else (first.low, last.high)
        where = f"Vid {names[0]}" if ends[0] == ends[1] else f"Någonstans mellan {names[0]} och {names[1]}"
        if entry.kmh:
            where = f"Sth {entry.kmh} " + (f"vid {names[0]}" if ends[0] == ends[1] else f"hela vägen {'–'.join(names)}")
        elif entry.listed_between and ends[0] != ends[1]:
            # The table's order moves the row, but its speed is still the lowest of the whole stretch.
            after, before = self.direction.span(*entry.listed_between)
            if after < high and before > low:
                kms = [format_km(int(one * self.direction.sign)) for one in (after, before)]
                where = sentences(where, f"Står i tabellen mellan km {kms[0]} och km {kms[1]}")
                at, rank = max(at, after), Rank.HAS_NO_KM
        text = sentences(self.direction.words(entry), where)
        row = Row(None, entry.kind, text=text, doubt=entry.doubt, source=entry.source)
        self.steps.append(Step(at, rank, row, low, high, located=False, own_kmh=entry.kmh or None))
        if entry.kmh:
            start = Row(None, "nedsättning", text=f"Före {names[0]}", doubt=entry.doubt, source=entry.source)
            limit = Limit(first.start, last.end, entry.kmh, "–".join(dict.fromkeys(names)))
            self._add_limit(limit, start, f"Efter {names[1]}")
        else:
            self._add_end(round_up(high), f"Efter {names[1]}", entry.source, row)

    def _add_limit(self, limit: Limit, start: Row, end_text: str) -> None:
        self.limits.append(limit)
        self.steps.append(Step(limit.start, Rank.LIMIT_STARTS, start, limit.start, limit.start, own_kmh=limit.kmh))
        self._add_end(limit.end, end_text, start.source)

    def _add_end(self, at: float, text: str, source: Source, follows: Row | None = None) -> None:
        row = Row(None, "nedsättning-slutar", text=text, source=source)
        self.steps.append(Step(at, Rank.LIMIT_ENDS, row, at, at, follows=follows))

    def _whereabouts(self, index: int) -> str:
        position, sign = self.positions[index], self.direction.sign
        low, high = (
            "" if abs(bound) == inf else format_rough_km(int(bound * sign))
            for bound in (round_down(position.low), round_up(position.high))
        )
        if low and high:
            where = f"Ligger någonstans mellan km {low} och km {high}"
        else:
            # "Before km 39" would be read as a lower km also where km falls.
            side = "högre" if bool(low) == self.direction.rising else "lägre"
            where = (low or high) and f"Ligger vid km {low or high} eller {side}"
        if position.contradicted:
            return sentences("Läget är oklart: tabellerna säger emot varandra", where)
        if position.likely is None:
            return where
        # A dash before a minus sign would be hard to read.
        if low and high and "-" not in low + high:
            return f"Uppskattat läge: km {low}–{high}"
        return sentences("Uppskattat läge", where)
