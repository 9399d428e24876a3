"""The rows of the restrictions that have a km."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from linjebok.derive.line import Direction, Entry, doubts, sentences
from linjebok.derive.steps import Limit, lowest_at
from linjebok.model.row import Row
from linjebok.model.speed import Speed
from linjebok.model.text import format_km


def restriction_rows(
    restrictions: list[Entry], direction: Direction, limits: Sequence[Limit], open_line: Speed
) -> Iterator[Row]:
    """A row where a restriction starts, and where an end changes the speed. The lowest in force holds.

    Where one of the places' `limits` is lower still the row says so, or that speed would be read as the restriction's.
    """
    starts, ends = defaultdict(list), defaultdict(list)
    last_km = {}
    for entry in sorted(restrictions, key=lambda entry: entry.kmh):
        first, last = sorted((km or 0) * direction.sign for km in (entry.km, entry.to_km))
        starts[first, False].append(entry)
        # A restriction at a single point must start before it ends.
        ends[last, first == last].append(entry)
        last_km[entry] = format_km(last * direction.sign)
    active: dict[Entry, None] = {}
    speed = open_line
    for spot in sorted({*starts, *ends}):
        km, started, ended = spot[0] * direction.sign, starts[spot], ends[spot]
        active = dict.fromkeys(entry for entry in (*active, *started) if entry not in ended)
        lowest = min(active, key=lambda entry: entry.kmh, default=None)
        before, speed = speed, Speed.of(lowest.kmh) if lowest else open_line
        limit = lowest_at(limits, spot[0], speed.kmh)
        for entry in started:
            extent = f"Till km {last_km[entry]}"
            if limit:
                extent = f"Här visas sth {limit.kmh} för {limit.name}, annars {entry.kmh} till km {last_km[entry]}"
            elif entry.kmh != speed.kmh:
                extent = f"Sth {entry.kmh} till km {last_km[entry]}, men här gäller lägre sth"
            change = speed if speed != before and entry is started[0] else None
            text = sentences(direction.words(entry), extent)
            yield Row(km, "nedsättning", change, None, text, doubts(entry, *ended), source=entry.source)
        if not started and speed != before:
            text = sentences(direction.words(lowest), f"Sth {speed} gäller till km {last_km[lowest]}") if lowest else ""
            if limit:
                text = sentences(f"Fortsatt sth {limit.kmh} för {limit.name}", text)
            doubt = doubts(*ended, lowest) if lowest else doubts(*ended)
            yield Row(km, "nedsättning-slutar", speed, None, text, doubt, source=ended[0].source)
