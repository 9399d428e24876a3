import re

import pytest
from playwright.sync_api import expect

from reading import expect_top_row


@pytest.fixture
def search(page, site):
    page.goto(f"{site}inlandsbanan/sok/")
    page.wait_for_selector("[data-results][data-ready]", state="attached")

    def run(query):
        page.get_by_role("searchbox").fill(query)
        return page.locator("[data-results] a")

    return run


def test_many_spellings_find_the_place(search):
    for query in ("alvho", "Älo", "Älvho", "ÄLVHO", "A\u0308lvho", "älhvo", "alvo", "elvho"):
        expect(search(query).first, query).to_contain_text("Älvho (Älo)")
    expect(search("arvidsjar").first).to_contain_text("Arvidsjaur (Ajr)")
    expect(search("S").first).to_contain_text("Sveg (S)")


def test_part_of_a_compound_matches(search):
    results = search("nyckel")
    expect(results.filter(has_text="K16-nyckel").first).to_be_visible()
    expect(results.filter(has_text="vagnsnyckel").first).to_be_visible()


def test_a_crossing_leads_to_its_row_and_back_to_the_search(page, search):
    search("emåsjövägen").filter(has_text="Östersund → Mora").click()
    expect_top_row(page, "vsi-263.301")
    page.go_back()
    expect(page.locator("[data-results] a")).to_have_count(2)


def test_a_phone_number_however_it_is_typed(search):
    for query in ("0704556955", "070-455 69 55", "455 69", "+46 70 455 69 55"):
        expect(search(query).first, query).to_contain_text("070-455 69 55")
    expect(search("0704556956")).to_have_count(0)


@pytest.mark.parametrize("query", ["245,7", "245+700", "km 245.700"])
def test_km_offers_every_spot(search, query):
    spots = search(query).filter(has_text="Km 245.700 ·")
    expect(spots.filter(has_text="Tallhed")).to_have_count(2)
    # North of Östersund it comes three times each way: by Vilhelmina, north of Sorsele, and by Jokkmokk.
    expect(spots.filter(has_text="Östersund → Gällivare")).to_have_count(3)
    expect(spots.filter(has_text="Jokkmokk")).to_have_count(2)


def test_nothing_found_says_so(page, search):
    expect(search("<img src=x> qqqq")).to_have_count(0)
    expect(page.locator("[data-count]")).to_have_text("Inget hittades i den här boken.")


def test_the_query_follows_to_another_book(page, search):
    search("Tullinge")
    page.locator("[data-other-books] a[href*=stockholm]").click()
    expect(page.locator("[data-results] a").first).to_contain_text("Tullinge")


@pytest.mark.parametrize(("query", "marked"), [("245,7", {"245.700"}), ("0+224", {"0.224"}), ("km 3", {"km", "3"})])
def test_a_km_search_marks_no_stray_digits(page, search, query, marked):
    expect(search(query).first).to_contain_text("Km ")
    marks = page.locator("[data-results] mark:not(:empty)")
    assert {text.lower() for text in marks.all_text_contents()} <= marked
    after = marks.evaluate_all("marks => marks.map((mark) => mark.nextSibling?.data ?? '')")
    assert not [text for text in after if re.match(r"[.,]?\d", text)]


def test_a_km_within_a_rows_text_is_marked_whole(page, search):
    expect(search("0,224").locator("mark", has_text="0.224").first).to_be_visible()


def test_results_keep_nothing_of_the_search_before(page, search):
    shown = page.locator("[data-results]")
    for before, query in (("nyckel", "arvidsjaur"), ("070-39", "vägen"), ("a", "245,7")):
        search("")
        search(query)
        fresh = shown.inner_html()
        search(before)
        assert shown.inner_html() != fresh
        search(query)
        assert shown.inner_html() == fresh


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("larmnummer", "070-455 69 55"),
        ("0046704556955", "070-455 69 55"),
        ("+46 (0)70-455 69 55", "070-455 69 55"),
        ("telefon sveg", "TelefonSveg"),
    ],
)
def test_a_number_is_found_by_what_people_call_it(search, query, found):
    expect(search(query).first).to_contain_text(found)


def test_a_phone_hit_can_be_dialled_and_leads_to_its_number(page, search):
    hit, call = search("070-3961602").all()[:2]
    expect(call).to_have_attribute("href", "tel:0703961602")
    hit.click()
    expect(page.locator(":target")).to_contain_text("070-3961602")
    expect(page.locator(":target")).to_be_in_viewport(ratio=1)


def test_the_km_of_a_line_with_no_listing(search):
    for query, found in (("100,511", "Torsmovägen"), ("111,300", "Kallholsfors"), ("km 116.223", "Born")):
        expect(search(query).filter(has_text="Orsa–Furudal").first).to_contain_text(found)
