"""Filling in the brake tools' forms."""

import pytest


@pytest.fixture
def fill(page):
    """Fills in the last field of each name."""

    def run(**values):
        for name, value in values.items():
            field = page.locator(f"[name={name}]").last
            if field.evaluate("field => field.tagName") == "SELECT":
                field.select_option(value)
            else:
                field.fill(str(value))

    return run


@pytest.fixture
def enter_train(page, fill):
    """Opens Mitt tåg at `home`, and fills in a train that is 300 m long and has 100 %."""

    def run(home, unit="T44", **values):
        page.goto(f"{home}tag/")
        page.wait_for_selector("main[data-ready]")
        page.get_by_label("Ange själv").check()
        fill(**{"unit": unit, "percent": 100, "length": 300, **values})

    return run
