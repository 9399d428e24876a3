import re

import pytest
from playwright.sync_api import expect

from editing import replace
from reading import await_layout, expect_top_row, from_menu, open_listing, row, scroll_to, speed_now


@pytest.fixture
def north(page, site):
    open_listing(page, f"{site}inlandsbanan/linje/mora-ostersund/")
    return page


def test_the_panel_follows_the_top_row(north):
    expect(speed_now(north)).to_have_text("40")
    scroll_to(north, "vsi-236.947")
    expect(speed_now(north)).to_have_text("80")
    expect(north.locator("[data-next]")).to_have_text("Nästa 40 om 8,4\xa0km")
    scroll_to(north, "plats-tallhed")
    expect(speed_now(north)).to_have_text("40")
    expect(speed_now(north).locator(".down")).to_be_in_viewport()
    expect(north.locator("[data-next]")).to_have_text("Nästa 80 om 240\xa0m")
    scroll_to(north, "plats-orsa")
    expect(speed_now(north)).to_have_text("Enl Hsi")


@pytest.mark.parametrize("route", ["mora-ostersund", "gallivare-ostersund"])
def test_the_panel_is_right_at_every_row_down_to_the_last(page, site, inlandsbanan, route):
    open_listing(page, f"{site}inlandsbanan/linje/{route}/")
    await_layout(page)
    shown = page.evaluate("""() => [...document.querySelectorAll('.row')].map((row) => {
        scrollBy(0, row.getBoundingClientRect().top - document.querySelector('.top').offsetHeight);
        dispatchEvent(new Event('scroll'));
        return [document.querySelector('.here').id, document.querySelector('[data-now]').textContent];
    })""")
    assert shown == [[point.key, str(point.speed)] for point in inlandsbanan.route[route].points]


def test_back_from_a_place_returns_to_the_same_row(north):
    scroll_to(north, "vsi-356.911")
    await_layout(north)
    with north.expect_event("load"):
        north.locator("#plats-sveg .place").click()
    expect(north.locator("h1")).to_have_text("Sveg (S)")
    north.get_by_role("link", name="Tillbaka").click()
    expect_top_row(north, "vsi-356.911")


def test_jump_and_turn(north):
    north.get_by_role("button", name="Hoppa").click()
    north.get_by_role("dialog").get_by_role("link", name="Älvho").click()
    expect_top_row(north, "plats-alvho")
    scroll_to(north, "vsi-263.301")
    from_menu(north, "Vänd")
    expect(north).to_have_url(re.compile("ostersund-mora"))
    expect_top_row(north, "vsi-263.301")


def test_a_tap_spells_out_the_abbreviations(north):
    row(north, "vsi-221.111").click()
    expect(north.get_by_role("dialog")).to_contain_text("Vägskyddsanläggning med V-signal")


def test_a_doubted_speed_is_announced_and_gives_its_reason_wherever_it_holds(page, publish, provbanan):
    replace(provbanan / "routes/granvik-ekeryd.csv", "17.300,80", "17.400,,bro,,,\n17.300,80")
    open_listing(page, f"{publish(provbanan)}provbanan/linje/granvik-ekeryd/#plats-forson")
    expect(page.locator("[data-next]")).to_have_text("Nästa Osäkert 60 om 2,2\xa0km")
    reason = "Underlaget anger både 60 och 70"
    for key, doubts in (
        ("hatavla-17.560", [f"Osäkert: {reason}"]),
        ("bro-17.400", [f"Osäker sth, från en tidigare rad: {reason}"]),
        ("hatavla-17.300", []),
    ):
        row(page, key).click()
        expect(page.get_by_role("dialog")).to_contain_text(key.partition("-")[2])
        expect(page.get_by_role("dialog").locator(".doubt")).to_have_text(doubts)
        page.keyboard.press("Escape")


def test_the_filter_hides_no_speed_change_and_keeps_the_spot(north, inlandsbanan):
    scroll_to(north, "vsi-263.301")
    from_menu(north, "Kortform")
    expect_top_row(north, "vsi-263.301")
    shown = set(north.locator(".row:visible").evaluate_all("rows => rows.map((row) => row.id)"))
    points = inlandsbanan.route["mora-ostersund"].points
    assert {point.key for point in points if point.changes or point.row.is_place} <= shown
    assert "vsi-262.140" not in shown
    scroll_to(north, "plats-tallhed")
    expect(speed_now(north)).to_have_text("40")


def test_the_profile_leads_into_the_listing(north):
    with north.expect_event("load"):
        from_menu(north, "Profil")
    north.locator('[data-row="hatavla-249.290"] rect').click()
    expect_top_row(north, "hatavla-249.290")
    north.go_back()
    north.get_by_role("link", name="Sveg").click()
    expect_top_row(north, "plats-sveg")


def test_the_line_diagram_leads_into_both_directions(page, site):
    page.goto(f"{site}inlandsbanan/")
    page.get_by_role("link", name="Hoting: Gällivare → Östersund").click()
    expect(page).to_have_url(re.compile("gallivare-ostersund"))
    expect_top_row(page, "plats-hoting")


def test_the_app_reopens_where_the_driver_left_off(north, site, context):
    scroll_to(north, "plats-tallhed")
    expect(north).to_have_url(re.compile("#plats-tallhed"))
    north.goto(site)
    expect(north.get_by_role("link", name="Fortsätt där du var")).to_be_visible()
    restarted = context.new_page()
    restarted.goto(site)
    expect_top_row(restarted, "plats-tallhed")


def test_by_keyboard_alone(north):
    north.keyboard.press("Tab")
    north.keyboard.press("Enter")
    north.keyboard.press("Tab")
    expect(north.get_by_role("button", name="Hoppa")).to_be_focused()
    north.keyboard.press("Enter")
    expect(north.get_by_role("dialog")).to_be_visible()
    north.keyboard.press("Tab")
    north.keyboard.press("Enter")
    expect_top_row(north, "plats-mora")
    north.keyboard.press("Enter")
    expect(north.get_by_role("dialog")).to_contain_text("Km 220.667")
    north.keyboard.press("Escape")
    expect(north.get_by_role("dialog")).to_have_count(0)


def test_it_reads_with_scripts_off(new_context, site):
    page = new_context(java_script_enabled=False).new_page()
    page.goto(f"{site}inlandsbanan/linje/mora-ostersund/")
    expect(row(page, "hatavla-245.380")).to_contain_text("40")
    expect(page.locator(".panel")).to_be_hidden()


def test_print_has_no_controls_and_a_speed_on_every_row(north):
    north.evaluate("dispatchEvent(new Event('beforeprint'))")
    north.emulate_media(media="print")
    expect(north.locator(".dock")).to_be_hidden()
    expect(north.locator(".edition")).to_be_visible()
    cell = row(north, "plats-tallhed").locator("td").nth(1)
    assert cell.evaluate("cell => getComputedStyle(cell, '::before').content") == '"40"'


def test_a_pdf_says_so_when_it_cannot_be_fetched(page, publish, provbanan):
    page.goto(publish(provbanan, "--lang", "sv") + "provbanan/")
    link = page.locator("[data-pdf]").first
    expect(link).to_contain_text("PDF")
    page.route("**/*.pdf", lambda route: route.abort())
    link.click()
    expect(page.get_by_role("alert")).to_contain_text("kan inte hämtas utan nät")
