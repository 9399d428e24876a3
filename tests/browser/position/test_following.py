"""The listing follows the train. Distances are the book's km less that of the route's first row."""

import json
import re

from playwright.sync_api import expect

NORTH, SOUTH, FAR_NORTH = "mora-ostersund", "ostersund-mora", "ostersund-gallivare"
LISTING = f"linje/{NORTH}/"
MORASTRAND = 219_594
# 80, then 40 past Tallhed, then 80 again.
DOWN, UP = 245_380 - MORASTRAND, 245_940 - MORASTRAND
OPEN_LINE = 230_000 - MORASTRAND
# 80 northbound, and 40 southbound.
SLOW_SOUTHBOUND = 360_000 - MORASTRAND


def with_train(cab, length):
    train = {"units": [], "length": length}
    entry = {"name": "", "book": "inlandsbanan", "bookTitle": "", "confirmed": 0, "train": train}
    cab.page.add_init_script(
        f"localStorage.setItem('linjebok:/bok/:train', {json.dumps(json.dumps({'format': 1, 'data': entry}))})"
    )


def test_a_reduction_is_never_late_and_a_rise_never_early(cab):
    cab.follow(LISTING)
    cab.run(NORTH, DOWN - 800, DOWN - 500)
    cab.expect("following")
    assert (cab.speed.text_content(), abs(cab.metres() - (DOWN - 500)) < 30) == ("80", True)
    assert re.search(r"40 om [234][05]0\xa0m", cab.page.text_content("[data-next]"))
    cab.run(NORTH, DOWN - 480, DOWN - 40)
    assert cab.speed.text_content() == "40"
    cab.run(NORTH, DOWN - 20, UP + 20)
    assert cab.speed.text_content() == "40"
    cab.run(NORTH, UP + 40, UP + 320)
    assert cab.speed.text_content() == "80"


def test_a_rise_waits_for_the_trains_rear(cab):
    with_train(cab, "600")
    cab.follow(LISTING)
    cab.run(NORTH, UP + 400, UP + 600)
    assert (cab.speed.text_content(), "600 m" in cab.state.text_content()) == ("40", True)
    cab.run(NORTH, UP + 620, UP + 920)
    assert cab.speed.text_content() == "80"


def test_a_journey_counts_the_rows_that_it_leaves_out(cab):
    """At Mora lasarett 40 holds, and Vattnäs lies 3.8 km after the board with 80."""
    with_train(cab, "4500")
    cab.follow("resa/?fran=Vtn&till=Ors")
    cab.run(NORTH, 226_400 - MORASTRAND, 226_600 - MORASTRAND)
    assert (cab.speed.text_content(), abs(cab.metres() - 241) < 30) == ("40", True)


def test_without_fixes_it_lowers_in_time_then_gives_up_and_finds_the_train_again(cab):
    cab.follow(LISTING)
    cab.run(NORTH, DOWN - 700, DOWN - 500)
    metres = cab.metres()
    cab.give([None] * 22)
    assert (cab.speed.text_content(), cab.metres()) == ("40", metres)
    expect(cab.state).to_contain_text("Väntar på position")
    cab.give([None] * 9)
    cab.expect("lost")
    assert (cab.speed.text_content(), cab.html.get_attribute("data-metres")) == ("", None)
    expect(cab.page.locator("[data-marker]")).to_be_visible()
    cab.run(NORTH, DOWN + 140, DOWN + 200)
    cab.expect("following")


def test_poor_stray_old_and_impossible_fixes_are_rejected(cab):
    cab.follow(LISTING)
    cab.run(NORTH, OPEN_LINE, OPEN_LINE + 200)
    metres = cab.metres()
    near, far = cab.at(NORTH, OPEN_LINE + 300), cab.at(NORTH, 200_000)
    for fixes in ([(*near, 900)], [(near.lat, near.lon + 0.01)], [(*near, 8, 120)], [far] * 8):
        cab.give(fixes)
        assert cab.metres() == metres


