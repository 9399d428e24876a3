"""Following lasts until the driver ends it, and the other views go by the same span as the panel."""

from playwright.sync_api import expect

from reading import from_menu

NORTH, FAR_NORTH = "mora-ostersund", "ostersund-gallivare"
# 80, then 40 past Tallhed.
DOWN = 245_380 - 219_594


def test_it_lasts_through_another_page_and_a_reload(cab):
    cab.follow(f"linje/{NORTH}/#vsi-229.609")
    cab.run(NORTH, DOWN - 100, DOWN + 100)
    cab.page.clock.resume()
    from_menu(cab.page, "Sök")
    for come_back in (cab.page.locator(".tabs .i-line").click, cab.page.reload):
        come_back()
        cab.await_watch()
        expect(cab.speed).to_be_empty()
        expect(cab.page.locator(".look-ahead .figure")).to_have_count(0)
        cab.run(NORTH, DOWN + 120, DOWN + 200)
        expect(cab.speed).to_have_text("40")
    cab.page.click("button[data-follow]")
    cab.expect("off")
    cab.page.reload()
    expect(cab.speed).not_to_be_empty()
    cab.expect("off")


def test_no_rows_speed_is_shown_while_the_scripts_that_follow_are_loading(cab):
    cab.follow(f"linje/{NORTH}/")
    cab.page.route("**/position/switch.js", lambda route: None)
    cab.page.reload()
    expect(cab.state).to_have_text("Söker tåget.")
    expect(cab.speed).to_be_empty()
    cab.page.unroute_all(behavior="ignoreErrors")


def test_the_strip_begins_with_the_panels_10_in_moskosel(cab):
    """It holds for 98 m, from km 123.746."""
    board = next(point.distance for point in cab.book.route[FAR_NORTH].points if point.key == "hatavla-123.746")
    cab.follow(f"linje/{FAR_NORTH}/")
    cab.run(FAR_NORTH, board - 40, board - 10, 3)
    for distance in range(board, board + 100, 10):
        cab.run(FAR_NORTH, distance, distance)
        figures = cab.page.locator(".look-ahead .figure").evaluate_all(
            "figures => figures.map((one) => [one.y.baseVal[0].value, one.textContent])"
        )
        assert (cab.speed.text_content(), min(figures)[1]) == ("10", "▼10")


def test_a_receiver_that_repeats_a_spot_loses_the_train_and_says_why(cab):
    cab.follow(f"linje/{NORTH}/")
    cab.run(NORTH, DOWN - 800, DOWN - 500, 25)
    cab.give([cab.at(NORTH, DOWN - 500)] * 19)
    assert cab.speed.text_content() in ("40", "")
    cab.give([cab.at(NORTH, DOWN - 500)] * 12)
    expect(cab.state).to_have_text("Har tappat tåget. Ingen sth visas. Telefonen upprepar en gammal position.")


def test_an_approximate_location_is_not_blamed_on_the_clock(cab):
    cab.follow(f"linje/{NORTH}/")
    cab.give([(*cab.at(NORTH, DOWN), 3000, 600)] * 3)
    expect(cab.state).to_have_text("Söker tåget. Positionen är bara ungefärlig. Slå på Exakt plats för webbläsaren.")


def test_a_standing_train_gets_the_other_directions_speed_if_it_could_exceed_that_unseen(cab):
    """Only southbound trains have 20 before the crossing at km 189.533. They reach that within 16 m."""
    crossing = [point.distance for point in cab.book.route[FAR_NORTH].points if point.row.km == 189_533][-1]
    cab.follow(f"linje/{FAR_NORTH}/")
    cab.run(FAR_NORTH, crossing - 150, crossing + 160, 8)
    assert cab.speed.text_content() == "80"
    cab.run(FAR_NORTH, crossing + 162, crossing + 170, 2)
    cab.give([cab.at(FAR_NORTH, crossing + 170)] * 10)
    assert (cab.speed.text_content(), cab.page.text_content("[data-why]")) == ("20", "Motsatt riktning")
