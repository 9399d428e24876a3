"""A change comes to an open page with no tap, and disturbs nothing that the driver is doing."""

import json
import shutil
from datetime import UTC, datetime
from types import SimpleNamespace

import pytest
from bench.following.phone import Phone
from playwright.sync_api import expect

from browser.offline.driver import (
    LISTING,
    bottom,
    check,
    expect_copy,
    install,
    notice,
    publishable,
    store,
    update,
    with_other_app,
)
from bulletin_files import UP, both_ways, notify, restrict
from editing import replace
from inspecting import copy_starter
from linjebok.library import load_book
from reading import await_layout, below_bar, open_listing, scroll_to, stop_clock

JOURNEY = "provbanan/resa/?fran=Ekr&till=Gvk"


@pytest.fixture(scope="module")
def night(tmp_path_factory):
    """The book from `new`, where km 10.000 is the start and the line's speed is 80, as it is published three times."""
    folder = tmp_path_factory.mktemp("night")
    book = notify(restrict(copy_starter(folder)))
    builds = {"first": publishable(book, folder / "first")}
    restrict(
        book,
        *both_ways("11.000", "11.200", "30,2026-01-01,,Passerad,1"),
        *both_ways("14.000", "15.000", "20,2026-01-01,,Solkurva,2"),
    )
    builds["restricted"] = publishable(book, shutil.copytree(builds["first"], folder / "restricted"))
    replace(book / "routes" / f"{UP}.csv", "17+300;50", "17+300;10")
    replace(book / "routes" / f"{UP}.csv", "14+250;", "12+000;;vsi;;Nyvägen;;;\n14+250;")
    replace(book / "tables" / "fordon.csv", "T44;100;70;70", "T44;100;60;70")
    builds["corrected"] = publishable(book, folder / "corrected")
    return SimpleNamespace(**builds, track=load_book(book).stretched[UP])


def mark(page):
    page.evaluate("window.neverReloaded = true")


def is_marked(page):
    return page.evaluate("window.neverReloaded") is True


@pytest.mark.parametrize("path", [LISTING, JOURNEY])
def test_following_goes_on_and_what_lies_ahead_is_told_first(page, host, night, path):
    phone, html, speed = Phone(page), page.locator("html"), page.locator("[data-now]")
    site = store(page, host, night.first)
    stop_clock(page, datetime.now(UTC))
    open_listing(page, site + path)
    page.click("button[data-follow]")
    expect(html).to_have_attribute("data-position", "searching")
    page.wait_for_function("() => phone.watches.size")
    phone.drive(night.track, 1900, 2000)
    expect(page.locator(".panel")).to_contain_text("50 om 5,")
    mark(page)
    expect(html).to_have_attribute("data-offline", "ready")

    # Half a minute passes in a moment, so the answer is held until the page's clock stands still again.
    host.mischief = lambda request: not host.released.wait(30)
    host.deploy(night.restricted)
    phone.drive(night.track, 2020, 2600)
    host.released.set()
    expect(page.locator(".panel")).to_contain_text("20 om 1,")
    expect(notice(page)).to_contain_text("Nytt framför tåget: Tillfällig nedsättning 20, km 14.000–15.000 och 1 till")
    assert bottom(notice(page)) <= page.locator(".panel").bounding_box()["y"]
    assert (html.get_attribute("data-position"), speed.text_content()) == ("following", "80")

    host.deploy(night.corrected)
    page.evaluate("dispatchEvent(new Event('online'))")
    expect_copy(page, night.corrected)
    expect(page.locator(".listing [data-new=lower]").first).to_contain_text("50 → 10")
    assert html.get_attribute("data-position") == "following"
    assert abs(int(html.get_attribute("data-metres")) - 2600) < 30
    phone.drive(night.track, 2630, 4010, 30)
    assert speed.text_content() == "20"
    notice(page).get_by_role("button", name="Visa").click()
    expect(page.locator("dialog h3").first).to_have_text("Framför tåget")
    expect(page.locator("dialog ul").first.locator("li")).to_contain_text(["Solkurva", "50 → 10"])
    assert is_marked(page)


