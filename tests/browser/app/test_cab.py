"""The listing as an instrument: what lies ahead, and how the screen is shared."""

import math

import pytest
from playwright.sync_api import expect

from editing import write
from reading import await_layout, from_menu, open_listing, row, scroll_to, speed_now, use_train

NORTH = "inlandsbanan/linje/ostersund-gallivare/"
SOUTH = "inlandsbanan/linje/mora-ostersund/"
TABLETS = [(1180, 820), (820, 1180), (844, 390), (667, 375)]


def box(page, selector):
    return page.locator(selector).first.evaluate("one => one.getBoundingClientRect().toJSON()")


def test_at_lit_the_panel_gives_the_next_change_and_the_40_beyond_it(page, site):
    """Lit is at km 28.387, the 85 at 28.830, and the 40 runs from 29.980 to 30.120."""
    open_listing(page, f"{site}{NORTH}#plats-lit")
    expect(page.locator("[data-next]")).to_have_text("Nästa 85 om 443\xa0m")
    expect(page.locator("[data-reduction]")).to_have_text("Nästa sänkning 40 om 1,5\xa0km")
    expect(page.locator("[data-cause]")).to_have_text("140\xa0m lång · Kort siktsträcka")
    sign = box(page, "[data-reduction] .down")

    scroll_to(page, "hatavla-28.830")
    expect(page.locator("[data-next]")).to_have_text("Nästa 40 om 1,1\xa0km")
    expect(page.locator("[data-reduction]")).to_be_hidden()
    expect(page.locator("[data-cause]")).to_have_text("140\xa0m lång · Kort siktsträcka")
    assert box(page, "[data-next] .down") == pytest.approx(sign, abs=1)


def test_the_strip_draws_what_follows_lit_to_its_own_scale(page, site):
    open_listing(page, f"{site}{NORTH}#plats-lit")
    strip = page.locator(".look-ahead")
    expect(strip.locator(".name")).to_have_text(["Hgs", "Lit"])
    assert sorted(strip.locator(".figure").all_text_contents()) == ["100", "85", "85", "Hsi", "▼40", "▼85"]
    expect(strip.locator("path.crossing")).to_have_count(2)
    ticks = strip.locator(".scale path").evaluate_all("all => all.map((one) => one.getBBox().y)")
    one_km, two_km = ticks[1:3]
    forty = strip.locator("rect.down").first.evaluate("one => one.getBBox().y")
    assert (forty - one_km) / (two_km - one_km) == pytest.approx(
        math.log(2193 / 1600) / math.log(2600 / 1600), abs=0.02
    )
    scroll_to(page, "hatavla-30.120")
    expect(strip.locator(".figure", has_text="40")).to_have_count(0)


def test_a_temporary_restriction_is_the_next_reduction_and_stands_in_the_strip(page, publish, provbanan):
    header = "rutt,från,till,sth,gäller från,gäller till,orsak\n"
    write(provbanan / "restrictions.csv", header + "ekeryd-granvik,15.000,16.250,30,2026-06-01,2026-06-02,Slipers\n")
    page.clock.install(time="2026-05-31T21:50:00Z")
    open_listing(page, f"{publish(provbanan)}provbanan/linje/ekeryd-granvik/#vsi-14.250")
    expect(page.locator(".look-ahead .restriction.later")).to_have_count(1)
    expect(page.locator("[data-next] .sth")).to_have_text("50")
    page.clock.fast_forward("11:00")
    expect(page.locator("[data-next]")).to_have_text("Nästa 30 om 750\xa0m")
    expect(page.locator("[data-cause]")).to_have_text("1,3\xa0km lång · Tillfällig: Slipers")
    expect(page.locator(".look-ahead .restriction.now")).to_have_count(1)
    expect(page.locator(".look-ahead .figure", has_text="30")).to_have_count(1)
    page.clock.fast_forward("48:00:00")
    expect(page.locator(".look-ahead .restriction")).to_have_count(0)
    expect(row(page, "vsi-14.250")).to_have_attribute("data-gap", "3,0\xa0km")


def test_a_long_way_between_rows_shows_as_a_gap(page, site, new_context):
    gaps = "rows => rows.map((row) => [row.id, row.dataset.gap, row.className.includes('far')])"
    open_listing(page, f"{site}{SOUTH}#vsi-364.580")
    expect(row(page, "vsi-364.580")).to_have_attribute("data-gap", "31,8\xa0km")
    assert box(page, '[id="vsi-364.580"]')["height"] > 2 * box(page, '[id="infsi-396.442"]')["height"]
    plain = new_context(java_script_enabled=False).new_page()
    plain.goto(f"{site}{SOUTH}")
    assert plain.locator("[data-gap]").evaluate_all(gaps) == page.locator("[data-gap]").evaluate_all(gaps)


