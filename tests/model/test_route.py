import pytest
from hypothesis import given
from hypothesis import strategies as st

from linjebok.library import load_book
from linjebok.model.journey import find_journey
from linjebok.model.opposite import opposite_points
from linjebok.model.route import Route
from linjebok.model.row import Row
from linjebok.model.speed import BY_SIGNAL, UNKNOWN, Speed


def at(route, key):
    return next(point for point in route.points if point.key == key)


def test_distance_runs_through_a_change_of_km(provbanan):
    route = load_book(provbanan).route["ekeryd-granvik"]
    assert at(route, "hatavla-17.300").distance == 7300
    assert route.length == (22445 - 10000) + (111500 - 107181)


def test_a_reduction_is_judged_past_enl_hsi_but_not_past_the_unknown():
    speeds = [Speed.of(80), BY_SIGNAL, Speed.of(60), BY_SIGNAL, Speed.of(60), UNKNOWN, Speed.of(40), Speed.of(30)]
    route = Route("a", "A", tuple(Row(km, "hatavla", speed) for km, speed in enumerate(speeds)))
    assert [point.index for point in route.points if point.reduction] == [2, 7]


@given(st.lists(st.tuples(st.integers(0, 9000), st.sampled_from(["vsi", "hatavla"])), min_size=1))
def test_keys_are_unique_and_distance_never_falls(rows):
    points = Route("a", "A", tuple(Row(km, kind) for km, kind in rows)).points
    assert len({point.key for point in points}) == len(points)
    assert [point.distance for point in points] == sorted(point.distance for point in points)


def test_a_driftplats_runs_from_its_home_signal_to_its_limit(inlandsbanan):
    route = inlandsbanan.route["mora-ostersund"]
    spans = {extent.place.name: (route.rows[extent.first].km, route.rows[extent.last].km) for extent in route.extents}
    assert spans["Sveg"] == (356522, 362321)
    assert spans["Älvho"] == (285295, 286275)
    assert spans["Orsa"] == (233881, 235004)
    assert at(route, "plats-tallhed").extent is None


def test_atc_follows_its_markers(inlandsbanan):
    route = inlandsbanan.route["mora-ostersund"]
    assert [at(route, f"plats-{name}").atc for name in ("mora", "sveg", "brunflo")] == [True, False, True]


def test_turning_keeps_the_spot_where_km_repeats(inlandsbanan):
    north, south = inlandsbanan.route["ostersund-gallivare"], inlandsbanan.route["gallivare-ostersund"]
    turned = opposite_points(north, south)
    storgatan = turned[at(north, "vsi-248.355").index]
    assert storgatan.row.km == 248355
    assert abs(storgatan.distance - at(south, "plats-jokkmokk").distance) < 1000
    # Each direction starts a little before the other ends; apart from that, the distances must mirror.
    total = at(north, "plats-sorsele").distance + at(south, "plats-sorsele").distance
    for point, other in zip(north.points, turned, strict=True):
        following = south.points[min(other.index + 1, len(south.rows) - 1)]
        assert other.distance - 2500 <= total - point.distance <= following.distance + 2500, point.key


def test_a_journey_crosses_routes_and_names_the_gap(inlandsbanan):
    first, second = find_journey(inlandsbanan, inlandsbanan.find_place("Mra"), inlandsbanan.find_place("Gv"))
    assert (first.route.id, second.route.id) == ("mora-ostersund", "ostersund-gallivare")
    assert "Brunflo–Östersund" in first.gap
    assert (first.places[0].name, second.places[-1].name) == ("Mora", "Gällivare")


@pytest.mark.parametrize(
    ("start", "end", "kinds"),
    [
        ("Mra", "S", ["dp", "s-tavla"]),
        ("Vma", "Sum", ["dp", "längdmätning", "s-tavla"]),
        ("Mra", "Thd", ["lp"]),
    ],
)
def test_a_journey_runs_on_to_the_s_tavla(inlandsbanan, start, end, kinds):
    (leg,) = find_journey(inlandsbanan, inlandsbanan.find_place(start), inlandsbanan.find_place(end))
    assert [point.row.kind for point in leg.points if point.index >= leg.last] == kinds


def test_a_journey_finds_its_direction_or_none(inlandsbanan):
    sveg, mora, furudal = map(inlandsbanan.find_place, ("S", "Mra", "Fda"))
    assert [leg.route.id for leg in find_journey(inlandsbanan, sveg, mora)] == ["ostersund-mora"]
    assert find_journey(inlandsbanan, sveg, furudal) is None
    assert find_journey(inlandsbanan, sveg, sveg) is None
