"""The speed profile: every figure stands at its own bar."""

import pytest
from playwright.sync_api import expect

from editing import write
from linjebok.model.runs import speed_runs
from reading import expect_top_row, use_train

NORTH = "inlandsbanan/linje/ostersund-gallivare/profil/"
ASTRAY = """(bars) => bars.flatMap((bar, at) => {
  const [rect, text] = [...bar.children].map((part) => part.getBBox());
  const above = bars[at - 1]?.lastChild.getBBox();
  const beside = text.y >= rect.y && text.y + text.height <= rect.y + rect.height && text.x - rect.x - rect.width < 8;
  return beside && (!above || above.y + above.height <= text.y) ? [] : [bar.dataset.row];
})"""


@pytest.mark.parametrize("route", ["ostersund-gallivare", "gallivare-ostersund"])
def test_every_figure_stands_at_its_own_bar(page, site, inlandsbanan, route):
    page.goto(f"{site}inlandsbanan/linje/{route}/profil/")
    bars = page.locator(".bars > g")
    expect(bars).to_have_count(len(speed_runs(inlandsbanan.route[route].points)))
    assert bars.evaluate_all(ASTRAY) == []


def test_a_stretched_piece_is_marked_and_gives_its_true_length(page, site):
    """The 40 after Lit runs from km 29.980 to 30.120."""
    page.goto(site + NORTH)
    bar = page.locator('[data-row="hatavla-29.980"]')
    expect(bar).to_have_text("40 ▼ 140\xa0m")
    top, height = (bar.locator("rect").get_attribute(name) for name in ("y", "height"))
    assert f" {top}v{height}M" in page.locator(".stretched").get_attribute("d")
    bar.locator("rect").click()
    expect_top_row(page, "hatavla-29.980")


def test_the_active_train_sets_the_bars(page, site):
    use_train(page)
    page.goto(site + NORTH)
    expect(page.locator("[data-applied]")).to_contain_text("För T44, 300 m.")
    expect(page.locator('.own [data-row="hatavla-28.830"]')).to_have_text("70 1,2\xa0km")
    expect(page.locator('.behind [data-row="hatavla-28.830"] text')).to_be_hidden()
    assert page.locator(".own > g").evaluate_all(ASTRAY) == []
    page.get_by_role("button", name="Rensa tåget").click()
    expect(page.locator('[data-row="hatavla-28.830"] text')).to_have_text("85 1,2\xa0km")


def test_a_temporary_restriction_lowers_its_bar_while_it_holds(page, publish, provbanan):
    header = "rutt,från,till,sth,gäller från,gäller till,orsak\n"
    write(provbanan / "restrictions.csv", header + "ekeryd-granvik,15.000,15.020,30,2026-06-01,2026-06-02,Slipers\n")
    page.clock.install(time="2026-05-31T21:50:00Z")
    # With no coverage, nothing confirms the date.
    page.route("**/version.json", lambda route: route.abort())
    page.goto(f"{publish(provbanan)}provbanan/linje/ekeryd-granvik/profil/")
    expect(page.get_by_text("Gäller inte ännu")).to_be_visible()
    expect(page.locator(".own > g")).to_have_count(0)
    page.clock.fast_forward("11:00")
    expect(page.locator(".own .down").first).to_have_text("30 ▼ 20\xa0m")
    assert page.locator(".own > g").evaluate_all(ASTRAY) == []
    page.clock.fast_forward("48:00:00")
    expect(page.get_by_text("Datumet obekräftat")).to_be_visible()
    expect(page.locator(".own .down").first).to_have_text("30 ▼ 20\xa0m")