def test_in_the_brief_listing_a_gap_reaches_to_the_next_row_shown(page, site):
    open_listing(page, f"{site}{NORTH}#hatavla-32.800")
    expect(row(page, "hatavla-22.400")).to_have_attribute("data-gap", "3,1\xa0km")
    from_menu(page, "Kortform")
    expect(row(page, "hatavla-22.400")).to_have_attribute("data-gap", "3,2\xa0km")


@pytest.mark.parametrize("address", [f"{SOUTH}#plats-sveg", "inlandsbanan/resa/?fran=mora&till=sveg"])
def test_with_a_train_the_rows_get_two_thirds_of_a_phone_and_there_is_one_bar(page, site, address):
    use_train(page)
    open_listing(page, site + address)
    # The layout is not final until the train's limits have loaded.
    expect(page.locator("td.mine").first).to_be_attached()
    expect(page.locator("[data-train-name]")).to_have_text("för T44, 300 m")
    assert box(page, ".dock")["top"] - box(page, ".top")["bottom"] >= 844 * 2 / 3
    controls = page.locator(".dock :is(a, button, summary):visible")
    assert len(controls.all()) == 6
    expect(controls.last).to_have_text("Larm")
    assert {(one.bounding_box()["y"], one.bounding_box()["height"] >= 48) for one in controls.all()} == {(792, True)}


def test_a_train_has_one_speed_column_and_its_limit_is_named_once(page, site):
    use_train(page)
    open_listing(page, f"{site}{NORTH}")
    expect(row(page, "hatavla-14.402").locator("td")).to_have_count(3)
    expect(row(page, "hatavla-14.402").locator(".mine > *")).to_have_text(["70", "linjen 85"])
    expect(row(page, "hatavla-14.620").locator(".mine")).to_have_text("60")
    expect(row(page, "hatavla-1.330").locator(".mine")).to_contain_text("Fordon T44")
    figures = page.locator(".mine", has_text="Fordon T44").locator(".sth").all_text_contents()
    assert len(figures) < 6


def test_a_tap_on_the_rows_only_closes_the_menu(page, site):
    open_listing(page, f"{site}{NORTH}")
    page.locator(".menu summary").click()
    page.locator("#plats-ostersund .place").click()
    expect(page.locator("[data-tools]")).to_be_hidden()
    assert "/linje/" in page.url


@pytest.mark.parametrize(("width", "height"), TABLETS)
def test_a_wide_screen_has_rows_strip_and_next_place_side_by_side(page, site, width, height):
    page.set_viewport_size({"width": width, "height": height})
    open_listing(page, f"{site}{NORTH}#vsi-26.783")
    pane = page.locator(".pane")
    expect(pane.locator("h2")).to_have_text("Lit (Lit)")
    expect(pane.locator(".kicker")).to_have_text("Nästa plats om 1,6\xa0km")
    expect(pane).to_contain_text("Växlar och spårspärrar får läggas om")
    expect(pane.locator("a[href^='tel:']").first).to_be_visible()
    rows, strip, beside, bar = (box(page, part) for part in (".listing", ".look-ahead", ".pane", ".dock"))
    assert [0, rows["right"], strip["right"], beside["right"], beside["bottom"]] == pytest.approx(
        [rows["left"], strip["left"], beside["left"], width, bar["top"]], abs=1
    )
    assert box(page, ".top")["height"] <= height / 3


def test_the_pane_keeps_a_driftplats_to_its_boundary_and_shows_a_tapped_place(page, site):
    page.set_viewport_size({"width": 1180, "height": 820})
    open_listing(page, f"{site}{NORTH}#utfsi-28.710")
    name = page.locator(".pane h2")
    expect(name).to_have_text("Lit (Lit)")
    scroll_to(page, "hatavla-29.980")
    expect(name).to_have_text("Häggenås (Hgs)")
    page.locator("#plats-lit .place").dispatch_event("click")
    expect(name).to_have_text("Lit (Lit)")
    page.get_by_role("button", name="Visa nästa plats").click()
    expect(name).to_have_text("Häggenås (Hgs)")


