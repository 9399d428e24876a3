"""The right edition and the right restrictions by the phone's clock."""

import re

import pytest
from playwright.sync_api import expect

from editing import replace, write
from hosting import Quiet, Server, build
from reading import open_listing, row, scroll_to, speed_now

LISTING = "provbanan/linje/ekeryd-granvik/"
# Monday 1 June begins in Sweden at 22:00 UTC on Sunday.
SUNDAY_NIGHT, MONDAY = "2026-05-31T21:59:00Z", "2026-05-31T22:00:00Z"


@pytest.fixture
def revised(provbanan, linjebok):
    assert linjebok("revise", provbanan, "--valid-from", "2026-06-01").exit_code == 0
    assert linjebok("approve", provbanan, "--by", "Granskaren").exit_code == 0
    replace(provbanan / "routes/ekeryd-granvik.csv", "17.300,50", "17.300,40")
    replace(provbanan / "routes/ekeryd-granvik.csv", "14.250,,vsi,,Kvarnvägen,\n", "")
    replace(provbanan / "places/granvik.md", "Sth 10", "Sth 5")
    return provbanan


class OnSundayNight(Quiet):
    """The app goes by the host's time where the phone's differs."""

    def date_time_string(self, timestamp=None):
        return "Sun, 31 May 2026 21:59:00 GMT"


def test_a_phone_with_no_coverage_changes_over_at_swedish_midnight(browser, revised, tmp_path):
    server = Server(build(revised, tmp_path / "site"), OnSundayNight)
    page = browser.new_page(timezone_id="America/New_York", viewport={"width": 390, "height": 844})
    page.clock.set_fixed_time(SUNDAY_NIGHT)
    page.goto(server.url)
    page.wait_for_selector("html[data-offline=ready]")
    server.stop()

    open_listing(page, f"{server.url}{LISTING}#hatavla-17.300")
    expect(page.locator(".edition")).to_contain_text("Utgåva 1")
    expect(speed_now(page)).to_have_text("50")
    outgoing = page.url

    page.clock.set_fixed_time(MONDAY)
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(page.get_by_text("Ersatt av en senare utgåva")).to_be_visible()
    expect(speed_now(page)).to_have_text("50")
    page.get_by_role("link", name="Öppna den gällande utgåvan").click()
    expect(speed_now(page)).to_have_text("40")
    open_listing(page, outgoing)
    expect(page).to_have_url(f"{server.url}{LISTING}#hatavla-17.300")
    expect(page.locator(".edition")).to_contain_text("Utgåva 2")
    page.close()


def test_the_coming_edition_can_be_read_and_says_so_on_every_page(page, publish, revised):
    page.clock.set_fixed_time(SUNDAY_NIGHT)
    page.goto(publish(revised))
    for part in (".top", ".books"):
        expect(page.locator(part).get_by_text("Utgåva 1")).to_be_visible()
        expect(page.locator(part).get_by_text("Utgåva 2")).to_be_hidden()
    page.get_by_role("link", name="Linjebok Provbanan").click()
    page.get_by_role("link", name="Utgåva 2").click()
    page.get_by_role("link", name="Ändringar").click()
    expect(page.get_by_text("Gäller inte förrän 1 juni 2026")).to_be_visible()
    expect(page.locator(".entries li").first).to_have_text("km 17.300 mot Granvik50 → 40")
    page.get_by_role("link", name="km 17.300 mot Granvik").click()
    expect(page.get_by_text("Gäller inte förrän 1 juni 2026")).to_be_visible()
    expect(row(page, "hatavla-17.300")).to_contain_text("Sth var 50")
    expect(page.locator(".removed")).to_have_text("14.250Borttagen Vsi Kvarnvägen")
    page.locator("#plats-granvik .place").click()
    expect(page.get_by_text("Ändrat i denna utgåva")).to_be_visible()


def test_a_renamed_page_opens_by_either_name_and_without_scripts_says_its_dates(page, browser, publish, revised):
    replace(revised / "places.csv", "Forsön", "Forsö")
    (revised / "chapters/allmant.md").rename(revised / "chapters/inledning.md")
    book = publish(revised) + "provbanan/"
    for now, base, place, chapter in (
        (SUNDAY_NIGHT, "utgava/1/", "forson", "allmant"),
        (MONDAY, "", "forso", "inledning"),
    ):
        page.clock.set_fixed_time(now)
        for section, name, right in (
            *(("plats", n, place) for n in ("forson", "forso")),
            ("kapitel", "allmant", chapter),
        ):
            page.goto(f"{book}{section}/{name}/", wait_until="commit")
            expect(page).to_have_url(f"{book}{base}{section}/{right}/")
            expect(page.locator("h1")).to_be_visible()

    plain = browser.new_page(java_script_enabled=False, viewport={"width": 390, "height": 844})
    plain.goto(f"{book}linje/ekeryd-granvik/")
    assert "gäller inte förrän 1 juni 2026" in plain.locator(".top").inner_text()
    plain.get_by_role("link", name="Dessförinnan: Utgåva 1").click()
    expect(plain).to_have_url(f"{book}utgava/1/linje/ekeryd-granvik/")
    assert "ersätts 1 juni 2026" in plain.locator(".top").inner_text()
    plain.close()


