"""Tabs, eviction, full storage and neighbours."""

import json

from playwright.sync_api import expect

from browser.offline.driver import (
    LISTING,
    check,
    evict,
    expect_copy,
    fact,
    install,
    kill_worker,
    notice,
    opened_speed,
    resume,
    update,
)


def limit_storage(page, host, room):
    """Leaves `room` bytes free."""
    session = page.context.new_cdp_session(page)
    origin = {"origin": host.url.rstrip("/")}
    used = session.send("Storage.getUsageAndQuota", origin)["usage"]
    session.send("Storage.overrideQuotaForOrigin", origin | {"quotaSize": used + room})


def test_eviction_is_noticed_told_and_repaired(page, host, stored):
    host.go_down()
    evict(page, "/plats/granvik/$")
    resume(page)
    expect(notice(page)).to_contain_text("Webbläsaren har tagit bort sidor")
    expect(page.locator("html")).to_have_attribute("data-offline", "damaged")
    page.goto(f"{stored}provbanan/plats/granvik/")
    expect(page.locator("h1")).to_have_text("Sidan finns inte på den här enheten")
    assert opened_speed(page, stored) == 50
    expect(page.locator("html")).to_have_attribute("data-offline", "damaged")
    host.behave()
    resume(page)
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    host.go_down()
    page.goto(f"{stored}provbanan/plats/granvik/")
    expect(page.locator("h1")).to_contain_text("Granvik")


def test_an_evicted_page_is_fetched_when_opened_but_never_from_another_build(page, host, built, stored):
    evict(page, "/ekeryd-granvik/$")
    assert opened_speed(page, stored) == 50
    check(page)
    host.deploy(built(40))
    evict(page, "/ekeryd-granvik/$")
    assert page.evaluate("fetch('./').then(() => 'answered', () => 'refused')") == "refused"
    update(page, host, built(40))
    assert opened_speed(page, stored) == 40
    # The book also outlives the loss of the worker's own records.
    host.go_down()
    evict(page, "offline.json$")
    kill_worker(page)
    assert opened_speed(page, stored) == 40


def test_full_storage_leaves_the_old_copy_which_is_deleted_once_it_is_replaced(page, host, built, stored):
    kill_worker(page)
    limit_storage(page, host, 20_000)
    host.deploy(built(40, "2"))
    resume(page)
    expect(notice(page)).to_contain_text("En nyare kopia får inte plats: lagringen är full.")
    assert opened_speed(page, stored) == 50
    expect(notice(page)).to_contain_text("lagringen är full")
    page.goto(f"{stored}status/")
    expect(fact(page, "failure")).to_contain_text("Enhetens lagring är full")
    limit_storage(page, host, 100_000_000)
    resume(page)
    expect_copy(page, built(40, "2"))
    check(page)
    parts = json.loads((built(40, "2") / "offline.json").read_text())["parts"]
    names = page.evaluate("caches.keys()")
    assert {name.rpartition(":")[2] for name in names} == {"state", *(part["sha256"] for part in parts)}


def test_full_storage_at_a_first_visit_is_told(page, host, built):
    limit_storage(page, host, 100_000)
    page.goto(host.deploy(built(50)) + LISTING)
    expect(notice(page)).to_contain_text("Inte sparad för offline: lagringen är full.")
    expect(page.locator("html")).to_have_attribute("data-offline", "none")
    assert opened_speed(page, f"{host.url}bok/") == 50


def test_two_sites_on_one_origin_leave_each_other_alone(page, context, host, built, stored):
    neighbour = host.deploy(built(70), "bok/provbanan/prov")
    other = context.new_page()
    install(other, f"{neighbour}provbanan/plats/granvik/")
    other.get_by_role("button", name="anteckning").click()
    other.get_by_role("textbox").fill("Halt vid växeln")
    other.get_by_role("button", name="Spara").click()
    update(page, host, built(40, "2"))
    page.goto(f"{stored}status/")
    expect(fact(page, "outcome")).to_contain_text("den nyaste kopian")
    host.go_down()
    other.reload()
    expect(other.locator("html")).to_have_attribute("data-offline", "ready")
    expect(other.locator("main")).to_contain_text("Halt vid växeln")
    install(page, f"{stored}provbanan/plats/granvik/")
    expect(page.locator("main")).not_to_contain_text("Halt vid växeln")
    assert (opened_speed(page, stored), opened_speed(other, neighbour)) == (40, 70)
