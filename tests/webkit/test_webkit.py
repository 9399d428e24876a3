import pytest
from bench.following.phone import GEOLOCATION, coordinate_at
from selenium.common import WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from editing import replace
from hosting import Server, build
from inspecting import copy_starter
from linjebok.library import load_book
from linjebok.locations import CONTENT

pytestmark = pytest.mark.webkit


def find(browser, selector, text=""):
    """Waits for the first match of `selector` to hold `text`."""

    def present(_):
        element = browser.find_element(By.CSS_SELECTOR, selector)
        return text in element.get_property("textContent") and element

    wait = WebDriverWait(browser, 60, 0.1, ignored_exceptions=[WebDriverException])
    return wait.until(present, f"no {selector} with {text!r}")


def tap(browser, selector):
    """WebDriver's own click scrolls the page first, which a finger does not."""
    browser.execute_script("arguments[0].click()", find(browser, selector))


def test_install_then_listing_brakes_and_search_with_the_server_stopped(webkit, tmp_path):
    server = Server(build(CONTENT, tmp_path / "site"))
    webkit.get(server.url)
    find(webkit, "html[data-offline=ready]")
    server.stop()

    webkit.get(f"{server.url}inlandsbanan/linje/mora-ostersund/#plats-tallhed")
    find(webkit, "[data-spot]", "245.700")
    assert find(webkit, "[data-now]").text == "40"
    tap(webkit, "#plats-tallhed .place")
    find(webkit, "h1", "Tallhed (Thd)")
    webkit.back()
    find(webkit, "[data-spot]", "245.700")
    tap(webkit, "[data-turn]")
    find(webkit, "[data-title]", "Östersund → Mora")
    find(webkit, "[data-spot]", "245.700")

    webkit.get(f"{server.url}inlandsbanan/broms/")
    find(webkit, "[data-calculator][data-ready]")
    for name, value in (("weight", "200"), ("brakeWeight", "228"), ("length", "300")):
        find(webkit, f"[name={name}]").send_keys(value)
    find(webkit, "[data-figure]", "110")
    find(webkit, "[data-working]", "114")

    webkit.get(f"{server.url}inlandsbanan/sok/")
    find(webkit, "[name=q]").send_keys("alvho")
    find(webkit, "[data-results] a", "Älvho (Älo)")


def test_a_correction_comes_in_place_with_no_tap_and_then_works_offline(webkit, provbanan, tmp_path):
    build(provbanan, tmp_path / "site")
    server = Server(tmp_path / "site")
    listing = f"{server.url}provbanan/linje/ekeryd-granvik/"
    webkit.get(f"{listing}#hatavla-17.300")
    find(webkit, "html[data-offline=ready]")

    replace(provbanan / "routes/ekeryd-granvik.csv", "17.300,50", "17.300,40")
    build(provbanan, tmp_path / "site")
    webkit.execute_script("window.neverReloaded = true; document.dispatchEvent(new Event('visibilitychange'))")
    find(webkit, "[data-offline-notice=news]", "50 → 40")
    find(webkit, "[data-now]", "40")
    assert webkit.execute_script("return window.neverReloaded")
    server.stop()
    webkit.get(listing)
    find(webkit, '[id="hatavla-17.300"] .sth', "40")


def test_following_with_the_server_stopped(webkit, tmp_path):
    """WebDriver cannot set a position here, so the test gives the fixes, and skips a second before each."""
    book = copy_starter(tmp_path)
    server = Server(build(book, tmp_path / "site"))
    webkit.get(f"{server.url}provbanan/")
    find(webkit, "html[data-offline=ready]")
    server.stop()
    webkit.get(f"{server.url}provbanan/linje/ekeryd-granvik/")
    find(webkit, "table.listing[data-ready]")
    webkit.execute_script(f"{GEOLOCATION}; let time = Date.now(); Date.now = () => time; phone.skip = (s) => time += s")
    tap(webkit, "button[data-follow]")
    find(webkit, "html[data-position=searching]")
    track = load_book(book).stretched["ekeryd-granvik"]

    # The board with 50 stands 7,300 m from the start.
    for start, end, speed in ((6500, 6800, "80"), (6820, 7260, "50")):
        fixes = [coordinate_at(track, distance) for distance in range(start, end + 1, 20)]
        webkit.execute_script("for (const fix of arguments[0]) { phone.skip(1000); phone.give(fix) }", fixes)
        find(webkit, "html[data-position=following] [data-now]", speed)
    assert abs(int(find(webkit, "html").get_attribute("data-metres")) - 7260) < 30
    assert 0 < webkit.execute_script("return document.querySelector('.marker').getBoundingClientRect().top") < 450

    tap(webkit, ".tabs .i-phone")
    find(webkit, "[data-whereabouts]", "Cirka km 17.3")
    webkit.execute_script("phone.skip(31000)")
    assert find(webkit, "html[data-position=lost] [data-now]").text == ""
