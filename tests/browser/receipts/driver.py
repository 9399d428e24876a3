"""What a driver does, and what the desk then has."""

import time

from playwright.sync_api import expect

from browser.offline.driver import SLOW
from desk_readers import sheet

RECEIPTS, BULLETIN = "status/kvittenser/", "provbanan/galler-nu/"


def tie(page, link):
    page.goto(link)
    expect(page.locator("[data-acknowledge]")).to_have_text("Jag har läst detta (2)", **SLOW)
    return page


def listed(page, name):
    return page.locator(f'[data-list="{name}"] li')


def coverage_returns(page):
    page.evaluate("dispatchEvent(new Event('online'))")


def eventually(page, look, wanted):
    end = time.monotonic() + 20
    while look() != wanted and time.monotonic() < end:
        page.wait_for_timeout(50)
    assert look() == wanted


def expect_at_desk(page, admin, *wanted):
    """Each row of kvittenser.csv, as the name, the first words of what it is for, and how it stands."""

    def rows():
        found = sheet(admin.get("provbanan/kvittenser.csv"))
        return [f"{row['Namn']}, {row['Kvittens för'].split(',')[0]}: {row['Läge']}" for row in found]

    eventually(page, rows, list(wanted))
