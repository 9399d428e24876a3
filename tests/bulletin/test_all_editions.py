"""The bulletin lies once in a book's folder, and holds in every edition."""

import pytest

from bulletin_files import DOWN, UP, both_ways, notify, restrict, revised_by_release
from editing import replace
from inspecting import assert_finds, found
from linjebok.library import load_book


def editions(folder):
    book = load_book(folder)
    return [*book.earlier, book]


def extend(folder):
    """The new edition begins a kilometre earlier."""
    replace(folder / f"routes/{UP}.csv", "10.000", "9.000")
    replace(folder / f"routes/{DOWN}.csv", "10.000", "9.000")


def test_an_entry_is_the_same_in_each_edition(provbanan):
    revised_by_release(provbanan)
    extend(provbanan)
    notify(restrict(provbanan, *both_ways("15", "16", "30,2026-05-01,,Bro,")), "varning,,,,Gvk,2091-01-01,,Halka,")
    old, new = (book.bulletin.entries for book in editions(provbanan))
    assert [(one.id, one.digest) for one in old] == [(one.id, one.digest) for one in new]
    assert [entries[0].spans[0].from_distance for entries in (old, new)] == [5000, 6000]


def test_a_stretch_past_an_editions_end_holds_on_the_part_that_exists(provbanan):
    revised_by_release(provbanan)
    extend(provbanan)
    restrict(provbanan, *both_ways("9.5", "10.5", "20,2026-06-03,,Ras,"))
    old, new = editions(notify(provbanan, *both_ways("9.5", "108", ",2026-06-03,,Ras,", "avstängning")))
    assert [(one.from_km, one.to_km) for one in old.restrictions] == [(10_000, 10_500), (10_500, 10_000)]
    assert [(span.from_distance, span.to_distance) for span in old.notices[0].spans] == [(0, 12_445 + 819)]
    assert old.bulletin.entry.keys() == new.bulletin.entry.keys()


def test_a_renamed_route_or_place_loses_nothing(provbanan):
    revised_by_release(provbanan)
    path = provbanan / "book.toml"

    path.write_text(path.read_text(encoding="utf-8").replace(UP, "norrut"), encoding="utf-8")
    (provbanan / f"routes/{UP}.csv").rename(provbanan / "routes/norrut.csv")
    replace(provbanan / "places.csv", "Ekeryd", "Ekeryds central")
    restrict(provbanan, "norrut,15,16,30,2026-05-01,,Bro,", f"{UP},18,19,20,2026-05-01,,Ras,")
    old, new = editions(notify(provbanan, "varning,,,,Ekeryds central,2026-05-01,,Halka,"))
    assert [(one.route, one.from_km) for one in old.restrictions] == [(UP, 15_000), (UP, 18_000)]
    assert [(one.route, one.from_km) for one in new.restrictions] == [("norrut", 15_000), ("norrut", 18_000)]
    assert old.notices[0].place.name == "Ekeryd"


def test_a_row_that_an_edition_wholly_lacks_is_a_warning(provbanan):
    revised_by_release(provbanan)
    extend(provbanan)
    restrict(provbanan, f"{UP},9.1,9.2,20,2026-06-03,,Ras,", f"{UP},9.3,9.4,20,2090-06-03,,Senare,")
    (warning,) = [problem for problem in found(provbanan) if "restriction-edition" in problem]
    assert warning.startswith("restrictions.csv:2:")


@pytest.mark.parametrize(
    ("stored", "own", "holds"),
    [
        ("10,2026-05-01,", "30,2026-05-01,", (10, None)),
        ("30,2026-05-01,", "10,2026-05-01,", (10, None)),
        ("30,2026-05-01,2026-07-20", "30,2026-05-01,2026-07-10", (30, 21)),
        ("30,2026-05-01,2026-07-10", "30,2026-05-01,", (30, None)),
        ("30,2026-05-01,", "30,2026-05-01,2026-07-10", (30, None)),
        # It was lifted after the stored edition's time.
        ("30,2026-05-01,", "30,2026-05-01,2090-07-10", (30, 11)),
    ],
)
def test_the_stricter_of_two_stored_copies_holds(provbanan, stored, own, holds):
    restrict(revised_by_release(provbanan), f"{UP},15,16,{stored},Bro,")
    for book in editions(restrict(provbanan, f"{UP},15,16,{own},Bro,")):
        assert [(one.kmh, one.ends and one.ends.day) for one in book.restrictions] == [holds]


def test_a_row_that_only_the_stored_copy_has_does_not_vanish(provbanan):
    restrict(revised_by_release(provbanan), f"{UP},15,16,30,2026-05-01,,Bro,")
    assert [len(book.restrictions) for book in editions(provbanan)] == [1, 1]
    assert_finds(provbanan, "editions/1/restrictions.csv:2: stored-copy", "lacks this row", "warning")


def test_an_ended_row_that_no_longer_fits_blocks_nothing(provbanan):
    restrict(provbanan, "rivet-spar,1,2,30,2001-05-01,2001-06-01,Bro,", *both_ways("15", "16", "20,2026-05-01,,Ras,"))
    assert [entry.kmh for entry in load_book(provbanan).bulletin.entries] == [20]
    assert_finds(provbanan, "restrictions.csv:2: old-row", "delete it", "warning")
