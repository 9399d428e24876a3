"""The desk in a real browser."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from desk_staff import PASSWORD

_RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
_SMALL_CONTROLS = """[...document.querySelectorAll('.button, select, summary, .check, .field input')]
    .filter((one) => one.checkVisibility() && one.offsetHeight < 47).map((one) => one.outerHTML.slice(0, 80))"""


class Screen:
    def __init__(self, page, address):
        self.page, self.address = page, address
        # A tap may wait for a build, on a machine that other tests keep busy.
        page.set_default_timeout(60_000)

    def sign_in(self, name):
        self.page.goto(f"{self.address}logga-in")
        self.fill(namn=name, losenord=PASSWORD)
        self.tap("Logga in")

    def fill(self, **fields):
        for name, text in fields.items():
            self.page.locator(f"[name={name}]").first.fill(text)

    def control(self, text):
        return self.page.locator("a, button, summary", has_text=text).locator("visible=true").first

    def tap(self, text):
        """A link or button that leads to another page."""
        with self.page.expect_navigation():
            self.control(text).click()

    def shows(self, *texts):
        """The page says this, passes axe, fits the screen, and has no control too small for a thumb."""
        for text in texts:
            expect(self.page.locator("main")).to_contain_text(text)
        found = Axe().run(self.page, options=_RULES).response["violations"]
        assert [(one["id"], [node["html"][:120] for node in one["nodes"][:3]]) for one in found] == []
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        assert self.page.evaluate(_SMALL_CONTROLS) == []
