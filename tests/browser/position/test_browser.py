"""With the browser's own geolocation, and the map."""

import pytest
from playwright.sync_api import expect

from hosting import Server, build
from inspecting import copy_starter
from reading import open_listing

# Orsa is at km 234.393, and the listing starts at 219.594.
ORSA = {"latitude": 61.119087, "longitude": 14.621142, "accuracy": 10}


def stand(context, position):
    context.grant_permissions(["geolocation"])
    context.set_geolocation(position)


def test_a_refusal_gets_the_remedy(page, book_address):
    page.context.grant_permissions([])
    open_listing(page, f"{book_address}linje/mora-ostersund/")
    page.click("button[data-follow]")
    expect(page.locator("dialog")).to_contain_text("Platstjänster")
    expect(page.locator("html")).to_have_attribute("data-position", "off")
    expect(page.locator("[data-now]")).to_have_text("40")


def test_the_alarm_page_asks_only_on_a_tap(page, book_address):
    page.goto(f"{book_address}telefon/")
    expect(page.get_by_role("button", name="Visa var jag är")).to_be_visible()
    stand(page.context, ORSA)
    page.reload()
    expect(page.locator("[data-whereabouts]")).to_contain_text("Cirka km 234.4")
    expect(page.locator("[data-whereabouts]")).to_contain_text("61,1191 nord, 14,6211 ost")


def test_larm_gives_a_direction_by_a_place_beyond_the_crossing(page, book_address):
    """Just short of Gällivare. Luspebryggan lies at km 304.254, and Porjus at 296.202."""
    stand(page.context, {"latitude": 67.1420, "longitude": 20.6379, "accuracy": 10})
    page.goto(f"{book_address}telefon/")
    whereabouts = page.locator("[data-whereabouts]")
    expect(whereabouts).to_contain_text("till vägkorsningen Luspebryggan, mot Porjus")
    expect(whereabouts).to_contain_text("Nära Gällivare: 1,1 km fågelvägen.")
    # Android's 10 m hold 68 % of the time.
    expect(whereabouts).to_contain_text("inom 17 m")


def test_larm_names_a_place_that_no_listing_reaches_and_gives_its_number(page, book_address):
    stand(page.context, {"latitude": 67.133325, "longitude": 20.651074, "accuracy": 10})
    page.goto(f"{book_address}telefon/")
    expect(page.locator("[data-whereabouts]")).to_contain_text("Nära Gällivare: högst 100 m")
    expect(page.locator('[data-whereabouts] a[href="tel:0101274440"]')).to_be_visible()


@pytest.mark.browser_context_args(service_workers="allow")
def test_following_starts_with_the_server_stopped(page, tmp_path):
    book = copy_starter(tmp_path)
    server = Server(build(book, tmp_path / "site"))
    page.goto(f"{server.url}provbanan/")
    page.wait_for_selector("html[data-offline=ready]")
    server.stop()
    open_listing(page, f"{server.url}provbanan/linje/ekeryd-granvik/")
    lat, lon = (book / "places.csv").read_text(encoding="utf-8").split("Myrnäs;dp;")[1].split()[0].split(";")
    stand(page.context, {"latitude": float(lat.replace(",", ".")), "longitude": float(lon.replace(",", "."))})
    page.click("button[data-follow]")
    expect(page.locator("html")).to_have_attribute("data-position", "following")
    assert abs(int(page.get_attribute("html", "data-metres")) - (12_445 + 4319)) < 30


def test_a_book_without_a_track_has_only_provkorning(page, provbanan, publish):
    site = publish(provbanan)
    page.goto(f"{site}provbanan/")
    expect(page.locator("[data-map], [data-follow]")).to_have_count(0)
    open_listing(page, f"{site}provbanan/resa/?fran=Ekr&till=Gvk")
    expect(page.locator("[data-follow]")).to_have_count(0)
    page.click("summary.i-more")
    page.click("[data-start-trial]")
    expect(page.locator("[data-spot]")).to_contain_text("Cirka km 10.")


def test_a_tap_on_the_map_opens_a_place(page, book_address):
    page.goto(book_address)
    north, south = (page.locator("[data-map]").get_by_role("link", name=name) for name in ("Gällivare", "Östersund"))
    assert north.bounding_box()["y"] < south.bounding_box()["y"]
    expect(page.locator("[data-map]")).to_contain_text("NJDB, modelltranskriberat")
    south.click()
    expect(page.locator("h1")).to_have_text("Östersund (Ös)")

    page.set_viewport_size({"width": 1920, "height": 1080})
    page.goto(f"{book_address}../kiosk/?plats=Sum")
    page.locator('[data-opens="plats/gallivare/"]').click()
    expect(page.frame_locator("iframe").locator("h1")).to_have_text("Gällivare (Gv)")
