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

SIZES = """paths => Promise.all(paths.map(async path => (await (await fetch(path)).arrayBuffer()).byteLength))"""


def test_every_file_is_there_with_the_server_stopped(page, bundled_folder):
    server = Server(bundled_folder.parent)
    site = f"{server.url}bok/"
    install(page, f"{site}inlandsbanan/plats/sveg/")
    server.stop()
    names = (file.relative_to(bundled_folder).as_posix() for file in bundled_folder.rglob("*") if file.is_file())
    unstored = r"\.(br|gz)$|^\.|^static/parts/|^(sw\.js|offline\.json|version\.json|logga-in\.html)$"
    stored = [name for name in names if not re.search(unstored, name)]
    assert len(stored) > 600
    sizes = page.evaluate(SIZES, [site + name for name in stored])
    assert sizes == [(bundled_folder / name).stat().st_size for name in stored]


def test_a_first_visit_shows_progress_and_says_ready_until_that_is_seen(page, host, built):
    last = json.loads((built(50) / "offline.json").read_text())["parts"][-1]["sha256"][:16]
    host.mischief = lambda request: f"{last}.txt" in request.path and not host.released.wait(30)
    # The app starts storing 150 ms after the page has loaded.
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
    host.go_down()
    page.clock.fast_forward(60_000)
    expect(notice(page)).to_have_text("Klar. Allt fungerar offline.")
    page.clock.resume()
    page.reload()
    expect(notice(page)).to_have_text("Klar. Allt fungerar offline.")
    page.locator("[data-now]").click()
    page.clock.run_for(4000)
    expect(notice(page)).to_be_empty()
    page.reload()
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    expect(notice(page)).to_be_empty()


def test_the_first_page_works_offline_and_so_does_any_spelling_of_an_address(page, host, built):
    site = host.deploy(built(50))
    install(page, site + LISTING)
    host.go_down()
    page.get_by_role("button", name="Hoppa").click()
    expect(page.locator("dialog")).to_contain_text("Granvik")
    for ending in ("/index.html", "/index.html?a=1#r2", "", "?a=1"):
        page.goto(site + "provbanan/linje/granvik-ekeryd" + ending)
        assert ("a=1" in page.url) == ("a=1" in ending)
        expect(page.locator("[data-title]").first).to_have_text("Granvik → Ekeryd")
    assert page.goto(f"{site}provbanan/plats/ingenstans/").status == 404
    expect(page.locator("h1")).to_have_text("Sidan finns inte")
    page.locator(".tabs .i-phone").click()
    expect(page.locator("main")).to_contain_text("070-174 06 11")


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
    (host.folder / "bok" / LISTING / "index.html").unlink()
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


@pytest.mark.browser_context_args(service_workers="block")
def test_the_app_is_installable(page, host, built):
    site = host.deploy(built(50))
    page.goto(site + LISTING)
    found = page.context.new_cdp_session(page).send("Page.getAppManifest")
    assert found["errors"] == []
    assert found["manifest"]["startUrl"] == site
    size = (
        "async src => { const picture = new Image(); picture.src = src; await picture.decode(); return picture.width }"
    )
    icons = [icon for icon in json.loads(found["data"])["icons"] if icon["type"] == "image/png"]
    assert {(icon["purpose"], page.evaluate(size, site + icon["src"])) for icon in icons} == {
        ("any", 192),
        ("any", 512),
        ("maskable", 512),
    }
    assert page.evaluate(size, page.locator("[rel=apple-touch-icon]").get_attribute("href")) == 180
