"""Hosts that ask for a login, move, close, rewrite pages or drop a book."""

import re
from datetime import timedelta
from urllib.parse import quote, unquote

import pytest
from playwright.sync_api import expect

from browser.offline.driver import (
    LISTING,
    bottom,
    check,
    evict,
    expect_copy,
    install,
    kill_worker,
    notice,
    opened_speed,
    resume,
    shown_speed,
    store,
    update,
)
from browser.offline.unreliable import Host

PAGES = (LISTING, "provbanan/telefon/", "kiosk/?plats=Ekr")


@pytest.fixture
def other_host(tmp_path):
    """Another origin."""
    server = Host(tmp_path / "other")
    yield server
    server.stop()


def sign_on(host, provider, session):
    """Lets through only those with the cookie `session`, which `provider`'s page hands out."""

    def guard(request):
        if request.path.startswith("/callback?"):
            return request.redirect(unquote(request.path.partition("?")[2]), 302, cookie=session)
        if session not in request.headers.get("Cookie", ""):
            return request.redirect(f"{provider.url}login?{quote(request.path, safe='')}", 302)
        return False

    def form(request):
        return request.send(f'<a href="{host.url}callback?{request.path.partition("?")[2]}">Sign in</a>'.encode())

    provider.mischief = form
    host.mischief = guard


def test_an_expired_sign_on_is_told_and_one_tap_leads_there_and_back(page, host, other_host, built):
    site = host.deploy(built(50))
    sign_on(host, other_host, "session=1")
    page.goto(site + LISTING)
    page.get_by_role("link", name="Sign in").click()
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    manifest = page.context.new_cdp_session(page).send("Page.getAppManifest")
    assert manifest["manifest"]["startUrl"] == site
    sign_on(host, other_host, "session=2")
    host.deploy(built(40))
    resume(page)
    expect(notice(page)).to_contain_text("inloggningen har gått ut")
    assert opened_speed(page, site) == 50
    notice(page).get_by_role("button", name="Logga in").click()
    page.get_by_role("link", name="Sign in").click()
    expect_copy(page, built(40))
    expect(notice(page)).not_to_contain_text("inloggning")
    assert page.url.startswith(f"{site}{LISTING}?link")


def test_the_manifest_is_fetched_with_the_sign_ons_cookie(page, host, built):
    page.context.add_cookies([{"name": "session", "value": "1", "url": host.url}])
    # With no worker, the manifest must come from the host.
    host.mischief = lambda request: (
        ("session=1" not in request.headers.get("Cookie", "") or request.path.endswith("sw.js")) and request.refuse(401)
    )
    page.goto(host.deploy(built(50)) + LISTING)
    assert "Linjebok" in page.context.new_cdp_session(page).send("Page.getAppManifest")["data"]


def test_a_server_error_is_passed_over_and_a_refusal_is_told_on_every_page_also_offline(page, host, stored):
    host.mischief = lambda request: request.refuse(503)
    check(page)
    expect(notice(page)).to_be_empty()
    host.mischief = lambda request: request.refuse(403)
    check(page)
    host.go_down()
    notice(page).get_by_role("button", name="Logga in").click()
    expect(page.get_by_role("alert")).to_contain_text("Du behöver nät för att logga in.")
    assert shown_speed(page) == 50
    host.mischief = lambda request: request.refuse(404)
    check(page)
    host.go_down()
    kill_worker(page)
    for path in PAGES:
        page.goto(stored + path)
        expect(notice(page)).to_contain_text("Webbplatsen är borttagen.")
    host.behave()
    resume(page)
    expect(notice(page)).to_be_empty()


def test_a_move_to_a_host_that_cannot_be_read_is_told(page, host, other_host, built, stored):
    other_host.deploy(built(40))
    host.mischief = lambda request: request.redirect(other_host.url + request.path[1:])
    check(page)
    expect(notice(page)).to_contain_text("har webbplatsen flyttat")
    notice(page).get_by_role("button").click()
    page.wait_for_url(f"{other_host.url}bok/{LISTING}*")
    assert shown_speed(page) == 40


