"""Panel, next reduction, strip, profile, kiosk and verdict, each held to the truth of a seeded line."""

import os
import re
from itertools import combinations
from math import inf

import pytest
from bench.following.phone import Phone
from playwright.sync_api import expect

from hosting import Server, build
from random_lines import GRID, NOW, REFUSED, SIGNAL, STOP, Line, Sign, latitude, reductions, write_book
from reading import open_listing

# These have entries that meet at a board, at a change of route and at a line's end. SEEDS=26 runs all that there are.
LINES = [Line(seed) for seed in range(int(os.environ.get("SEEDS", "0"))) or (0, 2, 3, 9)]
TICKS = (500, 1000, 2000, 5000)
# Metres: how early a followed train may get a reduction, and how late a rise.
MARGIN = 300
READ = """() => {
  const text = (selector) => document.querySelector(selector)?.textContent ?? "";
  const ahead = document.querySelector(".ahead.one") ? "[data-next]" : "[data-reduction]";
  const drawn = (selector, read) => [...document.querySelectorAll(`.look-ahead ${selector}`)].map(read);
  return {
    now: text("[data-now]"),
    next: [text("[data-next] .sth"), text("[data-next] strong")],
    reduction: [text(`${ahead} .sth`), text(`${ahead} strong`)],
    closure: text("[data-notices] [data-kind=closure] strong"),
    steps: drawn(".steps rect", ({y, height, width}) => [y, height, width].map((one) => one.baseVal.value)),
    figures: drawn("text.figure", (figure) => [figure.y.baseVal[0].value, figure.textContent]),
    ticks: drawn(".scale path", (tick) => tick.getBBox().y),
  };
}"""
SCROLL = """(row) => {
  scrollBy(0, row.getBoundingClientRect().top - document.querySelector(".top").offsetHeight);
  dispatchEvent(new Event("scroll"));
  return [Number(row.dataset.d) + Number(row.parentElement.dataset.offset ?? 0), row.matches(".here")];
}"""

pytestmark = pytest.mark.parametrize("line", LINES, ids=lambda line: line.seed)


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    top = tmp_path_factory.mktemp("random")
    server = Server(build(write_book(top / "slump", LINES), top / "site"))
    yield f"{server.url}slump/"
    server.stop()


@pytest.fixture
def page(page):
    page.set_viewport_size({"width": 1180, "height": 820})
    page.clock.install(time=NOW)
    return page


def sign(text):
    """From `80`, `Enl Hsi högst 40`, `▼Hsi 40` or `Kräver tillstånd, högst 20 ▼`."""
    word, figure = re.fullmatch(r"▼?(.*?),? ?(?:högst )?(\d*)(?: ▼)?", text).groups()
    known = {"": "", STOP: STOP, SIGNAL: SIGNAL, "Hsi": SIGNAL}
    return Sign(known.get(word, REFUSED), int(figure) if figure else inf)


def metres(text):
    figure, unit = re.search(r"([\d,]+)\s(k?m)", text).groups()
    return round(float(figure.replace(",", ".")) * (1000 if unit == "km" else 1))


def rounded_down(distance):
    return distance if distance < 1000 else distance // 100 * 100


def allows(one):
    return 0 if one.word == STOP else one.kmh


def is_within(shown, true):
    """Whether a sign allows no more than another."""
    return allows(shown) <= allows(true) and (true.word != REFUSED or shown.word in (REFUSED, STOP))


def stop_clock(page):
    expect(page.locator("[data-now]")).not_to_be_empty()
    expect(page.locator(".look-ahead rect").first).to_be_attached()
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)


def assert_strip_opens_with(seen, now):
    """A lower figure just ahead may take its room."""
    first = sign(min(seen["figures"])[1])
    assert first == now or (allows(first) <= allows(now) and seen["steps"][0][1] < 50), seen


