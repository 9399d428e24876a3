"""Facts of the bundled books, as their originals print them."""

import pytest

from linjebok.library import load_books
from linjebok.locations import CONTENT

WITH_RULES = "Bf Dta Gv Htg Jk Js Kåb Lit Mra Mos Ors Sgä Srs S Svk Uf Vma Åsal Älo Ös"


def test_the_five_books_pass_strict_and_none_is_in_force(linjebok):
    assert linjebok("check", CONTENT, "--strict").exit_code == 0
    assert [book.status for book in load_books(CONTENT)] == ["sample", *["historical"] * 4]
    assert not any(book.restrictions for book in load_books(CONTENT))


def test_the_twenty_places_with_rules(inlandsbanan):
    assert {inlandsbanan.place[slug].signature for slug in inlandsbanan.rules} == set(WITH_RULES.split())


def test_the_phone_numbers(inlandsbanan):
    assert [phone.number for phone in inlandsbanan.alarm] == ["070-455 69 55"]
    radio = [phone.number for phone in inlandsbanan.phones if phone.mobisir]
    assert radio == [f"07838-80071{last}" for last in range(45, 55)]


@pytest.mark.parametrize(
    ("route", "km", "speed"),
    [
        # The speed printed at the top of a page, at that page's first row.
        ("mora-ostersund", 245_700, "40"),
        ("mora-ostersund", 356_522, "40"),
        ("ostersund-mora", 515_038, "80"),
        ("ostersund-mora", 358_364, "40"),
        ("ostersund-gallivare", 105_307, "80"),
        ("ostersund-gallivare", 250_037, "40"),
        ("gallivare-ostersund", 304_254, "80"),
        # Speeds that the scan slid onto an earlier row.
        ("mora-ostersund", 236_023, "80"),
        ("ostersund-mora", 229_609, "80"),
        ("ostersund-mora", 222_530, "40"),
        ("mora-ostersund", 571_460, "140/160"),
    ],
)
def test_the_speed_in_force(inlandsbanan, route, km, speed):
    assert [str(point.speed) for point in inlandsbanan.route[route].points if point.row.km == km][-1] == speed


def test_a_wrong_digit_is_corrected_and_logged(inlandsbanan):
    assert inlandsbanan.route["gallivare-ostersund"].places[inlandsbanan.place["munkflohogen"]].row.km == 62_169
    assert any("61.169" in one.printed and "62.169" in one.shown for one in inlandsbanan.errata)
