"""Each kind of page passes axe in both themes, and none scrolls sideways at 320 px."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from editing import replace
from hosting import Server, build

WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
CONTRAST = {"runOnly": ["color-contrast", "link-in-text-block"], "resultTypes": ["violations"]}
SIDEWAYS = "document.documentElement.scrollWidth > innerWidth"
BOOK_PAGES = (
    "", "linje/ekeryd-granvik/", "linje/ekeryd-granvik/profil/", "plats/", "plats/granvik/", "telefon/", "rattelser/",
    "andringar/", "forklaringar/", "sok/?q=gran", "resa/", "resa/?fran=Ekr&till=Gvk", "anteckningar/", "installningar/",
    "hjalp/", "galler-nu/", "resa/profil/?fran=Ekr&till=Gvk",
)  # fmt: skip


def violations(page):
    page.wait_for_load_state("networkidle")
    found = []
    # Night differs from day in its colours alone.
    for scheme, theme, rules in (("light", "day", WCAG), ("dark", "night", CONTRAST)):
        page.emulate_media(color_scheme=scheme)
        expect(page.locator("html")).to_have_attribute("data-theme", theme)
        found += Axe().run(page, options=rules).response["violations"]
    return [(page.url, one["id"], [node["html"][:120] for node in one["nodes"][:3]]) for one in found]


@pytest.fixture
def sample(tmp_path, linjebok):
    """The book of `linjebok new`, which uses every feature, in its second edition."""
    book = tmp_path / "provbanan"
    assert linjebok("new", book).exit_code == 0
    assert linjebok("revise", book, "--valid-from", "2026-12-01").exit_code == 0
    assert linjebok("approve", book, "--by", "Granskaren").exit_code == 0
    replace(book / "places/granvik.md", "Sth 10", "Sth 5")
    server = Server(build(book, tmp_path / "site", "--base-url", "https://example.org/"))
    yield server.url, [path.name for path in (tmp_path / "site/provbanan/kapitel").iterdir()]
    server.stop()


def test_axe_finds_nothing(page, sample, site):
    address, chapters = sample
    page.clock.set_fixed_time("2026-12-21T08:00:00Z")
    paths = ["", "status/", "kiosk/", *(f"provbanan/{path}" for path in BOOK_PAGES)]
    paths += [f"provbanan/kapitel/{chapter}/" for chapter in chapters]
    found = []
    for url in (*(address + path for path in paths), f"{site}brunflo-mora-1940/plats/sveg/"):
        page.goto(url)
        found += violations(page)
    for opener in ("[data-jump]", ".row td"):
        page.goto(f"{address}provbanan/linje/ekeryd-granvik/")
        page.wait_for_selector("[data-ready]")
        page.locator(opener).first.click()
        page.wait_for_selector("dialog[open]")
        found += violations(page)
    page.keyboard.press("Escape")
    page.locator(".menu summary").click()
    found += violations(page)
    page.keyboard.press("Escape")
    page.set_viewport_size({"width": 1180, "height": 820})
    page.wait_for_selector(".pane h2")
    found += violations(page)
    page.set_viewport_size({"width": 1920, "height": 1080})
    page.goto(f"{address}kiosk/?plats=Gvk")
    found += violations(page)
    page.locator(".board").click()
    page.frame_locator("iframe").get_by_role("link", name="Sök").click()
    page.wait_for_selector(".keyboard")
    assert found + violations(page) == []


def test_no_page_scrolls_sideways_at_320_px(page, site, bundled_folder):
    """At the largest text. Every fortieth place, and one of each page that has no text of a book's, stand for all."""
    page.set_viewport_size({"width": 320, "height": 568})
    page.goto(f"{site}inlandsbanan/installningar/")
    page.get_by_label("Störst").check()
    paths = sorted(path.parent.relative_to(bundled_folder).as_posix() for path in bundled_folder.rglob("index.html"))
    places = [path for path in paths if "/plats/" in path]
    wide = []
    # A journey's profile leaves for the form unless it is given a journey.
    others = [f"{path}/" for path in paths if path not in places and not path.endswith("resa/profil")]
    alike = ("anteckningar", "hjalp", "installningar", "sok", "resa", "galler-nu", "profil")
    others = list({next((one for one in alike if path.endswith(f"/{one}/")), path): path for path in others}.values())
    for path in (*others, "inlandsbanan/resa/profil/?fran=Tby&till=Lit", *(f"{path}/" for path in places[::40])):
        page.goto(site + path)
        wide += [path] if page.evaluate(SIDEWAYS) else []
    assert wide == []


def test_a_wide_tables_heads_stay_in_view(page, site):
    page.set_viewport_size({"width": 320, "height": 568})
    page.goto(f"{site}inlandsbanan/kapitel/hastigheter-och-vikter/#tabell-a17")
    table = page.locator("#tabell-a17 .scroll")
    table.evaluate("box => box.scrollTo(9999, 9999)")
    box = table.bounding_box()
    assert abs(table.locator("thead th").last.bounding_box()["y"] - box["y"]) < 3
    assert abs(table.locator("tbody th").last.bounding_box()["x"] - box["x"]) < 3
    assert table.evaluate("box => box.scrollLeft > 50 && box.scrollTop > 50")
