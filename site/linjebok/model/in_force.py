"""The speed in force at each row, for every category of train and every track."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from linjebok.model.row import Row
from linjebok.model.speed import UNKNOWN, Speed, lowest


@dataclass(frozen=True, slots=True)
class InForce:
    """`by_category` has each category's lowest over the tracks, and `speed` is the lowest of those.

    `by_track` is by track and then category, and is empty while the tracks agree. `doubt` is that of the rows whose
    speeds still hold. `only_on` has the tracks, by category, where its speed is higher than a track that the listing
    never names would have; "" is the lowest of all categories.
    """

    speed: Speed
    by_category: Mapping[str, Speed]
    by_track: Mapping[str, Mapping[str, Speed]]
    doubt: str
    only_on: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


def tracks_of(rows: Sequence[Row]) -> tuple[str, ...]:
    """The tracks that a train may be on. A platform's number alone does not make a track of the line.

    A listing that names a single track has another as well, which is "". Numbered tracks come in order.
    """
    named = dict.fromkeys(row.track for row in rows if row.track and (row.kind != "plattform" or row.speed))
    if all(name.isdecimal() for name in named):
        named = dict.fromkeys(sorted(named, key=lambda name: (len(name), name)))
    return tuple(named) if len(named) > 1 else (*named, "")


def speeds_along(rows: Sequence[Row], categories: Sequence[str]) -> Iterator[InForce]:
    """One for each row. A speed holds for the row's track, or for every track if it names none."""
    tracks, columns = tracks_of(rows), categories or ("",)
    speeds = {track: dict.fromkeys(columns, UNKNOWN) for track in tracks}
    unnamed = dict.fromkeys(columns, UNKNOWN)
    doubts: dict[tuple[str, str], str] = {}
    now = InForce(UNKNOWN, dict.fromkeys(categories, UNKNOWN), {}, "")
    for row in rows:
        if row.speed:
            written = dict(row.speed_cells) or dict.fromkeys(columns, row.speed)
            for track in (row.track,) if row.track else tracks:
                speeds[track] = speeds[track] | written
                doubts |= {(track, column): row.doubt for column in written}
            unnamed |= {} if row.track else written
            each = {column: lowest(speeds[track][column] for track in tracks) for column in columns}
            agree = all(speeds[track] == each for track in tracks)
            doubt = "; ".join(dict.fromkeys(filter(None, doubts.values())))
            speed, by_track = lowest(each.values()), {} if agree else dict(speeds)
            pairs = {name: (each[name], unnamed[name]) for name in categories} | {"": (speed, lowest(unnamed.values()))}
            only_on = {name: tracks for name, pair in pairs.items() if "" not in tracks and lowest(pair) != pair[0]}
            now = InForce(speed, each if categories else {}, by_track, doubt, only_on)
        yield now


def with_lowest(rows: Sequence[Row], categories: Sequence[str]) -> tuple[Row, ...]:
    """Gives each row that sets the speed of only some trains a `speed` that is safe for all."""
    if not any(row.speed_cells for row in rows):
        return tuple(rows)
    pairs = zip(rows, speeds_along(rows, categories), strict=True)
    return tuple(replace(row, speed=now.speed) if row.speed_cells else row for row, now in pairs)
