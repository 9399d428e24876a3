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
