"""Seeded lines, trains and bulletins, and what is true of them. The truth is worked out here alone, spot by spot."""

import json
from itertools import groupby, pairwise
from math import inf
from random import Random
from typing import NamedTuple

from editing import write

GRID = 20
"""Metres. All lies on this grid, so that a look at each half of it misses nothing."""
NOW = "2090-06-10T10:00:00Z"
PERIODS = {"now": "2090-06-01,", "later": "2090-06-11,", "over": "2001-06-01,2001-06-02"}
FIGURES = (20, 40, 60, 80, 100, 120)
CATEGORIES = ("resande", "gods")
BRAKES = {50: None, 70: 60, 100: 110}
STOP, SIGNAL, REFUSED = "Stopp", "Enl Hsi", "refused"


class Sign(NamedTuple):
    """`kmh` is inf where no figure holds."""

    word: str
    kmh: float


class Run(NamedTuple):
    sign: Sign
    start: int
    end: int


class Entry(NamedTuple):
    """A closure has no `kmh`."""

    leg: int
    start: int
    end: int
    kmh: int | None
    period: str


def latitude(metres):
    return round(59 + metres / 111_400, 6)


class Line:
    """Five places due north, on two routes that meet at the third. Distances are from the first place."""

    def __init__(self, seed):
        random = Random(seed)
        self.seed, self.longitude = seed, 12 + seed / 10
        self.places = [0]
        for _ in range(4):
            self.places.append(self.places[-1] + random.randrange(1000, 2000, GRID))
        self.names = [f"Ort{chr(97 + seed)}{letter}" for letter in "abcde"]
        self.slugs = [name.lower() for name in self.names]
        self.legs = [(self.places[0], self.places[2]), (self.places[2], self.places[4])]
        self.routes = [f"linje-{seed}-{leg}" for leg in "ab"]
        self.km_way = [random.choice((1, -1)) for _ in self.legs]
        self.categories = CATEGORIES if seed % 2 else ("",)
        self.category = random.choice(self.categories)

        spots = {*self.places[:4:2], *random.sample(range(GRID, self.places[-1], GRID), 12)}
        self.boards = {}
        for spot in sorted(spots):
            is_signal = spot not in self.places and random.random() < 0.15
            self.boards[spot] = {name: SIGNAL if is_signal else random.choice(FIGURES) for name in self.categories}
        self.entries = []
        for number in range(7):
            leg = random.randrange(2)
            first, last = self.legs[leg]
            # Half of the ends lie at a board, a place or another entry's end.
            taken = {*spots, *self.places, *(end for one in self.entries for end in (one.start, one.end))}
            crowded = sorted(spot for spot in taken if first <= spot <= last)
            start = random.choice(random.choice((crowded[:-1], range(first, last, GRID))))
            further = [spot for spot in crowded if spot > start][:3]
            end = random.choice(random.choice((further, range(start + GRID, min(last, start + 900) + 1, GRID))))
            kmh = None if number == 0 and seed % 3 == 0 else random.choice((10, 30, 50, 70))
            period = "now" if number < 4 else random.choice(list(PERIODS))
            self.entries.append(Entry(leg, start, end, kmh, period))
        self.class_speeds = [random.choice((50, 70, 90, 130, 130, None)) for _ in range(4)]
        self.percent = random.choice((50, 70, 100, 100, 100))
        self.train_length = random.randrange(100, 400, GRID)

    def km(self, leg, distance):
        return 100_000 * (leg + 1) + self.km_way[leg] * (distance - self.legs[leg][0])

    def at(self, distance, category, with_train):
        """An entry holds at both its ends. With no category the lowest holds."""
        leg = int(distance >= self.places[2])
        over = [
            one.kmh
            for one in self.entries
            if one.period == "now" and one.leg == leg and one.start <= distance <= one.end
        ]
        if None in over:
            return Sign(STOP, inf)
        board = self.boards[max(spot for spot in self.boards if spot <= distance)]
        own = [board[category]] if category else list(board.values())
        word, limits = (SIGNAL, over) if SIGNAL in own else ("", [*own, *over])
        if with_train:
            section = min(3, sum(place <= distance for place in self.places) - 1)
            train = (self.class_speeds[section], BRAKES[self.percent])
            word, limits = REFUSED if None in train else word, [*limits, *filter(None, train)]
        return Sign(word, min(limits, default=inf))

    def runs(self, start, end, *conditions):
        """Each stretch with one sign. One that holds at a single spot has no length."""
        spots = range(start, end + 1, GRID // 2)
        begun = [(sign, next(own) // GRID * GRID) for sign, own in groupby(spots, lambda at: self.at(at, *conditions))]
        return [Run(sign, first, last) for (sign, first), (_, last) in pairwise([*begun, (None, end)])]

    def listing(self, leg):
        first, last = self.legs[leg]
        rows = [",".join(("km", *(f"sth {name}".strip() for name in self.categories), "typ", "signatur", "text"))]
        for spot in sorted(spot for spot in {*self.boards, *self.places} if first <= spot <= last):
            board = self.boards.get(spot, {}) if spot < last else {}
            what = "infsi," if SIGNAL in board.values() else "hatavla,"
            what = f"hp,{self.names[self.places.index(spot)]}" if spot in self.places else what
            speeds = ",".join(str(board.get(name, "")) for name in self.categories)
            rows.append(f"{self.km(leg, spot) / 1000:.3f},{speeds},{what},")
        return "\n".join(rows)


def reductions(runs):
    """The runs where a stop begins, or a figure is lower than the last figure before it."""
    found, last = [], runs[0].sign.kmh
    for before, run in pairwise(runs):
        stops = run.sign.word in (STOP, REFUSED) and run.sign.word != before.sign.word
        if stops or run.sign.kmh < last < inf:
            found.append(run)
        last = run.sign.kmh if run.sign.kmh < inf else last
    return found


def write_book(folder, lines):
    toml = 'format = 1\ntitle = "Slump"\nedition = "1"\nstatus = "sample"\n'
    files = {
        "places.csv": ["signatur,namn,typ,lat,lon"],
        "restrictions.csv": ["rutt,från,till,gäller från,gäller till,sth"],
        "notices.csv": ["rutt,från,till,gäller från,gäller till,typ,text"],
        "tables/broms.csv": ["bromsprocent,0-400", "0-59,—", "60-99,60", "100-,110"],
        "tables/broms.toml": ['title = "Broms"', 'kind = "brake-percent"', 'label = "B"'],
    }
    for line in lines:
        for name, spot in zip(line.names, line.places, strict=True):
            files["places.csv"].append(f"{name},{name},hp,{latitude(spot)},{line.longitude}")
        for leg, route in enumerate(line.routes):
            toml += f'[[routes]]\nid = "{route}"\ntitle = "{route}"\n'
            files[f"routes/{route}.csv"] = [line.listing(leg)]
            points = [[line.longitude, latitude(spot)] for spot in line.legs[leg]]
            files[f"track/{route}.geojson"] = [json.dumps({"type": "LineString", "coordinates": points})]
        for leg, start, end, kmh, period in line.entries:
            where = f"{line.routes[leg]},{line.km(leg, start) / 1000:.3f},{line.km(leg, end) / 1000:.3f}"
            files["restrictions.csv" if kmh else "notices.csv"].append(
                f"{where},{PERIODS[period]},{kmh or 'avstängning,Ras'}"
            )
        files[f"tables/sth-{line.seed}.toml"] = ['title = "Sth"', 'kind = "vehicle-speed"']
        files[f"tables/sth-{line.seed}.csv"] = [
            ",".join(("drivfordon,fordonets sth", *map("–".join, pairwise(line.names)))),
            ",".join(("T1,130", *(str(kmh or "–") for kmh in line.class_speeds))),
        ]
    for name, rows in {"book.toml": [toml], **files}.items():
        write(folder / name, "\n".join((*rows, "")))
    return folder
