"""What a listing loads when it opens."""

import re

import pytest
from playwright.sync_api import expect

from linjebok.language import Language
from linjebok.web.assets.bundle import ENTRIES, LATER
from linjebok.web.assets.scripts import FOLDER, joinable
from reading import open_listing, speed_now, use_train


def test_a_dialog_waits_for_no_style_sheet(page, site):
    open_listing(page, f"{site}inlandsbanan/linje/mora-ostersund/")
    page.route("**/*.css", lambda route: route.abort())
    page.locator("[data-jump]").click()
    expect(page.locator("dialog")).to_have_css("border-top-left-radius", "14px")


@pytest.mark.parametrize("late", ["train/listing.js", "limits.json"])
def test_the_lines_speed_is_not_shown_as_current_while_a_stored_train_loads(page, site, late):
    """At km 30.120 the line allows 85 and a T44 less."""
    use_train(page)
    held = []
    page.route(f"**/{late}", lambda route: held.append(route))
    with page.expect_request(f"**/{late}"):
        page.goto(f"{site}inlandsbanan/linje/ostersund-gallivare/#hatavla-30.120", wait_until="commit")
    expect(page.locator("[data-why]")).to_have_text("Ditt tåg läses in")
    expect(speed_now(page)).to_be_empty()
    expect(page.locator(".look-ahead .figure")).to_have_count(0)
    held[0].continue_()
    expect(speed_now(page)).to_have_text("70")
    expect(page.locator(".look-ahead .figure").first).to_have_text("70")


@pytest.mark.parametrize("late", ["train/listing.js", "limits.json"])
def test_nor_is_it_while_a_class_chosen_in_another_tab_loads(page, context, site, late):
    """A derived listing loads the limits even with no train. The line allows 80 and class E less."""
    address = f"{site}gavle-sundsvall-1940/linje/gavle-sundsvall/"
    other = context.new_page()
    open_listing(other, address)
    key = other.locator('.change[data-s="80"]').first.get_attribute("id")
    held = []
    page.route(f"**/{late}", lambda route: held.append(route))
    with page.expect_request(f"**/{late}"):
        page.goto(f"{address}#{key}", wait_until="commit")
        expect(speed_now(page)).to_have_text("80")
        other.get_by_label("Loktyp").select_option("E")
    expect(page.locator("[data-why]")).to_have_text("Ditt tåg läses in")
    expect(speed_now(page)).to_be_empty()
    held[0].continue_()
    expect(speed_now(page)).to_have_text("65")
    other.get_by_label("Loktyp").evaluate("field => { field.value = ''; field.dispatchEvent(new Event('change')); }")
    expect(speed_now(page)).to_have_text("80")


def test_a_journey_does_not_name_the_train_over_the_lines_speeds(page, site):
    use_train(page)
    listings, limits = [], []
    page.route("**/linje/**", lambda route: listings.append(route))
    page.route("**/train/listing.js", lambda route: limits.append(route))
    with page.expect_request("**/linje/**"):
        page.goto(f"{site}inlandsbanan/resa/?fran=Lit&till=Jämtlands Sikås", wait_until="commit")
    expect(page.locator(".top .train-bar")).to_contain_text("T44, 300 m")
    with page.expect_request("**/train/listing.js"):
        listings[0].continue_()
    expect(page.locator("[data-why]")).to_have_text("Ditt tåg läses in")
    assert "T44" not in page.locator(".top").inner_text()
    limits[0].continue_()
    expect(page.locator("[data-train-name]")).to_have_text("för T44, 300 m")


def test_no_name_in_the_bundle_hides_one_of_the_browsers(page, site):
    joined = joinable((FOLDER / name for name in (*ENTRIES, *LATER)), Language())
    code = "".join(path.read_text(encoding="utf-8") for path in joined if path not in [FOLDER / one for one in ENTRIES])
    names = re.findall(r"^(?:export )?(?:async )?(?:const|let|function|class) (\w+)", code, re.M)
    page.goto(site)
    assert page.evaluate("names => names.filter((name) => name in window)", [*names, "top"]) == ["top"]
    assert len(names) == len(set(names)) > 100