def test_a_standing_phone_is_asked_again_and_the_train_may_back(cab):
    cab.follow(LISTING)
    cab.run(NORTH, UP + 100, UP + 400, 10)
    cab.page.evaluate("(fix) => { phone.standing = fix }", list(cab.at(NORTH, UP + 400)))
    cab.give([None] * 60)
    assert (cab.html.get_attribute("data-position"), cab.speed.text_content()) == ("following", "80")
    cab.page.evaluate("phone.standing = null")
    cab.run(NORTH, UP + 395, UP, 5)
    assert (cab.state.text_content(), cab.speed.text_content()) == ("Tåget backar.", "40")


def test_a_hidden_page_has_lost_the_train(cab):
    cab.follow(LISTING)
    cab.run(NORTH, OPEN_LINE, OPEN_LINE + 100)
    for hidden in (True, False):
        cab.page.evaluate(
            """(value) => {
              Object.defineProperty(document, "hidden", { value, configurable: true });
              document.dispatchEvent(new Event("visibilitychange"));
            }""",
            hidden,
        )
        assert (cab.html.get_attribute("data-position"), cab.speed.text_content()) == ("lost", "")
    cab.run(NORTH, OPEN_LINE + 120, OPEN_LINE + 180)
    cab.expect("following")


def test_the_wrong_listing_offers_the_right_one(cab):
    cab.follow(f"linje/{SOUTH}/")
    for start in range(OPEN_LINE, OPEN_LINE + 300, 20):
        cab.run(NORTH, start, start)
        assert cab.speed.text_content() == ""
    cab.expect("wrong-way")
    cab.page.get_by_role("link", name="Byt riktning").click()
    cab.expect("searching")
    assert cab.page.url == cab.address + LISTING


def test_a_slow_start_in_the_wrong_listing_never_shows_its_higher_speed(cab):
    cab.follow(LISTING)
    cab.give([cab.at(NORTH, SLOW_SOUTHBOUND)] * 10)
    assert (cab.speed.text_content(), cab.page.text_content("[data-why]")) == ("40", "Motsatt riktning")
    shown = set()
    for distance in range(SLOW_SOUTHBOUND, SLOW_SOUTHBOUND - 150, -3):
        cab.run(NORTH, distance, distance)
        shown.add(cab.speed.text_content())
    assert shown == {"40"}
    expect(cab.state.get_by_role("link")).to_have_text("Byt riktning")
    cab.run(NORTH, SLOW_SOUTHBOUND - 150, SLOW_SOUTHBOUND - 240, 3)
    cab.expect("wrong-way")


def test_the_other_direction_counts_until_the_train_moves_and_again_if_it_turns_back(cab):
    cab.follow(LISTING)
    cab.give([cab.at(NORTH, SLOW_SOUTHBOUND)] * 10)
    cab.run(NORTH, SLOW_SOUTHBOUND, SLOW_SOUTHBOUND + 300, 5)
    cab.give([cab.at(NORTH, SLOW_SOUTHBOUND + 300)] * 20)
    assert cab.speed.text_content() == "80"
    cab.run(NORTH, SLOW_SOUTHBOUND + 300, SLOW_SOUTHBOUND + 200, 5)
    assert (cab.state.text_content(), cab.speed.text_content()) == ("Tåget backar.", "40")


def test_the_last_rows_speed_does_not_hold_beyond_the_listing(cab):
    """It ends 581 m after Brunflo."""
    brunflo = 527_145 - MORASTRAND
    cab.follow(LISTING)
    cab.run(NORTH, brunflo - 300, brunflo, 22)
    assert cab.speed.text_content() == "80"
    cab.give([None] * 22)
    assert cab.speed.text_content() == "? högst 80"


def test_a_train_that_stands_at_an_end_has_that_rows_speed(cab):
    for route, distance in ((NORTH, 0), (SOUTH, cab.book.route[SOUTH].length)):
        cab.follow(f"linje/{route}/")
        cab.give([cab.at(route, distance)] * 4)
        assert cab.speed.text_content() == "40"