def test_a_move_that_can_be_followed_names_the_address_and_still_updates(page, host, other_host, built, stored):
    other_host.headers = {"Access-Control-Allow-Origin": "*"}
    new = other_host.deploy(built(40), "ny")
    host.mischief = lambda request: request.path.startswith("/bok/") and request.redirect(new + request.path[5:])
    resume(page)
    expect_copy(page, built(40))
    expect(notice(page)).to_contain_text("Dessutom: webbplatsen har flyttat")
    assert shown_speed(page) == 40
    page.goto(f"{stored}status/")
    expect(page.get_by_role("link", name=new)).to_have_attribute("href", new)
    page.get_by_role("link", name="Exportera mina anteckningar").click()
    expect(page).to_have_url(f"{stored}provbanan/anteckningar/")


def rewrite(request):
    """Adds a script with a new token to each page."""
    token = len(request.server.requests)
    added = f'<script src="/cdn-cgi/beacon.js?{token}"></script></body>'.encode()
    return request.path.endswith(("/", ".html")) and request.send(request.file.replace(b"</body>", added))


def no_folder_indexes(request):
    return request.path.endswith("/") and request.refuse(403)


@pytest.mark.parametrize("mischief", [rewrite, no_folder_indexes])
def test_what_can_install_can_update(page, host, built, mischief):
    host.mischief = mischief
    site = host.deploy(built(50))
    install(page, f"{site}{LISTING}index.html")
    check(page)
    expect(notice(page)).to_be_empty()
    evict(page, "/plats/granvik/$")
    page.goto(f"{site}provbanan/plats/granvik/")
    expect(page.locator("h1")).to_contain_text("Granvik")
    host.deploy(built(40))
    page.goto(site + LISTING)
    expect_copy(page, built(40))
    host.go_down()
    assert shown_speed(page) == 40


def test_a_page_and_a_kiosk_whose_book_is_renamed_lead_on_and_recover(page, context, host, built, stored):
    kiosk = context.new_page()
    install(kiosk, f"{stored}kiosk/?bok=provbanan&plats=Ekr")
    update(page, host, built(50, name="nybanan"))
    expect(kiosk.locator(".fault")).to_contain_text("provbanan")
    expect(page.locator("h1")).to_have_text("Sidan finns inte")
    host.go_down()
    page.reload()
    expect(page.locator("main").get_by_role("link", name="Provbanan")).to_have_attribute("href", re.compile("nybanan/"))
    host.behave()
    update(page, host, built(40))
    assert shown_speed(page) == 40
    expect(kiosk.locator("[data-rest] h1")).to_contain_text("Ekeryd")


def test_a_page_loaded_past_the_worker_is_ready_only_once_under_it(page, host, stored):
    with page.expect_navigation():
        page.context.new_cdp_session(page).send("Page.reload", {"ignoreCache": True})
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    host.go_down()
    page.get_by_role("button", name="Hoppa").click()
    expect(page.locator("dialog")).to_contain_text("Granvik")


def test_warnings_share_one_line_that_covers_nothing(page, host, built):
    site = store(page, host, built(50))
    update(page, host, built(40))
    host.ahead, host.headers = timedelta(days=-9), {"Age": str(4 * 86400)}
    check(page)
    host.mischief = lambda request: request.refuse(410)
    check(page)
    expect(notice(page)).to_contain_text(
        "Dessutom: webbplatsen är borttagen · klockan går fel · ingen kontroll på 4 dygn"
    )
    assert notice(page).bounding_box()["height"] <= 72
    expect(page.locator("[data-copy-age]")).to_be_hidden()
    for path in (LISTING, "provbanan/sok/"):
        page.evaluate("address => location.assign(address)", site + path + "?link")
        page.wait_for_url(f"{site}{path}?link*")
        expect(notice(page)).to_contain_text("Dessutom")
        assert bottom(notice(page)) <= bottom(page.locator(".top")) <= page.locator("main").bounding_box()["y"] + 1