def assert_strip(seen, runs, here):
    """It has a step for each run, between the right marks of its scale, and every figure stands at its own step."""
    steps = seen["steps"]
    beside = [[text for y, text in seen["figures"] if top <= y < top + height] for top, height, _ in steps]
    assert_strip_opens_with(seen, runs[0].sign)
    runs = [run for run in runs if run.end > run.start or run in (runs[0], *reductions(runs))]
    assert len(steps) == len(runs), (runs, seen)
    for run, (top, height, _), texts in zip(runs, steps, beside, strict=True):
        for away, tick in zip(TICKS, seen["ticks"], strict=False):
            assert top <= tick if run.start - here <= away else top >= tick
        if height > 50:
            assert run.sign in map(sign, texts)
    figures = [(run.sign.kmh, width) for run, (*_, width) in zip(runs, steps, strict=True) if run.sign.kmh < inf]
    assert all((a < b) == (one < other) for (a, one), (b, other) in combinations(figures, 2))


def assert_every_row(page, runs):
    """`runs` has distances from the listing's first row."""
    stop_clock(page)
    for row in page.locator(".listing .row:visible").element_handles():
        here, is_top = row.evaluate(SCROLL)
        page.clock.run_for(100)
        seen = page.evaluate(READ)
        now = sign(seen["now"])
        if here == runs[-1].end and row.get_attribute("id").endswith("slut"):
            continue
        # Several runs meet at a spot, and each of its rows speaks for one of them.
        touching = [at for at, run in enumerate(runs) if run.start <= here <= run.end]
        entered = [at for at in touching if runs[at].start == here] or touching
        at = next((at for at in touching if runs[at].sign == now), None)
        assert is_top and any(is_within(now, runs[one].sign) for one in entered), (here, seen)
        if at is None:
            assert runs[touching[-1]].start == here, (here, seen)
            continue
        coming = [run for run in reductions(runs) if run in runs[at + 1 :]]
        shown, away = seen["reduction"]
        if coming:
            assert (sign(shown), metres(away)) == (coming[0].sign, rounded_down(coming[0].start - here)), (here, seen)
        else:
            assert not shown, (here, seen)
        if runs[at + 1 :]:
            shown, away = seen["next"]
            assert is_within(sign(shown), runs[at + 1].sign), (here, seen)
            assert metres(away) == rounded_down(runs[at + 1].start - here), (here, seen)
        closed = next((run.start - here for run in runs[at:] if run.sign.word == STOP), None)
        if closed and closed > 0:
            assert metres(seen["closure"]) == rounded_down(closed)
        if here < runs[-1].end:
            assert_strip(seen, [runs[at]._replace(start=here), *runs[at + 1 :]], here)


