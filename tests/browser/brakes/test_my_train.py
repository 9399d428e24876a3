"""Mitt tåg: entering a train, and what the listings and the bar then show."""

from datetime import datetime

import pytest
from playwright.sync_api import expect

from brakes.own_book import with_own_tables
from linjebok.model.restriction import SWEDEN
from reading import from_menu, open_listing

USE = {"role": "button", "name": "Använd i linjebeskrivningen"}


@pytest.fixture
def home(site):
    return f"{site}inlandsbanan/"


def test_the_listing_shows_the_trains_speed_until_it_is_cleared(page, home, enter_train):
    enter_train(home, name="<i>Timmer</i>")
    page.get_by_role(**USE).click()
    open_listing(page, f"{home}linje/mora-ostersund/#plats-brunflo")
    expect(page.locator("#plats-brunflo")).to_contain_class("here")
    expect(page.locator("[data-train-name]")).to_have_text("för <i>Timmer</i>")
    expect(page.locator('[data-s="80"] .mine', has_text="Fordon T44").first).to_contain_text("70")
    expect(page.locator('[data-s="80"] .mine', has_text="Fordon T44").last).to_contain_text("50")
    expect(page.locator('[id$="plats-sveg"] .mine')).to_have_text("40ny gräns 50")
    expect(page.locator('[data-s*="signal"] .mine', has_text="Enl Hsi").last).to_contain_text("högst 50")
    expect(page.locator("#plats-brunflo")).to_contain_class("here")
    from_menu(page, "Rensa")
    expect(page.locator("td.mine")).to_have_count(0)
    expect(page.locator(".train-bar")).to_be_hidden()
    expect(page.locator("#plats-brunflo")).to_contain_class("here")


def test_a_section_border_is_a_change(page, home, enter_train):
    enter_train(home, unit="DLL (Tb)")
    page.get_by_role(**USE).click()
    open_listing(page, f"{home}resa/?fran=mora&till=gallivare")
    expect(page.locator('[id$="plats-sveg"] .mine .down')).to_have_text("30")
    expect(page.locator('[id$="plats-arvidsjaur"] .mine .sth')).to_contain_text("Kräver tillstånd")


def test_after_twelve_hours_it_must_be_confirmed(page, home, enter_train):
    page.clock.install()
    enter_train(home)
    page.get_by_role(**USE).click()
    open_listing(page, f"{home}linje/mora-ostersund/")
    page.clock.fast_forward("11:55:00")
    expect(page.locator("td.mine").first).to_be_attached()
    page.clock.fast_forward("00:06:00")
    expect(page.locator(".train-bar")).to_contain_text("Äldre än 12 timmar")
    expect(page.locator("td.mine")).to_have_count(0)
    page.goto(f"{home}tag/?fran=mora&till=sveg")
    expect(page.locator("[data-waiting]")).to_contain_text("Bekräfta tåget")
    page.get_by_role("button", name="Bekräfta").click()
    expect(page.locator(".speeds strong")).to_have_text("70")


def test_another_tab_follows(page, home, enter_train):
    other = page.context.new_page()
    open_listing(other, f"{home}linje/mora-ostersund/")
    enter_train(home)
    page.get_by_role(**USE).click()
    expect(other.locator("td.mine").first).to_be_attached()
    from_menu(other, "Rensa")
    expect(page.locator(".train-bar")).to_be_hidden()


def test_it_is_not_applied_in_another_book_where_a_class_can_be_chosen(page, site, home, enter_train):
    enter_train(home, unit="B")
    page.get_by_role(**USE).click()
    open_listing(page, f"{site}gavle-sundsvall-1940/linje/gavle-sundsvall/")
    expect(page.locator(".train-bar")).to_contain_text("Används inte här. Gäller Linjebok Inlandsbanan.")
    expect(page.locator("td.mine")).to_have_count(0)
    page.get_by_label("Loktyp").select_option("E")
    expect(page.locator('.change[data-s*="locomotive"] .mine').last).to_contain_text("65")
    expect(page.locator('.change[data-s="80"] .mine').first).to_contain_text("65")
    expect(page.locator('.change[data-s="60"] .mine').first).to_contain_text("60")
    page.reload()
    expect(page.get_by_label("Loktyp")).to_have_value("E")


def test_the_summary_names_permits_limits_and_what_the_book_lacks(page, home, enter_train, fill):
    enter_train(home, wagonWeight=750, axles=13, fran="mora", till="gallivare")
    page.get_by_label("Vagn med Stax D").check()
    broken = page.locator(".broken")
    expect(broken).to_contain_text("Tallhed–Sveg Vagnvikten är 50 t över gränsen 700 t.")
    expect(broken).to_contain_text("Arvidsjaur–Gällivare Stax D kräver särskilt tillstånd.")
    expect(broken).to_contain_text("Mora–Brunflo För många drivande axlar i följd: högst 12")
    report = page.locator("[data-report]")
    expect(report).to_contain_text("Brunflo–Östersund finns i Trafikverkets linjebok.")
    expect(report).to_contain_text("Arvidsjaur–Jokkmokk Boken anger ingen vagnvikt för T44.")
    expect(report.get_by_role("link")).to_have_attribute("href", f"{home}resa/?fran=mora&till=gallivare")
    fill(length="")
    expect(report).to_be_empty()


