"""Reads a listing on screen as a driver does."""

import json
from datetime import timedelta

from playwright.sync_api import expect

T44 = {"book": "inlandsbanan", "name": "T44, 300 m", "train": {"units": ["T44"], "percent": 100, "length": 300}}


def use_train(page):
    """Makes a T44 the active train on the bundled site."""
    entry = f"{{...{json.dumps(T44)}, confirmed: Date.now()}}"
    page.add_init_script(f"localStorage['linjebok:/bok/:train'] = JSON.stringify({{format: 1, data: {entry}}})")


def stop_clock(page, time):
    """From here on only the test moves the page's clock, so a slow machine passes no threshold."""
    page.clock.install(time=time - timedelta(hours=1))
    page.clock.pause_at(time)


def open_listing(page, address):
    page.goto(address)
    page.wait_for_selector("table.listing[data-ready]")


def await_layout(page):
    """Until every group of rows is laid out the page scrolls to hold its top row, which upsets a picture or a click."""
    expect(page.locator(".listing tbody:not(.laid-out)")).to_have_count(0)


def row(page, key):
    return page.locator(f'[id="{key}"]')


def below_bar(page, key):
    """Pixels from the top bar down to a row. One reading, since a notice may make the bar taller at any time."""
    return row(page, key).evaluate(
        "row => row.getBoundingClientRect().top - document.querySelector('.top').getBoundingClientRect().bottom"
    )


def scroll_to(page, key):
    """Scrolls until the row lies just under the panel."""
    row(page, key).evaluate(
        "row => scrollBy(0, row.getBoundingClientRect().top - document.querySelector('.top').offsetHeight)"
    )
    expect_top_row(page, key)


def expect_top_row(page, key):
    expect(page.locator(".here")).to_have_id(key)
    gap = "row => Math.abs(row.getBoundingClientRect().top - document.querySelector('.top').offsetHeight) < 3"
    page.wait_for_function(gap, arg=row(page, key).element_handle())


def speed_now(page):
    return page.locator("[data-now]")


def from_menu(page, name):
    """Taps a tool under Mer."""
    page.locator(".menu summary").click()
    page.locator(".menu").locator("a, button").filter(has_text=name).click()


def kiosk_leaves(page, items, most=24):
    """The texts of the items that each leaf of a kiosk's board shows whole. The page's clock must be installed."""
    whole = """items => items.filter((item) => {
      const box = item.closest('ol:has(+ .under), [data-entries], [data-rules], .phones').getBoundingClientRect();
      return item.offsetHeight && item.getBoundingClientRect().bottom <= box.bottom + 2;
    }).map((item) => item.textContent)"""
    expect(items.first).to_be_attached()
    leaves = []
    for _ in range(most):
        if (leaf := items.evaluate_all(whole)) not in leaves:
            leaves.append(leaf)
        page.clock.fast_forward(7500)
    return leaves
