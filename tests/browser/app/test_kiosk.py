from datetime import UTC, datetime

import pytest
from playwright.sync_api import expect

from editing import replace, write
from hosting import Server, build
from reading import kiosk_leaves, stop_clock

LANDSCAPE, PORTRAIT = {"width": 1920, "height": 1080}, {"width": 1080, "height": 1920}


@pytest.fixture
def kiosk(page, site):
    page.set_viewport_size(LANDSCAPE)
    stop_clock(page, datetime(2026, 12, 21, 5, 30, tzinfo=UTC))
    page.goto(f"{site}kiosk/?bok=inlandsbanan&plats=Ors&vila=60")
    expect(page.locator(".board")).to_be_visible()
    return page


def touch(page):
    page.locator(".board").click()
    app = page.frame_locator("iframe")
    expect(app.locator("h1")).to_have_text("Orsa (Ors)")
    return app


def test_the_board(kiosk):
    board = kiosk.locator(".board")
    for text in ("Orsa (Ors)", "06:30", "070-455 69 55", "070-3961602", "Ej för operativt bruk", "Ned V2"):
        expect(board).to_contain_text(text)
    north, south = board.locator(".directions section").all()
    expect(north.locator("li").first).to_contain_text("40km 245.380–245.940")
    expect(south.locator("li").first).to_contain_text("40km 222.530")
    expect(board.locator("a")).to_have_count(0)


def use_font(page, font):
    """A generic family, so that every machine has one. `monospace` is wider than any font that a kiosk would get."""
    page.route(
        "**/kiosk.css",
        lambda route: route.fulfill(
            content_type="text/css", body=f"{route.fetch().text()} .board {{ font-family: {font} }}"
        ),
    )


@pytest.mark.parametrize("screen", [LANDSCAPE, PORTRAIT])
@pytest.mark.parametrize(
    ("query", "font"),
    [
        ("plats=Ös", "inherit"),
        ("plats=Ös", "monospace"),
        ("plats=Sum", "sans-serif"),
        ("bok=brunflo-mora-1940&plats=Ors", "serif"),
    ],
)
def test_the_board_fits(page, site, screen, query, font):
    use_font(page, font)
    page.set_viewport_size(screen)
    # "torsdag 24 september" is as long as a date gets.
    stop_clock(page, datetime(2026, 9, 24, 18, tzinfo=UTC))
    page.goto(f"{site}kiosk/?{query}")
    expect(page.locator(".board")).to_be_visible()
    expect(page.locator("[data-copy-age]")).not_to_be_empty()
    overflowing = """() => [...document.querySelectorAll(
            'html, .board, .calls, .phones, .foot, .directions ol, [data-rules]')]
        .filter((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)
        .map((box) => box.className || box.tagName)"""
    assert page.evaluate(overflowing) == []


def test_long_rules_turn_their_leaves(kiosk):
    expect(kiosk.locator("[data-leaf]")).not_to_be_empty()
    first = kiosk.locator("[data-leaf]").text_content()
    kiosk.clock.fast_forward(16000)
    expect(kiosk.locator("[data-leaf]")).not_to_have_text(first)


def test_a_leaf_of_rules_repeats_its_heading_and_lead_in(page, publish, provbanan):
    rules = [f"Regel {number} gäller på alla spår." for number in range(1, 31)]
    text = "## Växling\n\nUtan tkl får inget av detta ske:\n\n" + "".join(f"1. {rule}\n" for rule in rules)
    write(next((provbanan / "places").glob("[gG]*.md")), text)
    page.set_viewport_size(LANDSCAPE)
    page.clock.install()
    page.goto(f"{publish(provbanan)}kiosk/?plats=Gvk")
    leaves = kiosk_leaves(page, page.locator("[data-rules] .prose :is(h2, h3, h4, p, li):not(li p)"), most=20)
    assert len(leaves) > 1
    assert all(leaf[:2] == ["Växling", "Utan tkl får inget av detta ske:"] for leaf in leaves)
    assert [rule for leaf in leaves for rule in leaf[2:]] == rules


