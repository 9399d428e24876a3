"""After random edits, revisions, approvals and builds, the site's speed on any day is the approved one."""

import json
import random
import re
from dataclasses import dataclass, replace
from datetime import date, timedelta
from html import unescape
from pathlib import Path

import pytest

from bulletin_files import both_ways, restrict
from editing import replace as edit
from inspecting import UP
from linjebok.model.restriction import midnight, milliseconds

START = date(2090, 1, 2)
DAYS = [START + timedelta(days=number) for number in range(-3, 100)]
# Metres from Ekeryd: on the line at km 15.500, and under the board at km 17.400. Each has a stretch round it.
SPOTS = {5500: ("15", "16"), 7400: ("17.350", "17.450")}


@dataclass
class Edition:
    """What the test knows of an edition, with no help from the program."""

    folder: Path
    first_day: date
    board: int
    approved: bool

    def set_board(self, written):
        text = (self.folder / UP).read_text(encoding="utf-8")
        edit(self.folder / UP, re.search(r"17\.300,\w+", text)[0], f"17.300,{written}")
        self.board = written

    @property
    def is_sound(self):
        return self.board in range(40, 80, 5)


def expected(editions, restrictions, day, spot):
    edition = [one for one in editions if one.approved and one.first_day <= day][-1]
    holding = [kmh for at, kmh, first, last in restrictions if at == spot and first <= day <= last]
    return min([80 if spot == 5500 else edition.board, *holding])


def listings(site):
    """From when each edition holds and its rows, found from the short address as a phone finds them."""
    page = (site / "provbanan/linje/ekeryd-granvik/index.html").read_text(encoding="utf-8")
    for path, begins, *_ in json.loads(re.search(r"data-editions='([^']*)'", page)[1]):
        tags = re.findall(r"<tr [^>]*data-d=[^>]*>", (site / path / "index.html").read_text(encoding="utf-8"))
        yield begins, [{k: unescape(v) for k, v in re.findall(r'data-(\w+)="([^"]*)"', tag)} for tag in tags]


def shown(editions, day, spot):
    noon = milliseconds(midnight(day) + timedelta(hours=12))
    rows = [rows for begins, rows in editions if begins <= noon][-1]
    row = [row for row in rows if int(row["d"]) <= spot][-1]
    periods = json.loads(row.get("restrictions", "[]"))
    return min([int(row["s"]), *(kmh for kmh, first, last in periods if first <= noon < last)])


@pytest.mark.parametrize("seed", [840, 935])
def test_no_day_has_another_speed_than_its_approved_edition_and_restrictions(linjebok, provbanan, tmp_path, seed):
    chance, site = random.Random(seed), tmp_path / "site"
    edit(provbanan / "book.toml", '"sample"', '"official"')
    # The dates lie far ahead, so that the test does not depend on today's.
    (provbanan / "accepted.csv").write_text("varning,gäller,skäl\nlate-start,*,Prov\n", encoding="utf-8")
    editions, restrictions, published, outcomes = [Edition(provbanan, date(2026, 1, 1), 50, True)], [], None, set()
    for action in chance.choices(
        ("edit", "mend", "revise", "approve", "issue", "lift", "build"), (4, 3, 3, 3, 3, 1, 3), k=45
    ):
        newest = editions[-1]
        if action == "edit":
            chance.choice((newest, *editions)).set_board(chance.choice((40, 45, 60, 70, 75, 73, "x")))
        elif action == "mend":
            for edition in (one for one in editions if one.approved and not one.is_sound):
                edition.set_board(55)
        elif action == "revise" and len(editions) < 5:
            day = max(newest.first_day, START) + timedelta(days=chance.randrange(1, 20))
            can = newest.approved and all(one.board != "x" for one in editions)
            assert (linjebok("revise", provbanan, "--valid-from", day).exit_code == 0) == can
            if can:
                editions[-1] = replace(newest, folder=provbanan / "editions" / str(len(editions)))
                editions.append(Edition(provbanan, day, newest.board, False))
        elif action == "approve":
            can = not newest.approved and all(one.is_sound for one in editions)
            assert (linjebok("approve", provbanan, "--by", "Granskaren").exit_code == 0) == can
            newest.approved |= can
        elif action in ("issue", "lift"):
            first = chance.choice(DAYS)
            issued = (chance.choice(list(SPOTS)), chance.choice((10, 20, 30)), first, first + timedelta(days=25))
            restrictions = [*restrictions, issued] if action == "issue" else restrictions[1:]
            rows = (both_ways(*SPOTS[at], f"{kmh},{first},{last},Arbete,") for at, kmh, first, last in restrictions)
            restrict(provbanan, *(row for pair in rows for row in pair))
        elif action == "build":
            result = linjebok("build", "--content", provbanan, "--out", site, "--no-pdf", "--no-compress")
            can = all(one.is_sound for one in editions if one.approved)
            assert (result.exit_code == 0) == can, result.output
            outcomes.add((can, newest.approved))
            if can:
                published = [expected(editions, restrictions, day, spot) for day in DAYS for spot in SPOTS]
            if published:
                on_site = list(listings(site))
                assert [shown(on_site, day, spot) for day in DAYS for spot in SPOTS] == published
    assert (True, False) in outcomes, "the seed never built beside a draft"
