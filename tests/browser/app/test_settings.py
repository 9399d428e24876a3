import json

import pytest
from playwright.sync_api import expect

BLACK = "rgb(0, 0, 0)"


def test_night_is_set_before_the_page_has_a_body(page, site):
    page.goto(f"{site}inlandsbanan/installningar/")
    page.get_by_label("Natt").check()
    page.add_init_script("""new MutationObserver(() => {
        if (document.body) window.firstTheme ??= document.documentElement.dataset.theme;
    }).observe(document, { childList: true, subtree: true })""")
    page.goto(f"{site}inlandsbanan/plats/sveg/")
    assert page.evaluate("firstTheme") == "night"
    expect(page.locator("html")).to_have_css("background-color", BLACK)


def test_automatic_follows_the_device_and_day_does_not(page, site):
    page.goto(f"{site}inlandsbanan/installningar/")
    expect(page.locator("html")).not_to_have_css("background-color", BLACK)
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_css("background-color", BLACK)
    page.get_by_label("Dag").check()
    expect(page.locator("html")).not_to_have_css("background-color", BLACK)


def test_three_text_sizes(page, site):
    page.goto(f"{site}inlandsbanan/installningar/")
    sizes = []
    for name in ("Normal", "Stor", "Störst"):
        page.get_by_label(name, exact=True).check()
        page.reload()
        sizes.append(page.evaluate("parseFloat(getComputedStyle(document.body).fontSize)"))
    assert sizes[0] < sizes[1] < sizes[2]


def test_the_screen_sign_tells_what_the_device_grants(page, site):
    page.add_init_script("""navigator.wakeLock.request = async () => {
        if (window.refuse) throw new DOMException("", "NotAllowedError");
        const lock = Object.assign(new EventTarget(), { released: false });
        lock.release = async () => { lock.released = true; lock.dispatchEvent(new Event("release")); };
        return window.lock = lock;
    }""")
    page.goto(f"{site}inlandsbanan/installningar/")
    page.get_by_label("På", exact=True).check()
    page.goto(f"{site}inlandsbanan/linje/mora-ostersund/")
    sign = page.locator(".awake")
    expect(sign).to_have_text("Skärmen hålls tänd")
    page.evaluate("window.refuse = true; lock.release()")
    expect(sign).to_have_text("Skärmen kan slockna")
    page.evaluate("window.refuse = false; document.dispatchEvent(new Event('visibilitychange'))")
    expect(sign).to_have_text("Skärmen hålls tänd")


def with_size(page, size):
    stored = json.dumps({"format": 1, "data": {"size": size}})
    page.evaluate("(stored) => localStorage.setItem('linjebok:/bok/:settings', stored)", stored)
    page.reload()


def test_text_size_applies_to_the_panel_and_the_warnings(page, site):
    page.add_init_script("delete Navigator.prototype.serviceWorker")
    page.goto(f"{site}inlandsbanan/linje/mora-ostersund/#hatavla-505.212")
    parts = [
        "[data-now] .sth",
        "[data-next] .sth",
        "[data-next] strong",
        "[data-cause]",
        ".edition p",
        "[data-offline-notice] > *",
    ]
    sizes = []
    for size in ("normal", "large", "largest"):
        with_size(page, size)
        sizes.append(
            [page.locator(part).first.evaluate("part => parseFloat(getComputedStyle(part).fontSize)") for part in parts]
        )
    assert [
        part
        for part, (normal, large, largest) in zip(parts, zip(*sizes, strict=True), strict=True)
        if not normal < large < largest
    ] == [], sizes


def test_larm_leads_to_the_mobisir_table_which_reads_whole_at_every_size(page, site):
    page.set_viewport_size({"width": 320, "height": 640})
    page.goto(f"{site}inlandsbanan/telefon/")
    page.locator("[data-part=alarm]").get_by_role("link", name="MobiSIR").click()
    expect(page.get_by_role("cell", name="Funktionsnummerpresentation")).to_be_visible()
    for size in ("normal", "large", "largest"):
        with_size(page, size)
        hidden = "boxes => boxes.map((box) => box.scrollWidth - box.clientWidth + box.scrollHeight - box.clientHeight)"
        assert page.locator(".scroll").evaluate_all(hidden) == [0, 0]


def test_a_word_that_is_too_long_for_its_line_is_divided_at_a_syllable(page, site):
    page.goto(f"{site}inlandsbanan/kapitel/telefon-och-mobisir/")
    cell = page.get_by_role("cell", name="Funktionsnummerpresentation")
    cell.evaluate("cell => { cell.style.width = '9em'; cell.scrollIntoView({block: 'center'}) }")
    first_line = """(cell) => {
      const range = new Range();
      const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT);
      const letters = [];
      while (walker.nextNode()) {
        for (const [at, letter] of [...walker.currentNode.data].entries()) {
          range.setStart(walker.currentNode, at);
          range.setEnd(walker.currentNode, at + 1);
          letters.push([letter, [...range.getClientRects()].at(-1).top]);
        }
      }
      const line = letters.filter(([, top]) => top === letters[0][1]).map(([letter]) => letter).join("");
      return ["Funktions", "Funktionsnum", "Funktionsnummer", "Funktionsnummerp", "Funktionsnummerpre"].includes(line);
    }"""
    page.wait_for_function(first_line, arg=cell.element_handle())
    expect(cell).to_have_text("Funktionsnummerpresentation")


@pytest.mark.parametrize(
    ("version", "words"), [("16_4", "kan slockna"), ("18_3", "kan slockna"), ("18_4", "hålls tänd")]
)
def test_a_home_screen_app_promises_a_lit_screen_only_where_the_lock_works(new_context, site, version, words):
    page = new_context(
        user_agent=f"Mozilla/5.0 (iPhone; CPU iPhone OS {version} like Mac OS X) Mobile/15E148"
    ).new_page()
    page.add_init_script("""navigator.standalone = true;
        navigator.wakeLock.request = async () => Object.assign(new EventTarget(), { released: false })""")
    page.goto(f"{site}inlandsbanan/installningar/")
    page.get_by_label("På", exact=True).check()
    expect(page.locator(".awake")).to_have_text(f"Skärmen {words}")


def test_a_lock_that_is_refused_for_want_of_a_tap_asks_for_one(page, site):
    page.add_init_script("""const activation = { hasBeenActive: false };
        Object.defineProperty(navigator, "userActivation", { value: activation });
        addEventListener("click", () => { activation.hasBeenActive = true });
        navigator.wakeLock.request = async () => {
            if (!activation.hasBeenActive) throw new DOMException("", "NotAllowedError");
            return Object.assign(new EventTarget(), { released: false });
        };
        localStorage["linjebok:/bok/:settings"] = JSON.stringify({ format: 1, data: { awake: "on" } })""")
    page.goto(f"{site}inlandsbanan/plats/sveg/")
    expect(page.locator(".awake")).to_have_text("Rör vid skärmen, annars kan den slockna")
    page.locator("h1").click()
    expect(page.locator(".awake")).to_have_text("Skärmen hålls tänd")
