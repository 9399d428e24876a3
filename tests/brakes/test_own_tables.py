"""Tables are content: an operator brings others, and hears of their faults."""

import re
import shutil
from datetime import datetime

import pytest

from brakes.own_book import with_own_tables
from bulletin_files import notify
from editing import replace
from linjebok.brakes import BadInput, Sections, Train, speed_by_percent, summarise, train_speed
from linjebok.language import Language
from linjebok.library import inspect_book, load_book
from linjebok.locations import CONTENT
from linjebok.model.restriction import SWEDEN
from linjebok.web.brakes import tools

TRAIN = Train(units=["T1"], percent=80, length=300)


@pytest.fixture
def book(provbanan):
    return load_book(with_own_tables(provbanan))


def test_each_section_has_its_own_table(book):
    sections = Sections(book)
    assert train_speed(sections, TRAIN, "ekeryd-granvik", 4).speed.kmh == 70
    assert train_speed(sections, TRAIN, "granvik-ekeryd", 4).speed.kmh == 30


def test_a_trains_speed_follows_the_bulletin(provbanan):
    """The 20 is for km 14–15, from 06:00 to 08:00, and Vsi 14.250 lies within it."""
    notify(with_own_tables(provbanan), "avstängning,ekeryd-granvik,14.260,14.270,,2026-06-02,2026-06-02,Ras,")
    book = load_book(provbanan)
    crossing = next(point.index for point in book.route["ekeryd-granvik"].points if point.row.km == 14250)

    def found(row, day, hour):
        at = datetime(2026, 6, day, hour, tzinfo=SWEDEN)
        answer = train_speed(Sections(book), TRAIN, "ekeryd-granvik", row, at=at)
        return answer.speed and answer.speed.kmh, answer.by

    assert found(crossing, 1, 7) == found(crossing - 1, 1, 7) == (20, "restriction")
    assert found(crossing, 1, 5) == found(crossing, 1, 8) == (70, "brakes")
    assert found(0, 1, 7) == found(0, 1, 5)
    assert found(crossing, 2, 7) == (None, "closure")


def test_a_restriction_until_further_notice_counts_with_no_time_given(provbanan):
    replace(with_own_tables(provbanan) / "restrictions.csv", "2026-06-01 06:00,2026-06-01 08:00", "1970-01-02,")
    sections = Sections(load_book(provbanan))
    rows = range(len(sections.rows["ekeryd-granvik"]))
    assert "restriction" in {train_speed(sections, TRAIN, "ekeryd-granvik", row).by for row in rows}


def test_a_table_must_be_chosen_where_none_is_general(book):
    with pytest.raises(BadInput, match="nord, syd"):
        speed_by_percent(book, percent=80, length=300)


def test_a_doubt_on_the_row_is_part_of_the_answer(book):
    assert speed_by_percent(book, percent=60, length=300, table="S1").why.endswith("50 km/h. Otydlig rad")


@pytest.mark.parametrize(("month", "tonnes"), [(2, 380), (7, 420), (None, 380)])
def test_winter_weight(book, month, tonnes):
    found = summarise(Sections(book), TRAIN, book.place["ekeryd"], book.place["granvik"], month=month)
    assert found.governing.value.tonnes == tonnes


@pytest.mark.parametrize(
    ("start", "end", "count"), [("ekeryd", "forson", 1), ("forson", "granvik", 0), ("granvik", "ekeryd", 0)]
)
def test_only_restrictions_on_the_way(book, start, end, count):
    assert len(summarise(Sections(book), TRAIN, book.place[start], book.place[end]).restrictions) == count


@pytest.mark.parametrize(
    ("name", "paths"),
    [
        ("inlandsbanan", ["brakes.train", "brakes.calculator"]),
        ("bracke-storlien-1931", ["brakes.sheet", "brakes.calculator"]),
        ("stockholm-tdt164", []),
    ],
)
def test_a_book_has_the_tools_that_its_tables_support(bundled, name, paths):
    assert [path for path, _, _ in tools(bundled(name), Language())] == paths


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("fordonsbroms.csv", ",40,", ",40 per vagn,", "fordonsbroms.csv:2: .*'40 per vagn' is not tonnes"),
        ("fordonsbroms.csv", "Overksamt ånglok", "Overksamt ellok", "fordonsbroms.csv:10: .*has a row already"),
        ("fordonsbroms.toml", 'row = "Overksamt ellok"', 'row = "Overksamt elok"', "did you mean 'Overksamt ellok'"),
        ("fordonsbroms.toml", "heavy_load = 5\n", "", "heavy_load: give the load"),
        ("fordonsbroms.toml", '"2-3"', '"3-2"', "axles: '3-2' is not a number of axles"),
        ("lastvikter.csv", "Lik,1", "Lik,1 (2)", "lastvikter.csv:2: .*is not tonnes"),
    ],
)
def test_a_fault_in_a_sheet_table_is_named(provbanan, file, old, new, message):
    (provbanan / "tables").mkdir()
    for pattern in ("fordonsbroms.*", "lastvikter.*"):
        for path in (CONTENT / "gavle-sundsvall-1940" / "tables").glob(pattern):
            shutil.copy(path, provbanan / "tables")
    replace(provbanan / "tables" / file, old, new)
    assert re.search(message, "\n".join(map(str, inspect_book(provbanan).errors)))
