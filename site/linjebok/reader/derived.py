"""One direction's listing, merged from a line's tables.

Positions are metres in the direction of travel: the km, negated where km falls.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from linjebok.model.problem import Source
from linjebok.model.row import Row
from linjebok.model.speed import BY_LOCOMOTIVE, Speed
from linjebok.model.text import format_km
from linjebok.reader.line_tables import Entry, Line, sentences
from linjebok.reader.whereabouts import Slot, whereabouts


@dataclass(frozen=True, slots=True)
class Direction:
    rising: bool
    trains: str | None

    @property
    def sign(self) -> int:
        return 1 if self.rising else -1

    def meets(self, entry: Entry) -> bool:
        by_number = entry.trains is None or self.trains in (None, entry.trains)
        return by_number and entry.rising in (None, self.rising)

    def words(self, entry: Entry) -> str:
        if entry.trains and not self.trains:
            unknown = f"Gäller {entry.trains} tåg; boken anger inte åt vilket håll de går"
            return sentences(entry.text, unknown)
        return entry.text


def derive_rows(line: Line, direction: Direction, source: Source) -> tuple[Row, ...]:
    entries = [entry for entry in line.entries if direction.meets(entry)]
    rows = list(_speed_rows([entry for entry in entries if entry.kind == "nedsättning"], direction))
    rows += [_row(entry) for entry in entries if entry.kind != "nedsättning" and entry.km is not None]
    slotted: list[tuple[Slot, Row]] = [(((row.km or 0) * direction.sign, 0), row) for row in rows]
    slotted += _place_rows(line, direction, entries, sorted(slot[0] for slot, _ in slotted), source)
    ordered = [row for _, row in sorted(slotted, key=lambda item: item[0])]
    return (replace(ordered[0], speed=ordered[0].speed or BY_LOCOMOTIVE), *ordered[1:]) if ordered else ()


def _row(entry: Entry, where: str = "") -> Row:
    return Row(entry.km, entry.kind, text=sentences(entry.text, where), doubt=entry.doubt, source=entry.source)


def _doubts(entries: list[Entry]) -> str:
    return sentences(*dict.fromkeys(entry.doubt for entry in entries))


def _speed_rows(restrictions: list[Entry], direction: Direction) -> Iterator[Row]:
    """A row where a restriction starts, and where an end changes the speed. The lowest in force holds."""
    starts, ends = defaultdict(list), defaultdict(list)
    last_km = {}
    for entry in sorted(restrictions, key=lambda entry: entry.kmh):
        first, last = sorted((km or 0) * direction.sign for km in (entry.km, entry.to_km))
        starts[first, False].append(entry)
        # A restriction at a single point must start before it ends.
        ends[last, first == last].append(entry)
        last_km[entry] = format_km(last * direction.sign)
    active: dict[Entry, None] = {}
    speed = BY_LOCOMOTIVE
    for spot in sorted({*starts, *ends}):
        km, started, ended = spot[0] * direction.sign, starts[spot], ends[spot]
        active = dict.fromkeys(entry for entry in (*active, *started) if entry not in ended)
        lowest = min(active, key=lambda entry: entry.kmh, default=None)
        before, speed = speed, Speed.of(lowest.kmh) if lowest else BY_LOCOMOTIVE
        for entry in started:
            extent = f"Till km {last_km[entry]}"
            if entry.kmh != speed.kmh:
                extent = f"Sth {entry.kmh} till km {last_km[entry]}, men här gäller lägre sth"
            change = speed if speed != before and entry is started[0] else None
            text = sentences(direction.words(entry), extent)
            yield Row(km, "nedsättning", change, None, text, _doubts([entry, *ended]), source=entry.source)
        if not started and speed != before:
            text = sentences(direction.words(lowest), f"Sth {speed} gäller till km {last_km[lowest]}") if lowest else ""
            doubt = _doubts([*ended, lowest] if lowest else ended)
            yield Row(km, "nedsättning-slutar", speed, None, text, doubt, source=ended[0].source)


def _place_rows(
    line: Line, direction: Direction, entries: list[Entry], positions: list[float], source: Source
) -> Iterator[tuple[Slot, Row]]:
    """Each place, followed by the rows with no km at it or on the stretch that it begins."""
    places = list(line.places)
    speeds, loose = defaultdict(list), defaultdict(list)
    for entry in entries:
        if entry.between and entry.kind == "plats":
            speeds[entry.between[0]].append(entry)
        elif entry.between and entry.km is None:
            loose[entry.between[0 if direction.rising else 1]].append(entry)
    for index, slot, where in whereabouts(line, direction.sign, positions):
        place, own = places[index], speeds[index]
        text = sentences(*(direction.words(entry) for entry in own), where)
        yield slot, Row(None, place.kind, None, place, text, _doubts(own), source=own[0].source if own else source)
        for entry in sorted(loose[index][:: direction.sign], key=lambda entry: len(set(entry.between or ()))):
            first, last = (places[end].name for end in (entry.between or ())[:: direction.sign])
            yield slot, _row(entry, f"Vid {first}" if first == last else f"Någonstans mellan {first} och {last}")
