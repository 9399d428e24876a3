"""Mitt tåg's first answer. A T44 may run at 70 to Sveg and 50 beyond, and takes 700 t from Tallhed to Sveg."""

import pytest
from playwright.sync_api import expect


@pytest.fixture
def home(site):
    return f"{site}inlandsbanan/"


def test_it_says_whether_the_train_may_run_how_fast_and_what_stops_it(page, home, enter_train, fill):
    enter_train(home, wagonWeight=600, axles=4, fran="mora", till="brunflo")
    verdict = page.locator("[data-verdict]")
    expect(verdict).to_contain_text("Ja, tåget får gå")
    expect(verdict.locator(".how-fast")).to_contain_text("Högst 50–70 km/h 50 på Sveg–Brunflo: Fordon T44")
    fill(wagonWeight=750)
    expect(verdict).to_contain_text("Nej, inte som tåget är nu")
    expect(verdict).to_contain_text("Tallhed–Sveg Vagnvikten är 50 t över gränsen 700 t.")
    fill(wagonWeight=100, fran="arvidsjaur", till="jokkmokk")
    expect(verdict).to_contain_text("Boken ger inte hela svaret")
    expect(verdict).to_contain_text("Boken anger ingen vagnvikt för T44.")
    page.get_by_label("Vagn med Stax D").check()
    expect(verdict).to_contain_text("Bara med tillstånd")
    expect(verdict.locator(".how-fast")).to_have_count(0)


@pytest.mark.parametrize(
    ("figures", "expected"),
    [
        ({"weight": 1500}, "Drivfordonen skulle väga 1\u00a0500 t"),
        ({"weight": 1500, "wagonWeight": 100}, "Drivfordonen skulle väga 1\u00a0400 t"),
        ({"weight": 150, "length": 300}, "300 m långt men saknar vagnvikt"),
        ({"weight": 400, "wagonWeight": 600}, "Måste vara större än vagnvikten"),
    ],
)
def test_no_yes_while_the_figures_contradict_each_other(page, home, enter_train, fill, figures, expected):
    enter_train(home, length=20, fran="mora", till="sveg")
    expect(page.locator("[data-verdict=yes]")).to_be_visible()
    page.get_by_label("Ur vikterna").check()
    fill(brakeWeight=figures["weight"], **figures)
    expect(page.locator("main")).to_contain_text(expected)
    expect(page.locator("[data-verdict=yes]")).to_have_count(0)


def test_a_railcar_needs_no_wagon_weight_and_a_branch_has_its_own_limits(page, home, enter_train, fill):
    enter_train(home, unit="Y1", length=25, fran="mora", till="sveg")
    verdict = page.locator("[data-verdict]")
    expect(verdict).to_contain_text("Ja, tåget får gå")
    fill(unit="T44", wagonWeight=700, percent=13, fran="orsa", till="furudal")
    expect(verdict).to_have_attribute("data-verdict", "no")
    expect(verdict).to_contain_text("Banan kräver minst bromsprocent 21.")
    fill(percent=21)
    expect(verdict).to_have_attribute("data-verdict", "yes")
    expect(verdict.locator(".how-fast strong")).to_have_text("40")


def test_an_unbraked_train_may_not_run(page, site, fill):
    page.goto(f"{site}brunflo-mora-1940/tagsedel/?fran=sveg&till=overberg")
    page.wait_for_selector("main[data-ready]")
    fill(unit="J", kind="4-axlig godsvagn", count=5, tare=12)
    expect(page.locator("[data-verdict=no]")).to_contain_text("får inte framföras med de här bromsarna")


def test_the_details_wait_until_asked_for_and_then_stay_open(page, home, enter_train, fill):
    enter_train(home, fran="mora", till="sveg")
    expect(page.locator("[data-verdict]")).to_be_visible()
    expect(page.locator(".speeds")).to_be_hidden()
    page.get_by_text("Detaljer, sträcka för sträcka").click()
    fill(wagonWeight=750)
    expect(page.locator("[data-verdict]")).to_contain_text("Nej")
    expect(page.locator(".speeds")).to_be_visible()


def test_with_a_train_in_use_the_verdict_is_on_the_first_screen(page, home, enter_train):
    enter_train(home, fran="mora", till="sveg")
    page.get_by_role("button", name="Använd i linjebeskrivningen").click()
    page.goto(home)
    page.goto(f"{home}tag/")
    expect(page.locator("[data-verdict]")).to_be_in_viewport(ratio=1)


def test_a_reload_keeps_the_trip_that_was_chosen_last(page, home, fill):
    page.goto(f"{home}tag/?fran=mora&till=sveg")
    page.wait_for_selector("main[data-ready]")
    fill(till="brunflo")
    page.reload()
    expect(page.locator("[name=till]")).to_have_value("brunflo")
