"""Builds of Provbanan, and a host that misbehaves."""

import shutil
from functools import cache
from pathlib import Path

import pytest

from browser.offline.driver import publishable, store
from browser.offline.unreliable import Host
from bulletin_files import both_ways, restrict
from editing import replace


@pytest.fixture
def browser_context_args(browser_context_args):
    return {**browser_context_args, "service_workers": "allow"}


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Provbanan with the given speed at km 17.300. Another edition changes every page.

    `restriction` is two km and the rest of a row, and `settings` a line of book.toml.
    """

    @cache
    def run(speed, edition="1", restriction=(), settings="", name="provbanan"):
        folder = tmp_path_factory.mktemp("build")
        book = Path(shutil.copytree(Path(__file__).parents[2] / "books" / "provbanan", folder / name))
        replace(book / "routes" / "ekeryd-granvik.csv", "17.300,50", f"17.300,{speed}")
        replace(book / "book.toml", 'edition = "1"', f'edition = "{edition}"')
        replace(book / "book.toml", '"sample"', f'"official"\n{settings}')
        if restriction:
            restrict(book, *both_ways(*restriction))
        return publishable(book, folder / "site")

    return run


@pytest.fixture
def host(tmp_path):
    server = Host(tmp_path / "host")
    yield server
    server.stop()


@pytest.fixture
def settable_clock(page):
    """Put into an open page, Playwright's clock reads 1970 for a moment, and the app takes it to have been set back."""
    page.clock.install()


@pytest.fixture
def stored(page, host, built):
    """The address of a site with the speed 50, which `page` has stored and shows the listing of."""
    return store(page, host, built(50))
