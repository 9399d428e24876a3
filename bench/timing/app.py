"""Each kind of page in the app, from the phone's offline store with the CPU slowed four times."""

from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Page

from bench import browser
from bench.timing import controls
from bench.timing.books import Network
from bench.timing.measure import Measure, timed

_LOOK_UP = """async (address) => {
    const { speedByPercent } = await import(address);
    const began = performance.now();
    for (let turn = 0; turn < 1000; turn++) speedByPercent({ percent: 60 + turn % 40, length: 300 });
    return (performance.now() - began) / 1000;
}"""


def measure(network: Network, site: Path) -> Iterator[Measure]:
    with browser.hosted(site) as host, browser.chromium() as page:
        yield timed("Store the book on a phone", lambda: browser.install(page, host))
        browser.throttle(page)
        for name, address in _pages(network, site):
            yield Measure(f"Open `{name}`", _opened(page, host + address))
            if slowest := controls.slowest(page, _typed(network)):
                yield Measure(f"Slowest tap or key on `{name}`", slowest, 100)
        yield Measure("`speedByPercent`", page.evaluate(_LOOK_UP, f"{host}{network.folder.name}/brakes.js"))


def _pages(network: Network, site: Path) -> Iterator[tuple[str, str]]:
    """One of each kind that the site has. Mitt tåg comes before the listings, which then show its train."""
    book, place = network.folder.name, network.lines[0][2]
    journey = "?fran={}&till={}".format(*network.journey)
    yield "/", "?"
    yield "status/", "status/"
    yield "kiosk/", f"kiosk/?bok={book}&plats={place.signature}"
    yield "<book>/", f"{book}/"
    yield "tag/", f"{book}/tag/{journey}"
    for path in sorted((site / book).glob("*/index.html")):
        if (name := path.parent.name) != "tag":
            yield f"{name}/", f"{book}/{name}/{journey * (name == 'resa')}"
    yield "plats/<slug>/", min((site / book).glob("plats/*/")).relative_to(site).as_posix() + "/"
    yield "linje/<route>/", f"{book}/linje/upp-0/"
    yield "linje/<route>/profil/", f"{book}/linje/upp-0/profil/"


def _typed(network: Network) -> dict[str, str]:
    """What is typed, by the field's name."""
    return {
        "q": network.lines[0][2].name,
        "fran": network.lines[0][0].name,
        "till": network.lines[1][3].name,
        "weight": "700",
        "brakeWeight": "650",
        "wagonWeight": "600",
        "length": "300",
        "name": "Prov",
    }


def _opened(page: Page, address: str) -> float:
    """Until the page has loaded and its scripts have come to rest."""
    page.goto(address)
    return controls.at_rest(page)
