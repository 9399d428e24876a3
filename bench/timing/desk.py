"""The desk's start, each kind of page that its links lead to, and a restriction from the form to the site."""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter
from urllib.parse import urlsplit

from playwright.sync_api import Page

from bench import browser
from bench.process import running
from bench.timing import controls
from bench.timing.books import Network
from bench.timing.commands import command
from bench.timing.measure import Measure, timed

_PASSWORD = "en mätning i taget"
_LINKS = "() => [...document.links].map((link) => link.href)"


def measure(network: Network, work: Path) -> Iterator[Measure]:
    book = network.folder.name
    shutil.copytree(network.folder, work / "content" / book)
    folders = ("--content", work / "content", "--data", work / "data")
    adding = [sys.executable, "-m", "linjebok", "account", "add", "Jour", "--role", "admin", *map(str, folders[2:])]
    yield timed(
        "`account add`", lambda: subprocess.run(adding, input=_PASSWORD.encode(), check=True, stdout=subprocess.DEVNULL)
    )
    began = perf_counter()
    with running("desk", *folders) as port, browser.chromium() as page:
        desk = f"http://127.0.0.1:{port}/_desk/"
        yield Measure("`desk`, first start", (perf_counter() - began) * 1000)
        page.goto(f"{desk}logga-in")
        page.fill("[name=namn]", "Jour")
        page.fill("[name=losenord]", _PASSWORD)
        yield _submitted("Desk: sign in", page, "main button")
        page.goto(f"{desk}{book}/nedsattning/ny")
        for name, value in {"fran": "2", "till": "2,5", "sth": "5", "orsak": "Solkurva"}.items():
            page.fill(f"[name={name}]", value)
        yield _submitted("Desk: preview a restriction", page, "[data-preview]")
        for question in page.locator("[data-questions] input").all():
            question.check()
        yield _submitted("Desk: publish it", page, "[data-publish]")
        if "/klart/" not in page.url:
            raise SystemExit(page.inner_text("main"))
        browser.throttle(page)
        yield from _pages(page, desk, book)
        yield command("backup", work / "backup.zip", *folders)
    yield command("restore", work / "backup.zip", "--content", work / "content-2", "--data", work / "data-2")


def _submitted(name: str, page: Page, button: str) -> Measure:
    def submit() -> None:
        with page.expect_navigation():
            page.click(button)

    return timed(name, submit)


def _pages(page: Page, desk: str, book: str) -> Iterator[Measure]:
    """Files to download are left out, since commands make the same."""
    waiting, seen = [desk], set()
    for address in waiting:
        path = urlsplit(address).path.removeprefix("/_desk/").replace(book, "<book>")
        kind = re.sub(r"[^/]*\d[^/]*", "…", path)
        if kind in seen or re.search(r"\.\w+$|/hamta/|/visa/", path):
            continue
        seen.add(kind)
        page.goto(address)
        yield Measure(f"Desk: open `{kind or '/'}`", controls.at_rest(page))
        waiting += [link for link in page.evaluate(_LINKS) if link.startswith(desk)]
        if slowest := controls.slowest(page, {"fran": "12,5", "orsak": "Bro"}):
            yield Measure(f"Desk: slowest tap or key on `{kind or '/'}`", slowest, 100)
