"""Each check, set off by one slip in a book that is otherwise clean."""

import shutil

import pytest

from editing import replace, write
from inspecting import DOWN, UP, assert_finds, copy_starter, found
from linjebok.locations import CONTENT

BRAKES = "tables/bromsprocent.csv"


@pytest.fixture
def starter(tmp_path):
    return copy_starter(tmp_path)


@pytest.mark.parametrize(
    ("path", "old", "new", "where", "words"),
    [
        (UP, "14+250", "41+250", "10: km-order", "km 41.250 is out of order: km rises here, and line 11 has 17.300"),
        (DOWN, "17+560", "11+560", "19: km-order", "km 11.560 is out of order: km falls here"),
        (UP, ";;anmärkning", ";;vändning", "18: km-order", "the other way after a vändning"),
        (BRAKES, "60–74", "62–74", "4: brake-range", "no range covers 60–61, between 30–59 and 62–74"),
        (BRAKES, "60–74", "59–74", "4: brake-range", "59–74 overlaps 30–59"),
        (BRAKES, "101–200", "102–200", "1: brake-range", "train length: no range covers 101,"),
    ],
)
def test_errors(starter, path, old, new, where, words):
    replace(starter / path, old, new)
    assert_finds(starter, f"{path}:{where}", words)


@pytest.mark.parametrize(
    ("path", "old", "new", "where", "words"),
    [
        (UP, "111+500", "111+600", f"{UP}:17: opposite-km", "Myrnäs (Mnä) is at km 111.600 here but at 111.500"),
        (DOWN, "14+250", "16+250", f"{UP}:10: opposite-km", "vsi Kvarnvägen is at km 14.250 here but at 16.250"),
        (UP, "=107+181", "=107+118", f"{UP}:15: opposite-km", "22.445=107.118 here but at 107.181=22.445"),
        (DOWN, "14+250;;vsi", "14+250;;övrigt", f"{UP}:10: opposite-missing", "has no vsi Kvarnvägen at km 14.250"),
        (UP, "hst;Gvs", "övrigt;", f"{DOWN}:4: opposite-missing", "ekeryd-granvik lacks Granviks skola"),
        (UP, "17+300;50", "17+300;", f"{UP}:11: board-without-speed", "the hatavla has no sth"),
        (UP, "17+300;50", "17+300;80", f"{UP}:11: repeated-speed", "sth is 80 already"),
        (UP, "17+560;80;hatavla;;", "17+560;;hatavla;;Fortsatt 80", f"{UP}:12: continued-speed", "in force is 50"),
        (UP, "14+250;", "14+250;60", f"{UP}:10: speed-row", "on a row of type vsi"),
        (UP, "17+300;50", "17+300;Enl Hsi", f"{UP}:11: speed-row", "on a row of type hatavla"),
        (UP, "17+300;50", "17+300;53", f"{UP}:11: odd-speed", "not a multiple of 5"),
        (UP, "10+000;40", "10+000;", f"{UP}:3: no-first-speed", "starts with no sth"),
        (UP, "112+200;90/100;hatavla", "112+200;;övrigt", f"{UP}:16: endless-hsi", "still in force on line 22"),
        (UP, "17+560;80", "17+560;90", f"{UP}:12: above-line-speed", "above the 80 that tables/fordon gives"),
        (UP, "116+560;80;hatavla", "116+560;;övrigt", f"{UP}:22: opposite-speed", "sth 40 holds for 6.5 km"),
        (UP, "växel;Tjg", "växel;Ekr", f"{UP}:23: far-from-place", "Ekeryd (Ekr), whose own row is far away"),
        (UP, "20+150;;bro;", "20+150;;hp;Fsö", f"{UP}:14: place-twice", "also on line 13"),
        (UP, "20+150;;bro", "20+150;;atc-slutar", f"{UP}:14: atc-twice", "on line 9"),
        (UP, "20+150;;bro", "20+150;;msi", f"{UP}:14: outside-driftplats", "outside every driftplats"),
        (DOWN, "utfsi;;D;;;\n110+900;80;driftplatsgräns", "msi\n110+900;80;hatavla", f"{DOWN}:12: open-d", "no drift"),
        (BRAKES, "75–99;80;80", "75–99;80;55", f"{BRAKES}:5: brake-trend", "better brakes give a lower speed: 55"),
        (BRAKES, "70;60;50", "70;60;65", f"{BRAKES}:4: brake-trend", "a longer train gets a higher speed"),
        (BRAKES, "100;90", "100;—", f"{BRAKES}:6: brake-trend", "— after 80"),
        ("tables/fordon.csv", "20 1)", "20 2)", "tables/fordon.csv:3: missing-note", "the mark 2)"),
        ("tables/axlar.csv", "Mnä–Gvk", "Mnä–Ekr", "tables/axlar.csv:1: two-answers", "as 8, and as 12"),
        ("restrictions.csv", ";30;", ";80;", "restrictions.csv:2: idle-restriction", "lowers nothing"),
    ],
)
def test_warnings(starter, path, old, new, where, words):
    replace(starter / path, old, new)
    assert_finds(starter, where, words, "warning")
    assert found(starter, "error") == []


