"""The models, with no page. A seeded run of the bench holds a floor under the figures in docs/speed.md."""

import pytest
from bench.following.accuracy import seeded_run, sources_in


def test_a_seeded_run_never_shows_a_higher_speed(page, inlandsbanan):
    with sources_in(page):
        run = seeded_run(page, inlandsbanan, "gallivare-ostersund", 3)
    assert (run["higher"], run["outside"], run["jumps"], run["wrongWay"]) == (0, 0, 0, 0)
    assert run["following"] / run["ticks"] > 0.9
    assert run["near"] / run["fixes"] > 0.95
    assert run["lower"] / run["following"] < 0.06


@pytest.fixture
def rough_km(page):
    labels = ((0, "20.000"), (2445, "22.445=107.181"), (3445, "106.181"), (6000, "482+3205"), (7000, "483.500"))
    rows = [{"distance": distance, "km": km, "exact": True} for distance, km in labels]
    ask = "async (question) => (await import('/static/js/position/model/km.js')).roughKm(...question)"
    with sources_in(page):
        yield lambda distance, error: page.evaluate(ask, [rows, distance, error])


def test_the_km_is_no_finer_than_it_is_known(rough_km):
    assert [rough_km(1234, error) for error in (40, 200, 1100)] == ["21.2", "21.0–21.5", "20–23"]
    assert rough_km(2945, 40) == "106.7"
    assert rough_km(2400, 200) == "22.2–22.6"
    assert rough_km(6500, 40) == "482+3205–483.500"
