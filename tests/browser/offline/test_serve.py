"""The browser against `linjebok serve` itself."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

from browser.offline.driver import (
    LISTING,
    install,
    resume,
    shown_speed,
)
from editing import replace
from hosting import build
from publish.serving import serving


def speed_at(page, text):
    return page.locator(".listing tr", has_text=text).locator(".sth").first


def test_the_preview_reloads_on_save_and_shows_a_fault_over_the_last_good_page(page, provbanan, tmp_path):
    route = provbanan / "routes" / "ekeryd-granvik.csv"
    with serving(provbanan, tmp_path / "site", "--watch") as site:
        page.goto(site + LISTING)
        replace(route, "17.300,50", "17.300,40")
        expect(speed_at(page, "17.300")).to_have_text("40")
        replace(route, "17.300,40", "17.300,<b>fort</b>")
        expect(page.get_by_role("alert")).to_contain_text("ekeryd-granvik.csv:7:")
        expect(page.get_by_role("alert")).to_contain_text("<b>fort</b>")
        assert shown_speed(page) == 40
        replace(route, "<b>fort</b>", "30")
        expect(speed_at(page, "17.300")).to_have_text("30")
        expect(page.get_by_role("alert")).to_be_hidden()
    assert not (tmp_path / "site").exists()


def test_a_build_of_the_same_length_arrives_and_then_its_copy_hides_no_faulty_preview(page, provbanan, tmp_path):
    route = provbanan / "routes" / "ekeryd-granvik.csv"
    with serving(provbanan, tmp_path / "site") as site:
        install(page, site + LISTING)
        replace(route, "17.560,80", "17.560,60")
        build(provbanan, tmp_path / "site")
        resume(page)
        expect(speed_at(page, "17.560")).to_have_text("60")
    page.goto("about:blank")
    replace(route, "17.300,50", "17.300,fort")
    with serving(provbanan, tmp_path / "site", "--watch", "--port", str(urlsplit(site).port)):
        page.goto(site + LISTING)
        expect(page.get_by_role("alert")).to_contain_text("ekeryd-granvik.csv:7:")
        replace(route, "fort", "30")
        expect(speed_at(page, "17.300")).to_have_text("30")
        assert page.evaluate("caches.keys()") == []
