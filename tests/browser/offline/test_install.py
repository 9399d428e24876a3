"""One visit stores the whole site."""

import json
import re
import shutil
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from browser.offline.driver import (
    LISTING,
    SLOW,
    bottom,
    fact,
    install,
    notice,
    resume,
    shown_speed,
)
from hosting import Server
from reading import stop_clock


def test_every_page_opens_with_the_server_stopped(page, bundled_folder):
    server = Server(bundled_folder.parent)
    site = f"{server.url}bok/"
    install(page, f"{site}inlandsbanan/plats/sveg/")
    server.stop()
    faults = []
    page.on("response", lambda answer: (answer.ok and answer.from_service_worker) or faults.append(answer.url))
    page.on("requestfailed", lambda request: "ERR_ABORTED" in request.failure or faults.append(request.url))
    files = sorted(bundled_folder.rglob("index.html"))
    assert len(files) > 400
    for file in files:
        path = file.relative_to(bundled_folder).as_posix().removesuffix("index.html")
        answer = page.goto(site + path)
        # The start page may go on to the last page read, and its body is then gone.
        assert not path or answer.body() == file.read_bytes(), path
    assert faults == []


def test_a_first_visit_shows_progress_and_is_ready_only_at_the_end(page, host, built):
    last = json.loads((built(50) / "offline.json").read_text())["parts"][-1]["sha256"][:16]
    host.mischief = lambda request: f"{last}.txt" in request.path and not host.released.wait(30)
    # The app starts storing 150 ms after the page has loaded, and says for 4 s that it is ready.
    stop_clock(page, datetime.now(UTC))
    page.goto(host.deploy(built(50)) + LISTING)
    page.clock.run_for(150)
    expect(notice(page)).to_have_text(re.compile(r"Sparar för offline: \d+ %"))
    expect(page.locator("html")).to_have_attribute("data-offline", "none")
    expect(page.locator("[data-copy-age]")).to_have_text("Ingen sparad kopia · aldrig kontrollerad")
    assert bottom(notice(page)) <= page.locator("main").bounding_box()["y"]
    host.released.set()
    expect(notice(page)).to_have_text("Klar. Allt fungerar offline.")
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    page.clock.run_for(4000)
    expect(notice(page)).to_be_empty()


def test_the_first_page_loads_the_rest_of_its_scripts_offline(page, host, built):
    install(page, host.deploy(built(50)) + LISTING)
    host.go_down()
    page.get_by_role("button", name="Hoppa").click()
    expect(page.locator("dialog")).to_contain_text("Granvik")


@pytest.mark.parametrize("ending", ["/index.html", "/?fran=qr", "/index.html?a=1#r2", "", "?a=1"])
def test_any_spelling_of_an_address_opens_offline(page, host, stored, ending):
    host.go_down()
    page.goto(stored + "provbanan/linje/granvik-ekeryd" + ending)
    assert ("a=1" in page.url) == ("a=1" in ending)
    page.locator(".tabs .i-phone").click()
    expect(page.locator("main")).to_contain_text("070-174 06 11")


def test_a_wrong_address_offline_leads_back_to_the_book(page, host, stored):
    host.go_down()
    assert page.goto(f"{stored}provbanan/plats/ingenstans/").status == 404
    expect(page.locator("h1")).to_have_text("Sidan finns inte")
    page.locator(".tabs .i-line").click()
    assert shown_speed(page) == 50


def test_a_damaged_pack_is_made_good_file_by_file(page, host, built):
    host.mischief = lambda request: (
        request.path.endswith(".txt") and request.send(request.file.replace(b">50<", b">90<"))
    )
    install(page, host.deploy(built(50)) + "provbanan/")
    host.go_down()
    page.goto(f"{host.url}bok/{LISTING}")
    assert shown_speed(page) == 50


def test_a_file_that_cannot_be_verified_keeps_the_site_from_being_ready(page, host, built):
    site = host.deploy(built(50))
    for pack in (host.folder / "bok").glob("static/parts/*.txt"):
        pack.unlink()
    shutil.copy(built(40) / LISTING / "index.html", host.folder / "bok" / LISTING)
    page.goto(f"{site}status/")
    expect(fact(page, "failure")).to_contain_text("En fil kom fram skadad", **SLOW)
    expect(fact(page, "headline")).to_have_text("Ännu inte sparad för offline.")
    expect(fact(page, "checked")).to_have_text("Aldrig")
    expect(page.locator("html")).to_have_attribute("data-offline", "none")
    host.deploy(built(50))
    resume(page)
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")


def test_a_first_page_of_an_older_build_than_the_stored_one_is_replaced(page, host, built):
    def deploy_once(request):
        if request.path.endswith("sw.js"):
            host.behave()
            host.deploy(newer)

    newer = built(40)
    host.mischief = deploy_once
    install(page, host.deploy(built(50)) + LISTING)
    expect(page.locator(".listing tr", has_text="Kort siktsträcka").locator(".sth").first).to_have_text("40")


def test_without_https_it_says_that_it_cannot_work_offline(page, built):
    # Loopback counts as secure, so the browser is handed the files under a name that does not.
    def answer(route):
        file = built(50) / route.request.url.removeprefix("http://depot.test/")
        route.fulfill(path=file / "index.html" if file.is_dir() else file)

    page.route("http://depot.test/**", answer)
    page.goto(f"http://depot.test/{LISTING}")
    expect(notice(page)).to_contain_text("Fungerar inte offline: webbplatsen saknar HTTPS.")
    expect(page.locator("html")).to_have_attribute("data-offline", "insecure")
    page.get_by_role("button", name="Stäng").click()
    expect(notice(page)).to_be_empty()
    page.goto("http://depot.test/status/")
    expect(fact(page, "headline")).to_contain_text("saknar HTTPS")


def test_the_app_is_installable(page, stored):
    found = page.context.new_cdp_session(page).send("Page.getAppManifest")
    assert found["errors"] == []
    assert found["manifest"]["startUrl"] == stored
    size = (
        "async src => { const picture = new Image(); picture.src = src; await picture.decode(); return picture.width }"
    )
    icons = [icon for icon in json.loads(found["data"])["icons"] if icon["type"] == "image/png"]
    assert {(icon["purpose"], page.evaluate(size, stored + icon["src"])) for icon in icons} == {
        ("any", 192),
        ("any", 512),
        ("maskable", 512),
    }
    assert page.evaluate(size, page.locator("[rel=apple-touch-icon]").get_attribute("href")) == 180
