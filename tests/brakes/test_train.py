"""A train's speed and summary, against the books' speed, weight and gradient tables."""

from dataclasses import replace

import pytest

from linjebok.brakes import Train, summarise, train_speed

T44 = Train(units=["T44"], percent=100, length=300)
Y1 = Train(units=["Y1"], percent=130, length=25)


@pytest.fixture
def inland(sections):
    return sections("inlandsbanan")


def row_of(sections, route, place):
    return sections.book.route[route].places[sections.book.place[place]].index


def speeds(sections, train, route, start, end, line):
    """Every distinct answer on the rows between two places where the listing says `line`."""
    points = sections.book.route[route].points[row_of(sections, route, start) : row_of(sections, route, end)]
    found = (train_speed(sections, train, route, point.index) for point in points if str(point.speed) == line)
    return {(str(one.speed or one.outcome), one.ceiling, one.by) for one in found}


def summary(sections, train, start, end, **options):
    return summarise(sections, train, sections.book.place[start], sections.book.place[end], **options)


def runs(found, value):
    return [(run.start.name, run.end.name, value(run.value)) for run in found]


SOUTH, NORTH = ("mora-ostersund", "sveg", "brunflo"), ("ostersund-gallivare", "ostersund", "ulriksfors")
FAR_NORTH = ("ostersund-gallivare", "arvidsjaur", "jokkmokk")


@pytest.mark.parametrize(
    ("train", "where", "line", "expected"),
    [
        (T44, SOUTH, "80", ("50", None, "vehicle")),
        (replace(T44, stax_d=True), SOUTH, "80", ("40", None, "stax_d")),
        (replace(T44, units=["T44", "DLL (Tb)"]), SOUTH, "80", ("30", None, "vehicle")),
        (T44, SOUTH, "Enl Hsi", ("Enl Hsi", 50, "vehicle")),
        (Y1, NORTH, "100", ("100", None, "line")),
        (replace(Y1, percent=65), NORTH, "100", ("70", None, "brakes")),
        (replace(Y1, units=["Z43"]), NORTH, "100", ("55", None, "vehicle")),
        (replace(Y1, percent=50), NORTH, "100", ("by_management", None, "brakes")),
        (replace(Y1, percent=20), NORTH, "100", ("not_allowed", None, "brakes")),
        (Train(units=["Y1"]), NORTH, "100", ("no_figure", None, "brakes")),
        (replace(T44, units=["DLL (Tb)"]), FAR_NORTH, "80", ("permit", None, "vehicle")),
        (replace(T44, stax_d=True), FAR_NORTH, "80", ("permit", None, "stax_d")),
        (replace(Y1, units=["YF1"]), FAR_NORTH, "80", ("no_figure", None, "vehicle")),
    ],
)
def test_the_lowest_limit_holds(inland, train, where, line, expected):
    assert speeds(inland, train, *where, line) == {expected}


@pytest.mark.parametrize(
    ("route", "place", "before", "after"),
    [
        ("mora-ostersund", "sveg", 70, 50),
        ("ostersund-mora", "sveg", 50, 70),
        ("ostersund-gallivare", "hoting", 70, 60),
        ("gallivare-ostersund", "arvidsjaur", 40, 60),
    ],
)
def test_the_limit_changes_at_the_places_row(inland, route, place, before, after):
    row = row_of(inland, route, place)
    assert [facts.speeds["T44"].kmh for facts in inland.rows[route][row - 1 : row + 1]] == [before, after]


def test_rows_beyond_an_end_place_are_covered_within_its_driftplats(inland):
    for route, rows in inland.rows.items():
        assert all("T44" in facts.speeds and facts.brake for facts in rows), route
    assert str(train_speed(inland, T44, "mora-ostersund", len(inland.rows["mora-ostersund"]) - 1).speed) == "50"


def test_speed_per_section_names_the_gap(inland):
    found = summary(inland, T44, "mora", "gallivare")
    assert runs(found.speeds, lambda pace: pace.gap or pace.speed.kmh) == [
        ("Mora", "Sveg", 70),
        ("Sveg", "Brunflo", 50),
        ("Brunflo", "Östersund", "Brunflo–Östersund finns i Trafikverkets linjebok."),
        ("Östersund", "Ulriksfors", 70),
        ("Ulriksfors", "Hoting", 70),
        ("Hoting", "Arvidsjaur", 60),
        ("Arvidsjaur", "Jokkmokk", 40),
        ("Jokkmokk", "Gällivare", 40),
    ]
    assert found.steepest.value.fall == 17
    assert ("Arvidsjaur", "Jokkmokk", "no_figure") in runs(found.loads, lambda load: load.outcome)


def test_a_journey_from_the_gap_has_nothing_from_before_it(inland):
    found = summary(inland, T44, "ostersund", "sveg")
    assert runs(found.loads, lambda load: load.tonnes) == [("Brunflo", "Sveg", 900)]


def test_wagon_weight_over_the_limit(inland):
    found = summary(inland, replace(T44, wagon_weight=750), "mora", "brunflo")
    assert runs([found.governing], lambda load: (load.tonnes, load.over)) == [("Tallhed", "Sveg", (700, 50))]


