"""The bulletin in `diff` and `export`."""

import json
import shutil

from bulletin_files import DOWN, UP, both_ways, notify, restrict, revised_by_release
from editing import replace
from export_schema import validate
from linjebok.diff import latest_changes
from linjebok.library import load_book


def test_each_entry_is_one_change(linjebok, provbanan, tmp_path):
    restrict(provbanan, *both_ways("15", "16", "30,2026-05-01,,Bro,"), *both_ways("18", "19", "30,2026-05-01,,Ras,"))
    old = shutil.copytree(notify(provbanan, "meddelande,,,,,2026-05-01,,Nytt nummer,"), tmp_path / "old")
    restrict(
        provbanan,
        *both_ways("15", "16", "20,2026-05-01,,Bro,"),
        *both_ways("18", "19", "30,2026-05-01,2026-05-09,Ras,"),
    )
    notify(provbanan, "avstängning,,,,Gvk,2026-06-01 22:00,2026-06-02 05:00,Växelbyte,")
    changes = json.loads(linjebok("diff", old, provbanan, "--json").stdout)["changes"]
    assert [(change["text"], change["lowered"]) for change in changes] == [
        ("Temporary restriction: km 15.000–16.000: 30, 2026-05-01 –, Bro → 20, 2026-05-01 –, Bro", True),
        ("Closure: Granvik: new: 2026-06-01 22:00 – 2026-06-02 05:00, Växelbyte", True),
        ("Temporary restriction: km 18.000–19.000: 30, 2026-05-01 –, Ras → 30, 2026-05-01 – 2026-05-09, Ras", False),
        ("Message: Hela boken: removed: 2026-05-01 –, Nytt nummer", False),
    ]


def test_the_bulletin_is_no_change_between_a_books_editions(provbanan):
    revised_by_release(provbanan)
    replace(provbanan / f"routes/{UP}.csv", "10.000", "9.000")
    restrict(provbanan, f"{UP},9.1,9.2,20,2090-06-03,,Ras,", *both_ways("15", "16", "30,2026-05-01,,Bro,"))
    assert "restriction" not in [change.area for change in latest_changes(load_book(provbanan))]


def test_the_export_has_notices_and_numbers(linjebok, provbanan):
    restrict(provbanan, *both_ways("15", "16", "30,2026-05-01,,Bro,7"))
    notify(provbanan, "avstängning,,,,Gvk,2026-06-01,2026-06-02,Växelbyte,8", "varning,,,,,2026-06-01,,Halka,")
    book = json.loads(linjebok("export", provbanan).stdout)
    validate(book)
    assert [(row["entry"], row["number"]) for row in book["restrictions"]] == [("nr-7", "7")] * 2
    closure, warning = book["notices"]
    assert (closure["kind"], closure["place"], closure["ends"]) == ("closure", "Gvk", "2026-06-03T00:00:00+02:00")
    assert [(span["route"], span["from_km"], span["from_distance_m"]) for span in closure["spans"]] == [
        (UP, "110.900", 12_445 + 3719),
        (DOWN, "111.500", 0),
    ]
    assert (warning["whole_book"], warning["spans"], warning["number"]) == (True, [], None)
