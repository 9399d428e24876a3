"""Closures, warnings and messages in a listing; the day's sheet; editions and drafts."""

import re
from datetime import date, datetime, timedelta

import pytest

from bulletin_files import DOWN, UP, both_ways, notify, restrict, revised_by_release
from editing import replace
from linjebok.language import Language
from linjebok.library import load_book
from linjebok.model.restriction import SWEDEN
from linjebok.pdf import bulletin_pdf
from linjebok.pdf.pages import temporary
from linjebok.pdf.pages.context import Context
from pdf.reading import Pdf

DRAFT = "Utkast – inte godkänt, gäller inte"


@pytest.fixture
def busy(provbanan):
    restrict(
        provbanan,
        *both_ways("20.100", "20.300", "20,2026-06-01,,Solkurva,1"),
        *both_ways("12.000", "12.500", "30,2026-06-10 23:30,2026-06-11 04:00,Nattarbete,2"),
        *both_ways("13.000", "13.500", "10,2026-06-01,2026-06-09,Redan slut,3"),
        *both_ways("15.000", "15.500", "10,2026-06-11,,I morgon,4"),
    )
    return notify(
        provbanan,
        *both_ways("17.000", "17.400", ",2026-06-10,2026-06-10,Brobyte,5", "avstängning"),
        f"varning,{UP},14.250,14.250,,2026-06-01,,Felande bommar,6",
        "meddelande,,,,Gvk,2026-06-01,,Ny nyckel,7",
        "meddelande,,,,,2026-06-01,,Nytt larmnummer,8",
    )


def test_notices_stand_in_the_listing_and_a_closure_is_no_speed(printed, busy):
    pdf = printed(busy)
    rows = [row for page in pdf.listing("Ekeryd → Granvik") for row in page.rows if row.km]
    at = next(n for n, row in enumerate(rows) if "Brobyte" in row.text)
    closed, within, ends = rows[at : at + 3]
    assert (closed.km, closed.speed, within.speed, ends.km, ends.speed) == ("17.000", "", "50", "17.400", "")
    assert closed.text.startswith("Avstängning km 17.000–17.400 (nr 5) Gäller från 10 juni 2026")
    assert within.text.endswith("Inom avstängning")
    assert [(row.km, row.speed) for row in rows if "Felande bommar" in row.text] == [("14.250", "")]
    assert any("Meddelande Granvik" in row.text and "Ny nyckel" in row.text for row in rows)
    assert "Felande bommar" not in " ".join(page.text for page in pdf.listing("Granvik → Ekeryd"))
    assert "Nytt larmnummer" in pdf.page("A-2").text
    assert "Nytt larmnummer" in printed(busy, "--route", DOWN).pages[0].text


def test_a_closure_is_carried_over_pages(printed, long_route):
    notify(long_route, *both_ways("11.050", "21.000", ",2026-06-01,,Spårbyte,", "avstängning"))
    _, *later = printed(long_route, "--route", UP).listing("Ekeryd → Granvik")
    assert len(later) > 1
    assert all("Avstängning km 11.050–21.000" in page.text for page in later)
    assert {row.speed for page in later for row in page.rows} == {"80", ""}


def reasons(pdf):
    words = "Solkurva|Nattarbete|Redan slut|I morgon|Brobyte|Felande bommar|Ny nyckel|Nytt larmnummer"
    return re.findall(words, pdf.text)


