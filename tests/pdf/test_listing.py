import csv
import re

import pytest

from editing import replace, write
from linjebok.locations import CONTENT

ROUTES = {
    "mora-ostersund": "Mora → Östersund",
    "ostersund-mora": "Östersund → Mora",
    "ostersund-gallivare": "Östersund → Gällivare",
    "gallivare-ostersund": "Gällivare → Östersund",
}
RESTRICTIONS = "rutt,från,till,sth,gäller från,gäller till,orsak\n"


def typed_rows(route):
    """Straight from the editor's file: km, the Sth cell, the speed in force after the row, and the text."""
    km, speed = "", "?"
    with (CONTENT / "inlandsbanan/routes" / f"{route}.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            if row["typ"] != "rubrik":
                km, speed = row["km"].replace("?", "–") or km.rpartition("=")[2], row["sth"] or speed
                yield km, row["sth"], speed, row["text"]


def letters(text):
    return "".join(text.split())


@pytest.mark.parametrize("route", ROUTES)
def test_every_row_is_there_once_and_in_order(inlandsbanan_pdf, route):
    rows = [row for page in inlandsbanan_pdf.listing(ROUTES[route]) for row in page.rows if row.km]
    typed = list(typed_rows(route))
    assert [row.km for row in rows] == [km for km, *_ in typed]
    assert [row.speed for row in rows] == [typed[0][2], *(cell for _, cell, *_ in typed[1:])]
    # The whole text is in its own row, so no row is split over two pages.
    assert [text for row, (*_, text) in zip(rows, typed, strict=True) if letters(text) not in letters(row.text)] == []


@pytest.mark.parametrize("route", ROUTES)
def test_each_page_begins_with_the_speed_in_force(inlandsbanan_pdf, route):
    in_force = [speed for _, _, speed, _ in typed_rows(route)]
    pages = inlandsbanan_pdf.listing(ROUTES[route])
    assert len(pages) > 4
    passed = 0
    for page in pages:
        assert page.rows[0].speed == in_force[max(0, passed - 1)], f"page {page.number}"
        passed += sum(bool(row.km) for row in page.rows)


def test_a_star_leads_to_the_page_of_the_rules(inlandsbanan_pdf):
    rules = dict(inlandsbanan_pdf.bookmarks())
    starred = [
        (page, found)
        for page in inlandsbanan_pdf.listing("Mora → Östersund")
        for row in page.rows
        if (found := re.match(r"(.+?\)) \*", row.text))
    ]
    assert {"Mora (Mra)", "Sveg (S)", "Brunflo (Bf)"} <= {found[1] for _, found in starred}
    for page, found in starred:
        assert found[1] in inlandsbanan_pdf.pages[rules[found[1]] - 1].text
        assert rules[found[1]] in inlandsbanan_pdf.link_targets(page)


def test_the_running_head_names_the_stretch_of_the_page(printed, long_route):
    pages = printed(long_route, "--route", "ekeryd-granvik").listing("Ekeryd → Granvik")
    assert pages[1].text.startswith("Ekeryd → Granvik Ekeryd – Forsön Km")
    assert pages[-1].text.startswith("Ekeryd → Granvik Ekeryd – Granvik Km")


def test_the_printed_conventions(printed, provbanan):
    replace(provbanan / "routes/ekeryd-granvik.csv", "14.250,", "12.000,,atc-slutar,,,\n14.250,")
    [page] = printed(provbanan, "--route", "ekeryd-granvik").listing("Ekeryd → Granvik")
    rule = page.piece("Signaler, tpl").x - 7
    barred = [row.km for row in page.rows if page.is_black(rule, row.y)]
    assert barred == ["10.000", "10.000", "10.420", "10.600", "110.900", "111.500"]
    without_atc = [row.km for row in page.rows if page.is_black(page.left + 336, row.y)]
    assert without_atc == [row.km for row in page.rows[4:]]
    assert [row.speed for row in page.rows if page.is_black(rule - 12, row.y)] == ["50"]
    assert "Bold" in page.piece("Forsön (Fsö)").font
    assert "Regular" in page.piece("Kvarnvägen").font
    in_listing = page.pieces[page.pieces.index(page.piece("Signaler, tpl")) :]
    assert max(in_listing, key=lambda piece: piece.size).text.strip() == "40"


def test_a_doubt_stands_in_its_row(printed, provbanan):
    [page] = printed(provbanan).listing("Granvik → Ekeryd")
    assert page.row("Underlaget anger både 60 och 70").speed == "60"


def test_a_doubt_about_the_speed_is_carried_with_it(printed, long_route):
    replace(long_route / "routes/ekeryd-granvik.csv", "driftplatsgräns,,,", "driftplatsgräns,,,Kanske 70")
    pages = printed(long_route).listing("Ekeryd → Granvik")
    assert all("sth från en tidigare rad. Kanske 70" in page.rows[0].text for page in pages[1:])
    [page] = printed(long_route, "--from", "Fsö", "--to", "Gvk").listing("Forsön → Granvik")
    assert page.row("Kanske 70").speed == "80"


@pytest.mark.parametrize(
    ("period", "words"),
    [
        ("2026-06-01,2026-06-14", "Gäller från 1 juni 2026 till och med 14 juni 2026"),
        ("2026-06-01 06:00,2026-06-01 18:30", "Gäller från 1 juni 2026 06:00 till 1 juni 2026 18:30"),
        ("2099-06-01,", "Gäller från 1 juni 2099 tills vidare"),
    ],
)
def test_a_temporary_restriction_is_printed_with_its_period_whatever_the_date(printed, provbanan, period, words):
    write(provbanan / "restrictions.csv", f"{RESTRICTIONS}ekeryd-granvik,14.000,17.400,30,{period},Slipersbyte\n")
    pdf = printed(provbanan)
    [page] = pdf.listing("Ekeryd → Granvik")
    assert [(row.km, row.speed) for row in page.rows[4:9]] == [
        ("14.000", "30"),
        ("14.250", ""),
        ("17.300", "50"),
        ("17.400", ""),
        ("17.560", "80"),
    ]
    assert f"{words}. Slipersbyte" in page.rows[4].text
    assert "Inom tillfällig nedsättning till 30" in page.rows[6].text
    assert "Slipersbyte" not in pdf.listing("Granvik → Ekeryd")[0].text


def test_temporary_restrictions_are_carried_over_pages_and_into_a_journey(printed, long_route):
    rows = "ekeryd-granvik,11.050,21.000,30,2026-06-01,,Slipers\nekeryd-granvik,11.060,11.150,10,2026-06-01,,Bro\n"
    write(long_route / "restrictions.csv", RESTRICTIONS + rows)
    pages = printed(long_route).listing("Ekeryd → Granvik")
    assert [[row.speed for row in page.rows if not row.km] for page in pages[1:3]] == [["80", "30"]] * 2
    [page] = printed(long_route, "--from", "Fsö", "--to", "Gvk").listing("Forsön → Granvik")
    assert [(row.km, row.speed) for row in page.rows] == [
        ("11.050", "30"),
        ("19.800", "80"),
        ("21.000", ""),
        ("25.000", ""),
    ]


def test_a_derived_listing_has_the_class_speeds_on_every_page(printed):
    pdf = printed("bracke-storlien-1931", "--route", "bracke-storlien")
    pages = pdf.listing("Bräcke → Storlien")
    assert len(pages) > 1
    for page in pages:
        assert "Bräcke–Östersund C: J, L, Sb, Ta, Tb 75 | Sa 70 | E 65 | Kd 60 | B, Y 55" in page.text
        assert "Forsmo" not in page.text
    # Bräcke lies 23.7 km before Gällö, which begins at about km 538.5, and Gimån's 75 may hold right from it.
    assert (pages[0].rows[0].km[:4], pages[0].rows[0].speed) == ("≈515", "75")
    assert any("≈ betyder att läget är uppskattat" in page.text for page in pdf.pages)
