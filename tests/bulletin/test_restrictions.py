"""Temporary restrictions are placed by distance travelled."""

import pytest

from editing import replace, write
from inspecting import UP, assert_finds
from linjebok.library import load_book


def restrict(folder, row):
    write(folder / "restrictions.csv", f"rutt,från,till,vid,sth,gäller från,gäller till,orsak\n{row}\n")
    return folder


def test_across_a_langdmatning_until_further_notice(provbanan):
    (found,) = load_book(restrict(provbanan, "ekeryd-granvik,22.000,108.000,,30,2026-01-05,,Bro")).restrictions
    assert (found.from_distance, found.to_distance, found.ends) == (12_000, 12_445 + 819, None)
    assert found.starts.isoformat() == "2026-01-05T00:00:00+01:00"


def test_a_km_that_occurs_twice_needs_a_place(provbanan):
    for old, new in (("107.181", "7.181"), ("110.900", "10.900"), ("111.500", "11.500")):
        replace(provbanan / UP, old, new)
    restrict(provbanan, "ekeryd-granvik,10.700,10.800,,30,2026-01-05,,")
    assert_finds(provbanan, "restrictions.csv:2: bad-km", "km 10.700 occurs twice")
    for place, distance in (("Ekr", 700), ("Gvk", 12_445 + 3519)):
        book = load_book(restrict(provbanan, f"ekeryd-granvik,10.700,10.800,{place},30,2026-01-05,,"))
        assert book.restrictions[0].from_distance == distance


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("ekeryd-granvik,50.000,51.000,,30,2026-01-05,,", "which has km 10.000–22.445, 107.181–111.500"),
        ("granvik-ekeryd,15.000,16.000,,30,2026-01-05,,", "meets km 16.000 before 15.000"),
        ("ekeryd-granvk,15.000,16.000,,30,2026-01-05,,", "did you mean 'ekeryd-granvik'?"),
        ("ekeryd-granvik,15.000,16.000,,30,2026-01-05,2026-01-04,", "ends before it starts"),
        ("ekeryd-granvik,15.000,16.000,,,2026-01-05,,", "sth: the cell is empty"),
    ],
)
def test_a_fault_in_a_restriction(provbanan, row, words):
    assert_finds(restrict(provbanan, row), "restrictions.csv:2:", words)