def test_an_incomplete_train_is_not_used(page, home, enter_train):
    enter_train(home, length="")
    page.get_by_role(**USE).click()
    expect(page.locator("[name=length]")).to_be_focused()
    expect(page.locator(".train-bar")).to_be_hidden()


def test_usual_trains_are_saved(page, home, enter_train):
    enter_train(home, name="Timmer", wagonWeight="612,5")
    page.get_by_role("button", name="Spara tåget").click()
    page.reload()
    page.get_by_role("button", name="Timmer", exact=True).click()
    expect(page.locator("[name=wagonWeight]")).to_have_value("612,5")
    expect(page.locator("[data-brakes] strong")).to_have_text("110")
    page.get_by_role("button", name="Ta bort Timmer").click()
    expect(page.locator("[data-saved]")).to_be_hidden()


def test_restrictions_follow_the_clock_and_doubts_are_shown(page, publish, provbanan, enter_train):
    home = f"{publish(with_own_tables(provbanan))}provbanan/"
    page.clock.install(time=datetime(2026, 6, 1, 5, 30, tzinfo=SWEDEN))
    enter_train(home, unit="T2", fran="ekeryd", till="granvik")
    expect(page.locator(".doubts")).to_contain_text("Suddig siffra")
    expect(page.locator(".restrictions")).to_contain_text("<b>Spårarbete</b>")
    expect(page.locator(".restrictions")).to_contain_text("Gäller inte ännu")
    page.clock.fast_forward("01:00:00")
    expect(page.locator(".restrictions li")).to_have_attribute("data-phase", "now")
    page.clock.fast_forward("02:00:00")
    # No check has confirmed the date.
    expect(page.locator('.restrictions li[data-phase="now"]')).to_have_count(0)


def test_a_train_stored_in_format_1_is_read_and_a_damaged_one_is_refused(page, home):
    def store(train):
        entry = {"book": "inlandsbanan", "bookTitle": "", "name": "Gammalt", "train": train}
        script = """entry => localStorage.setItem(
          linjebok.key('train'), JSON.stringify({format: 1, data: {...entry, confirmed: Date.now()}}))"""
        page.evaluate(script, entry)
        page.reload()

    open_listing(page, f"{home}linje/mora-ostersund/")
    store({"units": ["T44"], "percent": 100, "length": 300, "staxD": True})
    expect(page.locator("td.mine", has_text="Stax D").last).to_contain_text("40")
    store({"units": ["T44"], "percent": "många"})
    expect(page.locator(".toast")).to_contain_text("går inte att använda")
    expect(page.locator(".top > .train-bar")).to_contain_text("går inte att använda")
    expect(page.locator("[data-train-name]")).to_be_empty()
    expect(page.locator("td.mine")).to_have_count(0)


def speed_north_of_ostersund(page, home):
    """The line allows 100 there, and so does a Y1."""
    open_listing(page, f"{home}linje/ostersund-gallivare/")
    return page.locator('[data-s="100"] .mine .sth').first


def test_an_edit_reaches_the_listing_at_once(page, home, enter_train, fill):
    enter_train(home, unit="Y1", length=25, fran="ostersund", till="lit")
    page.get_by_role(**USE).click()
    fill(percent=65)
    expect(page.locator(".how-fast strong")).to_have_text("70")
    expect(speed_north_of_ostersund(page, home)).to_have_text("70")
    page.goto(f"{home}tag/")
    expect(page.locator("[name=percent]")).to_have_value("65")


def test_a_half_erased_figure_raises_no_speed(page, home, enter_train):
    """68 % gives 80 up to 300 m, and 70 beyond."""
    enter_train(home, unit="Y1", percent=68, length=500)
    page.get_by_role(**USE).click()
    for key in ("End", "Backspace", "Backspace", "Backspace"):
        page.locator("[name=length]").press(key)
    expect(speed_north_of_ostersund(page, home)).to_have_text("70")
    expect(page.locator(".top > .train-bar")).to_contain_text("Ändringen är inte klar")


def test_the_tab_takes_the_verdicts_train_to_the_listing(page, home, enter_train):
    enter_train(home, name="Timmer", fran="mora", till="sveg")
    page.locator(".tabs .i-line").click()
    expect(page.locator("[data-train-name]")).to_have_text("för Timmer")


def test_no_tap_loses_a_train(page, home, enter_train, fill):
    def tap(*names):
        for name in names:
            page.get_by_role("button", name=name, exact=True).click()

    enter_train(home, name="Timmer", wagonWeight=600)
    tap("Spara tåget", USE["name"])
    fill(wagonWeight=300)
    tap("Spara tåget", "Ångra", "Ta bort Timmer", "Ångra", "Timmer")
    expect(page.locator("[name=wagonWeight]")).to_have_value("600")
    tap("Ångra", "Rensa tåget Timmer", "Ångra")
    expect(page.locator(".train-bar")).to_contain_text("Timmer")
    fill(length="")
    page.reload()
    expect(page.locator("[name=wagonWeight]")).to_have_value("300")
    expect(page.locator("[name=length]")).to_have_value("")
