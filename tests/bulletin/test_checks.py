"""The checks of restrictions and notices. The day is given, and never read from the clock."""

from datetime import UTC, datetime

import pytest

from bulletin_files import DOWN, UP, both_ways, notify, restrict, revised_by_release
from editing import replace, write
from inspecting import assert_finds, copy_starter, found
from linjebok.checks.bulletin import check_bulletin
from linjebok.library import load_book

NOW = datetime(2026, 6, 10, 22, tzinfo=UTC)
TONIGHT = both_ways("15", "16", "20,2026-06-10,,Ras,")


def warnings(folder, published=None):
    return [(one.source.line, one.code) for one in check_bulletin(load_book(folder), NOW, published)]


@pytest.mark.parametrize(
    ("back", "expected"),
    [
        (["16,15,20,2026-06-10,,Annat ord,"], []),
        (["16,15.5,20,2026-06-10,,Ras,", "15.5,15,20,2026-06-10,,Ras,"], []),
        ([], [(2, "one-direction")]),
        (["16,15,30,2026-06-10,,Ras,"], [(2, "directions-disagree")]),
        (["16,15,10,2026-06-10,,Ras,"], [(3, "directions-disagree")]),
        (["16,15.2,20,2026-06-10,,Ras,"], [(2, "directions-disagree")]),
        (["16,15,20,2026-06-10,2026-06-20,Ras,"], [(2, "directions-disagree")]),
        (
            ["16,15,20,2026-06-01,2026-06-09,Ras,", "19,18,20,2026-06-10,,Ras,"],
            [(2, "one-direction"), (4, "one-direction")],
        ),
    ],
)
def test_the_other_direction_must_have_as_much(provbanan, back, expected):
    assert warnings(restrict(provbanan, TONIGHT[0], *(f"{DOWN},{row}" for row in back))) == expected


def test_double_track_may_have_a_restriction_one_way(provbanan):
    replace(provbanan / f"routes/{UP}.csv", "14.250", ",,rubrik,,Dubbelspår,\n14.250")
    replace(provbanan / f"routes/{UP}.csv", "19.800", ",,rubrik,,Enkelspår,\n19.800")
    restrict(provbanan, TONIGHT[0], f"{UP},18,20,20,2026-06-10,,Ras,")
    assert warnings(provbanan) == [(3, "one-direction")]


def test_a_direction_that_ends_earlier_needs_only_its_own_part(provbanan):
    replace(provbanan / f"routes/{UP}.csv", "10.000", "9.000")
    assert warnings(restrict(provbanan, f"{UP},9.5,11,20,2026-06-10,,Ras,", f"{DOWN},11,10,20,2026-06-10,,Ras,")) == []


def test_a_notice_in_one_direction(provbanan):
    rows = (f"{kind},{UP},15,16,,2026-06-10,,Ras," for kind in ("avstängning", "varning", "meddelande"))
    notify(provbanan, *rows, f"avstängning,{UP},,,Gvk,2026-06-10,,Ras,", "avstängning,,,,Ekr,2026-06-10,,Ras,")
    assert sorted(warnings(provbanan)) == [(2, "one-direction"), (3, "one-way-notice"), (5, "one-direction")]


def test_a_new_row_with_last_years_date(provbanan):
    known = set(load_book(restrict(provbanan, *TONIGHT)).bulletin.entry)
    restrict(provbanan, *TONIGHT, *both_ways("18", "19", "20,2025-06-10,2025-06-20,Ras,"))
    assert warnings(provbanan, known) == warnings(provbanan) == [(4, "already-ended")]
    restrict(provbanan, *TONIGHT, *both_ways("18", "19", "20,2026-04-10,2026-04-11,Ras,"))
    assert warnings(provbanan, known) == [(4, "already-ended")]
    # With no previous build, it may simply have run out.
    assert warnings(provbanan) == [(4, "ended-row")]


def test_old_rows_and_a_lifted_one_say_nothing(provbanan):
    old = f"{UP},18,19,200,2025-06-10,2025-06-20,Ras,"
    known = set(load_book(restrict(provbanan, old, *TONIGHT)).bulletin.entry)
    assert warnings(provbanan) == []
    restrict(provbanan, old, *both_ways("15", "16", "20,2026-06-10,2026-06-10 23:00,Ras,"))
    assert warnings(provbanan, known) == warnings(provbanan) == []


def test_a_start_in_another_year(provbanan):
    restrict(
        provbanan, *both_ways("15", "16", "20,2027-06-10,,Ras,"), *both_ways("18", "19", "20,2027-03-01,,Planerat,")
    )
    assert warnings(provbanan) == [(2, "late-start")]
    assert warnings(provbanan, set(load_book(provbanan).bulletin.entry)) == []


def test_a_restriction_is_idle_only_if_it_is_in_every_edition(provbanan):
    revised_by_release(provbanan)
    replace(provbanan / f"routes/{UP}.csv", "10.600,80", "10.600,20")
    restrict(provbanan, *TONIGHT, *both_ways("18", "19", "180,2026-06-10,,Ras,"))
    assert warnings(provbanan) == [(4, "idle-restriction"), (5, "idle-restriction")]


@pytest.mark.parametrize(
    ("name", "severity"),
    [
        ("tables/restrictions.csv", "warning"),
        ("tables/sommar.csv", "warning"),
        ("chapters/restrictions.csv", "error"),
        ("images/restrictions.csv", "error"),
        ("editions/restrictions.csv", "error"),
        ("2026/Nedsättningar.xlsx", "error"),
        ("gammalt/notices.csv", "error"),
    ],
)
def test_restrictions_where_nothing_applies_them(provbanan, name, severity):
    write(provbanan / name, f"rutt,från,till,sth,gäller från,gäller till\n{UP},15,16,20,2026-06-10,\n")
    assert_finds(provbanan, f"{name}:1:", "", severity)


def test_restrictions_beside_the_books(linjebok, provbanan):
    restrict(provbanan.parent, *TONIGHT)
    result = linjebok("check", provbanan.parent)
    assert result.exit_code == 1
    assert "restrictions.csv:1: " in result.output


def test_a_lines_restrictions_that_name_no_line(tmp_path):
    folder = copy_starter(tmp_path)
    assert found(folder) == []
    path = folder / "tables/sagsparet-nedsattningar.csv"
    write(path, path.read_text(encoding="utf-8").replace("sagsparet;", ";"))
    assert_finds(folder, "tables/sagsparet-nedsattningar.csv:1: unapplied-restrictions", "linje", "warning")