def test_many_numbers_turn_leaves_and_leave_the_speeds_their_room(page, publish, provbanan):
    numbers = [f"070-100 00 {number}" for number in range(10, 22)]
    rows = [f"Larm,,Beredskap,{number}," for number in numbers[:6]]
    rows += [f"Driftplatser,Ekr,Tkl,{number}," for number in numbers[6:]]
    write(provbanan / "phones.csv", "\n".join(("grupp,signatur,funktion,nummer,nät", *rows)))
    page.set_viewport_size(LANDSCAPE)
    page.clock.install()
    page.goto(f"{publish(provbanan)}kiosk/?plats=Ekr")
    leaves = kiosk_leaves(page, page.locator(".calls li"), most=16)
    assert all(number in str(leaves) for number in numbers)
    assert all(numbers[0] in leaf[0] for leaf in leaves)
    assert page.locator(".directions").bounding_box()["height"] > 400


def test_a_question_that_is_left_on_the_board_is_closed(kiosk, site):
    kiosk.evaluate("async (site) => (await import(`${site}static/js/offline/confirm-date.js`)).askDate()", site)
    kiosk.get_by_role("dialog").get_by_role("heading").click()
    kiosk.clock.fast_forward(61000)
    expect(kiosk.get_by_role("dialog")).to_have_count(0)


def test_a_pages_own_back_and_the_form_lead_to_the_board(page, site):
    page.clock.install()
    page.goto(f"{site}kiosk/")
    page.get_by_role("link", name="Larm").click()
    page.frame_locator("iframe").get_by_role("link", name="Tillbaka").click()
    page.get_by_label("Hemplats").select_option(label="Orsa")
    page.get_by_role("button", name="Starta").click()
    touch(page).get_by_role("link", name="Tillbaka").click()
    expect(page.locator(".board")).to_be_visible()
    assert "plats=Ors&" in page.url
    page.goto(f"{site}kiosk/")
    expect(page.locator("[name=plats] option").first).to_be_attached()
    page.clock.fast_forward(91000)
    expect(page.locator(".board h1")).to_have_text("Orsa (Ors)")


def test_a_sign_on_that_is_left_is_closed(kiosk, context):
    context.route("**/logga-in.html*", lambda route: route.fulfill(body="Lösenord"))
    kiosk.evaluate("dispatchEvent(new CustomEvent('offlinewarnings', {detail: [{kind: 'news'}, {kind: 'login'}]}))")
    with kiosk.expect_popup() as opened:
        kiosk.get_by_role("button", name="Logga in").click()
    with opened.value.expect_event("close"):
        kiosk.clock.fast_forward("05:01")
    expect(kiosk.locator(".board")).to_be_visible()


def test_it_keeps_its_place_under_a_new_name(page, publish, provbanan):
    page.goto(f"{publish(provbanan)}kiosk/?plats=ekeryd")
    expect(page.locator(".board h1")).to_have_text("Ekeryd (Ekr)")
    replace(provbanan / "places.csv", "Ekeryd", "Ekeryds central")
    publish(provbanan)
    page.route("**/*", lambda route: route.continue_())  # Routing turns the browser's cache off.
    page.reload()
    expect(page.locator(".board h1")).to_have_text("Ekeryds central (Ekr)")


def test_a_visit_is_typed_on_screen_and_forgotten(kiosk):
    app = touch(kiosk)
    app.get_by_role("button", name="Skriv en anteckning").click()
    for key in ("h", "å", "x", "Radera", "l"):
        kiosk.locator(".keyboard").get_by_role("button", name=key, exact=True).click()
    app.get_by_role("button", name="Spara").click()
    expect(app.locator(".note p")).to_have_text("hål")
    app.get_by_role("link", name="Larm").click()
    expect(app.locator("span.alarm")).to_contain_text("070-455 69 55")
    expect(app.locator("a[href^=tel]")).to_have_count(0)

    kiosk.clock.fast_forward(50000)
    app.locator("h1").click()
    kiosk.clock.fast_forward(50000)
    expect(kiosk.locator(".board")).to_be_hidden()
    kiosk.clock.fast_forward(11000)
    expect(kiosk.locator(".board")).to_be_visible()
    expect(touch(kiosk).get_by_role("button", name="Skriv en anteckning")).to_be_visible()
    assert "hål" not in kiosk.evaluate("JSON.stringify([localStorage, sessionStorage])")


def test_back_ends_the_visit_only_at_its_first_page(kiosk):
    app = touch(kiosk)
    app.get_by_role("link", name="Mora → Östersund").click()
    # A click does not wait for a frame's next page, and the page before it has the same link.
    expect(app.locator("h1")).to_have_text("Mora → Östersund")
    app.get_by_role("link", name="Boken", exact=True).click()
    for title in ("Linjebok Inlandsbanan", "Mora → Östersund", "Orsa (Ors)"):
        expect(app.locator("h1")).to_have_text(title)
        kiosk.locator("[data-previous]").click()
    expect(kiosk.locator(".board")).to_be_visible()


