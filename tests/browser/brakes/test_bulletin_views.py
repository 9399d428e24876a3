"""The bulletin in Mitt tåg's verdict, in search and on the kiosk's board."""

import shutil
from datetime import datetime
from pathlib import Path

import pytest
from playwright.sync_api import expect

from brakes.own_book import with_own_tables
from browser.offline.driver import expect_copy, install, update
from browser.offline.unreliable import Host
from bulletin_files import both_ways, notify, restrict
from editing import replace
from hosting import Server, build
from linjebok.model.restriction import SWEDEN
from reading import kiosk_leaves

NOW = datetime(2026, 6, 10, 12, tzinfo=SWEDEN)


def sample(folder):
    return with_own_tables(
        Path(shutil.copytree(Path(__file__).parents[2] / "books" / "provbanan", folder / "provbanan"))
    )


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    book = sample(folder)
    planned = (both_ways(f"{km}.100", f"{km}.300", f"30,2026-07-0{km - 12},,Planerat {km},") for km in (13, 14, 15))
    restrict(
        book, *(row for rows in planned for row in rows), *both_ways("20.100", "20.300", "10,2026-06-01,,Solkurva,")
    )
    notify(
        book,
        *both_ways("20.500", "21.000", ",2026-06-01,,<b>Ras</b>,", "avstängning"),
        *both_ways("14.200", "14.300", ",2026-06-01,,Felaktig vägskyddsanläggning,", "varning"),
        "meddelande,,,,,2026-06-01,,Nytt journummer,",
    )
    server = Server(build(book, folder / "site"))
    yield server.url
    server.stop()


def test_no_yes_through_a_closure(page, issued, enter_train, fill):
    page.clock.install(time=NOW)
    enter_train(f"{issued}provbanan/", unit="T2", wagonWeight=0, fran="ekeryd", till="granvik")
    verdict = page.locator("[data-verdict]")
    expect(verdict.locator("h3").first).to_contain_text("Nej, banan är avstängd")
    expect(verdict.locator(".notices li")).to_contain_text(["<b>Ras</b>", "Felaktig", "Nytt journummer"])
    expect(verdict.locator(".how-fast")).to_have_count(0)
    fill(till="forson")
    expect(verdict.locator(".notices li")).to_contain_text(["Felaktig", "Nytt journummer"])
    expect(verdict).not_to_contain_text("Ras")
    expect(verdict).not_to_have_attribute("data-verdict", "closed")


def test_no_verdict_without_the_bulletin(page, issued, enter_train):
    page.route("**/bulletin.json", lambda route: route.abort())
    enter_train(f"{issued}provbanan/", unit="T2", wagonWeight=0, fran="ekeryd", till="granvik")
    expect(page.locator("[data-waiting]")).to_contain_text("inget besked kan ges")
    expect(page.locator("[data-verdict]")).to_have_count(0)


def test_search_finds_entries_and_notes(page, issued):
    page.clock.install(time=NOW)
    page.goto(f"{issued}provbanan/plats/forson/")
    page.get_by_role("button", name="Skriv en anteckning").click()
    page.get_by_label("Min anteckning").fill("Älgstråk")
    page.goto(f"{issued}provbanan/sok/")
    for query, found in (
        ("algstrak", "Min anteckning"),
        ("avstängning", "Ras"),
        ("20,2", "Solkurva"),
        ("planerat 13", "Gäller inte ännu"),
    ):
        page.get_by_role("searchbox").fill(query)
        expect(page.locator("[data-results] a").first).to_contain_text(found)


@pytest.mark.parametrize("screen", [(1920, 1080), (1080, 1920)])
def test_the_board_leads_with_what_is_in_force_and_drops_nothing(page, issued, screen):
    page.set_viewport_size(dict(zip(("width", "height"), screen, strict=True)))
    page.clock.install(time=NOW)
    page.goto(f"{issued}kiosk/?plats=Ekr")
    leaves = kiosk_leaves(page, page.locator(".directions li"))
    assert "Ras" in leaves[0][1]
    assert leaves[0][0].startswith("10km 20.100–20.300")
    assert all(f"Gäller först från {day} juli 2026" in str(leaves) for day in (1, 2, 3))
    page.reload()
    entries = list(
        dict.fromkeys(text for leaf in kiosk_leaves(page, page.locator("[data-entries] li")) for text in leaf)
    )
    words = ["Ras", "Solkurva", "Felaktig", "journummer", "Planerat 13", "Planerat 14", "Planerat 15"]
    assert all(word in text for word, text in zip(words, entries, strict=True))