def test_on_a_phone_a_place_can_open_in_a_dialog(page, site):
    open_listing(page, f"{site}{NORTH}#plats-lit")
    page.locator("#plats-lit .place").evaluate(
        "async (link, module) => (await import(module)).showPlace(link.href)", f"{site}static/js/place/show.js"
    )
    expect(page.get_by_role("dialog", name="Lit (Lit)")).to_contain_text("Växlar och spårspärrar får läggas om")


def test_strip_and_pane_move_nothing_when_they_are_drawn(page, site):
    page.set_viewport_size({"width": 1180, "height": 820})
    # Both wait until they are seen.
    page.add_init_script("""const { observe } = IntersectionObserver.prototype;
        IntersectionObserver.prototype.observe = function (part) {
            addEventListener("seen", () => observe.call(this, part));
        };""")
    open_listing(page, f"{site}{NORTH}")
    parts = (".top", ".here", ".look-ahead", ".pane", ".dock")
    before = [box(page, part) for part in parts]
    expect(page.locator(".look-ahead > *, .pane > *")).to_have_count(0)
    page.evaluate("dispatchEvent(new Event('seen'))")
    page.wait_for_selector(".look-ahead .figure")
    page.wait_for_selector(".pane h2")
    assert [box(page, part) for part in parts] == before


@pytest.mark.parametrize(("width", "height"), [(195, 422), (422, 195), (320, 568)])
def test_zoomed_in_the_speeds_ahead_stay_on_the_screen(page, site, width, height):
    """At 200 % a phone of 390 by 844 is half as many pixels each way."""
    page.set_viewport_size({"width": width, "height": height})
    open_listing(page, f"{site}{NORTH}#plats-lit")
    expect(speed_now(page)).to_be_in_viewport(ratio=1)
    for part in page.locator(":is([data-next], [data-reduction]) :is(.sth, strong), .tabs > *").all():
        expect(part).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("document.documentElement.scrollWidth") == width
    assert box(page, ".here")["bottom"] <= box(page, ".dock")["top"]


def test_forced_dark_mode_and_translators_leave_the_listing_alone(page, site):
    page.emulate_media(color_scheme="dark")
    page.add_init_script('localStorage[\'linjebok:/bok/:settings\'] = \'{"format":1,"data":{"theme":"day"}}\'')
    open_listing(page, f"{site}{NORTH}#plats-lit")
    page.wait_for_selector(".look-ahead .figure")
    assert page.evaluate("[...document.querySelectorAll('body *')].some((one) => one.translate)") is False
    await_layout(page)
    by_day = page.locator(".panel").screenshot()
    page.context.new_cdp_session(page).send("Emulation.setAutoDarkModeOverride", {"enabled": True})
    assert page.locator(".panel").screenshot() == by_day


def test_a_browser_that_darkens_every_page_regardless_gets_the_night_theme(page, site):
    """Chromium does so when it is forced dark while it reports a light preference."""
    page.context.new_cdp_session(page).send("Emulation.setAutoDarkModeOverride", {"enabled": True})
    open_listing(page, f"{site}{NORTH}")
    expect(page.locator("html")).to_have_attribute("data-theme", "night")


CUT_OFF = """() => [...document.querySelectorAll('.row.change, .row.shift, .row:has(+ .change)')].flatMap((row) => {
  scrollBy(0, row.getBoundingClientRect().top - document.querySelector('.top').offsetHeight);
  dispatchEvent(new Event('scroll'));
  return ['.now', '.ahead'].flatMap((name) => {
    const room = document.querySelector(name).getBoundingClientRect();
    const panel = document.querySelector('.panel').getBoundingClientRect();
    return [...document.querySelectorAll(`${name} :is(.sth, strong, [data-why])`)].filter((part) => {
      const {right, bottom} = part.getBoundingClientRect();
      return right > room.right + 1 || bottom > panel.bottom + 1;
    }).map((part) => part.parentElement.textContent);
  });
})"""


@pytest.mark.parametrize(("width", "height"), [(390, 844), (195, 422), (667, 375)])
def test_no_speed_or_distance_in_the_panel_is_cut_off(page, site, width, height):
    page.set_viewport_size({"width": width, "height": height})
    use_train(page)
    open_listing(page, f"{site}{SOUTH}")
    page.wait_for_selector("td.mine")
    await_layout(page)
    assert page.evaluate(CUT_OFF) == []


def test_help_is_two_taps_from_a_listing(page, site):
    open_listing(page, f"{site}{NORTH}")
    from_menu(page, "Hjälp")
    expect(page.locator("h1")).to_have_text("Hjälp")
    expect(page.locator("main").get_by_role("img")).to_have_count(2)
    expect(page.locator("main")).to_contain_text("Provkörning")


