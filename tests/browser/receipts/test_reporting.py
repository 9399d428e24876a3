"""Rapportera fel, and the desk's pages of receipts, in a real browser."""

import json

import pytest
from playwright.sync_api import expect

from browser.offline.driver import LISTING
from browser.receipts.driver import RECEIPTS, coverage_returns, eventually, listed
from desk_browser import Screen
from desk_readers import Phone, add_reader, holdings


def report(page, button, words):
    button.click()
    page.fill("[name=fel]", words)
    page.get_by_role("button", name="Skicka rapporten").click()
    expect(page.locator("dialog")).to_have_count(0)


def test_reports_wait_offline_say_no_position_and_get_their_answers(phone, server, railway, admin):
    phone.context.grant_permissions(["geolocation"])
    phone.context.set_geolocation({"latitude": 61.23456, "longitude": 14.56789})
    server.stop()
    phone.goto(server.url + LISTING)
    in_dialog = phone.locator("dialog .report")
    phone.get_by_text("Kvarnvägen").first.click()
    in_dialog.click()
    phone.fill("[name=fel]", "Halvskrivet")
    Screen(phone, "").shows()
    phone.set_default_timeout(5000)
    phone.keyboard.press("Escape")
    phone.get_by_text("Kvarnvägen").first.click()
    in_dialog.click()
    expect(phone.locator("[name=fel]")).to_have_value("Halvskrivet")
    report(phone, phone.locator("[name=fel]"), "Signalen står <här>")
    phone.set_viewport_size({"width": 1366, "height": 768})
    phone.locator(".row a.place", has_text="Granvik").click()
    expect(phone.locator(".pane h2")).to_contain_text("Granvik")
    report(phone, phone.locator(".pane .report"), "Fel nummer")
    phone.goto(f"{server.url}provbanan/plats/granvik/")
    report(phone, phone.locator(".prose .report"), "Sågen är nedlagd")
    phone.goto(f"{server.url}provbanan/kapitel/allmant/")
    report(phone, phone.locator(".report"), "Nyckeln heter K15")
    phone.goto(server.url + RECEIPTS)
    expect(listed(phone, "unsent")).to_have_count(4)
    Screen(phone, "").shows("Signalen står <här>", "Din position skickas aldrig")

    server.start()
    coverage_returns(phone)
    eventually(phone, railway.desk.reports.count, 4)
    faults = [one.fault for one in railway.desk.reports.page(False, 9, 0)]
    assert [(one.edition, one.route, one.km, one.path.partition("#")[0], one.text) for one in faults] == [
        ("1", "Ekeryd → Granvik", "14.250", "linje/ekeryd-granvik/", "Signalen står <här>"),
        ("1", "", "", "plats/granvik/", "Fel nummer"),
        ("1", "", "", "plats/granvik/", "Sågen är nedlagd"),
        ("1", "", "", "kapitel/allmant/", "Nyckeln heter K15"),
    ]
    assert faults[2].subject == "Granvik (Gvk): Växling till sågen"
    messages = [json.loads(body) for _, body in server.heard]
    items = [one for message in messages for name in ("receipts", "reports") for one in message.get(name, ())]
    assert {name for one in (*messages, *items) for name in one} == {
        *("token", "link", "receipts", "reports", "awaits", "book", "kind", "id", "hash", "reached"),
        *("edition", "route", "km", "subject", "path", "text", "written"),
    }
    assert {referrer for referrer, _ in server.heard} == {server.url}

    admin.get("felrapporter/1").submit("Svara", svar="Tack, <rättat>")
    phone.goto(f"{server.url}provbanan/")
    phone.locator("[data-receipts] a", has_text="Nya svar: 1").click()
    expect(listed(phone, "reports").last).to_contain_text("Nytt svar: Tack, <rättat>")
    phone.goto(f"{server.url}provbanan/")
    expect(phone.locator("[data-receipts]")).to_have_text("Mina kvittenser Att kvittera: 2")


@pytest.mark.parametrize(("width", "scheme"), [(320, "dark"), (1366, "light")])
def test_the_desks_pages(page, server, railway, admin, tmp_path, width, scheme):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=scheme)
    driver = Phone(railway).tied(add_reader(admin, "Förare 1", telefon="070-174 06 05"))
    driver.read(holdings(railway)[1])
    driver.report("Tavlan visar 40")
    (tmp_path / "personal.csv").write_text("Namn;Typ;Depå\nLokstallet;kiosk;Ekeryd\n", encoding="utf-8")
    screen = Screen(page, f"{server.url}_desk/")
    screen.sign_in("Chef")
    screen.tap("Läsare")
    screen.shows("Senaste kontakt")
    screen.fill(namn="Förare 2")
    screen.tap("Lägg till läsaren")
    screen.shows("Personlig länk")
    assert page.get_attribute("a[data-invite]", "href").startswith(f"{server.url}{RECEIPTS}#")
    screen.tap("Läsare")
    screen.tap("Lägg till från")
    page.set_input_files("[name=fil]", tmp_path / "personal.csv")
    screen.shows("Första raden")
    for steps in (
        {"Visa vad": "används inte: Depå", "Spara läsarna": "kioskens webbläsare"},
        {"Pulten": None, "Vilka saknas": "Vilka saknas (3)", "Nr 1": "Läst av 1 av 2", "Vilka har läst": "Förare 1"},
        {"Pulten": None, "Vilka saknas": None, "Alla kvittenser": "För en revisor"},
        {"Pulten": None, "Felrapporter": "km 17.300", "Tavlan": "Ditt svar"},
    ):
        for control, words in steps.items():
            screen.tap(control)
            if words:
                screen.shows(words)
    screen.fill(svar="Rättat")
    screen.tap("Svara och avsluta")
    expect(page.locator("main")).to_contain_text("Ingen rapport väntar")


def test_who_is_missing_renews_itself(page, server, railway, admin):
    driver = Phone(railway).tied(add_reader(admin, "Förare 1"))
    screen = Screen(page, f"{server.url}_desk/")
    page.clock.install()
    screen.sign_in("Jour")
    screen.tap("Vilka saknas")
    driver.read(*holdings(railway))
    page.clock.fast_forward(36_000)
    expect(page.locator("[data-missing]")).to_contain_text("Ingen saknas")
