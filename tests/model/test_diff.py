import json
import shutil

import pytest

from editing import replace, write

ROUTE = "routes/ekeryd-granvik.csv"


@pytest.fixture
def changes(provbanan, tmp_path, linjebok):
    """What `linjebok diff` prints for the edits made to `provbanan` since this fixture began."""
    old = shutil.copytree(provbanan, tmp_path / "old")

    def run(*options):
        result = linjebok("diff", old, provbanan, *options)
        assert result.exit_code == 0, result.output
        return result.stdout.splitlines()

    run.old = old
    return run


def test_the_same_book_has_no_changes(changes):
    assert changes() == ["No changes."]


def test_lowered_speeds_come_first(provbanan, changes):
    replace(provbanan / ROUTE, "10.600,80", "10.600,90")
    replace(provbanan / ROUTE, "17.300,50", "17.300,40")
    replace(provbanan / ROUTE, "Kvarnvägen", "Sågvägen")
    assert changes() == [
        "km 17.300 towards Granvik: 50 → 40",
        "km 10.600 towards Granvik: 80 → 90",
        "km 14.250 towards Granvik: Vsi Kvarnvägen → Vsi Sågvägen",
    ]


def test_a_moved_board_shows_where_the_speed_now_differs(provbanan, changes):
    replace(provbanan / ROUTE, "17.560,80", "17.900,80")
    assert changes() == [
        "km 17.560 towards Granvik: 80 → 50",
        "km 17.560 towards Granvik: removed: Hatavla",
        "km 17.900 towards Granvik: new: Hatavla",
    ]


def test_a_dropped_restriction_is_a_raised_speed(provbanan, changes):
    replace(provbanan / ROUTE, "17.300,50,hatavla,,Kort siktsträcka,\n17.560,80,hatavla,,,\n", "")
    first = json.loads("".join(changes("--json")))["changes"][0]
    assert (first["text"], first["lowered"]) == ("km 17.300 towards Granvik: 50 → 80", False)


def test_rules_phones_and_cells(provbanan, changes):
    for book, cell in ((changes.old, 700), (provbanan, 650)):
        write(book / "tables/vikt.csv", f"sträcka,T44\nEkr–Gvk,{cell}\n")
        write(book / "tables/vikt.toml", 'title = "Vagnvikt"\nkind = "wagon-weight"\n')
    replace(provbanan / "places/granvik.md", "Sth 10", "Sth 5")
    replace(provbanan / "phones.csv", "06 11", "06 12")
    rule, phone, cell = changes()
    assert rule.startswith("Rules: Granvik, Växling till sågen: ")
    assert rule.endswith("→ Dragfordonet ska gå främst. Sth 5 på spår <3>.")
    assert phone == "Phone: Granvik, Tkl: 070-174 06 11 → 070-174 06 12"
    assert cell.endswith("T44: 700 → 650")


def test_a_new_temporary_restriction_comes_first_with_its_last_day(provbanan, changes):
    replace(provbanan / ROUTE, "10.600,80", "10.600,90")
    header = "rutt,från,till,sth,gäller från,gäller till,orsak\n"
    write(provbanan / "restrictions.csv", f"{header}ekeryd-granvik,12.000,13.000,30,2026-06-01 06:00,2026-06-14,Arbete")
    assert changes()[0].endswith("km 12.000–13.000 towards Granvik: new: 30, 2026-06-01 06:00 – 2026-06-14, Arbete")


def test_a_speed_before_the_old_first_row_and_a_change_of_atc(provbanan, changes):
    replace(provbanan / ROUTE, "10.000,40", "9.000,20,övrigt,,Stoppbock,\n10.000,40")
    replace(provbanan / "book.toml", 'opposite = "granvik-ekeryd"', 'opposite = "granvik-ekeryd"\natc = false')
    lines = changes()
    assert lines[0] == "km 9.000 towards Granvik: ? → 20"
    assert lines[-1].endswith("atc = false")


def test_a_first_row_that_is_moved_back_lowers_no_speed(provbanan, changes):
    replace(provbanan / ROUTE, "10.000,40", "9.900,40")
    speeds = [one["text"] for one in json.loads("".join(changes("--json")))["changes"] if one["area"] == "speed"]
    assert speeds == ["km 9.900 towards Granvik: ? → 40"]


def test_a_moved_range_of_a_brake_table_may_lower_a_speed(provbanan, changes):
    for book, border in ((changes.old, 75), (provbanan, 80)):
        write(book / "tables/b.csv", f"bromsprocent,0-100\n0-{border - 1},70\n{border}-,80\n")
        write(book / "tables/b.toml", 'title = "B"\nkind = "brake-percent"\n')
    assert {change["lowered"] for change in json.loads("".join(changes("--json")))["changes"]} == {True}