def test_distances_count_down_no_finer_than_they_are_known(cab):
    cab.page.set_viewport_size({"width": 1180, "height": 820})
    cab.follow(LISTING)
    cab.run(NORTH, DOWN - 800, DOWN - 700)
    parts = [cab.page.locator(part) for part in ("[data-next]", "[data-marker]", ".pane .kicker")]
    expect(parts[2]).to_contain_text("om")
    seen = []
    for distance in range(DOWN - 683, DOWN - 230, 17):
        cab.run(NORTH, distance, distance)
        seen.append([int(re.search(r"(\d+)\xa0m", part.text_content())[1]) for part in parts])
    for counted in zip(*seen, strict=True):
        assert {metres % 50 for metres in counted} == {0}
        assert list(counted) == sorted(counted, reverse=True)
        assert counted[0] - counted[-1] >= 350
    cab.give([None] * 31)
    expect(parts[1]).to_have_text("")


def test_the_marker_stays_by_its_row_when_the_layout_shifts(cab):
    cab.follow(LISTING)
    cab.run(NORTH, DOWN + 50, DOWN + 150)
    cab.page.set_viewport_size({"width": 700, "height": 500})
    cab.page.wait_for_function("""() => {
        const [marker, row] = ["[data-marker]", "#plats-tallhed"]
            .map((part) => document.querySelector(part).getBoundingClientRect());
        return innerWidth === 700 && Math.abs(marker.y - row.y) < 4 && marker.width === row.width;
    }""")


def test_the_reversal_at_arvidsjaur(cab):
    turn = cab.book.stretched[FAR_NORTH].reversals[0]
    cab.follow(f"linje/{FAR_NORTH}/")
    cab.run(FAR_NORTH, turn - 1500, turn - 100, 20)
    assert abs(cab.metres() - (turn - 100)) < 50
    cab.run(FAR_NORTH, turn - 90, turn, 6)
    cab.give([cab.at(FAR_NORTH, turn)] * 10)
    cab.run(FAR_NORTH, turn, turn + 400, 8)
    cab.expect("following")
    assert abs(cab.metres() - (turn + 400)) < 50


def test_the_gap_after_brunflo(cab):
    brunflo = 527_145 - MORASTRAND
    for path, found in (("resa/?fran=Tby&till=Lit", "following"), (LISTING, "lost")):
        cab.follow(path)
        cab.run(NORTH, brunflo - 200, brunflo)
        cab.give([(63.1, 14.78)] * 31)
        cab.expect("lost")
        expect(cab.state).to_contain_text("Brunflo–Östersund finns i Trafikverkets linjebok.")
        cab.page.clock.fast_forward("15:00")
        cab.run(FAR_NORTH, 1000, 1200)
        cab.expect(found)
    expect(cab.state.get_by_role("link")).to_have_text("Östersund → Gällivare")


def test_looking_ahead_leaves_the_panel_and_returns(cab):
    cab.follow(LISTING)
    cab.run(NORTH, OPEN_LINE, OPEN_LINE + 100)
    marker = cab.page.locator("[data-marker]")
    passed, coming = (cab.page.locator(f'[id="{key}"]').bounding_box() for key in ("vsi-229.609", "infsi-233.881"))
    assert passed["y"] < marker.bounding_box()["y"] <= coming["y"]
    cab.page.locator('[id="hatavla-245.380"]').evaluate("(row) => row.scrollIntoView()")
    cab.run(NORTH, OPEN_LINE + 120, OPEN_LINE + 200)
    cab.expect("paused")
    assert (cab.speed.text_content(), cab.page.text_content("[data-spot]")) == ("80", "Cirka km 230.2")
    expect(marker).not_to_be_in_viewport()
    cab.run(NORTH, OPEN_LINE + 220, OPEN_LINE + 420)
    cab.expect("following")
    expect(marker).to_be_in_viewport()


def test_a_place_opens_in_the_page_and_nothing_is_stored_or_sent(cab):
    # The offline module reads the page once more, from the cache, and then finds that the tests allow no worker.
    with cab.page.expect_console_message(lambda message: "Service Worker registration blocked" in message.text):
        cab.follow(LISTING)
    stored = "JSON.stringify([localStorage, sessionStorage, history.state, location.href, document.cookie])"
    before, requests = cab.page.evaluate(stored), []
    cab.page.on("request", lambda request: requests.append(request.url))
    cab.run(NORTH, 233_000 - MORASTRAND, 234_000 - MORASTRAND)
    cab.page.click("#plats-orsa a.place")
    expect(cab.page.locator("dialog")).to_contain_text("070-3961602")
    assert cab.page.evaluate(stored) == before
    assert [url for url in requests if not re.search(r"/static/|/plats/|/version\.json$", url)] == []


