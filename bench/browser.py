"""Measurements in Chromium, at a phone's size and with the CPU slowed four times."""

import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

# The time of the first frame after the page has loaded and, for our listing, come to life.
_OPENED = """addEventListener("load", () => {
    const check = () => document.querySelector("table.listing:not([data-ready])")
        ? requestAnimationFrame(check) : setTimeout(() => { window.opened = performance.now(); });
    requestAnimationFrame(check);
})"""
_KEYSTROKE = """async ([selector, text]) => {
    const field = document.querySelector(selector);
    const times = [];
    for (let length = 1; length <= text.length; length++) {
        await new Promise((done) => setTimeout(done, 120));
        await new Promise(requestAnimationFrame);
        const began = performance.now();
        field.value = text.slice(0, length);
        field.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise((done) => setTimeout(done));
        times.push(performance.now() - began);
    }
    return times;
}"""
_WATCH_TASKS = """() => {
    window.long = [];
    new PerformanceObserver((tasks) => long.push(...tasks.getEntries().map((task) => task.duration)))
        .observe({ type: "longtask" });
}"""


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


@contextmanager
def hosted(folder: Path) -> Iterator[str]:
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@contextmanager
def chromium() -> Iterator[Page]:
    with sync_playwright() as playwright:
        path = shutil.which(os.environ.get("LINJEBOK_CHROMIUM", "chromium"))
        page = playwright.chromium.launch(executable_path=path).new_page(viewport={"width": 390, "height": 844})
        page.set_default_timeout(300_000)
        page.add_init_script(_OPENED)
        yield page


def install(page: Page, site: str) -> None:
    page.goto(site)
    page.wait_for_selector("html[data-offline=ready]")


def throttle(page: Page) -> None:
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})


def open_time(page: Page, address: str, start: str) -> float:
    """Milliseconds, coming from the page `start` of the same site."""
    page.goto(start)
    page.wait_for_timeout(600)
    page.goto(address)
    page.wait_for_timeout(1000)
    return float(page.wait_for_function("() => window.opened").json_value())


def keystrokes(page: Page, selector: str, *texts: str) -> list[float]:
    """Milliseconds from each input to the end of the frame that shows its answer."""
    return [time for text in texts for time in page.evaluate(_KEYSTROKE, [selector, text])]


def long_tasks_while_scrolling(page: Page) -> list[float]:
    page.wait_for_selector("tbody:not(.laid-out)", state="detached")
    page.evaluate(_WATCH_TASKS)
    page.mouse.move(200, 400)
    for _ in range(page.evaluate("document.body.scrollHeight") // 150):
        page.mouse.wheel(0, 150)
        page.wait_for_timeout(16)
    if not page.evaluate("scrollY > document.body.scrollHeight / 2"):
        raise SystemExit("The listing did not scroll")
    return list(page.evaluate("long"))