def test_the_board_only_counts_many_entries_on_other_lines(page, issued):
    def with_others(route):
        bulletin = route.fetch().json()
        far = {"kind": "warning", "general": False, "places": [], "spans": [], "text": "Långt bort"}
        bulletin["entries"] += [{**bulletin["entries"][0], **far, "id": str(number)} for number in range(2000)]
        route.fulfill(json=bulletin)

    page.route("**/bulletin.json", with_others)
    page.set_viewport_size({"width": 1920, "height": 1080})
    page.clock.install(time=NOW)
    page.goto(f"{issued}kiosk/?plats=Ekr")
    expect(page.locator("[data-entry-count]")).to_have_text("4 nu, 3 kommande · 2000 till på andra linjer")
    expect(page.locator("[data-entries] li")).to_have_count(7)
    page.locator("[data-entries]").click()
    expect(page.frame_locator("iframe").locator("h1")).to_have_text("Gäller nu")


@pytest.mark.browser_context_args(service_workers="allow")
def test_an_update_reaches_open_pages_and_loses_nothing_typed(page, context, fill, tmp_path, request):
    host, book = Host(tmp_path / "host"), sample(tmp_path)
    request.addfinalizer(host.stop)
    site = host.deploy(build(book, tmp_path / "first"))
    install(page, f"{site}provbanan/tag/?fran=Ekr&till=forson")
    page.get_by_label("Ange själv").check()
    fill(unit="T1", percent=80, length=300, wagonWeight=100, till="granvik", name="Tim")
    verdict = page.locator("[data-verdict]")
    expect(verdict).to_be_visible()
    search, kiosk = context.new_page(), context.new_page()
    install(search, f"{site}provbanan/sok/?q=jordskred")
    install(kiosk, f"{site}kiosk/?plats=Ekr")
    kiosk.locator("[data-open]").click()
    visit = kiosk.frame_locator("iframe")
    visit.get_by_role("button", name="Skriv en anteckning").click()
    visit.get_by_label("Min anteckning").fill("Halvfärdig")
    for one in (page, search, kiosk):
        one.evaluate("window.isSamePage = true")

    notify(book, *both_ways("20.500", "21.000", ",2020-01-01,,Jordskred,", "avstängning"))
    closed = build(book, tmp_path / "closed")
    update(page, host, closed)
    expect(verdict).to_have_attribute("data-verdict", "closed")
    expect(page.locator("[name=name]")).to_be_focused()
    for one in (search, kiosk):
        expect_copy(one, closed)
    expect(search.locator("[data-results]")).to_contain_text("Avstängning")
    expect(visit.get_by_label("Min anteckning")).to_have_value("Halvfärdig")
    kiosk.locator("[data-close]").click()
    expect(kiosk.locator("[data-entries] li").first).to_contain_text("Jordskred")
    expect(kiosk.locator(".directions .restricted").first).to_contain_text("Jordskred")
    assert all(one.evaluate("window.isSamePage") for one in (page, search, kiosk))

    # A new brake table is new code, so the page is reloaded.
    fill(length="")
    replace(notify(book) / "tables" / "syd.csv", "80-,90,70", "80-,90,55")
    update(page, host, build(book, tmp_path / "slower"))
    expect(page.locator("[data-waiting]")).to_contain_text("tåglängd")
    for name, value in {"name": "Tim", "wagonWeight": "100", "length": "", "till": "granvik"}.items():
        expect(page.locator(f"[name={name}]")).to_have_value(value)
    fill(length=300)
    expect(verdict.locator(".how-fast strong")).to_have_text("55")
