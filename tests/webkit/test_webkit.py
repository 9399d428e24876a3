import pytest
from selenium.common import WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from editing import replace
from hosting import Server, build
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


def test_an_update_waits_for_a_tap_and_then_works_offline(webkit, provbanan, tmp_path):
    build(provbanan, tmp_path / "site")
    server = Server(tmp_path / "site")
    listing = f"{server.url}provbanan/linje/ekeryd-granvik/"
    webkit.get(f"{listing}#hatavla-17.300")
    find(webkit, "html[data-offline=ready]")

    replace(provbanan / "routes/ekeryd-granvik.csv", "17.300,50", "17.300,40")
    build(provbanan, tmp_path / "site")
    webkit.execute_script("document.dispatchEvent(new Event('visibilitychange'))")
    offer = find(webkit, "[data-offline-notice=waiting] button")
    assert find(webkit, "[data-now]").text == "50"
    server.stop()
    offer.click()
    find(webkit, "[data-now]", "40")
    webkit.get(listing)
    find(webkit, '[id="hatavla-17.300"] .sth', "40")
