"""The app goes by the host's time. While the time is in doubt, restrictions hold."""

import json
from datetime import UTC, datetime, time, timedelta

import pytest
from playwright.sync_api import expect

from browser.offline.driver import BRIDGE, LISTING, check, install, notice, publishable, resume, store, update
from bulletin_files import both_ways, restrict
from editing import replace
from linjebok.model.restriction import SWEDEN

pytestmark = pytest.mark.usefixtures("settable_clock")
DAY = timedelta(days=1)
ROW = "#vsi-14.250"


def day(days):
    return (datetime.now(SWEDEN) + days * DAY).date().isoformat()


def noon(days):
    """Far from both midnights, so that its date holds whenever the test runs."""
    return datetime.combine((datetime.now(SWEDEN) + days * DAY).date(), time(12), SWEDEN)


@pytest.fixture(scope="module")
def works(built):
    """A temporary 20 over km 14.250, where the line's speed is 80. It holds from two days hence for three days."""
    return built(50, restriction=("14.000", "15.000", f"20,{day(2)},{day(4)},Spårarbete,"))


def expect_speed(page, speed):
    page.evaluate("row => { location.hash = ''; location.hash = row }", ROW)
    expect(page.locator("[data-now]")).to_have_text(str(speed))


def set_clock(page, ahead):
    page.clock.set_system_time(datetime.now(UTC) + ahead)


def test_a_slow_clock_is_corrected_by_the_host_and_stays_so_offline(page, host, works):
    site = store(page, host, works)
    # A login page's Date is not believed.
    host.ahead, host.mischief = 3 * DAY, lambda request: request.refuse(401)
    check(page)
    expect(notice(page)).not_to_contain_text("lockan")
    expect_speed(page, 80)
    host.behave()
    resume(page)
    expect(notice(page)).to_have_text("Klockan går fel: 3 dygn efter. Appen följer rätt tid.")
    expect_speed(page, 20)
    expect(page.locator("[data-copy-age]")).to_have_text("Kopia 3 dygn gammal · kontroll för 0 min sedan")
    host.go_down()
    page.goto(f"{site}provbanan/telefon/")
    expect(notice(page)).to_contain_text("Klockan går fel")
    page.goto(site + LISTING)
    expect_speed(page, 20)
    # The clock is put right. Adding the three days once more would be past the restriction's end.
    set_clock(page, 3 * DAY + timedelta(minutes=5))
    resume(page)
    expect(notice(page)).to_contain_text("Nedsättningar som kan gälla visas som gällande.")
    expect_speed(page, 20)
    set_clock(page, timedelta())
    host.behave()
    host.ahead = timedelta()
    resume(page)
    expect(notice(page)).to_be_empty()
    expect_speed(page, 80)


def test_a_fast_clock_does_not_end_a_restriction(page, host, works):
    host.ahead = 3 * DAY
    set_clock(page, 10 * DAY)
    install(page, host.deploy(works) + LISTING)
    expect(notice(page)).to_contain_text("Klockan går fel: 7 dygn före.")
    expect_speed(page, 20)


def test_a_caches_age_is_an_old_check_only_if_its_date_is_old_too(page, host, works):
    store(page, host, works)
    host.headers = {"Age": str(3 * 86400 + 30)}
    check(page)
    expect(page.locator("[data-copy-age]")).to_contain_text("kontroll för 0 min sedan")
    expect(notice(page)).to_be_empty()
    host.ahead = -3 * DAY
    check(page)
    expect(notice(page)).to_have_text("Ingen kontroll på 3 dygn. Boken kan vara inaktuell.")
    expect_speed(page, 80)


def test_a_clock_set_back_offline_is_in_doubt_until_the_next_check(page, host, works):
    site = store(page, host, works)
    host.go_down()
    set_clock(page, -5 * DAY)
    page.goto(site + LISTING)
    expect(notice(page)).to_contain_text("Klockan går fel: den har ställts tillbaka.")
    expect_speed(page, 20)
    set_clock(page, timedelta(minutes=1))
    page.reload()
    expect_speed(page, 20)
    host.behave()
    resume(page)
    expect_speed(page, 80)
    expect(notice(page)).to_be_empty()


