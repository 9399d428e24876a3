"""Seeded books of invented lines, with a year's bulletin. Size 1 has 1,050 km and 200 entries."""

import json
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from itertools import count, pairwise, product
from pathlib import Path
from random import Random

import linjebok
from linjebok.model.editions import today
from linjebok.model.text import format_km

_STARTER = Path(linjebok.__file__).parent / "starter"
# By size: how many lines, and the km of each. Each line begins where the one before it ends.
_LINES = {1: (3, 350), 10: (15, 700)}
_ENTRIES = 200
_SYLLABLES = ("al", "bo", "da", "en", "fo", "ga", "hu", "ki", "le", "my", "no", "ra", "si", "tu", "ve")


@dataclass(frozen=True)
class Place:
    name: str
    signature: str
    metres: int


@dataclass(frozen=True)
class Network:
    """`lines` has each line's places by rising km, from 0. The first line's routes are `upp-0` and `ned-0`."""

    folder: Path
    lines: list[list[Place]]

    @property
    def journey(self) -> tuple[str, str]:
        """From the first line's start to the middle of the second."""
        return self.lines[0][0].signature, self.lines[1][len(self.lines[1]) // 2].signature


def generate(folder: Path, size: int, seed: int) -> Network:
    chance = Random(seed)
    network = Network(folder, list(_lines(*_LINES[size], chance)))
    settings = ['format = 1\ntitle = "Nätet"\npublisher = "Påhittad"\nedition = "1"\nstatus = "sample"']
    for number, places in enumerate(network.lines):
        rows = [(metres - places[0].metres, cells, speed) for metres, cells, speed in _rows(places, chance)]
        for own, other, ends in (("upp", "ned", places), ("ned", "upp", places[::-1])):
            title = f"{ends[0].name} → {ends[-1].name}"
            settings.append(f'[[routes]]\nid = "{own}-{number}"\ntitle = "{title}"\nopposite = "{other}-{number}"')
            _write(folder / f"routes/{own}-{number}.csv", "km,sth,typ,signatur,text", *_listing(rows, own == "ned"))
        points = [_position(metres)[::-1] for metres in range(places[0].metres, places[-1].metres + 1, 250)]
        _write(folder / f"track/upp-{number}.geojson", json.dumps({"type": "LineString", "coordinates": points}))
    _write(folder / "book.toml", *settings)
    _write_places(network)
    _write_tables(network, chance)
    header = "nr,rutt,från,till,sth,gäller från,gäller till,orsak"
    _write(folder / "restrictions.csv", header, *_entries(network, _ENTRIES * size, chance))
    return network


def _lines(lines: int, km: int, chance: Random) -> Iterator[list[Place]]:
    words = ["".join(parts).title() for parts in product(_SYLLABLES, repeat=3)]
    names = iter(chance.sample(words, len(words)))

    def place(metres: int) -> Place:
        name = next(names)
        return Place(name + chance.choice(("by", "sta", "näs", "berg")), name, metres)

    last = place(0)
    for _ in range(lines):
        places = [last]
        while last.metres - places[0].metres < km * 1000:
            places.append(last := place(last.metres + chance.randrange(8, 20) * 1000))
        yield places


def _rows(places: list[Place], chance: Random) -> Iterator[tuple[int, str, int]]:
    """The metres of each row, the rest of its cells, and the speed from there to the next row."""
    for one, following in pairwise(places):
        speed = chance.choice((80, 90, 100))
        yield one.metres, f"dp,{one.signature},", 40
        yield one.metres + 500, "hatavla,,", speed
        for metres in sorted(chance.sample(range(one.metres + 1000, following.metres - 1000, 100), 4)):
            if is_board := chance.random() < 0.3:
                speed = chance.choice([other for other in range(60, 101, 10) if other != speed])
            yield metres, "hatavla,," if is_board else f"vsi,,{chance.choice(places).name}vägen", speed
        yield following.metres - 500, "hatavla,,", 40
    yield places[-1].metres, f"dp,{places[-1].signature},", 40


def _listing(rows: list[tuple[int, str, int]], is_falling: bool) -> Iterator[str]:
    if is_falling:
        rows = [(metres, cells, below[2]) for below, (metres, cells, _) in pairwise([rows[0], *rows])][::-1]
    for at, (metres, cells, speed) in enumerate(rows):
        yield f"{format_km(metres)},{speed if not at or cells.startswith('hatavla') else ''},{cells}"


def _position(metres: int) -> tuple[float, float]:
    """Latitude and longitude on one track, which zigzags eastwards between 56° and 68° north."""
    return round(68 - abs(metres / 111_400 % 24 - 12), 6), round(12 + metres / 1_100_000, 6)


def _write_places(network: Network) -> None:
    places = list(dict.fromkeys(place for line in network.lines for place in line))
    rows = ("{},{},dp,{},{}".format(one.signature, one.name, *_position(one.metres)) for one in places)
    _write(network.folder / "places.csv", "signatur,namn,typ,lat,lon", *rows)
    phones = (f"Driftplatser,{one.signature},Tkl,070-174 {number:04d}" for one, number in zip(places, count()))
    _write(network.folder / "phones.csv", "grupp,signatur,funktion,nummer", "Larm,,Beredskap,070-174 06 05", *phones)
    for one in places[::2]:
        text = f"1. Hämta nyckeln hos tkl i {one.name}.\n2. Växla med dragfordonet främst.\n3. Lås växeln."
        _write(network.folder / f"places/{one.name}.md", "## Växling\n", text)


def _write_tables(network: Network, chance: Random) -> None:
    tables = network.folder / "tables"
    stretches = [(one.signature, other.signature) for line in network.lines for one, other in pairwise(line)]
    weights = (f"{one}–{other},{chance.randrange(700, 1200, 10)}" for one, other in stretches)
    _write(tables / "vagnvikt.csv", "sträcka,T44", *weights)
    _write(tables / "vagnvikt.toml", 'title = "Största vagnvikt"\nkind = "wagon-weight"')
    _write(tables / "bromsprocent.toml", 'title = "Bromsprocent"\nkind = "brake-percent"')
    shutil.copy(_STARTER / "tables/bromsprocent.csv", tables)


def _entries(network: Network, entries: int, chance: Random) -> Iterator[str]:
    """Each lasts up to a week. The last start a week ahead."""
    for number in range(1, entries + 1):
        line = chance.randrange(len(network.lines))
        places = network.lines[line]
        start = chance.choice(places[:-1]).metres - places[0].metres + chance.randrange(1000, 6000, 10)
        low, high = format_km(start), format_km(start + 400)
        first = today() + timedelta(days=number * 365 // entries - 358)
        rest = f"{chance.choice((10, 20, 30))},{first},{first + timedelta(chance.randrange(8))},Spårarbete"
        yield f"{number},upp-{line},{low},{high},{rest}\n{number},ned-{line},{high},{low},{rest}"


def _write(path: Path, *lines: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