def assert_profile(page, runs):
    page.wait_for_selector("[data-drawings=ready]")
    bars = page.locator(".bars:not(.behind, [display=none]) > g > text").evaluate_all(
        "texts => texts.map((text) => [text.firstChild.data, text.querySelector('tspan')?.textContent])"
    )
    left = [run.sign for run in runs]
    for (words, _), (before, _) in zip(bars, [("", ""), *bars], strict=False):
        if left and sign(words) == left[0]:
            left.pop(0)
        elif left:
            # A journey's drawing restates the speed where it changes route.
            assert sign(words) == sign(before), (bars, runs)
    assert not left, (bars, runs)
    lengths = {
        (run.sign, run.end - run.start if run.end - run.start < 1000 else -((run.start - run.end) // 100) * 100)
        for run in runs
    }
    assert {(sign(words), metres(length)) for words, length in bars if length} <= lengths


def from_start(runs):
    return [run._replace(start=run.start - runs[0].start, end=run.end - runs[0].start) for run in runs]


def test_a_route_with_no_train(page, book, line):
    start, end = line.legs[1]
    runs = line.runs(start, end, "", False)
    open_listing(page, f"{book}linje/{line.routes[1]}/")
    assert_every_row(page, from_start(runs))
    page.clock.resume()
    page.goto(f"{book}linje/{line.routes[1]}/profil/")
    assert_profile(page, runs)

    here = line.places[3]
    page.goto(f"{book}../kiosk/?plats={line.names[3]}")
    board = page.locator(".directions section")
    assert sign(board.get_by_text("Sth här").text_content()[9:].split(" · ")[0]) == line.at(here, "", False)
    items = []
    for shown, where in board.locator("li:not(.coming)").evaluate_all(
        "items => items.map((item) => [...item.querySelectorAll('b')].map((part) => part.textContent))"
    ):
        ends = [abs(int(km.replace(".", "")) - line.km(1, start)) + start for km in re.findall(r"[\d.]+", where)]
        ends = ends or [line.places[line.names.index(where.split()[0])]]
        items.append((sign(shown), ends[0], ends[-1]))
    for category in line.categories:
        for run in reductions(line.runs(here, end, category, False)):
            assert any(first <= run.start <= last and is_within(shown, run.sign) for shown, first, last in items)
    for shown, first, last in items:
        spots = range(first, last + 1, GRID // 2)
        true = (line.at(spot, category, False) for spot in spots for category in line.categories)
        assert any(one.word == STOP or is_within(shown, one) for one in true), (shown, first)


def test_a_journey_with_a_train(page, book, line):
    start, end = line.places[1], line.places[4]
    runs = line.runs(start, end, line.category, True)
    query = f"?fran={line.slugs[1]}&till={line.slugs[4]}"
    phone = Phone(page)
    page.goto(f"{book}tag/{query}")
    page.wait_for_selector("main[data-ready]")
    if line.category:
        page.get_by_label("Tågslag").select_option(line.category)
    page.get_by_label("Ange själv").check()
    page.locator("[name=unit]").last.select_option("T1")
    page.locator("[name=wagonWeight]").fill("0")
    page.locator("[name=percent]").fill(str(line.percent))
    page.locator("[name=length]").last.fill(str(line.train_length))
    verdict, words = page.locator("[data-verdict]"), {run.sign.word for run in runs}
    expect(verdict).to_have_attribute("data-slowest", str(min(run.sign.kmh for run in runs)))
    answer = verdict.get_attribute("data-verdict")
    assert (answer == "closed", answer in ("closed", "no", "permit")) == (STOP in words, bool({STOP, REFUSED} & words))
    for figures in verdict.locator(".how-fast strong").all_text_contents():
        assert int(figures.split("–")[-1]) <= max(run.sign.kmh for run in runs)

    page.locator("[data-report] a.i-line").click()
    page.wait_for_selector("table.listing[data-ready]")
    assert_every_row(page, from_start(runs))

    page.click("button[data-follow]")
    expect(page.locator("html")).to_have_attribute("data-position", "searching")
    spots = range(start, end - MARGIN, GRID)
    page.evaluate(f"window.seen = []; setTimeout(() => setInterval(() => seen.push(({READ})()), 1000), 100)")
    phone.give([*((latitude(spot), line.longitude) for spot in spots), None])
    for spot, seen in list(zip(spots, page.evaluate("seen"), strict=False))[3:]:
        now, rear = sign(seen["now"]), max(0, spot - line.train_length)
        # The train goes on until the next fix.
        assert all(is_within(now, run.sign) for run in line.runs(rear, spot + GRID, line.category, True)), (spot, seen)
        near = line.runs(max(0, rear - MARGIN), spot + MARGIN, line.category, True)
        assert allows(now) >= min(allows(run.sign) for run in near), (spot, seen)
        assert_strip_opens_with(seen, now)
        lower = next((run for run in runs if run.start > spot and allows(run.sign) < allows(now) < inf), None)
        if lower:
            assert seen["reduction"][0] and metres(seen["reduction"][1]) <= lower.start - spot, (spot, seen)

    page.clock.resume()
    page.goto(f"{book}resa/profil/{query}")
    assert_profile(page, runs)
