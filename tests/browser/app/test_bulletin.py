"""Gäller nu."""

import shutil
from datetime import UTC, datetime
from pathlib import Path

import pytest
from playwright.sync_api import expect

from bulletin_files import UP, both_ways, notify, restrict
from hosting import Server, build
from reading import await_layout, expect_top_row, from_menu, open_listing

NOON = datetime(2090, 6, 10, 10, tzinfo=UTC)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """The address of Provbanan, with a bulletin whose days lie far ahead of any build."""
    top = tmp_path_factory.mktemp("bulletin")
    folder = shutil.copytree(Path(__file__).parents[2] / "books" / "provbanan", top / "provbanan")
    restrict(
        folder,
        *both_ways("11", "12", "40,2001-01-01,2001-02-01,Sedan länge över,1"),
        *both_ways("108", "109", "20,2090-06-01,,<b>Ras</b>,2"),
        *both_ways("15", "16", "30,2090-06-01,2090-06-10 08:00,Slut i morse,3"),
        *both_ways("12", "13", "50,2090-06-11,,I morgon,4"),
    )
    notify(
        folder,
        *both_ways("17", "18", ",2090-06-10 22:00,2090-06-11 05:00,Trumbyte,5", "avstängning"),
        f"varning,{UP},14.250,,,2090-06-01,,Bommarna går inte ner,6",
        "varning,,,,Gvk,2090-06-01,,Halka,7",
        "meddelande,,,,,2090-06-01,,Nytt larmnummer,8",
    )
    server = Server(build(folder, top / "site"))
    yield f"{server.url}provbanan/"
    server.stop()


@pytest.fixture
def page(page):
    page.clock.install(time=NOON)
    # The host's own date would put this one in doubt, whenever its answer came.
    page.route("**/version.json", lambda route: route.abort())
    return page


def assert_lists(page, within, *numbers):
    expect(page.locator(f"{within} .number")).to_have_text([f"Nr {number}" for number in numbers])


def test_in_force_and_coming_in_running_order(page, book):
    page.goto(book)
    page.get_by_role("link", name="Gäller nu").click()
    assert_lists(page, "[data-section=now]", 8, 6, 2, 7)
    assert_lists(page, "[data-section=later]", 4, 5)
    expect(page.locator("[data-entry=nr-2]")).to_contain_text("km 108.000–109.000 Forsön–Granvik")
    expect(page.get_by_text("<b>Ras</b>")).to_be_visible()
    expect(page.locator("[data-entry=nr-6]")).to_contain_text("Endast Ekeryd → Granvik")
    expect(page.locator("[data-entry=nr-5] .sign")).to_have_text("Stopp")

    page.get_by_label("Visa för").select_option(label="Granvik → Ekeryd")
    assert_lists(page, "[data-section=now]", 8, 7, 2)
    page.clock.fast_forward("10:00:10")
    assert_lists(page, "[data-section=now]", 8, 7, 2, 5)
    page.reload()
    page.get_by_role("link", name="km 18.000–17.000").click()
    expect(page.locator("tr[data-entry=nr-5]").first).to_contain_text("Avstängning till km 17.000. Trumbyte")
    assert "linje/granvik-ekeryd/" in page.url


def test_my_journey(page, book):
    page.goto(f"{book}resa/?fran=forson&till=granvik")
    expect(page.locator("tr[data-entry=nr-2]").first).to_be_visible()
    page.get_by_role("link", name="Gäller nu").click()
    assert_lists(page, "[data-section]", 8, 2, 7)
    page.goto(f"{book}galler-nu/")
    page.get_by_label("Visa för").select_option(label="Min resa: Forsön → Granvik")
    assert_lists(page, "[data-section]", 8, 2, 7)
    page.goto(f"{book}galler-nu/?fran=forson&till=okand")
    expect(page.locator(".fault")).to_contain_text("hela boken visas")
    assert_lists(page, "[data-section]", 8, 6, 2, 7, 4, 5)


def test_what_is_acknowledged_stays_read(page, book):
    page.goto(f"{book}galler-nu/?rutt=granvik-ekeryd")
    page.locator("button[data-acknowledge]").click()
    expect(page.locator("button[data-acknowledge]")).to_be_disabled()
    page.goto(f"{book}galler-nu/")
    assert_lists(page, "[data-entry]:has(.new:not(:empty))", 6)


def test_the_days_sheet(page, book):
    page.goto(f"{book}galler-nu/")
    page.evaluate("window.print = () => {}")
    page.get_by_role("button", name="Skriv ut").click()
    assert_lists(page, "[data-sheet]", 8, 6, 3, 5, 2, 7)
    page.get_by_label("Dag", exact=True).fill("2090-06-11")
    page.get_by_role("button", name="Skriv ut").click()
    page.emulate_media(media="print")
    assert_lists(page, "[data-entry]:visible", 8, 4, 6, 5, 2, 7)
    expect(page.locator("[data-printed]")).to_have_text("Utskrivet 10 juni 2090 12:00")
    expect(page.get_by_text("Underskrift")).to_be_visible()


def test_a_places_page_and_a_listing_go_by_the_clock(page, book):
    page.goto(f"{book}plats/granvik/")
    assert_lists(page, "[data-entry]:visible", 7)
    page.clock.set_system_time(datetime(2090, 5, 1, tzinfo=UTC))
    page.evaluate("localStorage.clear()")
    page.goto(f"{book}linje/{UP}/")
    expect(page.locator("[data-bulletin] li")).to_contain_text(["Gäller inte ännu"])


def test_with_scripts_off(new_context, book):
    page = new_context(java_script_enabled=False).new_page()
    page.goto(f"{book}linje/{UP}/")
    for words in ("Nytt larmnummer", "Trumbyte", "Halka", "Bommarna går inte ner", "<b>Ras</b>"):
        expect(page.get_by_text(words)).to_be_visible()
    page.get_by_role("link", name="Gäller nu").click()
    assert_lists(page, "[data-entry]:visible", 8, 4, 6, 3, 5, 2, 7)
    expect(page.get_by_text("Så som det publicerades")).to_be_visible()
    expect(page.locator("button[data-acknowledge]")).to_be_hidden()


def test_a_link_opens_at_its_row_though_the_notices_make_the_panel_taller(page, book):
    page.set_viewport_size({"width": 1180, "height": 820})
    page.goto(f"{book}linje/{UP}/#driftplatsgrans-10.600")
    expect(page.locator("[data-notices] p")).to_have_count(1)
    await_layout(page)
    expect_top_row(page, "driftplatsgrans-10.600")


def test_a_closure_is_a_stop_with_its_distance_in_a_journeys_panel_strip_and_profile(page, book):
    page.clock.fast_forward("10:00:10")
    open_listing(page, f"{book}resa/?fran=Ekr&till=Gvk#0~vsi-14.250")
    expect(page.locator("[data-next]")).to_have_text("Nästa Stopp om 2,7 km")
    expect(page.locator("[data-notices] [data-kind=closure]")).to_have_text("Stopp om 2,7 km Trumbyte")
    expect(page.locator(".look-ahead .figure.closed")).to_have_text("Stopp")
    # The 50 from km 17.300 lies within it.
    expect(page.locator(".look-ahead .figure", has_text="50")).to_have_count(0)
    from_menu(page, "Profil")
    expect(page.locator(".own .closed")).to_have_text("Stopp 1,0 km")
