"""What a new copy lowers or adds is named and marked until the driver has seen it."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from browser.offline.driver import (
    BRIDGE,
    LISTING,
    bottom,
    install,
    kill_worker,
    notice,
    publishable,
    resume,
    update,
)
from bulletin_files import notify, restrict
from editing import replace, write


def marked(page):
    return page.locator(".listing [data-new]")


def listed(page):
    notice(page).get_by_role("button", name="Visa").click()
    return page.locator("dialog li")


def test_a_correction_is_told_named_and_marked_until_it_is_seen(page, host, built, stored):
    update(page, host, built(40))
    expect(notice(page)).to_contain_text("Nytt: 50 → 40")
    assert page.locator(".dock").bounding_box()["y"] - bottom(page.locator(".top")) >= 844 * 2 / 3
    host.go_down()
    kill_worker(page)
    page.goto(f"{stored}provbanan/telefon/")
    expect(notice(page)).to_contain_text("Nytt: 50 → 40, km 17.300–17.560, Ekeryd → Granvik")
    listed(page).get_by_role("link").click()
    expect(marked(page)).to_have_id("hatavla-17.300")
    expect(marked(page)).to_contain_text("Nytt: 50 → 40")
    page.goto(f"{stored}provbanan/resa/?fran=Ekr&till=Gvk")
    expect(marked(page)).to_contain_text("Kort siktsträcka")
    listed(page)
    page.get_by_role("button", name="Jag har sett detta").click()
    expect(marked(page)).to_have_count(0)
    expect(notice(page)).to_be_empty()
    host.behave()
    update(page, host, built(50))
    expect(notice(page)).to_contain_text("Nytt: 40 → 50")


def test_changes_add_up_and_a_raised_speed_that_is_lowered_again_is_told(page, host, built, stored):
    update(page, host, built(70))
    expect(notice(page)).to_contain_text("Nytt: 50 → 70")
    update(page, host, built(50))
    expect(notice(page)).to_contain_text("Nytt: 70 → 50")
    update(page, host, built(50, restriction=BRIDGE))
    expect(notice(page)).to_contain_text("Nytt: 1 sänkt hastighet, 1 ny nedsättning")
    expect(marked(page)).to_contain_text(["Kort siktsträcka", "Skadad bro", "Forsön"])
    update(page, host, built(40))
    expect(listed(page)).to_contain_text(["Hävd: Tillfällig nedsättning 20", "50 → 40 km 17.300–17.560"])


def test_entries_phones_rules_and_gradients_are_named_and_acknowledged_exactly(page, host, linjebok, tmp_path):
    book = tmp_path / "bana"
    linjebok("new", book, "--main-line")
    stretch = "almby-dunvik,46.000,47.000"
    restrict(book, f"{stretch},40,2026-01-01,,Spårfel,1", "almby-dunvik,48.000,49.000,70,2026-01-01,,Solkurva,2")
    notify(book)
    site = host.deploy(publishable(book, tmp_path / "old"))
    install(page, f"{site}bana/linje/almby-dunvik/")
    holdings = f"import('{site}static/js/offline/holdings.js').then(module => module.holdings())"
    before = {one["id"]: one for one in page.evaluate(holdings)}

    restrict(
        book, f"{stretch},20,2026-01-01,,Spårfel,1", "almby-dunvik,48.000,49.000,70,2026-01-01,2026-02-01,Solkurva,2"
    )
    notify(book, f"avstängning,{stretch},,2026-01-01,,Ras,3")
    replace(book / "phones.csv", "SOS Alarm;112", "SOS Alarm;113")
    replace(book / "routes" / "almby-dunvik.csv", "41+900;;;;lutning;;;;10;", "41+900;;;;lutning;;;;12;")
    chapter = book / "chapters" / "10-tagslag.md"
    write(chapter, chapter.read_text(encoding="utf-8") + "\nGodståg stannar i Almby.\n")
    update(page, host, publishable(book, tmp_path / "new"))
    expect(notice(page)).to_contain_text("Nytt: 1 ny avstängning, 1 ändrat besked, 1 ändrat larmnummer med mera")
    told = listed(page)
    for words in (
        "Ändrad: Tillfällig nedsättning 20 km 46.000–47.000",
        "Tidigare: Tillfällig nedsättning 40",
        "Hävd: Tillfällig nedsättning 70 km 48.000–49.000",
        "Avstängning km 46.000–47.000 Ras",
        "Telefon 112 → 113",
        "Lutning +10 ‰ → +12 ‰ km 41.900",
        "Ändrad föreskrift",
    ):
        expect(told.filter(has_text=words)).to_have_count(1)
    expect(told).to_have_count(6)

    page.evaluate("addEventListener('acknowledged', ({detail}) => { window.read = detail })")
    page.get_by_role("button", name="Jag har sett detta").click()
    expect(notice(page)).to_be_empty()
    now = {one["id"]: one for one in page.evaluate(holdings)}
    assert [one.pop("about")["title"] for one in now.values()].count("Avstängning, km 46.000–47.000") == 1
    assert set(now) == {"1", "nr-1", "nr-2", "nr-3"}
    assert all(now[name]["hash"] != one["hash"] for name, one in before.items())
    assert {one["id"]: one for one in page.evaluate("read")} == now

    # Track N has 130 here, and U had 160. The lowest of the tracks and of the categories stands.
    route = book / "routes" / "almby-dunvik.csv"
    replace(route, "46+900;160;;;hatavla;;;N;;", "46+600;140;;;hatavla;;;U;;\n46+900;160;;;hatavla;;;;;")
    replace(route, "49+700;;70;40", "49+700;;70;30")
    update(page, host, publishable(book, tmp_path / "new"))
    lowered = ["160 → 140 km 46.600–46.900 Tågslag resande, spår U", "40 → 30 km 49.700–50.000 Tågslag 22,5 t"]
    expect(listed(page)).to_have_text(lowered)
    expect(marked(page).first).to_contain_text("Nytt: 160 → 140, Tågslag resande, spår U")


def test_a_moved_or_dropped_board_is_named_where_the_speed_differs(page, host, stored, provbanan, tmp_path):
    route = provbanan / "routes" / "ekeryd-granvik.csv"
    # Every distance shifts, which is no change of speed.
    replace(route, "10.000,40,dp", "9.500,40,dp")
    replace(route, "17.300,50", "17.100,50")
    replace(route, "17.560,80,hatavla,,,\n", "")
    replace(route, "19.800,,hp,Fsö,,\n", "19.800,,hp,Fsö,,\n20.000,80,hatavla,,,\n")
    update(page, host, publishable(provbanan, tmp_path / "out"))
    lowered = ["? → 40 km 9.500–10.000", "80 → 50 km 17.100–17.300", "80 → 50 km 17.560–20.000"]
    expect(listed(page)).to_have_text(lowered)
    expect(marked(page).filter(has_text="Forsön")).to_have_count(1)
    expect(marked(page).filter(has_text="Kvarnvägen")).to_have_count(0)


def test_a_table_that_limits_a_train_is_compared_also_in_a_coming_edition(page, host, linjebok, tmp_path):
    book = tmp_path / "bana"
    linjebok("new", book)
    install(page, host.deploy(publishable(book, tmp_path / "old")) + "bana/linje/ekeryd-granvik/")
    replace(book / "tables" / "fordon.csv", "T44;100;70;70", "T44;100;70;80")
    update(page, host, publishable(book, tmp_path / "raised"))
    expect(notice(page)).to_contain_text("Nytt: 70 → 80, T44, Mnä–Gvk, Sth för drivfordon")
    replace(book / "tables" / "fordon.csv", "T44;100;70;80", "T44;100;70;70")
    replace(book / "tables" / "bromsprocent.csv", "60–74;70;60;50", "60–74;70;60;—")
    replace(book / "tables" / "axlar.csv", "Mnä–Gvk;8", "Mnä–Gvk;6")
    update(page, host, publishable(book, tmp_path / "lowered"))
    expect(notice(page)).to_contain_text("2 sänkta hastigheter, 1 tabelländring")
    named = ["8 → 6 Mnä–Gvk, axlar", "50 → — bromsprocent 60–74, 201–400", "80 → 70 T44, Mnä–Gvk"]
    expect(listed(page)).to_have_text(named)
    page.get_by_role("link", name="80 → 70").click()
    cell = page.locator("#tabell-fordon td:has(.new)")
    expect(cell).to_have_text("70Ny")
    expect(cell).to_be_in_viewport(ratio=0.95)
    listed(page)
    page.get_by_role("button", name="Jag har sett detta").click()
    expect(cell).to_have_count(0)

    # An edition that is still to come, where a listing is derived from a table.
    assert linjebok("revise", book, "--valid-from", "2099-03-01").exit_code == 0
    assert linjebok("approve", book, "--by", "Granskaren").exit_code == 0
    replace(book / "tables" / "sagsparet-nedsattningar.csv", "15;jämna", "10;jämna")
    replace(book / "tables" / "fordon.csv", "TMZ;120;70;50", "TMZ;120;70;40")
    replace(book / "routes" / "ekeryd-granvik.csv", "17+300;50", "17+300;30")
    page.goto(f"{host.url}bok/bana/linje/ekeryd-granvik/")
    update(page, host, publishable(book, tmp_path / "coming"))
    expect(listed(page)).to_contain_text(["50 → 30", "15 → 10", "50 → 40 TMZ, Mnä–Gvk"])
    expect(page.locator("dialog h3").first).to_have_text("Ekeryd → Granvik, från 1 mars 2099")
    expect(marked(page)).to_have_count(0)
    page.get_by_role("link", name="50 → 30").click()
    expect(marked(page)).to_have_id("hatavla-17.300")


@pytest.mark.usefixtures("settable_clock")
def test_a_kiosk_tells_its_news_for_three_days(page, host, built, stored):
    install(page, f"{stored}kiosk/?plats=Ekr")
    host.deploy(built(40))
    resume(page)
    expect(notice(page)).to_contain_text("Nytt: 50 → 40")
    host.ahead = timedelta(hours=73)
    page.clock.set_system_time(datetime.now(UTC) + host.ahead)
    resume(page)
    expect(notice(page)).not_to_contain_text("Nytt")
    page.goto(stored + LISTING)
    expect(page.locator("html")).to_have_attribute("data-offline", "ready")
    expect(notice(page)).not_to_contain_text("Nytt")
