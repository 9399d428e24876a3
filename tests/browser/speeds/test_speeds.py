"""What holds and what comes next. The module runs in a worker, where there is no DOM."""

import json
from itertools import pairwise
from random import Random

import pytest

from hosting import Server
from linjebok.locations import STATIC

WORKER = """
onmessage = async ({data: [folder, text]}) => {
  const loading = ["speeds", "span", "speed"].map((name) => import(`${folder}speeds/${name}.js`));
  const [{Speeds}, {over}, {speedOf}] = await Promise.all(loading);
  const {rows, time, train, category, questions} = JSON.parse(text);
  const steps = rows.map(([distance, line, {by = {}, ...more} = {}], index) => ({
    route: "r", index, distance, exact: true, doubt: "", restrictions: [], line: speedOf(line),
    byCategory: new Map(Object.entries(by).map(([name, speed]) => [name, speedOf(speed)])), ...more,
  }));
  const speeds = new Speeds(steps, {time, category, train: train && (({index}) => train[index])});
  postMessage(JSON.stringify(questions.map((one) => (one.map ? over(speeds, ...one) : speeds.atStep(one)))));
};"""
ASK = """([code, ...question]) => new Promise((resolve, reject) => {
  const worker = new Worker(URL.createObjectURL(new Blob([code], {type: "text/javascript"})));
  worker.onmessage = ({data}) => resolve(data);
  setTimeout(reject, 15000, "the worker gave no answer");
  worker.postMessage(question);
})"""
CURVE = [(0, 80), (443, 85), (1600, 40), (1900, 85), (5000, 85)]


@pytest.fixture(scope="module")
def ask(browser):
    """A question is a row's number, or a span as a pair of distances."""
    server = Server(STATIC / "js")
    page = browser.new_page()
    page.goto(server.url)

    def run(rows, *questions, time=(0, 0), **conditions):
        text = json.dumps({"rows": rows, "time": time, "questions": questions, **conditions})
        answers = json.loads(page.evaluate(ASK, [WORKER, server.url, text]))
        return answers if len(questions) > 1 else answers[0]

    yield run
    page.close()
    server.stop()


def kmh(answer):
    return answer["speed"]["kmh"]


def brief(change):
    return kmh(change), change["away"], change["length"]


@pytest.mark.parametrize("start", [0, (0, 0)])
def test_the_next_reduction_is_seen_beyond_a_rise(ask, start):
    answer = ask(CURVE, start)
    assert (kmh(answer), brief(answer["next"]), brief(answer["reduction"])) == (80, (85, 443, 1157), (40, 1600, 300))


def test_nothing_follows_the_last_change(ask):
    assert [(one["next"], one["reduction"]) for one in ask(CURVE, 3, (9000, 9100))] == [(None, None)] * 2


def test_a_reduction_counts_from_the_front_and_a_rise_from_the_rear(ask):
    before, entering, leaving, clear = ask(CURVE, (1000, 1500), (1100, 1600), (1800, 2300), (1900, 2400))
    assert [kmh(one) for one in (before, entering, leaving, clear)] == [85, 40, 40, 85]
    assert (brief(before["next"]), before["next"]["lower"]) == ((40, 100, 300), True)
    assert (kmh(leaving["next"]), leaving["next"]["away"], leaving["next"]["lower"]) == (85, 100, False)


def test_a_rise_that_the_train_never_gets_is_not_promised(ask):
    assert brief(ask([(0, 40), (1000, 100), (1100, 30), (2000, 100)], (500, 900))["next"]) == (30, 200, 900)


def test_a_row_with_no_km_lowers_early_and_raises_late(ask):
    rows = [(0, 90), (100, 90), (100, 30, {"exact": False}), (100, 90, {"exact": False}), (900, 90)]
    assert [kmh(one) for one in ask(rows, (99, 99), (101, 101), (899, 899), (900, 900))] == [90, 30, 30, 90]
    assert brief(ask(rows, 0)["next"]) == (30, None, None)


