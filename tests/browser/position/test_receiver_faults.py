"""A receiver that misleads, on a straight line and with no page. Where a train is shown, it is within the span."""

from itertools import product

import pytest
from bench.following.accuracy import sources_in

# `fixes` has, for each second, where the train is, and the fix: its metres, how far its stamp is ahead, and its speed.
PLAY = """async (fixes) => {
  const loading = ["estimator", "track", "stamps"].map((name) => import(`/static/js/position/model/${name}.js`));
  const [{Estimator}, {Track, wholeRoute}, {Stamps}] = await Promise.all(loading);
  const route = {length: 111400, line: 0, ties: [[0, 0, 0], [1, 111400, 30]], reversals: [], top: 160};
  const tracks = {lines: [[[590000, 10000], [160000, 0]]], routes: {route}};
  const [estimator, stamps] = [new Estimator(new Track(tracks, [wholeRoute(tracks, "route")])), new Stamps()];
  let [stamp, fix] = [NaN, null];
  return fixes.map(([truth, metres, lead = 0, speed = null], second) => {
    const now = 2e9 + second;
    if (now + lead !== stamp) {
      stamp = now + lead;
      const time = stamps.timeOf(stamp, now, 0);
      fix = {lat: 59 + metres / 111400, lon: 16, accuracy: 8, speed, time, undated: stamps.foreign};
    }
    estimator.take(fix, now);
    const {state, rear, front} = estimator.at(now);
    return state !== "following" ? state : rear <= truth && truth <= front ? "right" : "wrong";
  });
}"""
START = 20_000


@pytest.fixture(scope="module")
def play(browser):
    page = browser.new_page()
    with sources_in(page):
        yield lambda fixes: page.evaluate(PLAY, fixes)
    page.close()


def running(speed, seconds):
    return [START + speed * second for second in range(seconds)]


@pytest.mark.parametrize(
    ("speed", "claimed", "jitter"),
    [
        *product((4, 8, 11, 25, 44), (None, 0, "own"), [0]),
        *product((4, 8), ["own"], [1]),
        *product((11, 25, 44), (None, "own"), [1]),
    ],
)
def test_a_repeated_spot_is_no_stop(play, speed, claimed, jitter):
    truth, claimed = running(speed, 220), speed if claimed == "own" else claimed
    fixes = [
        (at, truth[20] + jitter * (second % 2), 0, claimed) if 20 < second < 200 else (at, at, 0, claimed and speed)
        for second, at in enumerate(truth)
    ]
    states = play(fixes)
    assert ("wrong" in states, states[20], states[199], states[-1]) == (False, "right", "lost", "right")


def test_a_receiver_that_is_frozen_from_the_start_and_says_that_it_moves(play):
    assert set(play([(at, START, 0, 25) for at in running(25, 60)])) == {"searching"}


@pytest.mark.parametrize("braking", [0.5, 1, 1.5])
def test_a_real_stop_is_followed_however_long_the_train_stands(play, braking):
    speeds = [25] * 20 + [max(0, 25 - braking * second) for second in range(300)]
    truth = [START + sum(speeds[:second]) for second in range(len(speeds))]
    assert set(play([(at, at) for at in truth])[3:]) == {"right"}


@pytest.mark.parametrize("lead", [-20, -60, -3600, -86400, 60, 3600, -1e9])
def test_one_stored_fix_shows_no_train_where_it_has_left(play, lead):
    """The last three are stamped by another clock, and are a minute old."""
    age = -lead if -1e6 < lead < 0 else 60
    assert "wrong" not in play([(at, START - 25 * age, lead - second) for second, at in enumerate(running(25, 60))])


@pytest.mark.parametrize("slow_by", [0, 3, 20, 120, 3600])
@pytest.mark.parametrize("late_by", [5, 20, 45])
def test_fixes_that_become_late_whatever_the_clock(play, slow_by, late_by):
    delays = [min(late_by, max(0, second - 20)) for second in range(150)]
    states = play([(at, at - 25 * late, slow_by - late) for at, late in zip(running(25, 150), delays, strict=True)])
    assert ("wrong" in states, states[20], states[-1]) == (False, "right", "lost" if late_by > 30 else "right")


@pytest.mark.parametrize("astray", [-20_000, -2000, -600, -200, 200, 600, 2000, 20_000])
@pytest.mark.parametrize("count", [3, 6, 12, 25])
def test_wrong_fixes_that_agree_never_displace_the_train(play, astray, count):
    states = play([(at, at + astray * (20 < second <= 20 + count)) for second, at in enumerate(running(25, 100))])
    assert ("wrong" in states, states[-1]) == (False, "right")


def test_a_spot_that_was_wrong_from_the_start_is_given_up_after_ten_right_fixes(play):
    states = play([(at, at + 5000 * (second < 20)) for second, at in enumerate(running(25, 60))])
    assert ("wrong" in states[29:], states[-1]) == (False, "right")
