"""Mitt tåg between two places that have several ways."""

import pytest
from playwright.sync_api import expect

from editing import write
from hosting import Server, build
from networks import NETWORKS, write_network


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """Torp lies on a branch from Dala, which only the table of gradients has."""
    book = write_network(tmp_path_factory.mktemp("content") / "prov", NETWORKS["two-ways"])
    write(book / "places.csv", (book / "places.csv").read_text(encoding="utf-8") + "Tor,Torp,hp\n")
    write(book / "tables/sth.toml", 'title = "Sth"\nkind = "vehicle-speed"\n')
    write(book / "tables/sth.csv", "drivfordon,fordonets sth,Åke–Dal\nRc,180,180\n")
    write(book / "tables/lutningar.toml", 'title = "Lutningar"\nkind = "gradient"\n')
    write(book / "tables/lutningar.csv", "sträcka,lutning\nDala–Torp,10\n")
    server = Server(build(book, tmp_path_factory.mktemp("built") / "site"))
    yield f"{server.url}prov/"
    server.stop()


@pytest.fixture
def open_trip(page, home, fill):
    def run(query=""):
        page.goto(f"{home}tag/{query}")
        page.wait_for_selector("main[data-ready]")
        fill(unit="Rc")
        return page.locator("[data-report]")

    return run


def test_the_way_is_asked_for_remembered_and_kept_on_the_way_back(page, home, open_trip, fill):
    report = open_trip()
    fill(fran="aker", till="dala")
    expect(report).to_contain_text("Vilken väg går tåget?")
    expect(report).not_to_contain_text("160")
    report.get_by_role("link", name="via Mosse").click()
    expect(report).to_contain_text("70")
    open_trip()
    # As when the fields are put back after an update.
    page.locator("[name=till]").dispatch_event("input")
    expect(report.locator("[data-way]")).to_contain_text("via Mosse")
    page.locator("[data-swap]").click()
    expect(report.get_by_role("link")).to_have_attribute("href", f"{home}resa/?fran=dala&till=aker&via=mosse")
    report.get_by_role("button", name="Välj en annan väg").click()
    report.get_by_role("link", name="via Berga").click()
    expect(report).to_contain_text("160")
    fill(till="mosse")
    fill(till="aker")
    expect(report).to_contain_text("Vilken väg går tåget?")


def test_a_trip_stored_with_no_way_opens_and_asks(page, home, open_trip):
    page.goto(home)
    stored = '{"format": 1, "data": {"prov": {"fran": "aker", "till": "dala"}}}'
    page.evaluate("stored => localStorage.setItem('linjebok:/:trips', stored)", stored)
    expect(open_trip().locator("[data-ways] a")).to_have_count(2)
    expect(page.locator("[name=till]")).to_have_value("dala")


def test_the_way_is_asked_for_before_a_branch_with_no_listing(open_trip):
    report = open_trip("?fran=Åke&till=Torp")
    report.get_by_role("link", name="via Mosse").click()
    expect(report).to_contain_text("70")
    expect(report).to_contain_text("Dala–Torp")
    expect(report).not_to_contain_text("160")


def test_via_in_the_address(open_trip):
    expect(open_trip("?fran=Åke&till=Dal&via=Mos").locator("[data-way]")).to_contain_text("via Mosse")
    expect(open_trip("?fran=Åke&till=Dal&via=Torp")).to_contain_text("Boken har ingen väg via Torp.")
