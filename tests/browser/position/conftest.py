"""A listing of Inlandsbanan, a phone that the test moves, and a clock that only the test advances."""

from datetime import UTC, datetime

import pytest
from bench.following.phone import Phone, coordinate_at
from playwright.sync_api import expect

from reading import open_listing


@pytest.fixture(scope="session")
def book_address(site):
    return f"{site}inlandsbanan/"


class Cab(Phone):
    def __init__(self, page, book, address):
        super().__init__(page)
        self.book, self.address = book, address
        self.html, self.speed, self.state = map(page.locator, ("html", "[data-now]", "[data-state]"))
        page.clock.install(time=datetime(2026, 6, 1, 10, tzinfo=UTC))

    def open(self, path):
        open_listing(self.page, self.address + path)
        # With a stored train there is no speed until its limits have loaded.
        expect(self.speed).not_to_be_empty()
        self.page.clock.pause_at(self.page.evaluate("Date.now()") / 1000 + 60)

    def follow(self, path):
        if self.page.url.startswith(self.address):
            self.page.evaluate("localStorage.removeItem('linjebok:/bok/:following')")
        self.open(path)
        self.page.click("button[data-follow]")
        self.expect("searching")

    def await_watch(self):
        """A page that opens following says that it searches before its receiver has started."""
        self.expect("searching")
        expect(self.state).to_contain_text("Första positionen")

    def run(self, route, start, end, speed=20):
        self.drive(self.book.stretched[route], start, end, speed)

    def at(self, route, distance):
        return coordinate_at(self.book.stretched[route], distance)

    def expect(self, state):
        expect(self.html).to_have_attribute("data-position", state)

    def metres(self):
        return int(self.html.get_attribute("data-metres"))


@pytest.fixture
def cab(page, inlandsbanan, book_address):
    return Cab(page, inlandsbanan, book_address)
