"""A phone that installed the first release updates itself, and keeps what the driver stored."""

import tarfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from browser.offline.driver import expect_copy, install, notice, publishable, resume
from editing import replace

# What `linjebok new bana` and `linjebok build --no-pdf --no-compress` wrote at commit be255e3.
RELEASED = Path(__file__).parents[2] / "stored" / "first-release.tar.xz"
STORED = "() => ['notes', 'train'].map(name => localStorage.getItem(`linjebok:/bok/:${name}`))"


@pytest.fixture
def released(tmp_path):
    """The book's folder, and its site."""
    with tarfile.open(RELEASED) as files:
        files.extractall(tmp_path, filter="data")
    return tmp_path / "bana", tmp_path / "site"


def test_a_phone_with_the_release_updates_with_no_tap_and_keeps_its_notes_and_train(page, host, released, tmp_path):
    book, old = released
    site = host.deploy(old)
    install(page, f"{site}bana/plats/granvik/")
    page.get_by_role("button", name="anteckning").click()
    page.get_by_role("textbox").fill("Halt vid växeln")
    page.get_by_role("button", name="Spara").click()
    page.goto(f"{site}bana/tag/")
    page.wait_for_selector("main[data-ready]")
    page.get_by_label("Ange själv").check()
    page.locator("[name=unit]").last.select_option("T44")
    page.locator("[name=percent]").last.fill("100")
    page.locator("[name=length]").last.fill("150")
    page.get_by_role("button", name="Använd i linjebeskrivningen").click()
    # The line's speed here is 80, and a T44's is 70.
    page.goto(f"{site}bana/linje/ekeryd-granvik/#vsi-14.250")
    expect(page.locator("[data-now]")).to_have_text("70")
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    stored = page.evaluate(STORED)
    assert all(stored)

    replace(book / "routes" / "ekeryd-granvik.csv", "17+300;50", "17+300;40")
    new = publishable(book, tmp_path / "new")
    host.deploy(new)
    resume(page)
    expect_copy(page, new)
    host.go_down()
    expect(notice(page)).to_contain_text("1 sänkt hastighet")
    expect(page.locator(".listing [data-new=lower]")).to_have_id("hatavla-17.300")
    expect(page.locator("[data-now]")).to_have_text("70")
    assert page.evaluate(STORED) == stored
    page.goto(f"{site}bana/plats/granvik/")
    expect(page.locator("main")).to_contain_text("Halt vid växeln")