def test_no_distance_is_given_across_a_stretch_that_the_book_lacks(ask):
    answer = ask([(0, 80), (500, "unknown", {"route": ""}), (500, 70), (900, 40)], 0)
    assert (answer["next"]["away"], brief(answer["reduction"])) == (500, (70, None, 400))


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ([140, 160], 150, {"kind": "figure", "kmh": 140, "excess": 150}),
        ([140, 160], 140, {"kind": "figure", "kmh": 140}),
        ([140, 160], [100, 180], {"kind": "figure", "kmh": 100, "excess": 160}),
        ("signal", 40, {"kind": "signal", "kmh": None, "ceiling": 40}),
        ("unknown", 80, {"kind": "unknown", "kmh": None, "ceiling": 80}),
        ("locomotive", "signal", {"kind": "signal", "kmh": None}),
    ],
)
def test_the_lowest_of_two_exceeds_neither(ask, one, other, expected):
    assert ask([(0, one), (10, other)], (5, 15))["speed"] == expected
    assert ask([(0, other), (10, one)], (5, 15))["speed"] == expected


@pytest.mark.parametrize(
    ("time", "expected"), [((9, 9), 80), ((10, 10), 20), ((20, 20), 80), ((0, 10), 20), ((19, 99), 20), ((0, 99), 20)]
)
def test_a_restriction_holds_whenever_it_may(ask, time, expected):
    work = {"restrictions": [{"kmh": 20, "from": 10, "until": 20, "reason": "work"}]}
    speed = ask([(0, 80, work), (100, 80)], 0, time=time)["speed"]
    assert (speed["kmh"], speed.get("reason")) == (expected, "work" if expected == 20 else None)


def test_a_train_is_held_to_its_own_limit_and_warned_of_a_refusal(ask):
    train = [{"kmh": 70, "reason": "T44"}] * 3 + [{"kmh": None, "reason": "brakes", "words": "no"}]
    first, slow, open_line = ask([(0, 80), (100, 40), (200, "locomotive"), (300, 80)], 0, 1, 2, train=train)
    assert [(kmh(one), one["speed"].get("reason")) for one in (first, slow)] == [(70, "T44"), (40, None)]
    assert (kmh(open_line), open_line["reduction"]["speed"]["words"]) == (70, "no")


@pytest.mark.parametrize(("category", "expected"), [(None, 100), ("resande", 180), ("another book's", 100)])
def test_the_lowest_category_holds_until_one_is_chosen(ask, category, expected):
    assert kmh(ask([(0, 100, {"by": {"resande": 180, "gods": 100}})], 0, category=category)) == expected


def test_a_doubt_anywhere_under_the_train_is_told(ask):
    rows = [(0, 40), (100, 80, {"doubt": "smudged"}), (200, 80)]
    assert [one["doubt"] for one in ask(rows, (0, 50), (50, 150), (200, 300))] == ["", "smudged", ""]


@pytest.mark.parametrize("seed", range(5))
def test_a_span_agrees_with_looking_at_every_metre(ask, seed):
    random = Random(seed)
    rows = [(start, random.choice((20, 40, 80, 120))) for start in [0, *sorted(random.sample(range(1, 400), 25))]]
    metres = [speed for (start, speed), (end, _) in pairwise([*rows, (900, 0)]) for _ in range(end - start)]
    spans = [(rear := random.randrange(400), rear + random.randrange(60)) for _ in range(80)]
    for (rear, front), answer in zip(spans, ask(rows, *spans), strict=True):
        ahead = [min(metres[rear + moved : front + moved + 1]) for moved in range(420)]
        change = next(((speed, moved) for moved, speed in enumerate(ahead) if speed != ahead[0]), None)
        assert (kmh(answer), answer["next"] and brief(answer["next"])[:2]) == (ahead[0], change)


def test_an_entry_for_one_spot_keeps_its_speed_at_its_own_row(ask):
    work = {"period": [0, None], "restrictions": [{"kmh": 10, "from": 0, "until": None, "reason": "work"}]}
    before, start = ask([(0, 80), (500, 80, work), (500, 80, {"period": [0, None]}), (900, 80)], 0, 1)
    assert (brief(before["reduction"]), kmh(start)) == ((10, 500, 0), 10)