def test_the_top_row_stays_and_a_note_goes_on_being_written(page, host, night):
    page.set_viewport_size({"width": 390, "height": 600})
    store(page, host, night.first)
    await_layout(page)
    scroll_to(page, "hatavla-17.300")
    page.get_by_text("Kort siktsträcka").last.click()
    page.locator("dialog").get_by_role("button", name="anteckning").click()
    page.keyboard.type("Halt om")
    mark(page)
    for build in (night.restricted, night.corrected):
        update(page, host, build)
        expect(notice(page)).to_contain_text("Nytt")
        assert below_bar(page, "hatavla-17.300") == pytest.approx(0, abs=3)
    expect(page.locator("[data-now]")).to_have_text("10")
    page.keyboard.type(" hösten")
    page.get_by_role("button", name="Spara").click()
    expect(page.locator(".listing")).to_contain_text("Halt om hösten")
    assert is_marked(page)


def test_every_open_view_follows_and_keeps_its_fields(page, context, host, night):
    site = store(page, host, night.first)

    def tab(path):
        other = context.new_page()
        install(other, site + path)
        return other

    tabs = profile, bulletin, search, train, brakes, kiosk = [
        *map(tab, (f"{LISTING}profil/", "provbanan/galler-nu/", "provbanan/sok/")),
        *map(tab, ("provbanan/tag/?fran=Ekr&till=Mnä", "provbanan/broms/", "kiosk/?plats=Ekr")),
    ]
    search.locator("[name=q]").fill("solkurva")
    train.get_by_label("Ange själv").check()
    train.locator("[name=unit]").last.select_option("T44")
    train.locator("[name=percent]").last.fill("100")
    train.locator("[name=length]").last.fill("150")
    brakes.locator("[name=weight]").fill("20")
    kiosk.locator("[data-open]").click()
    frame = kiosk.frame_locator("iframe")
    frame.locator(".tabs .i-line").click()
    expect(frame.locator("html")).to_have_attribute("data-offline", "ready")
    for one in tabs:
        mark(one)

    update(page, host, night.restricted)
    expect(profile.locator(".own .down")).to_contain_text(["30", "20", "50"])
    expect(bulletin.locator("[data-section=now] li")).to_contain_text(["Passerad", "Solkurva"])
    expect(search.locator("[data-results]")).to_contain_text("Solkurva")
    expect(train.locator("[data-verdict]")).to_have_attribute("data-slowest", "20")
    expect(frame.locator(".listing")).to_contain_text("Solkurva")
    assert all(map(is_marked, tabs))

    bulletin.locator("button[data-acknowledge]").click()
    expect(notice(page)).to_be_empty()

    update(page, host, night.corrected)
    for one in tabs:
        expect_copy(one, night.corrected)
    expect(profile.locator(".own .down")).to_contain_text(["30", "20", "10"])
    expect(frame.locator(".listing .row", has_text="Kort siktsträcka").locator(".sth").first).to_have_text("10")
    expect(train.locator("[data-verdict]")).to_contain_text("Högst 60 km/h")
    expect(train.locator("[name=length]").last).to_have_value("150")
    expect(brakes.locator("[name=weight]")).to_have_value("20")
    expect(search.locator("[name=q]")).to_have_value("solkurva")


def test_a_new_version_of_the_app_waits_for_a_form_unless_it_brings_news(page, host, night, tmp_path):
    site = store(page, host, night.first)
    install(page, f"{site}provbanan/broms/")
    page.locator("[name=weight]").fill("20")
    mark(page)
    host.deploy(with_other_app(night.first, tmp_path / "app"))
    check(page)
    expect(notice(page)).to_contain_text("En nyare kopia väntar")
    assert is_marked(page)
    update(page, host, with_other_app(night.restricted, tmp_path / "both"))
    expect(notice(page)).to_contain_text("2 nya nedsättningar")
    expect(page.locator("[name=weight]")).to_have_value("20")
    assert not is_marked(page)


def test_the_active_trains_lowered_limit_reaches_the_panel(page, host, night):
    site = store(page, host, night.restricted)
    train = json.dumps({"name": "Gt 1", "bookTitle": "", "train": {"units": ["T44"], "percent": 100, "length": 150}})
    page.evaluate(f"import('{site}static/js/train/active.js').then(module => module.setActive({train}))")
    page.goto("about:blank")
    install(page, f"{site}{LISTING}#hatavla-17.560")
    expect(page.locator("[data-now]")).to_have_text("70")
    mark(page)
    update(page, host, night.corrected)
    expect(page.locator("[data-now]")).to_have_text("60")
    assert is_marked(page)
