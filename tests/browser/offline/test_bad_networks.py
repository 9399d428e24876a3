"""Whatever the network does, the last good book stays readable and the status tells the truth."""

import pytest
from playwright.sync_api import expect

from browser.offline.driver import (
    LISTING,
    SLOW,
    check,
    expect_copy,
    fact,
    fetched_speed,
    install,
    kill_worker,
    opened_speed,
    resume,
    shown_speed,
    store,
    update,
)
from browser.offline.unreliable import LOGIN


def expect_failure(page, site, words):
    page.goto(f"{site}status/")
    expect(fact(page, "failure")).to_contain_text(words, **SLOW)
    assert fetched_speed(page, site) == 50


def test_a_connection_that_drops_halfway_is_resumed(page, host, built, stored):
    def second_half(request):
        """With no packs the files come one by one."""
        if request.path.endswith(".txt"):
            return request.send_error(404) or True
        if request.path.endswith("/") and len(delivered) >= 8:
            return request.drop()
        delivered.extend([request.path] if request.path.endswith("/") else [])
        return False

    delivered = []
    host.deploy(built(40, "2"))
    host.mischief = second_half
    expect_failure(page, stored, "bröts anslutningen")
    expect(fact(page, "headline")).to_have_text("Det finns en nyare kopia, men den kunde inte hämtas.")
    kill_worker(page)
    host.requests.clear()
    host.mischief = lambda request: request.path.endswith(".txt") and (request.send_error(404) or True)
    page.get_by_role("button", name="Sök efter uppdatering").click()
    expect_copy(page, built(40, "2"))
    assert len(delivered) >= 8
    assert not set(delivered) & set(host.requests)
    assert opened_speed(page, stored) == 40


def test_a_login_page_at_every_address_is_not_taken_for_the_book(page, host, built, stored):
    host.mischief = lambda request: request.send(LOGIN)
    expect_failure(page, stored, "inloggningssida")
    expect(fact(page, "outcome")).to_contain_text("Den senaste kontrollen misslyckades")
    assert opened_speed(page, stored) == 50
    # It begins during a download.
    host.deploy(built(40))
    host.mischief = lambda request: not request.path.endswith(".json") and request.send(LOGIN)
    expect_failure(page, stored, "En fil kom fram skadad")
    host.behave()
    update(page, host, built(40))


def test_a_truncated_file_is_refused(page, host, built, stored):
    host.deploy(built(40))
    # With no packs or blocks to fall back on.
    for pack in (host.folder / "bok").glob("static/parts/*.[tb][xi][tn]"):
        pack.unlink()
    host.mischief = lambda request: request.path.endswith(LISTING) and request.truncate()
    expect_failure(page, stored, "En fil kom fram skadad")
    assert opened_speed(page, stored) == 50
    expect(page.locator("[data-copy-age]")).to_contain_text("NYARE FINNS, EJ HÄMTAD")
    host.behave()
    update(page, host, built(40))
    assert shown_speed(page) == 40


def test_a_build_deployed_in_the_middle_of_a_download_is_taken_whole(page, host, built, stored):
    def deploy_once(request):
        if request.path.endswith((LISTING, ".bin")):
            host.behave()
            host.deploy(newest)

    newest = built(40, "2")
    host.deploy(built(70))
    host.mischief = deploy_once
    resume(page)
    expect_copy(page, newest)
    host.go_down()
    assert shown_speed(page) == 40
    page.goto(f"{stored}provbanan/telefon/")
    expect(page.locator(".edition")).to_contain_text("Utgåva 2")


def test_pages_open_while_the_server_hangs(page, host, built):
    def impatient_worker(request):
        """It gives up after a second and a half, not fifteen."""
        if not request.path.endswith("sw.js"):
            return hanging and hanging[-1](request)
        script = request.file.replace(b"SILENCE_TIMEOUT=15000", b"SILENCE_TIMEOUT=1500")
        return request.send(script, kind="text/javascript")

    hanging, host.mischief = [], impatient_worker
    site = store(page, host, built(50))
    host.deploy(built(40))
    hanging.append(lambda request: request.hang())
    kill_worker(page)
    assert opened_speed(page, site) == 50
    expect_failure(page, site, "Servern svarade inte.")
    hanging.append(lambda request: request.path.endswith((LISTING, ".bin")) and request.stall())
    check(page)
    expect(fact(page, "headline")).to_have_text("Det finns en nyare kopia, men den kunde inte hämtas.")
    assert opened_speed(page, site) == 50


@pytest.mark.parametrize("ending", ["index.html", "/"], ids=["index.html to ./", "./ to index.html"])
def test_a_host_that_redirects_index_pages(page, host, built, ending):
    other = "./" if ending == "index.html" else "index.html"
    host.mischief = lambda request: request.path.endswith(ending) and request.redirect(other)
    site = host.deploy(built(50))
    install(page, f"{site}{LISTING}index.html")
    update(page, host, built(40))
    host.go_down()
    for address in (LISTING, f"{LISTING}index.html"):
        page.goto(site + address)
        assert shown_speed(page) == 40


def test_a_cache_that_lags_behind_takes_no_correction_back(page, host, built, stored):
    update(page, host, built(40))
    host.deploy(built(50))
    host.headers = {"Age": "300", "Cache-Control": "max-age=600"}
    check(page)
    assert fetched_speed(page, stored) == 40