def test_wagon_weight_follows_the_direction(inland):
    assert summary(inland, T44, "hoting", "dorotea").governing.value.tonnes == 750
    assert summary(inland, T44, "dorotea", "hoting").governing.value.tonnes == 900


def test_a_branch_with_no_listing_has_its_weights(inland):
    assert runs(summary(inland, T44, "furudal", "orsa").loads, lambda load: load.tonnes) == [
        ("Furudal", "Kallholsfors", 800),
        ("Kallholsfors", "Orsa", 900),
    ]


@pytest.mark.parametrize("ends", [("orsa", "furudal"), ("furudal", "orsa")])
@pytest.mark.parametrize(
    ("percent", "expected"), [(13, "not_allowed"), ("20,9", "not_allowed"), (21, 40), (None, "no_figure")]
)
def test_a_lines_own_limits_hold_all_along_it(inland, ends, percent, expected):
    """Orsa–Furudal has sth 40 and 12 ‰, and asks for bromsprocent 21."""
    found = summary(inland, replace(T44, percent=percent), *ends)
    assert runs(found.speeds, lambda pace: pace.speed.kmh or pace.speed.outcome) == [(*map(str.title, ends), expected)]
    assert [run.value.fall for run in found.slopes] == [12]


def test_brakes_with_no_bromstal_can_be_refused_but_never_allowed(sections):
    """Sveg–Överberg rises 18 ‰, which needs bromstal 11."""

    def outcome(at_most):
        train = Train(units=["J"], bromstal_at_most=at_most)
        return summary(sections("brunflo-mora-1940"), train, "sveg", "overberg").speeds[0].value.speed.outcome

    assert [outcome(at_most) for at_most in (0, 10, 11, 60)] == ["not_allowed"] * 2 + ["no_figure"] * 2


def test_weights_are_not_added_without_a_rule(inland):
    found = summary(inland, replace(T44, units=["T44", "T44"]), "mora", "orsa")
    assert (found.governing, found.loads[0].value.outcome) == (None, "no_rule")


@pytest.mark.parametrize(("units", "over"), [(["TMX", "TMY", "T66"], 1), (["TMX", "T44", "TMY", "T66"], 0)])
def test_axles_and_locomotives_in_a_row(inland, units, over):
    found = summary(inland, replace(T44, units=units, axles=14), "ostersund", "arvidsjaur")
    assert runs(found.couplings, lambda row: (row.axles_over, row.units_over)) == [
        ("Östersund", "Hoting", (0, over)),
        ("Hoting", "Arvidsjaur", (2, over)),
    ]


def test_two_steam_locomotives_take_four_fifths(sections):
    found = summary(sections("brunflo-mora-1940"), Train(units=["J", "E"], wagon_weight=440), "sveg", "overberg")
    load = found.governing.value
    assert (load.tonnes, load.over, load.least) == ((205 + 335) * 4 // 5, 8, True)


def test_speed_between_stations_follows_the_gradient_and_the_rise(sections):
    book, train = sections("brunflo-mora-1940"), Train(units=["J"], bromstal=10, group="I")

    def braking(start, end):
        return runs(summary(book, train, start, end).speeds, lambda pace: pace.speed.kmh or pace.speed.outcome)

    # Sveg–Överberg falls 3 and rises 18, which needs 11. Överberg–Glissjöberg falls 11 and rises 4.
    assert braking("sveg", "glissjoberg") == [("Sveg", "Överberg", "not_allowed"), ("Överberg", "Glissjöberg", 25)]
    # The brakes allow 45 the other way, but Remsberget's 40 may hold anywhere on that stretch.
    (back,) = summary(book, train, "glissjoberg", "overberg").speeds
    assert {limit.by: limit.kmh for limit in back.value.limits} == {"line": 40, "vehicle": 50, "brakes": 45}


def test_a_line_with_its_own_table_counts_axles(sections):
    book, train = sections("gavle-sundsvall-1940"), Train(units=["NHj 1"], bromstal=50)
    assert summary(book, train, "hanick", "vattrangsby").speeds[0].value.speed.outcome == "no_figure"
    assert summary(book, replace(train, axle_percent=26), "hanick", "vattrangsby").speeds[0].value.speed.kmh == 30


def test_the_class_sets_the_speed_of_a_derived_listing(sections):
    book, train = sections("bracke-storlien-1931"), Train(units=["J"], without_brakes=True)
    assert ("75", None, "vehicle") in speeds(book, train, "bracke-storlien", "bracke", "ostersund-c", "Enl lok")
    assert speeds(book, train, "bracke-storlien", "storlien", "riksgransen", "Enl lok") >= {
        ("no_figure", None, "vehicle")
    }


def test_the_speed_through_a_place_holds_for_a_faster_class(sections):
    found = train_speed(sections("gavle-sundsvall-1940"), Train(units=["B"], without_brakes=True), "gavle-sundsvall", 0)
    assert (str(found.speed), found.by) == ("40", "line")
