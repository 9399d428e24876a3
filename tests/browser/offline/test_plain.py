"""After a script error, or in a browser that is too old, only what the build wrote is shown."""

import json

import pytest
from playwright.sync_api import expect

from browser.offline.driver import (
    BRIDGE,
    LISTING,
    publishable,
    shown_speed,
    store,
    update,
)
from reading import below_bar, open_listing

THROW = "setTimeout(() => { throw new TypeError('a fault') })"


@pytest.fixture
def browser_context_args(browser_context_args):
    return {**browser_context_args, "service_workers": "block"}


@pytest.fixture
def page(context):
    """Script errors are what these tests are about."""
    return context.new_page()


@pytest.fixture
def site(host, built):
    return host.deploy(built(50, restriction=BRIDGE))


def expect_plain(page, words="Något gick fel"):
    expect(page.locator("[data-plain-notice]")).to_contain_text(words)
    expect(page.locator(".panel")).to_be_hidden()
    expect(page.locator(".look-ahead")).to_be_hidden()
    expect(page.locator(".here, .restricted, [data-phase]")).to_have_count(0)
    expect(page.locator(".listing")).to_contain_text("Tillfällig nedsättning 20")
    expect(page.locator(".tabs .i-phone")).to_be_visible()
    assert shown_speed(page) == 50


@pytest.mark.parametrize("fault", [THROW, "setTimeout(() => Promise.reject(new Error('a fault')))"])
def test_an_error_takes_down_what_scripts_drew_and_keeps_the_readers_row(page, site, fault):
    page.set_viewport_size({"width": 390, "height": 600})
    open_listing(page, f"{site}{LISTING}#hatavla-17.300")
    expect(page.locator("[data-now]")).to_have_text("50")
    expect(page.locator(".restricted").first).to_be_attached()
    page.evaluate(fault)
    expect_plain(page)
    assert below_bar(page, "hatavla-17.300") == pytest.approx(0, abs=12)
    page.evaluate("document.querySelector('.listing .row').classList.add('here')")
    page.evaluate("document.body.insertAdjacentHTML('beforeend', '<div class=marker>km 17.3</div>')")
    expect_plain(page)
    expect(page.locator(".marker")).to_be_hidden()


def test_a_journey_keeps_its_rows(page, site):
    open_listing(page, f"{site}provbanan/resa/?fran=Ekr&till=Gvk")
    page.evaluate(THROW)
    expect_plain(page)


@pytest.mark.parametrize("script", ["bundle.js", "offline/join.js"])
def test_a_script_that_cannot_be_loaded_leaves_the_plain_listing(page, host, site, script):
    host.mischief = lambda request: request.path.endswith((script, "sw.js")) and request.refuse(500)
    page.goto(site + LISTING)
    expect_plain(page)


def test_whatever_file_of_the_trains_fails_the_panel_never_has_the_lines_speed(page, host, linjebok, tmp_path):
    linjebok("new", tmp_path / "bana")
    site = host.deploy(publishable(tmp_path / "bana", tmp_path / "out"))
    train = json.dumps({"name": "Gt 1", "bookTitle": "", "train": {"units": ["T44"], "percent": 100, "length": 150}})
    page.goto(f"{site}bana/telefon/")
    page.evaluate(f"import('{site}static/js/train/active.js').then(module => module.setActive({train}))")
    # The line's speed here is 80.
    for address in ("linje/ekeryd-granvik/#vsi-14.250", "resa/?fran=Ekr&till=Gvk#0~vsi-14.250"):
        for path in ("nothing", "train/listing.js", "train/active.js", "bana/brakes.js", "bana/limits.json"):
            page.goto("about:blank")
            host.mischief = lambda request, path=path: request.path.endswith(path) and request.refuse(500)
            page.goto(f"{site}bana/{address}")
            if path == "nothing":
                expect(page.locator("[data-now]")).to_have_text("70")
            else:
                expect(page.locator("[data-plain-notice]"), path).to_be_visible()
                expect(page.locator("[data-now]"), path).to_be_hidden()


@pytest.mark.parametrize("missing", ["Array.prototype.findLastIndex", "AbortSignal.timeout"])
def test_a_browser_below_the_floor_gets_the_plain_listing(page, site, missing):
    page.add_init_script(f"delete {missing}")
    page.goto(f"{site}{LISTING}#hatavla-17.300")
    expect_plain(page, "iOS 16")


def test_a_note_that_is_being_written_is_kept(page, site):
    open_listing(page, site + LISTING)
    page.get_by_text("Kort siktsträcka").last.click()
    page.locator("dialog").get_by_role("button", name="anteckning").click()
    page.get_by_role("textbox").fill("Halt om hösten")
    page.evaluate(THROW)
    expect(page.locator("html")).to_have_attribute("data-plain", "error")
    page.get_by_role("button", name="Spara").click()
    page.goto(f"{site}provbanan/anteckningar/")
    expect(page.locator("main")).to_contain_text("Halt om hösten")


@pytest.mark.browser_context_args(service_workers="allow")
def test_a_plain_page_still_updates(page, host, built):
    store(page, host, built(50))
    page.evaluate(THROW)
    expect(page.locator(".panel")).to_be_hidden()
    update(page, host, built(40))
    expect(page.locator(".panel")).to_be_visible()


def test_a_kiosk_takes_down_its_board_and_starts_again(page, site):
    page.clock.install()
    page.goto(f"{site}kiosk/?plats=Ekr")
    expect(page.locator("[data-directions]")).to_contain_text("Skadad bro")
    page.evaluate(
        "dispatchEvent(new ErrorEvent('error', {message: 'a fault', filename: `${location.href}`}))",
    )
    expect(page.locator("[data-directions]")).to_be_empty()
    page.clock.fast_forward("01:01")
    expect(page.locator("[data-directions]")).to_contain_text("Skadad bro")
