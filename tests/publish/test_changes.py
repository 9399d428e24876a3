"""A build ends by saying what changed for drivers."""

import os

import pytest

from bulletin_files import both_ways, notify, restrict, revised_by_release
from editing import replace

ROUTE = "routes/ekeryd-granvik.csv"


@pytest.fixture
def told(linjebok, provbanan, tmp_path):
    def build():
        result = linjebok("build", "--content", provbanan, "--out", tmp_path / "site", "--no-pdf", "--no-compress")
        assert result.exit_code == 0, result.output
        return result.stdout.splitlines()[1:]

    return build


def test_speeds_are_told_by_edition_with_the_raised_first(provbanan, told):
    in_force = revised_by_release(provbanan, "2190-01-02")
    assert told() == []
    replace(provbanan / ROUTE, "17.300,50", "17.300,40")
    replace(provbanan / ROUTE, "17.560,80", "17.560,90")
    assert told() == [
        "provbanan, edition 1 (in force): no speed changed",
        "provbanan, edition 2 (from 2190-01-02):",
        "  Raised: Ekeryd → Granvik, km 17.560: 80 → 90",
        "  Lowered: Ekeryd → Granvik, km 17.300: 50 → 40",
    ]
    replace(in_force / ROUTE, "17.300,50", "17.400,50")
    assert told()[:2] == ["provbanan, edition 1 (in force):", "  Raised: Ekeryd → Granvik, km 17.300: 50 → 80"]
    replace(in_force / ROUTE, "Kvarnvägen", "Sågvägen")
    assert told() == ["No speed, restriction or notice changed."]


def test_an_entry_is_told_once_when_added_changed_and_lifted(provbanan, told):
    told()
    restrict(provbanan, *both_ways("12.000", "13.000", "30,2026-01-05,,Solkurva,7"))
    notify(provbanan, "meddelande,,,,,2026-01-05,,Halt,8")
    assert told() == [
        "provbanan, restrictions and notices, in every edition:",
        "  Added: message no. 8, Hela boken, from 2026-01-05 00:00",
        "  Added: restriction no. 7, 30 km/h, km 12.000–13.000, Ekeryd → Granvik and Granvik → Ekeryd, "
        "from 2026-01-05 00:00",
    ]
    restrict(provbanan, *both_ways("12.000", "13.000", "40,2026-01-05,,Solkurva,7"))
    notify(provbanan)
    lifted, changed = told()[1:]
    assert lifted.startswith("  Lifted: message no. 8")
    assert changed.startswith("  Changed: restriction no. 7, 40 km/h") and "(was: restriction no. 7, 30 km/h" in changed


def test_an_entry_that_has_run_out_since_the_last_build_has_ended(provbanan, told, tmp_path):
    restrict(provbanan, *both_ways("12.000", "13.000", "30,2026-01-05,2026-01-06,Solkurva,7"))
    told()
    assert told() == ["No speed, restriction or notice changed."]
    os.utime(tmp_path / "site" / "offline.json", (0, 0))
    assert told()[1].startswith("  Ended: restriction no. 7, 30 km/h")
