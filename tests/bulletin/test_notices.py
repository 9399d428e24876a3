"""notices.csv, and the entries that the two files make."""

from datetime import UTC, date, datetime, timedelta

import pytest

from bulletin_files import DOWN, UP, both_ways, notify, restrict
from inspecting import assert_finds
from linjebok.library import load_book
from linjebok.model.journey import find_journey


def spans(entry):
    return [(span.route, span.from_km, span.to_km) for span in entry.spans]


def test_a_notice_is_for_a_stretch_a_spot_a_place_a_route_or_the_book(provbanan):
    notify(
        provbanan,
        *both_ways("15", "16", ",2026-01-05,,Ras,7", "avstängning"),
        f"Varning,{UP},14.250,,,2026-01-05,,Felaktig vägskyddsanläggning,",
        "AVSTANGNING,,,,Gvk,2026-01-05,,,",
        f"meddelande,{DOWN},,,,2026-01-05,,Ny tidtabell,",
        "meddelande,,,,,2026-01-05,2026-01-31,Nytt larmnummer,",
    )
    book = load_book(provbanan)
    general, spot, stretch, place, route = book.bulletin.entries
    assert (general.text, general.whole_book, general.spans) == ("Nytt larmnummer", True, ())
    assert (spot.kind, spans(spot)) == ("warning", [(UP, 14_250, 14_250)])
    assert (stretch.kind, stretch.id, stretch.kmh) == ("closure", "nr-7", None)
    assert spans(stretch) == [(UP, 15_000, 16_000), (DOWN, 16_000, 15_000)]
    assert spans(place) == [(UP, 110_900, 111_500), (DOWN, 111_500, 110_900)]
    assert spans(route) == [(DOWN, 111_500, 10_000)]
    assert place in book.bulletin.at(book.place["granvik"])
    assert [met.entry for met in book.bulletin.for_route(DOWN)] == [general, place, route, stretch]


def test_a_closure_of_the_whole_book_covers_every_route(provbanan):
    (entry,) = load_book(notify(provbanan, "avstängning,,,,,2026-01-05,,Storm,")).bulletin.entries
    assert spans(entry) == [(UP, 10_000, 111_500), (DOWN, 111_500, 10_000)]


def test_a_journey_meets_only_what_lies_on_it(provbanan):
    restrict(
        provbanan, *both_ways("110", "110.5", "20,2026-01-05,,Fjärran,"), *both_ways("11", "12", "30,2026-01-05,,Nära,")
    )
    book = load_book(notify(provbanan, "varning,,,,,2026-01-05,,Lövhalka,"))
    start, middle, *_ = book.route[UP].places
    met = book.bulletin.for_journey(find_journey(book, middle, start))
    assert [(entry.text, span and span.route) for entry, span in met] == [("Lövhalka", None), ("Nära", DOWN)]


@pytest.mark.parametrize("number", ["", "12"])
def test_an_entry_keeps_its_id_and_changes_its_digest(provbanan, number):
    def entry(terms, order=1):
        (found,) = load_book(restrict(provbanan, *both_ways("15", "16", f"{terms},{number}")[::order])).bulletin.entries
        return found

    first = entry("30,2026-01-05,,Bro")
    changed = [entry(terms) for terms in ("20,2026-01-05,,Bro", "30,2026-01-05,2026-02-01,Bro", "30,2026-01-05,,Ras")]
    assert {one.id for one in changed} == {first.id}
    assert len({one.digest for one in (first, *changed)}) == 4
    assert entry("30,5 januari 2026,tills vidare,Bro", -1).digest == first.digest


def test_rows_that_disagree_are_entries_of_their_own(provbanan):
    restrict(provbanan, f"{UP},15,16,30,2026-01-05,,Bro,3", f"{DOWN},16,15,20,2026-01-05,,Bro,3")
    assert [(entry.id, entry.kmh) for entry in load_book(provbanan).bulletin.entries] == [("nr-3", 30), ("nr-3_2", 20)]


def test_a_last_day_counts_whole(provbanan):
    (entry,) = load_book(notify(provbanan, "varning,,,,,2026-06-01 22:00,2026-06-03,Halka,")).bulletin.entries
    assert [entry.holds_on(date(2026, 6, day)) for day in (1, 3, 4)] == [True, True, False]
    moments = (datetime(2026, 6, day, hour, tzinfo=UTC) for day, hour in ((1, 19), (1, 20), (3, 22)))
    assert [entry.phase(moment) for moment in moments] == ["coming", "now", "ended"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("avstägning,,,,,2026-01-05,,Ras,", "did you mean 'avstängning'?"),
        ("varning,,15,16,,2026-01-05,,Ras,", "rutt: the cell is empty"),
        (f"avstängning,{UP},15,,,2026-01-05,,Ras,", "till: the cell is empty"),
        (f"varning,{UP},,16,,2026-01-05,,Ras,", "från: the cell is empty"),
        (f"varning,{UP},50,51,,2026-01-05,,Ras,", "km 50.000 is not on"),
        ("varning,,,,Granvk,2026-01-05,,Ras,", "did you mean 'Granvik'?"),
        ("varning,,,,,2026-01-05,,,", "text: the cell is empty"),
        ("varning,,,,,,,Ras,", "gäller från: the cell is empty"),
        ("varning,,,,,2026-01-05,,Ras,#", "is not a number"),
    ],
)
def test_a_fault_in_a_notice(provbanan, row, words):
    assert_finds(notify(provbanan, row), "notices.csv:2:", words)


def test_only_what_ended_long_ago_is_history(provbanan):
    days = [date(2026, 1, 1) + timedelta(days=number) for number in range(350)]
    rows = (f"{UP},15,16,20,{day},{day},Arbete,{number}" for number, day in enumerate(days))
    bulletin = load_book(restrict(provbanan, f"{UP},18,19,30,2001-01-01,,Bro,A", *rows)).bulletin

    def kept(day):
        return [entry.number for entry in bulletin.without_history(day).entries]

    assert len(kept(days[105])) == 351
    assert kept(days[110]) == [*map(str, range(100, 350)), "A"]
    # A builder's clock that is years ahead drops no more.
    assert kept(days[349]) == kept(date(2090, 1, 1)) == [*map(str, range(200, 350)), "A"]
