"""Receipts from a real browser."""

from playwright.sync_api import expect
from werkzeug import Response

from browser.offline.driver import LISTING, SLOW, check, expect_copy, kill_worker, notice
from browser.receipts.driver import BULLETIN, RECEIPTS, coverage_returns, eventually, expect_at_desk, listed, tie
from desk_staff import with_speed

EDITION_THERE, EDITION_READ = "Förare 1, Utgåva 1: Framme", "Förare 1, Utgåva 1: Läst"
ENTRY_THERE, ENTRY_READ = "Förare 1, Nr 1: Framme", "Förare 1, Nr 1: Läst"


def fetch_update(page, railway):
    check(page)
    expect_copy(page, railway.site)


def test_one_tap_for_the_book_and_one_for_each_change(phone, server, railway, admin):
    expect(phone.locator('[data-list="due"]')).to_contain_text("Rälsbrott")
    expect_at_desk(phone, admin, EDITION_THERE, ENTRY_THERE)
    phone.click("[data-acknowledge]")
    expect(phone.locator("[data-standing]")).to_contain_text("Allt är kvitterat och skickat")
    rows = [EDITION_READ, ENTRY_READ]
    expect_at_desk(phone, admin, *rows)

    phone.goto(server.url + BULLETIN)
    # The second change brings back what was read at first.
    for speed in ("40", "20"):
        admin.get("provbanan/").follow("Ändra").submit("Visa", sth=speed).publish()
        fetch_update(phone, railway)
        expect_at_desk(phone, admin, *rows, "Förare 1, Ändrad: Nr 1: Framme")
        expect(phone.locator("[data-receipts]")).to_contain_text("Att kvittera: 1")
        phone.click("[data-acknowledge]")
        rows.append("Förare 1, Ändrad: Nr 1: Läst")
        expect_at_desk(phone, admin, *rows)

    # The phone misses a change that is then undone. The desk's times are whole seconds.
    phone.goto("about:blank")
    for speed in ("40", "20"):
        admin.get("provbanan/").follow("Ändra").submit("Visa", sth=speed).publish()
    railway.desk.database.execute("UPDATE items SET published = published + 1 WHERE replaced IS NULL")
    phone.goto(server.url + RECEIPTS)
    expect(phone.locator("[data-acknowledge]")).to_have_text("Jag har läst detta (1)", **SLOW)
    expect_at_desk(phone, admin, *rows, "Förare 1, Ändrad: Nr 1: Framme")


def test_a_correction_is_acknowledged_only_beneath_its_news(phone, railway, admin):
    railway.signed_in("Red").upload("rattelse", with_speed(30))
    admin.get("provbanan/rattelse").submit("Godkänn")
    fetch_update(phone, railway)
    phone.get_by_role("button", name="Jag har läst detta (1)").click()
    expect_at_desk(phone, admin, EDITION_THERE, ENTRY_READ, EDITION_THERE)
    phone.get_by_role("button", name="Läs vad som är nytt").click()
    expect(phone.locator("dialog")).to_contain_text("50 → 30")
    phone.get_by_role("button", name="Jag har sett detta").click()
    expect_at_desk(phone, admin, EDITION_THERE, ENTRY_READ, EDITION_READ)


def test_a_receipt_waits_through_a_restart_and_an_update_and_arrives_once(
    browser_type, browser_type_launch_args, browser_context_args, tmp_path, server, railway, admin, invite
):
    def start():
        options = browser_type_launch_args | browser_context_args
        return browser_type.launch_persistent_context(tmp_path / "profile", **options)

    with start() as first:
        page = tie(first.new_page(), invite("Förare 1"))
        expect_at_desk(page, admin, EDITION_THERE, ENTRY_THERE)
        server.stop()
        page.goto(server.url + BULLETIN)
        page.click("[data-acknowledge]")
        expect(page.locator(".toast")).to_contain_text("sparad i telefonen")
    with start() as second:
        page = second.new_page()
        page.goto(server.url + BULLETIN)
        page.get_by_role("link", name="Inte skickat än: 1").first.click()
        expect(listed(page, "unsent")).to_contain_text("Tillfällig nedsättning 20")

        # The site is back with the entry changed, but a login page answers for the desk.
        admin.get("provbanan/").follow("Ändra").submit("Visa", sth="10").publish()
        server.desk = Response("<h1>Logga in</h1>", mimetype="text/html")
        server.start()
        kill_worker(page)
        fetch_update(page, railway)
        expect(listed(page, "due").first).to_contain_text("Tillfällig nedsättning 10")
        expect(listed(page, "unsent")).to_contain_text("Tillfällig nedsättning 20")

        def lose_the_answer(environ, start_response):
            list(railway.wsgi(environ, lambda *_: None))
            return Response("{}", 502)(environ, start_response)

        server.desk = lose_the_answer
        coverage_returns(page)
        arrived = EDITION_THERE, ENTRY_READ, "Förare 1, Ändrad: Nr 1: Framme"
        expect_at_desk(page, admin, *arrived)
        expect(listed(page, "unsent")).to_have_count(1)
        server.desk = None
        coverage_returns(page)
        expect(listed(page, "unsent")).to_have_count(0)
        expect(listed(page, "sent")).to_have_count(1)
        expect_at_desk(page, admin, *arrived)


def test_nytt_gives_the_receipt_and_a_quiet_check_says_nothing_to_the_desk(phone, server, railway, admin):
    phone.goto(server.url + LISTING)
    phone.evaluate("window.wasNotReloaded = true")
    lift = admin.get("provbanan/post/nr-1/upphav")
    lift.submit(lift.forms[-1]["buttons"][0][0])
    fetch_update(phone, railway)
    expect_at_desk(phone, admin, EDITION_THERE, ENTRY_THERE, "Förare 1, Hävd: Nr 1: Framme")
    notice(phone).get_by_role("button").first.click()
    phone.get_by_role("button", name="Jag har sett detta").click()
    expect_at_desk(phone, admin, EDITION_THERE, ENTRY_THERE, "Förare 1, Hävd: Nr 1: Läst")
    assert phone.evaluate("window.wasNotReloaded")
    unsent = "JSON.parse(localStorage['linjebok:/:receipts']).data.filter((one) => !one.sent).length"
    eventually(phone, lambda: phone.evaluate(unsent), 0)
    server.heard.clear()
    phone.reload()
    expect(phone.locator("html")).to_have_attribute("data-offline", "ready", **SLOW)
    check(phone)
    assert server.heard == []
    phone.goto(server.url + RECEIPTS)
    expect(listed(phone, "sent")).to_contain_text("Hävd: Tillfällig nedsättning 20")


def test_what_a_restored_backup_lacks_is_sent_again(phone, server, railway, admin):
    phone.click("[data-acknowledge]")
    expect(listed(phone, "sent")).to_have_count(2)
    railway.desk.database.execute("DELETE FROM receipts")
    phone.goto(server.url + RECEIPTS)
    expect_at_desk(phone, admin, EDITION_READ, ENTRY_READ)