def test_an_official_book_needs_an_alarm_number(starter):
    replace(starter / "book.toml", '"sample"', '"official"')
    assert found(starter) == []
    replace(starter / "phones.csv", "Larm", "Alarm")
    assert_finds(starter, "book.toml:1: no-alarm", severity="warning")


def test_the_two_boards_of_one_change_a_digit_apart(provbanan):
    replace(provbanan / DOWN, "17.560,60", "17.860,50")
    assert_finds(provbanan, f"{UP}:8: opposite-km", "hatavla is at km 17.560 here but at 17.860", "warning")


def test_an_s_tavla_swapped_with_its_driftplats(provbanan):
    replace(provbanan / UP, "111.500", ",,s-tavla,,,\n111.500")
    assert_finds(provbanan, f"{UP}:12: early-s-tavla", "stands before that place's row", "warning")


def test_a_lost_change_of_km_makes_the_directions_differ_in_length(provbanan):
    replace(provbanan / UP, "22.445=107.181,,längdmätning,,,\n", "")
    # 22.445 - 19.800 and 111.500 - 107.181, against 111.500 - 19.800.
    words = "Forsön–Granvik is 6.964 km long here but 91.700 in ekeryd-granvik"
    assert_finds(provbanan, f"{DOWN}:4: opposite-length", words, "warning")


@pytest.fixture
def real_book(tmp_path):
    return shutil.copytree(CONTENT / "inlandsbanan", tmp_path / "inlandsbanan")


def test_an_s_tavla_that_has_slid_down_a_row(real_book):
    board, signal = ",,s-tavla,,,,,\n", "357.047,,utfsi,,C,,,\n"
    replace(real_book / "routes/ostersund-mora.csv", board + signal, signal + board)
    assert_finds(real_book, "routes/ostersund-mora.csv:86: opposite-km", "at km 357.047 here", "warning")


def test_a_lost_boundary_counts_only_in_a_listing_that_gives_most(real_book):
    route = real_book / "routes/ostersund-mora.csv"
    replace(route, "356.522,,driftplatsgräns,,,,,\n", "")
    assert_finds(real_book, "routes/mora-ostersund.csv", "has no driftplatsgräns at km 356.522", "warning")
    write(route, route.read_text(encoding="utf-8").replace(",driftplatsgräns,", ",utfsi,"))
    assert not [problem for problem in found(real_book) if "has no driftplatsgräns" in problem]


def test_a_doubt_that_gives_the_other_km_needs_no_acceptance(provbanan):
    replace(provbanan / DOWN, "19.800,,hp,Fsö,,", "19.700,,hp,Fsö,,Suddigt")
    assert_finds(provbanan, f"{UP}:9: opposite-km", severity="warning")
    replace(provbanan / DOWN, "Suddigt", "Motsatt riktning anger 19.800")
    assert found(provbanan) == []


@pytest.mark.parametrize(
    ("kind", "table", "where", "words"),
    [
        ("bromstal", "lutning,20,30\n0,4,6\n5,5,5", "3: brake-trend", "a steeper gradient needs less braking"),
        ("bromstal", "lutning,20,30\n0,6,4", "2: brake-trend", "a higher speed needs less braking"),
        ("bromstal", "lutning,20,40,30\n0,4,5,6", "1: brake-range", "speed: 30 comes after 40"),
        ("brake-force", "bromstal,10,15\n4,250,735", "2: brake-weight", "15 × 100 / 4 = 375"),
        ("brake-force", "bromstal,10\n5,200\n5,200", "3: brake-range", "bromstal: 5 comes after 5"),
    ],
)
def test_the_older_brake_tables(provbanan, kind, table, where, words):
    write(provbanan / "tables/t.toml", f'kind = "{kind}"')
    write(provbanan / "tables/t.csv", table)
    assert_finds(provbanan, f"tables/t.csv:{where}", words, None)