@pytest.mark.parametrize("by", ["a check", "the driver"])
def test_a_restriction_that_only_the_devices_clock_has_ended_holds_until_confirmed(page, host, built, by):
    # Less than the 72 hours after which every page warns.
    later = noon(2)
    ahead, last_day = later - datetime.now(UTC), (later - DAY).date()
    site = store(page, host, built(50, restriction=("14.000", "15.000", f"20,{day(-1)},{last_day},Spårarbete,")))
    host.go_down()
    check(page)
    expect_speed(page, 20)
    expect(notice(page)).to_be_empty()
    set_clock(page, ahead)
    resume(page)
    asked = f"upphört enligt enhetens klocka men gäller än. Stämmer {later.day} "
    expect(notice(page)).to_contain_text(asked)
    expect_speed(page, 20)
    expect(page.locator(".listing .temporary").first).to_contain_text("Gäller tills datumet har bekräftats")
    if by == "a check":
        others = (f"{LISTING}profil/", "provbanan/resa/?fran=Ekr&till=Gvk", "provbanan/galler-nu/", "kiosk/?plats=Ekr")
        for path in (*others, LISTING):
            page.goto(site + path)
            expect(page.locator("html[data-offline] [data-phase=held]").first).to_be_attached()
            page.clock.fast_forward(5000)
            expect(notice(page)).to_contain_text(asked)
        host.ahead = ahead
        host.behave()
        check(page)
        host.go_down()
    else:
        for answer, speed in (("Nej", 20), ("Ja", 80)):
            notice(page).get_by_role("button", name="Svara").click()
            page.locator("dialog").get_by_role("button", name=f"{answer},").click()
            expect_speed(page, speed)
    page.reload()
    check(page)
    expect_speed(page, 80)
    expect(notice(page)).to_be_empty()


def test_the_kiosk_goes_by_the_true_time(page, host, works):
    later = noon(3)
    host.ahead = later - datetime.now(UTC)
    install(page, host.deploy(works) + "kiosk/?plats=Ekr")
    expect(notice(page)).to_contain_text("Klockan går fel")
    expect(page.locator("[data-date]")).to_contain_text(f" {later.day} ")
    expect(page.locator("[data-directions] .restricted")).to_contain_text("Spårarbete")
    page.locator("[data-open]").click()
    expect(notice(page.frame_locator("iframe"))).to_contain_text("Klockan går fel")


def test_the_edition_follows_the_true_time(page, host, provbanan, linjebok, tmp_path):
    assert linjebok("revise", provbanan, "--valid-from", day(2)).exit_code == 0
    assert linjebok("approve", provbanan, "--by", "Granskaren").exit_code == 0
    replace(provbanan / "routes" / "ekeryd-granvik.csv", "17.300,50", "17.300,30")
    site = store(page, host, publishable(provbanan, tmp_path / "out"))
    expect(page.locator(".edition")).to_contain_text("Utgåva 1")
    page.evaluate("window.neverReloaded = true")
    update(page, host, publishable(restrict(provbanan, *both_ways(*BRIDGE)), tmp_path / "out"))
    expect(page.locator(".listing")).to_contain_text("Skadad bro")
    assert page.evaluate("window.neverReloaded")
    notice(page).get_by_role("button", name="Visa").click()
    page.get_by_role("button", name="Jag har sett detta").click()
    host.go_down()
    set_clock(page, 2.5 * DAY)
    resume(page)
    expect(notice(page)).to_contain_text("En ny utgåva har börjat enligt enhetens klocka. Stämmer")
    set_clock(page, -DAY)
    resume(page)
    expect(notice(page)).to_contain_text("Kontrollera vilken utgåva som gäller.")
    host.ahead = 3 * DAY
    host.behave()
    resume(page)
    expect(page.locator(".edition")).to_contain_text("Utgåva 2")
    assert page.url.startswith(site + LISTING)
    expect(notice(page)).not_to_contain_text("En ny utgåva")


def test_a_train_is_confirmed_anew_after_the_clock_is_reset(page, host, works):
    site = store(page, host, works)
    train = json.dumps({"name": "Gt 1", "bookTitle": "Provbanan", "train": {"units": []}})
    module = f"import('{site}static/js/train/active.js')"
    confirm, applied = f"{module}.then(m => m.setActive({train}))", f"{module}.then(m => Boolean(m.appliedTrain()))"
    page.goto(f"{site}status/")
    page.evaluate(confirm)
    assert page.evaluate(applied)
    # A day has passed, and the clock has lost it.
    host.ahead = DAY
    resume(page)
    expect(page.locator("main")).to_contain_text("Klockan går fel")
    assert not page.evaluate(applied)
    page.goto(site + LISTING)
    expect(page.locator(".train-bar")).to_contain_text("klockan har ändrats")
    page.evaluate(confirm)
    check(page)
    assert page.evaluate(applied)


def test_every_page_warns_past_the_books_limit(page, host, built):
    site = store(page, host, built(50, settings="warn_after_hours = 6"))
    host.go_down()
    set_clock(page, timedelta(hours=6, minutes=-10))
    check(page)
    expect(notice(page)).to_be_empty()
    set_clock(page, timedelta(hours=6, minutes=10))
    for path in (LISTING, "provbanan/telefon/", "status/", "kiosk/?plats=Ekr"):
        page.goto(site + path)
        expect(notice(page)).to_contain_text("Boken kan vara inaktuell.")
        expect(notice(page).get_by_role("button", name="Stäng")).to_have_count(0)
