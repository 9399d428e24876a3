"""What a new copy lowers or adds is told before the changeover, and named and marked after it."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from browser.offline.driver import LISTING, await_waiting, bottom, install, kill_worker, notice, resume, tap_notice
from editing import replace, write
from hosting import build

BRIDGE = "ekeryd-granvik,19.000,20.000,20,2026-01-01,,Skadad bro"


def update(page, host, build):
    host.deploy(build)
    await_waiting(page)
    tap_notice(page)


def marked(page):
    return page.locator(".listing [data-new]")


def listed(page):
    notice(page).get_by_role("button", name="Visa").click()
    return page.locator("dialog li")


def test_a_correction_is_told_named_and_marked_until_it_is_seen(page, host, built, stored):
    host.deploy(built(40))
    await_waiting(page)
    expect(notice(page)).to_have_text("En nyare kopia väntar: 1 sänkt hastighet. Tryck för att byta.")
    assert page.locator(".dock").bounding_box()["y"] - bottom(page.locator(".top")) >= 844 * 2 / 3
    host.go_down()
    tap_notice(page)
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
    update(page, host, built(30, "2"))
    expect(notice(page)).to_contain_text("Nytt: 40 → 30")


def test_builds_that_were_skipped_or_never_looked_at_add_up(page, host, built, stored):
    update(page, host, built(40))
    host.deploy(built(30))
    await_waiting(page)
    host.deploy(built(30, restriction=BRIDGE))
    resume(page)
    expect(notice(page)).to_contain_text("väntar: 1 sänkt hastighet, 1 ny nedsättning.")
    # A reload changes over with no tap.
    page.reload()
    expect(listed(page)).to_contain_text(["50 → 30 km 17.300–17.560", "nedsättning 20 km 19.000–20.000 Skadad bro"])
    expect(marked(page)).to_contain_text(["Kort siktsträcka", "Skadad bro", "Forsön"])


def test_a_raised_speed_is_no_warning_but_lowering_it_again_is(page, host, built, stored):
    host.deploy(built(70))
    await_waiting(page)
    expect(notice(page)).not_to_contain_text("sänkt")
    tap_notice(page)
    expect(notice(page)).to_contain_text("Nytt: 50 → 70")
    update(page, host, built(50))
    expect(notice(page)).to_contain_text("Nytt: 70 → 50")
    update(page, host, built(70))
    expect(notice(page)).to_contain_text("Nytt: 50 → 70")


def test_a_moved_or_dropped_board_is_named_where_the_speed_differs(page, host, stored, provbanan, tmp_path):
    route = provbanan / "routes" / "ekeryd-granvik.csv"
    # Every distance shifts, which is no change of speed.
    replace(route, "10.000,40,dp", "9.500,40,dp")
    replace(route, "17.300,50", "17.100,50")
    replace(route, "17.560,80,hatavla,,,\n", "")
    replace(route, "19.800,,hp,Fsö,,\n", "19.800,,hp,Fsö,,\n20.000,80,hatavla,,,\n")
    update(page, host, build(provbanan, tmp_path / "out"))
    lowered = ["? → 40 km 9.500–10.000", "80 → 50 km 17.100–17.300", "80 → 50 km 17.560–20.000"]
    expect(listed(page)).to_have_text(lowered)
    expect(marked(page).filter(has_text="Forsön")).to_have_count(1)
    expect(marked(page).filter(has_text="Kvarnvägen")).to_have_count(0)


def test_each_category_is_compared_by_itself(page, host, stored, provbanan, tmp_path):
    def with_categories(speed, out):
        rows = [line.split(",") for line in plain.splitlines()[1:]]
        lines = [[km, speed if km == "17.560" else sth, sth, *rest] for km, sth, *rest in rows]
        write(route, "km,sth B,sth gods,typ,signatur,text,osäker\n" + "".join(",".join(one) + "\n" for one in lines))
        return build(provbanan, tmp_path / out)

    route = provbanan / "routes" / "ekeryd-granvik.csv"
    plain = route.read_text(encoding="utf-8")
    update(page, host, with_categories("130", "first"))
    expect(listed(page)).to_have_text(["80 → 130 km 17.560–110.900 Tågslag B"])
    page.get_by_role("button", name="Jag har sett detta").click()
    expect(notice(page)).to_be_empty()
    # The lowest of the categories is 80 as before.
    host.deploy(with_categories("110", "second"))
    await_waiting(page)
    expect(notice(page)).to_contain_text("1 sänkt hastighet")
    tap_notice(page)
    expect(marked(page).first).to_contain_text("Nytt: 130 → 110, Tågslag B")


def test_a_faster_tracks_reduction_is_told_though_the_lowest_stands(page, host, linjebok, tmp_path):
    linjebok("new", tmp_path / "bana", "--main-line")
    route = tmp_path / "bana" / "routes" / "almby-dunvik.csv"
    install(page, host.deploy(build(tmp_path / "bana", tmp_path / "old")) + "bana/linje/almby-dunvik/")
    # Track N has 130 here, and U had 160.
    replace(route, "46+900;160;;;hatavla;;;N;;", "46+600;140;;;hatavla;;;U;;\n46+900;160;;;hatavla;;;;;")
    replace(route, "49+700;;70;40", "49+700;;70;30")
    update(page, host, build(tmp_path / "bana", tmp_path / "new"))
    lowered = ["160 → 140 km 46.600–46.900 Tågslag resande, spår U", "40 → 30 km 49.700–50.000 Tågslag 22,5 t"]
    expect(listed(page)).to_have_text(lowered)
    expect(marked(page).first).to_contain_text("Nytt: 160 → 140, Tågslag resande, spår U")


def test_a_table_that_limits_a_train_is_compared_cell_by_cell(page, host, linjebok, tmp_path):
    book = tmp_path / "bana"
    linjebok("new", book)
    install(page, host.deploy(build(book, tmp_path / "old")) + "bana/linje/ekeryd-granvik/")
    replace(book / "tables" / "fordon.csv", "T44;100;70;70", "T44;100;70;80")
    update(page, host, build(book, tmp_path / "raised"))
    expect(notice(page)).to_contain_text("Nytt: 70 → 80, T44, Mnä–Gvk, Sth för drivfordon")
    replace(book / "tables" / "fordon.csv", "T44;100;70;80", "T44;100;70;70")
    replace(book / "tables" / "bromsprocent.csv", "60–74;70;60;50", "60–74;70;60;—")
    replace(book / "tables" / "axlar.csv", "Mnä–Gvk;8", "Mnä–Gvk;6")
    host.deploy(build(book, tmp_path / "lowered"))
    await_waiting(page)
    expect(notice(page)).to_contain_text("väntar: 2 sänkta hastigheter, 1 tabelländring.")
    tap_notice(page)
    named = ["8 → 6 Mnä–Gvk, axlar", "50 → — bromsprocent 60–74, 201–400", "80 → 70 T44, Mnä–Gvk"]
    expect(listed(page)).to_have_text(named)
    page.get_by_role("link", name="80 → 70").click()
    cell = page.locator("#tabell-fordon td:has(.new)")
    expect(cell).to_have_text("70Ny")
    expect(cell).to_be_in_viewport(ratio=0.95)
    listed(page)
    page.get_by_role("button", name="Jag har sett detta").click()
    expect(cell).to_have_count(0)


def test_a_coming_editions_tables_are_told_also_through_a_derived_listing(page, host, linjebok, tmp_path):
    book = tmp_path / "bana"
    linjebok("new", book)
    install(page, host.deploy(build(book, tmp_path / "old")) + "bana/linje/ekeryd-granvik/")
    assert linjebok("revise", book, "--valid-from", "2099-03-01").exit_code == 0
    assert linjebok("approve", book, "--by", "Granskaren").exit_code == 0
    replace(book / "tables" / "sagsparet-nedsattningar.csv", "15;jämna", "10;jämna")
    replace(book / "tables" / "fordon.csv", "TMZ;120;70;50", "TMZ;120;70;40")
    update(page, host, build(book, tmp_path / "new"))
    expect(listed(page)).to_contain_text(["15 → 10", "50 → 40 TMZ, Mnä–Gvk"])
    expect(page.locator("dialog h3").last).to_have_text("Sth för drivfordon, från 1 mars 2099")
    page.get_by_role("link", name="50 → 40").click()
    expect(page.locator("#tabell-fordon td:has(.new)")).to_have_text("40Ny")


def test_a_coming_editions_reductions_are_named_with_its_day(page, host, stored, provbanan, linjebok, tmp_path):
    assert linjebok("revise", provbanan, "--valid-from", "2099-03-01").exit_code == 0
    assert linjebok("approve", provbanan, "--by", "Granskaren").exit_code == 0
    replace(provbanan / "routes" / "ekeryd-granvik.csv", "17.300,50", "17.300,30")
    update(page, host, build(provbanan, tmp_path / "out"))
    expect(notice(page)).to_contain_text("50 → 30, km 17.300–17.560, Ekeryd → Granvik, från 1 mars 2099")
    expect(marked(page)).to_have_count(0)
    listed(page).get_by_role("link").click()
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
