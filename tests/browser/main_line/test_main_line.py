"""A main line on a phone and at the kiosk. The figures are those of the sample's routes/almby-dunvik.csv."""

import re

import pytest
from playwright.sync_api import expect

from reading import kiosk_leaves, open_listing, row, scroll_to, speed_now

UP = "linje/almby-dunvik/"


def choose(page, name):
    page.get_by_role("button", name="Välj tågslag").click()
    page.locator("dialog").get_by_role("button", name=name, exact=True).click()


def test_the_lowest_holds_until_a_category_is_chosen(page, book):
    open_listing(page, f"{book}{UP}#brosi-49.400")
    why = page.locator("[data-why]")
    expect(speed_now(page)).to_have_text("90")
    expect(why).to_have_text("Lägsta av alla tågslag")
    expect(page.locator("[data-next] .sth")).to_have_text("40")
    choose(page, "gods")
    expect(speed_now(page)).to_have_text("100")
    expect(why).to_have_text("Tågslag gods")
    expect(page.locator("[data-next] .sth")).to_have_text("70")

    open_listing(page, f"{book}resa/?fran=Bjh&till=Dvk")
    expect(speed_now(page)).to_have_text("100")
    expect(page.locator("[data-asks]")).to_be_empty()
    page.locator(".menu summary").click()
    page.select_option(".menu select", "resande")
    expect(speed_now(page)).to_have_text("160")
    page.goto(f"{book}{UP}profil/")
    expect(page.locator(".own text").nth(1)).to_contain_text("160")


def test_a_stored_category_that_the_book_no_longer_has_gives_the_lowest(page, book):
    open_listing(page, book + UP)
    page.evaluate("localStorage.setItem(linjebok.key('categories'), JSON.stringify({format: 1, data: {exempel: 'x'}}))")
    page.reload()
    expect(page.get_by_role("button", name="Välj tågslag")).to_be_visible()
    expect(speed_now(page)).to_have_text("70")


def test_the_slower_track_sets_the_speed_and_is_named(page, book):
    open_listing(page, book + UP)
    choose(page, "resande")
    scroll_to(page, "hatavla-46.500-n")
    expect(speed_now(page)).to_have_text("130")
    expect(page.locator("[data-why]")).to_have_text("Tågslag resande · Spår N har lägst")
    expect(row(page, "hatavla-46.500-n").get_by_role("row")).to_have_text(["Spår U Spår N", "resande 160 130"])


def test_a_neutral_section_etcs_and_what_holds(page, book):
    open_listing(page, f"{book}{UP}#plats-bjorkhaga")
    expect(page.locator("[data-next-alert]")).to_have_text("Skyddssektion om 600 m 90 m lång")
    scroll_to(page, "etcs-borjar-54.000")
    expect(speed_now(page)).to_have_text("Enl ETCS")
    row(page, "etcs-borjar-54.000").locator("td").first.click()
    expect(page.locator("dialog")).to_contain_text("Kontaktledning 15 kV 16,7 Hz · ETCS Nivå 2 · Radio GSM-R 1308")
    expect(page.locator("dialog")).to_contain_text("km 54.800: +8 ‰ km 55.900: +2 ‰")


def test_gradients_take_no_rows_and_are_in_the_strip(page, book):
    open_listing(page, f"{book}{UP}#plats-bjorkhaga")
    expect(page.locator('.row[id^="lutning"]')).to_have_count(0)
    expect(page.locator(".look-ahead .gradient.falls").first).to_be_attached()


def test_with_scripts_off_every_category_and_gradient_is_there(browser, book):
    page = browser.new_page(java_script_enabled=False)
    page.goto(book + UP)
    expect(row(page, "hatavla-49.700").locator(".categories")).to_have_text("resande 160 gods 70 22,5 t 40")
    expect(row(page, "lutning-41.900")).to_be_visible()
    page.close()


@pytest.mark.parametrize(
    ("query", "title", "key"),
    [
        ("52%2B1250", "Km 52+1250", "vagkorsning-52+1250"),
        ("52%2B1050", "Km 52+1050", "driftplatsgrans-51.900"),
        ("53.250", "Km 53.250", "langdmatning-52+1400"),
        ("41.900", "Km 41.900", "driftplatsgrans-40.700"),
        ("Skogsvägen", "Km 52+1250", "vagkorsning-52+1250"),
    ],
)
def test_a_km_is_found_once_in_each_direction(page, book, query, title, key):
    page.goto(f"{book}sok/?q={query}")
    found = page.locator("[data-results] a", has_text="Almby → Dunvik", has_not_text="Tillfällig")
    expect(found).to_contain_text([title])
    expect(found).to_have_count(1)
    found.click()
    expect(page.locator(".here")).to_have_id(key)


def test_a_gsm_r_number_is_no_link(page, book):
    page.goto(f"{book}telefon/")
    expect(page.locator("main")).to_contain_text("1308 GSM-R")
    assert page.locator("a[href^='tel:']").evaluate_all("all => all.map(a => a.href)") == ["tel:112", "tel:0701740620"]


def test_my_train(page, book):
    page.goto(f"{book}tag/?fran=Amb&till=Dvk")
    page.wait_for_selector("main[data-ready]")
    report = page.locator("[data-report]")
    expect(report.locator(".key")).to_contain_text("Björkhaga–CedersundLutning 12,5 ‰, stigning 0 ‰")
    expect(report).to_contain_text("km 52+1100–52+1300")
    page.fill("[name=length]", "225")
    expect(page.locator("[data-platforms] li")).to_have_text(["BjörkhagaTåget är 100 m längre125m plattform"])
    page.select_option("[name=category]", "resande")
    report.locator("a.i-line").click()
    page.wait_for_selector("table.listing[data-ready]")
    expect(speed_now(page)).to_have_text("80")


def test_the_kiosk_has_every_category(page, book):
    page.set_viewport_size({"width": 1080, "height": 1920})
    page.clock.install()
    page.goto(f"{book}../kiosk/?bok=exempel&plats=Bjh")
    items = page.locator(".directions section", has_text="Almby → Dunvik").locator("li")
    shown = " ".join(text for leaf in kiosk_leaves(page, items) for text in leaf)
    assert re.search(r"!Skyddssektion.* 130km [^ ]*Tågslag resande.* 40km [^ ]*Tågslag 22,5 t", shown), shown


def test_the_tracks_of_another_category_are_in_light_type(page, book):
    open_listing(page, book + UP)
    figure = row(page, "hatavla-46.500-n").locator(".track-table b").first
    expect(figure).to_have_css("font-weight", "700")
    choose(page, "gods")
    expect(figure).to_have_css("font-weight", "400")
