"""Builds of Provbanan, and a host that misbehaves."""

import shutil
from functools import cache
from pathlib import Path

import pytest
from playwright.sync_api import expect

from browser.offline.driver import LISTING, install
from browser.offline.unreliable import Host
from editing import replace
from hosting import build


@pytest.fixture
def browser_context_args(browser_context_args):
    return {**browser_context_args, "service_workers": "allow"}


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Provbanan with the given speed at km 17.300. Another edition changes every page."""

    @cache
    def run(speed, edition="1"):
        folder = tmp_path_factory.mktemp("build")
        book = Path(shutil.copytree(Path(__file__).parents[2] / "books" / "provbanan", folder / "provbanan"))
        replace(book / "routes" / "ekeryd-granvik.csv", "17.300,50", f"17.300,{speed}")
        replace(book / "book.toml", 'edition = "1"', f'edition = "{edition}"')
        replace(book / "book.toml", '"sample"', '"official"')
        return build(book, folder / "site")

    return run


@pytest.fixture
def host(tmp_path):
    server = Host(tmp_path / "host")
    yield server
    server.stop()


@pytest.fixture
def stored(page, host, built):
    """The address of a site with the speed 50, which `page` has stored and shows the listing of."""
    site = host.deploy(built(50))
    install(page, site + LISTING)
    page.reload()
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    # The check at the start must be over before a test changes the host.
    page.evaluate("""() => new Promise(resolve => {
        addEventListener("offlinestatus", event => event.detail.busy || resolve());
        navigator.serviceWorker.controller.postMessage({});
    })""")
    host.requests.clear()
    return site