@pytest.mark.parametrize(("now", "expired"), [(SUNDAY_NIGHT, False), (MONDAY, True)])
def test_the_last_day_counts_whole(page, publish, provbanan, now, expired):
    replace(provbanan / "book.toml", "valid_from", "valid_to = 2026-05-31\nvalid_from")
    page.clock.set_fixed_time(now)
    page.goto(publish(provbanan) + "provbanan/plats/granvik/")
    expect(page.get_by_text("Slutade gälla 31 maj 2026")).to_be_visible(visible=expired)


@pytest.fixture
def restricted(publish, provbanan):
    write(
        provbanan / "restrictions.csv",
        "rutt,från,till,sth,gäller från,gäller till,orsak\n"
        "ekeryd-granvik,14.000,18.000,60,2026-06-01,2026-06-02,Spårarbete\n"
        "ekeryd-granvik,111.000,111.500,20,2026-06-01,,Växelfel\n",
    )
    return publish(provbanan)


def test_a_temporary_restriction_starts_and_ends_by_the_clock(page, restricted):
    page.clock.install(time="2026-05-31T21:50:00Z")
    open_listing(page, f"{restricted}{LISTING}#vsi-14.250")
    start = page.locator(".temporary", has_text="Spårarbete")
    expect(start.get_by_text("Gäller inte ännu")).to_be_visible()
    expect(speed_now(page)).to_have_text("80")
    expect(page.locator("[data-copy-age]")).to_be_visible()

    page.clock.fast_forward("11:00")
    expect(speed_now(page)).to_have_text("60")
    expect(page.locator("[data-why]")).to_have_text("Tillfällig nedsättning")
    expect(row(page, "hatavla-17.300").locator(".sth")).to_have_text("50")
    expect(row(page, "hatavla-17.560").locator("td").nth(1)).to_have_text("60linjen 80")
    scroll_to(page, "plats-forson")
    expect(speed_now(page)).to_have_text("80")
    scroll_to(page, "plats-granvik")
    expect(speed_now(page)).to_have_text("Enl Hsi högst 20")

    page.clock.fast_forward("48:00:00")
    expect(start).to_be_hidden()
    expect(row(page, "hatavla-17.560").locator("td").nth(1)).to_have_text("80")
    expect(speed_now(page)).to_have_text("Enl Hsi högst 20")


def test_the_kiosk_shows_temporary_restrictions(page, restricted):
    page.set_viewport_size({"width": 1920, "height": 1080})
    page.clock.set_fixed_time(MONDAY)
    page.goto(f"{restricted}kiosk/?plats=Ekr")
    expect(page.locator(".restricted").first).to_have_text(re.compile("60km 14.000.*Tillfällig nedsättning"))


def test_the_kiosk_and_a_journey_tell_of_a_restriction_that_is_to_come(page, publish, provbanan):
    header = "rutt,från,till,sth,gäller från,gäller till,orsak\n"
    rows = "ekeryd-granvik,17.400,21.000,60,2026-06-01,,Slipers\nekeryd-granvik,19.000,20.000,30,2026-07-01,,Bro\n"
    write(provbanan / "restrictions.csv", header + rows)
    address = publish(provbanan)
    page.clock.set_fixed_time(MONDAY)
    open_listing(page, f"{address}provbanan/resa/?fran=Fsö&till=Gvk")
    expect(page.locator(".row").first).to_contain_text("Forsön")
    expect(speed_now(page)).to_have_text("60")
    expect(page.locator(".temporary", has_text="Bro").get_by_text("Gäller inte ännu")).to_be_visible()

    page.set_viewport_size({"width": 1920, "height": 1080})
    page.goto(f"{address}kiosk/?plats=Ekr")
    patterns = ("60km 17.400–21.000.*Slipers", "50km 17.300–17.560", "30km 19.000–20.000Gäller först från 1 juli 2026")
    expect(page.locator(".directions li")).to_have_text([re.compile(pattern) for pattern in patterns])