def test_stopping(cab):
    cab.follow(LISTING)
    cab.run(NORTH, OPEN_LINE, OPEN_LINE + 100)
    expect(cab.page.locator("[data-awake]")).to_have_count(1)
    cab.page.click("button[data-follow]")
    cab.expect("off")
    assert cab.page.evaluate("phone.watches.size") == 0
    expect(cab.page.locator("[data-awake], [data-marker]")).to_have_count(0)


def test_the_books_page_finds_route_and_direction(cab):
    cab.page.goto(cab.address)
    cab.page.click("button[data-follow]")
    cab.expect("searching")
    cab.give([cab.at(SOUTH, 50_000)] * 4)
    expect(cab.page.locator("dialog .links a")).to_have_text(["Mora → Östersund", "Östersund → Mora"])
    cab.page.clock.resume()
    cab.page.evaluate(
        "(fixes) => setInterval(() => phone.give(fixes.shift()), 300)",
        [list(cab.at(SOUTH, 50_000 + step)) for step in range(0, 400, 8)],
    )
    cab.page.wait_for_url(f"**/linje/{SOUTH}/")
    cab.expect("searching")


def test_larm_says_where_the_train_is(cab):
    cab.follow(LISTING)
    cab.page.click(".tabs .i-phone")
    dialog = cab.page.locator("dialog")
    expect(dialog.locator('a[href="tel:0704556955"]')).to_be_visible()
    cab.run(NORTH, OPEN_LINE - 100, OPEN_LINE)
    cab.page.clock.resume()
    expect(dialog.locator("[data-whereabouts] > div > ul:not(.phones) li")).to_have_text(
        [
            "3,6 km från Vattnäs",
            "4,4 km från Orsa",
            "400 m till vägkorsningen Lisselhed, mot Vattnäs",
            "4,2 km till vägkorsningen Orsa södra, mot Orsa",
        ]
    )
    expect(dialog).to_contain_text(re.compile(r"Cirka km 230\.0.*61,08\d\d nord, 14,6\d{3} ost.*s sedan"))
    expect(dialog).to_contain_text("070-3961602")
    cab.page.clock.fast_forward("05:00")
    expect(dialog).to_contain_text("Senast kända läge på banan, för 5 minuter sedan")


def test_larm_claims_no_side_and_no_figure_that_it_does_not_know(cab):
    crossing = 229_609 - MORASTRAND
    cab.follow(LISTING)
    cab.page.click(".tabs .i-phone")
    lines = cab.page.locator("[data-whereabouts] > div > ul:not(.phones)")
    expect(cab.page.locator("[data-whereabouts]")).to_be_visible()
    cab.run(NORTH, crossing - 100, crossing + 10, 10)
    cab.page.evaluate("(fix) => { phone.standing = fix }", list(cab.at(NORTH, crossing + 10)))
    cab.page.clock.resume()
    expect(lines.locator("li").nth(2)).to_have_text("Högst 100 m från vägkorsningen Lisselhed")
    cab.page.evaluate("phone.standing.push(95)")
    expect(lines).to_contain_text(re.compile(r"3,[01]\skm–3,[45]\skm från Vattnäs"))


def test_provkorning_runs_at_the_books_speed_and_asks_for_no_position(cab):
    cab.open(f"{LISTING}#hatavla-222.530")
    cab.page.click("summary.i-more")
    cab.page.get_by_role("button", name="Provkörning").click()
    expect(cab.state).to_contain_text("PROVKÖRNING")
    cab.page.get_by_label("Takt").select_option("20")
    cab.page.clock.run_for(9000)
    assert abs(cab.metres() - (222_530 - MORASTRAND) - 4000) < 150
    cab.page.get_by_role("button", name="Paus").click()
    metres = cab.metres()
    cab.page.clock.run_for(2000)
    assert (cab.metres(), cab.page.evaluate("phone.watches.size")) == (metres, 0)
    cab.page.get_by_role("button", name="Avsluta").click()
    cab.expect("off")
