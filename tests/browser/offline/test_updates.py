"""When a new build is looked for, what it costs, and when it takes over."""

import os
import shutil
from datetime import UTC, datetime

import pytest
from bench.network import generate
from playwright.sync_api import expect

from browser.offline.driver import BRIDGE, bottom, check, expect_copy, fact, install, notice, resume, update
from bulletin_files import restrict
from hosting import build


@pytest.mark.usefixtures("settable_clock")
def test_it_checks_every_half_minute_and_at_the_start_with_one_small_request(page, host, built, stored):
    page.clock.fast_forward(30_000)
    check(page)
    assert set(host.requests) - {"/bok/sw.js"} == {"/bok/version.json"}
    assert (built(50) / "version.json").stat().st_size < 120
    host.deploy(built(40))
    page.clock.fast_forward(30_000)
    expect_copy(page, built(40))
    assert bottom(notice(page)) <= page.locator(".panel").bounding_box()["y"]
    host.deploy(built(50))
    page.goto(f"{stored}provbanan/")
    expect_copy(page, built(50))


def test_a_restriction_on_a_network_costs_under_30_kb_and_a_bad_block_is_made_good(page, host, tmp_path):
    book, out = generate(tmp_path / "natet", 2), tmp_path / "out"
    install(page, f"{host.deploy(build(book, out))}natet/linje/ostersund-gallivare/")
    first = shutil.copytree(out, tmp_path / "first", copy_function=os.link)
    check(page)
    rest = "30,2026-01-01,,Spårfel,1"
    restrict(book, f"ostersund-gallivare,20.000,22.000,{rest}", f"gallivare-ostersund,22.000,20.000,{rest}")
    host.requests.clear()
    update(page, host, build(book, out))
    expect(page.locator(".listing .temporary").first).to_contain_text("Spårfel")
    files = [out / path.removeprefix("/bok/") for path in host.requests if not path.endswith("sw.js")]
    files = [file / "index.html" if file.is_dir() else file for file in files]
    assert sum(min(one.stat().st_size for one in file.parent.glob(f"{file.name}*")) for file in files) < 25_000

    def damage(request):
        return request.path.endswith(".bin") and (request.refuse(404) if request.path[-5] < "8" else request.truncate())

    # The old copy goes at this check.
    check(page)
    host.requests.clear()
    host.mischief = damage
    update(page, host, first)
    assert any(path.endswith(".bin") for path in host.requests)
    expect(page.locator(".listing .temporary")).to_have_count(0)


def test_a_kiosk_at_rest_changes_over_by_itself(page, host, built, stored):
    install(page, f"{stored}kiosk/?plats=Ekr")
    update(page, host, built(50, restriction=BRIDGE))
    expect(page.locator("[data-directions]")).to_contain_text("Skadad bro")
    host.deploy(built(40, "2"))
    resume(page)
    expect(page.locator("[data-strip]")).to_contain_text("Utgåva 2")


def test_the_status_page_tells_the_edition_and_the_storage(page, host, stored):
    page.goto(f"{stored}status/")
    expect(fact(page, "headline")).to_have_text("Klar. Allt fungerar offline.")
    expect(fact(page, "checked")).to_contain_text(":")
    expect(fact(page, "failure")).to_have_text("Aldrig")
    expect(fact(page, "persistent")).to_contain_text("Nej.")
    expect(page.locator("main")).to_contain_text("Öppna sedan appen från hemskärmen en gång medan du har nät")
    for day, standing in (("2025-12-31T22:55Z", "Gäller inte ännu"), ("2025-12-31T23:01Z", "Gäller nu")):
        host.ahead = datetime.fromisoformat(day) - datetime.now(UTC)
        resume(page)
        expect(page.locator("[data-periods]")).to_contain_text(f"Utgåva 1 {standing}")
