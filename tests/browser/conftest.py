"""Chromium, and sites for it to visit."""

import os
import shutil

import pytest
from playwright.sync_api import expect

from hosting import Server, build
from linjebok.locations import CONTENT

# It opens a page for a third of the CPU time, since it draws no window. Debian's wrapper in /usr/bin hangs at closing.
HEADLESS_SHELL = "/usr/lib/chromium/chromium-headless-shell"

# Tests run side by side, so on a small machine a page may wait for another test's build.
expect.set_options(timeout=5000)


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args):
    names = (os.environ.get("LINJEBOK_CHROMIUM"), HEADLESS_SHELL, "chromium", "chromium-browser", "google-chrome")
    found = next(filter(None, (name and shutil.which(name) for name in names)), None)
    return {**browser_type_launch_args, "executable_path": found}


@pytest.fixture(scope="session")
def browser_context_args(browser_context_args):
    """A phone. Storing the whole site is slow, so a test that needs the service worker allows it itself."""
    phone = {"viewport": {"width": 390, "height": 844}, "locale": "sv-SE", "timezone_id": "Europe/Stockholm"}
    return {**browser_context_args, **phone, "service_workers": "block"}


@pytest.fixture
def page(page):
    """A script error or a breach of the Content-Security-Policy fails the test."""
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    page.set_default_timeout(5000)
    yield page
    assert faults == []


@pytest.fixture(scope="session")
def bundled_folder(tmp_path_factory):
    """The five bundled books, built at the sub-path `bok/`."""
    return build(CONTENT, tmp_path_factory.mktemp("bundled") / "bok")


@pytest.fixture(scope="session")
def site(bundled_folder):
    """The bundled site's address."""
    server = Server(bundled_folder.parent)
    yield f"{server.url}bok/"
    server.stop()


@pytest.fixture
def publish(tmp_path):
    """Builds a book's folder and returns the site's address. A second call publishes at the same one."""
    server = Server(tmp_path)

    def run(content, *options):
        build(content, tmp_path / "site", *options)
        return f"{server.url}site/"

    yield run
    server.stop()
