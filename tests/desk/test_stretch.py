"""The other direction of a stretch, where the listings of real lines make that hard."""

import pytest

from linjebok.desk.bulletin import stretch
from linjebok.library import load_book
from linjebok.locations import CONTENT

NORTH, SOUTH = "ostersund-gallivare", "gallivare-ostersund"


def span_of(book, route, first, last, readings=(0, 0)):
    ends = (stretch.readings(book.route[route], typed)[at] for typed, at in zip((first, last), readings, strict=True))
    return stretch.between(*ends)


def opposite_of(book, span):
    return [one.span for one in stretch.other_direction(book, span)]


@pytest.mark.parametrize(
    ("route", "first", "last", "readings", "expected"),
    [
        # From the jump 0.000=585.946, of which the northbound listing has only the 0.
        (SOUTH, "585,946", "585,420", (0, 0), [(0, 0, 0)]),
        # Skillnadsgatan is passed on the way into Arvidsjaur and on the way out.
        (SOUTH, "76,500", "76,054", (0, 0), [(76054, 76500, 446)]),
        (NORTH, "323,729", "76,054", (0, 1), [(76054, 323729, 3417)]),
        # No place tells the way out from the way in, so it is made longer, out to a km that occurs once.
        (NORTH, "76,054", "75,552", (1, 1), [(76500, 76054, 1846)]),
        # The southbound listing starts 100 m beyond the northbound's jump, and the line has km 304 three times.
        (SOUTH, "347,900", "304,254", (0, 0), [(304254, 347800, 43546)]),
    ],
)
def test_the_other_direction_gets_the_same_track(inlandsbanan, route, first, last, readings, expected):
    found = opposite_of(inlandsbanan, span_of(inlandsbanan, route, first, last, readings))
    assert [(one.from_km, one.to_km, stretch.length(one)) for one in found] == expected


def test_a_turning_train_gets_the_stretch_both_times(inlandsbanan):
    route, span = inlandsbanan.route[SOUTH], span_of(inlandsbanan, SOUTH, "76,500", "76,054")
    found = [one.span for one in stretch.with_second_passes(inlandsbanan, [stretch.locate(route, span)])]
    assert [(one.from_km, one.to_km) for one in found] == [(76500, 76054), (76054, 76250)]
    passes = [spot.span.from_distance for spot in stretch.readings(route, "76,100")][:2]
    assert len(passes) == 2 and all(any(one.from_distance < at < one.to_distance for one in found) for at in passes)


def test_trains_that_are_not_told_are_asked_about(inlandsbanan):
    def asked(book, *stretch_):
        span = span_of(book, *stretch_)
        return " ".join(stretch.left_out(book, span, opposite_of(book, span)))

    assert asked(inlandsbanan, SOUTH, "Arvidsjaur", "Arvidsjaur") == asked(inlandsbanan, SOUTH, "81", "77") == ""
    old = load_book(CONTENT / "bracke-storlien-1931")
    assert "bara en del av sträckan, och får posten på km 26.000–26.900" in asked(
        old, "storuman-ostersund", "26,9", "5"
    )