def test_the_days_sheet_has_what_holds_or_starts_that_day_in_running_order(busy):
    pdf = Pdf(bulletin_pdf(load_book(busy), date(2026, 6, 10), datetime(2026, 6, 9, 21, 5, tzinfo=SWEDEN)))
    up = ["Nattarbete", "Felande bommar", "Brobyte", "Solkurva", "Ny nyckel"]
    assert reasons(pdf) == ["Nytt larmnummer", *up, "Ny nyckel", "Solkurva", "Brobyte", "Nattarbete"]
    assert "1 20.100 20.300 20 Tillfällig nedsättning Forsön–Granvik" in pdf.text
    assert "5 17.000 17.400 Avstängning" in pdf.text
    assert pdf.text.startswith("Gäller 10 juni 2026")
    assert "Antal poster: 6." in pdf.text
    assert "Läst av (namnteckning)" in pdf.pages[-1].text
    for page in pdf.pages:
        assert "Utskriven 9 juni 2026 21:05" in page.text
        assert f"Sida {page.number} av {len(pdf.pages)}" in page.text


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (("--on", "2026-06-12", "--route", DOWN), ["Nytt larmnummer", "Ny nyckel", "Solkurva", "I morgon"]),
        (("--on", "2026-06-12", "--from", "Ekr", "--to", "Fsö"), ["Nytt larmnummer", "Felande bommar", "I morgon"]),
        (("--on", "2026-05-31"), []),
    ],
)
def test_the_days_sheet_for_a_route_a_journey_and_a_quiet_day(printed, busy, options, expected):
    pdf = printed(busy, "--bulletin", *options)
    assert reasons(pdf) == expected
    assert ("Inga nedsättningar" in pdf.text) == (not expected)


def test_the_days_sheet_goes_by_the_edition_in_force_whatever_the_draft(printed, provbanan):
    revised_by_release(provbanan)
    restrict(provbanan, *both_ways("20.100", "20.300", "20,2026-06-01,,Solkurva,1"))
    assert "Utgåva 1 " in printed(provbanan, "--bulletin", "--on", "2090-01-01").text
    assert "Utgåva 2 " in printed(provbanan, "--bulletin", "--on", "2090-01-02").text
    replace(provbanan / "book.toml", 'edition = "2"', 'edition = "2"\ndraft = true')
    replace(provbanan / f"routes/{UP}.csv", "17.300,50", "17.300,femtio")
    text = printed(provbanan, "--bulletin", "--on", "2090-01-02").text
    assert "Utgåva 1 " in text and "Solkurva" in text and DRAFT not in text


def test_every_edition_prints_with_the_bulletin_and_a_draft_says_so_on_every_page(printed, provbanan):
    outgoing = revised_by_release(provbanan, draft=True)
    restrict(provbanan, *both_ways("20.100", "20.300", "20,2026-06-01,,Solkurva,1"))
    draft, first = printed(provbanan), printed(provbanan, "--edition", "1")
    assert all(DRAFT in page.text and DRAFT.upper() in page.text for page in draft.pages)
    assert "Utgåva 1" in first.pages[0].text and DRAFT not in first.text
    assert all("Solkurva" in pdf.listing("Ekeryd → Granvik")[0].text for pdf in (draft, first))
    assert printed(outgoing).data == first.data


def test_an_unknown_edition_is_refused(linjebok, provbanan, tmp_path):
    result = linjebok("pdf", provbanan, "--edition", "7", "--out", tmp_path / "out.pdf")
    assert result.exit_code != 0
    assert "no edition '7'; it has 1" in result.stderr


def test_a_years_ended_restrictions_do_not_fill_the_print(provbanan):
    days = [date(2001, 1, 1) + timedelta(days=number) for number in range(450)]
    nights = (f"{UP},12,13,20,{day},{day},Natt {day}," for day in days)
    book = load_book(restrict(provbanan, f"{UP},20.100,20.300,20,2000-06-01,,Solkurva,", *nights))
    printed = [entry.text for entry, _ in temporary.along(Context(book, Language()), UP)]
    assert printed == [*(f"Natt {day}" for day in days[300:]), "Solkurva"]


def test_an_edition_that_is_not_in_force_is_not_printed_without_a_word(linjebok, provbanan, tmp_path):
    revised_by_release(provbanan)
    command = ("pdf", provbanan, "--route", UP, "--out", tmp_path / "out.pdf")
    assert "Edition 2 is not in force today. For the one that is, give --edition 1." in linjebok(*command).stderr
    assert linjebok(*command, "--edition", "1").stderr == ""
