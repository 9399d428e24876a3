"""Tying a phone or a kiosk to a name, and what an untied one does not do."""

import json

import pytest
from playwright.sync_api import expect

from browser.offline.driver import LISTING, SLOW, check, install
from browser.receipts.driver import BULLETIN, RECEIPTS, expect_at_desk, listed
from desk_readers import Phone, add_reader, code_of
from hosting import Server, build

PAGES = ("", "provbanan/", BULLETIN, "provbanan/plats/granvik/", "provbanan/kapitel/allmant/", LISTING)


def expect_nothing_of_receipts(page, site):
    sent = []
    page.context.on("request", lambda one: (one.method != "GET" or "_desk" in one.url) and sent.append(one.url))
    install(page, site + BULLETIN)
    page.click("[data-acknowledge]")
    for path in PAGES:
        install(page, site + path)
        if path == LISTING:
            page.get_by_text("Kvarnvägen").first.click()
            expect(page.locator("dialog")).to_be_visible()
        assert not any(word in page.inner_text("body").lower() for word in ("kvitte", "rapportera", "koppla"))
    check(page)
    assert sent == []


def test_a_site_with_no_desk_sends_and_shows_nothing_even_on_a_phone_that_was_tied(page, railway, tmp_path):
    server = Server(build(railway.book, tmp_path / "static"))
    tie = {"format": 1, "data": {"token": "0" * 32, "reader": {"id": 1, "name": "Förare 1", "books": []}}}
    page.add_init_script(f"localStorage['linjebok:/:tie'] = {json.dumps(json.dumps(tie))}")
    try:
        expect_nothing_of_receipts(page, server.url)
        page.goto(f"{server.url}provbanan/installningar/")
        expect(page.locator("main")).not_to_contain_text("Koppla")
        assert not (tmp_path / "static" / RECEIPTS).exists()
    finally:
        server.stop()


def test_an_untied_phone_sends_nothing_until_it_gets_a_code(page, server, admin):
    expect_nothing_of_receipts(page, server.url)
    code = code_of(add_reader(admin, "Förare <1>"))
    page.goto(f"{server.url}provbanan/installningar/")
    page.get_by_role("link", name="Koppla telefonen med en kod").click()
    for typed, words in (("AAA-AAA-AAA", "fel, använd eller för gammal"), (code.lower(), "kopplad till Förare <1>")):
        page.fill("[name=kod]", typed)
        page.get_by_role("button", name="Koppla", exact=True).click()
        expect(page.locator("main")).to_contain_text(words)
    # What was marked as read before is no receipt, so it can be acknowledged again.
    expect_at_desk(page, admin, "Förare <1>, Utgåva 1: Framme", "Förare <1>, Nr 1: Framme")
    page.goto(server.url + BULLETIN)
    page.click("[data-acknowledge]")
    expect_at_desk(page, admin, "Förare <1>, Utgåva 1: Framme", "Förare <1>, Nr 1: Läst")


def test_safari_is_shown_the_code_for_the_home_screen_and_a_used_link_opens_nothing(page, railway, invite):
    used, link = invite("Förare 1"), invite("Förare 2")
    Phone(railway).open(used)
    page.add_init_script("navigator.standalone = false")
    page.goto(used)
    expect(page.locator(".fault")).to_contain_text("använd eller för gammal")
    expect(page.locator("main")).not_to_contain_text("Förare 1")
    page.goto(link)
    expect(page.locator(".short-code")).to_have_text(railway.desk.invitations.current(2).code)
    assert "#" not in page.url


@pytest.mark.parametrize("ending", ["Spärra", "Ja, radera"])
def test_a_revoked_phone_forgets_the_name_and_keeps_the_book(phone, server, admin, ending):
    expect_at_desk(phone, admin, "Förare 1, Utgåva 1: Framme", "Förare 1, Nr 1: Framme")
    admin.get("lasare/1").submit(ending)
    phone.click("[data-acknowledge]")
    expect(phone.locator("[data-standing]")).to_contain_text("inte längre kopplad")
    assert "Läst" not in admin.get("provbanan/kvittenser.csv").response.text.partition("\n")[2]
    assert "Förare" not in phone.evaluate("JSON.stringify(localStorage)")
    server.heard.clear()
    install(phone, server.url + LISTING)
    check(phone)
    assert server.heard == []


def test_a_phone_that_changes_hands_first_sends_what_waits(phone, server, admin, invite):
    link = invite("Förare 2")
    server.stop()
    phone.click("[data-acknowledge]")
    phone.goto(link)
    phone.get_by_role("button", name="Ja, använd länken").click()
    expect(phone.locator(".fault")).to_contain_text("Inget ändrades")
    server.start()
    phone.goto(link)
    phone.get_by_role("button", name="Ja, använd länken").click()
    rows = [
        f"Förare {who}, {what}: {how}" for what in ("Utgåva 1", "Nr 1") for who, how in ((1, "Läst"), (2, "Framme"))
    ]
    expect_at_desk(phone, admin, *rows)
    expect(listed(phone, "sent")).to_have_count(0)
    expect(listed(phone, "due")).to_have_count(2)

    phone.get_by_role("button", name="Koppla från enheten").click()
    phone.get_by_role("button", name="Ja, koppla från").click()
    expect(phone.locator("[name=kod]")).to_be_visible()
    assert admin.get("lasare").text.count("Ingen enhet är kopplad") == 2


def test_a_kiosk_is_missing_until_the_entry_reaches_it(page, server, railway, admin):
    code = code_of(add_reader(admin, "Lokstallet", typ="kiosk"))
    page.set_viewport_size({"width": 1920, "height": 1080})
    page.goto(f"{server.url}kiosk/")
    page.get_by_role("link", name="Koppla kiosken med en kod").click()
    page.fill("[name=kod]", code)
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Gå vidare till kiosken").click()
    page.select_option("[name=plats]", "Ekr")
    page.get_by_role("button", name="Starta").click()
    expect(page.locator(".board")).to_contain_text("Rälsbrott")
    expect(page.locator("html")).to_have_attribute("data-offline", "ready", **SLOW)
    done = admin.issue(fran="15", till="16")
    assert "Vilka saknas (1)" in done.text and "Lokstallet" in done.text
    check(page)
    expect_at_desk(page, admin, *(f"Lokstallet, {what}: Framme" for what in ("Utgåva 1", "Nr 1", "Nr 2")))
    assert "Ingen saknas" in admin.get(done.path).text
    page.click("[data-open]")
    expect(page.frame_locator("iframe").locator("[data-note] button")).to_be_attached()
    expect(page.frame_locator("iframe").locator(".report")).to_have_count(0)
