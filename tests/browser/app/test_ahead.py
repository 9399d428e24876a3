"""The next reduction is the first that is met, and nothing hides it."""

import json
import re
from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from reading import await_layout, from_menu, open_listing, speed_now, stop_clock

REDUCTION = ".ahead.one [data-next], .ahead:not(.one) [data-reduction]"


@pytest.mark.parametrize(
    ("unit", "percent", "words"),
    [("T44", 55, "Enligt ledning"), ("Okänd", 100, "Uppgift saknas"), ("T44", 10, "Ej tillåtet")],
)
def test_a_limit_that_is_a_word_hides_no_reduction(page, site, unit, percent, words):
    """At Fåker, km 504.491. The book has 20 from km 509.615, and 40 from 510.310."""
    train = {"book": "inlandsbanan", "name": "Prov", "train": {"units": [unit], "percent": percent, "length": 250}}
    entry = f"{{...{json.dumps(train)}, confirmed: Date.now()}}"
    page.add_init_script(f"localStorage['linjebok:/bok/:train'] = JSON.stringify({{format: 1, data: {entry}}})")
    open_listing(page, f"{site}inlandsbanan/linje/mora-ostersund/#hatavla-505.212")
    expect(speed_now(page)).to_contain_text(words)
    expect(page.locator(REDUCTION)).to_contain_text("högst 20 om 4,4 km")
    expect(page.locator(".look-ahead .figure.down").filter(has_text="20")).to_have_count(1)
    from_menu(page, "Profil")
    expect(page.locator('.own [data-row="hatavla-509.615"]')).to_contain_text("högst 20 ▼")


def test_the_first_figure_beyond_a_stretch_that_the_book_lacks_is_a_reduction(page, site):
    open_listing(page, f"{site}inlandsbanan/resa/?fran=Tby&till=Lit")
    expect(page.locator(REDUCTION).locator(".sth")).to_have_text("40")
    expect(page.locator("[data-cause]")).to_contain_text("Östersund")


def test_of_two_reductions_that_may_begin_at_one_spot_the_lower_is_shown(page, site):
    """After km 522.850 no row has a km until Gällö, and they have both 65 and 60."""
    stop_clock(page, datetime(2026, 6, 1, tzinfo=UTC))
    open_listing(page, f"{site}bracke-storlien-1931/linje/bracke-storlien/")
    from_menu(page, "Provkörning")
    page.get_by_label("Takt").select_option("20")
    page.evaluate("""window.seen = new Set();
      setInterval(() => seen.add(["now", "next", "reduction"].map((part) =>
        document.querySelector(`[data-${part}] .sth`)?.textContent ?? "").join()), 250)""")
    page.clock.run_for(20_000)
    assert page.evaluate("[...seen]") == ["75,60,", "60,40,"]


def test_a_journey_has_a_profile_that_leads_back_into_it(page, site):
    open_listing(page, f"{site}inlandsbanan/resa/?fran=Tby&till=Lit")
    from_menu(page, "Profil")
    expect(page.locator("h1")).to_have_text("Tandsbyn → Lit")
    expect(page.locator("[data-drawings] > .gap")).to_contain_text(["Brunflo–Östersund"])
    figures = page.locator(".own text").all_text_contents()
    assert [re.match(r"[\d/]+", figure)[0] for figure in figures[:3]] == ["80", "140/160", "40"]
    page.locator(".own [data-row='1~plats-ostersund'] text").click(position={"x": 5, "y": 8})
    expect(page.locator(".here")).to_have_id("1~plats-ostersund")


@pytest.mark.parametrize("size", [(390, 844), (1180, 820)])
@pytest.mark.parametrize("address", ["linje/mora-ostersund/", "resa/?fran=Tby&till=Lit"])
def test_a_listing_scrolls_no_further_than_its_last_row(page, site, address, size):
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    open_listing(page, f"{site}inlandsbanan/{address}")
    await_layout(page)
    page.evaluate("scrollTo(0, 1e7)")
    last = page.locator(".listing .row").last
    expect(last).to_have_class(re.compile(r"\bhere\b"))
    assert abs(last.bounding_box()["y"] - page.locator(".top").bounding_box()["height"]) < 3
    expect(page.locator(".the-end")).to_be_in_viewport()