def test_the_strip_draws_nothing_beyond_a_stretch_that_the_book_lacks(page, site):
    open_listing(page, f"{site}inlandsbanan/resa/?fran=brunflo&till=lit")
    expect(page.locator(".look-ahead .name")).to_have_text(["Bf"])
    expect(page.locator(".look-ahead .figure", has_text="?")).to_have_count(1)


def test_the_choice_of_class_leaves_the_rows_two_thirds(page, site):
    open_listing(page, f"{site}gavle-sundsvall-1940/linje/gavle-sundsvall/")
    expect(page.get_by_label("Loktyp")).to_be_visible()
    assert box(page, ".dock")["top"] - box(page, ".top")["bottom"] >= 844 * 2 / 3


@pytest.mark.parametrize(("size", "part"), [((390, 844), ".look-ahead"), ((844, 390), ".pane")])
def test_a_taller_bar_covers_neither_strip_nor_pane(page, site, size, part):
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    open_listing(page, f"{site}{NORTH}")
    page.evaluate("async (module) => (await import(module)).announce('Ett besked')", f"{site}static/js/shared/dom.js")
    page.wait_for_selector(".dock .toast")
    edges = "part => document.querySelector(part).getBoundingClientRect().bottom"
    page.wait_for_function(
        f"part => Math.abs(({edges})(part) - document.querySelector('.dock').offsetTop) < 1", arg=part
    )


def test_a_trial_run_keeps_to_the_one_bar_and_gives_its_tools_back(page, site):
    open_listing(page, f"{site}{NORTH}")
    controls = page.locator(".dock :is(a, button, summary, select):visible")
    before, height = controls.all_text_contents(), box(page, ".dock")["height"]
    from_menu(page, "Provkörning")
    expect(controls).to_have_text(["1×5×20×60×", "Paus", "Avsluta", "Mer", "Larm"])
    expect(page.locator(".trial")).to_have_css("display", "flex")
    assert box(page, ".dock")["height"] == height
    assert all(min(one.bounding_box()["width"], one.bounding_box()["height"]) >= 48 for one in controls.all())
    from_menu(page, "Hoppa")
    expect(page.get_by_role("dialog")).to_be_visible()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Avsluta").click()
    expect(controls).to_have_text(before)


def test_each_text_size_enlarges_a_phones_rows_and_the_figures_still_fit(page, site):
    sizes = []
    for label in ("Normal", "Stor", "Störst"):
        page.goto(f"{site}inlandsbanan/installningar/")
        page.get_by_label(label, exact=True).check()
        open_listing(page, f"{site}{NORTH}#hatavla-32.800")
        await_layout(page)
        sizes.append(box(page, ".here .sth")["height"])
        figures = page.locator(".row > td:not(:last-child)")
        assert figures.evaluate_all("all => all.filter((one) => one.scrollWidth > one.clientWidth).length") == 0
    assert sizes == sorted(set(sizes))


CUT_REASONS = """() => [...document.querySelectorAll('.row.change, .row:has(+ .change)')].flatMap((row) => {
  scrollBy(0, row.getBoundingClientRect().top - document.querySelector('.top').offsetHeight);
  dispatchEvent(new Event('scroll'));
  const cause = document.querySelector('[data-cause]');
  const below = cause.getBoundingClientRect().bottom - document.querySelector('.panel').getBoundingClientRect().bottom;
  return cause.scrollHeight > cause.clientHeight + 2 || below > 1 ? cause.textContent : [];
})"""


@pytest.mark.parametrize("listing", [NORTH, SOUTH, "gavle-sundsvall-1940/linje/gavle-sundsvall/"])
def test_the_reason_for_the_next_reduction_is_whole(page, site, listing):
    open_listing(page, site + listing)
    await_layout(page)
    assert page.evaluate(CUT_REASONS) == []


def test_a_book_with_no_main_line_loads_no_style_for_one(page, site):
    open_listing(page, f"{site}{NORTH}")
    expect(page.locator("link[href$='main-line.css']")).to_have_count(0)


def test_from_an_estimated_row_the_strip_is_drawn_and_its_scale_says_so(page, site):
    open_listing(page, f"{site}gavle-sundsvall-1940/linje/gavle-sundsvall/#plats-satra")
    expect(page.locator("[data-spot]")).to_contain_text("≈")
    expect(page.locator(".look-ahead .figure").first).to_be_visible()
    assert {label[0] for label in page.locator(".look-ahead .scale text").all_text_contents()} == {"≈"}