def test_the_map_and_the_profile_can_be_used_in_a_visit(kiosk):
    app = touch(kiosk)
    app.get_by_role("link", name="Boken", exact=True).click()
    app.locator("svg a", has_text="Sveg").click()
    expect(app.locator("h1")).to_contain_text("Sveg")
    app.get_by_role("link", name="Mora → Östersund").click()
    app.locator(".menu summary").click()
    app.get_by_role("link", name="Profil").click()
    app.locator("svg a", has_text="Orsa").click()
    expect(app.locator(".here")).to_contain_text("Orsa")


def test_a_number_field_gets_the_number_pad(kiosk):
    app = touch(kiosk)
    app.get_by_role("link", name="Mitt tåg").click()
    expect(app.locator("main[data-ready]")).to_be_attached()
    field = app.locator("[inputmode=decimal]:visible").first
    field.click()
    for key in "12,5":
        kiosk.locator(".keyboard.pad").get_by_role("button", name=key).click()
    expect(field).to_have_value("12,5")


@pytest.mark.parametrize(
    ("query", "fault"), [("plats=X", "ingen plats X"), ("bok=x", "Boken x"), ("plats=S&vila=a", "Vilotiden")]
)
def test_a_wrong_address_says_why_and_offers_the_form(page, site, query, fault):
    page.goto(f"{site}kiosk/?{query}")
    expect(page.locator(".fault")).to_contain_text(fault)
    page.get_by_label("Hemplats").select_option(label="Hoting")
    page.get_by_role("button", name="Starta").click()
    expect(page.locator(".board h1")).to_have_text("Hoting (Htg)")


def test_it_comes_back_after_a_restart_with_no_network(browser_type, browser_type_launch_args, provbanan, tmp_path):
    server = Server(build(provbanan, tmp_path / "site", "--no-pdf", "--base-url", "https://example.org/bok"))
    for online in (True, False):
        browser = browser_type.launch_persistent_context(tmp_path / "profile", **browser_type_launch_args)
        page = browser.new_page()
        page.goto(f"{server.url}kiosk/?plats=Gvk")
        page.wait_for_selector("html[data-offline=ready]")
        expect(page.locator(".rules")).to_contain_text("Sth 10 på spår <3>")
        expect(page.locator("[data-copy-age]")).not_to_be_empty()
        page.wait_for_function("() => document.querySelector('[data-qr]').naturalWidth > 0")
        page.locator(".board").click()
        expect(page.frame_locator("iframe").locator("h1")).to_have_text("Granvik (Gvk)")
        browser.close()
        if online:
            server.stop()


CYCLES = """async (count) => {
    for (let cycle = 0; cycle < count; cycle++) {
        document.querySelector('.board').click();
        await new Promise((done) => document.querySelector('iframe').addEventListener('load', done));
        idle();
        if (document.querySelector('iframe')) throw new Error('The kiosk did not return to rest');
    }
}"""
# Hands the test the idle timer, so that a cycle need not wait for it.
CATCH_IDLE = """if (window === top) {
    const wait = setTimeout;
    window.setTimeout = (action, delay) => { if (delay === 77000) window.idle = action; return wait(action, delay); };
}"""


def test_memory_does_not_grow_over_many_idle_cycles(page, context, publish, provbanan):
    page.add_init_script(CATCH_IDLE)
    page.goto(publish(provbanan) + "kiosk/?plats=Gvk&vila=77")
    expect(page.locator(".board")).to_be_visible()
    tools = context.new_cdp_session(page)

    def held():
        for _ in range(3):
            tools.send("HeapProfiler.collectGarbage")
        return {**tools.send("Memory.getDOMCounters"), "heap": tools.send("Runtime.getHeapUsage")["usedSize"]}

    page.evaluate(CYCLES, 5)
    before = held()
    page.evaluate(CYCLES, 30)
    after = held()
    assert after["documents"] <= before["documents"] + 2
    assert after["nodes"] <= before["nodes"] + 100
    assert after["jsEventListeners"] <= before["jsEventListeners"] + 20
    assert after["heap"] <= before["heap"] + 400_000
