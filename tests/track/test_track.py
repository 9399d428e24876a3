"""Reading, stretching and checking a track."""

import json
from random import Random

import pytest

from editing import replace, write
from inspecting import assert_finds, found
from linjebok.diff import diff
from linjebok.library import load_book
from linjebok.model.geometry import Coordinate, Polyline

TRACK = "track/ekeryd-granvik.geojson"
# From the listing: 9.8 km to Forsön, and 12.445 + 4.319 km across the längdmätning to Granvik.
FORSON, GRANVIK = 9800, 16_764


def north(metres, east=0):
    """At 63° N a degree is 111,463 m northwards and 50,673 m eastwards."""
    return Coordinate(round(63 + metres / 111_463, 6), round(15 + east / 50_673, 6))


def line(*points):
    return {"type": "LineString", "coordinates": [[point.lon, point.lat] for point in points]}


def gpx(points):
    return (
        "<gpx><trk><trkseg>\n" + "".join(f'<trkpt lat="{a}" lon="{b}"/>\n' for a, b in points) + "</trkseg></trk></gpx>"
    )


def locate(folder, *points):
    names = ("Ekr;Ekeryd;dp", "Fsö;Forsön;hp", "Gvk;Granvik;dp")
    rows = (f"{name};{lat};{lon}\n" for name, (lat, lon) in zip(names, points, strict=True))
    write(folder / "places.csv", "signatur;namn;typ;lat;lon\n" + "".join(rows))


@pytest.fixture
def book(provbanan):
    """Provbanan, running due north."""
    locate(provbanan, north(0), north(FORSON), north(GRANVIK))
    write(provbanan / TRACK, json.dumps(line(north(0), north(GRANVIK))))
    return provbanan


def lengths(folder, route="ekeryd-granvik"):
    return [
        one.track_length for one in load_book(folder).stretched[route].sections if one.start.place and one.end.place
    ]


def track_problems(folder):
    return [problem for problem in found(folder) if "track" in problem.split(": ")[1]]


def test_one_file_serves_both_directions(book):
    assert lengths(book) == pytest.approx([FORSON, GRANVIK - FORSON], abs=3)
    assert lengths(book, "granvik-ekeryd") == pytest.approx([GRANVIK - FORSON, FORSON], abs=3)
    assert track_problems(book) == []


def test_a_mismatch_becomes_the_sections_uncertainty(book):
    locate(book, north(0), north(FORSON + 100), north(GRANVIK))
    sections = load_book(book).stretched["ekeryd-granvik"].sections
    assert [(one.start.distance, one.end.distance) for one in sections] == [(0, FORSON), (FORSON, GRANVIK)]
    assert [one.uncertainty for one in sections] == pytest.approx([130, 130], abs=4)


def test_pieces_join_in_any_order_and_direction(book):
    pieces = [(9000, 5000), (GRANVIK, 12_000), (0, 5000), (9000, 12_000)]
    features = [{"type": "Feature", "properties": None, "geometry": line(*map(north, ends))} for ends in pieces]
    other = {"type": "Feature", "properties": {"route": "annan"}, "geometry": line(north(0, 9000), north(90, 9000))}
    write(book / TRACK, json.dumps({"type": "FeatureCollection", "features": [*features, other]}))
    assert lengths(book) == pytest.approx([FORSON, GRANVIK - FORSON], abs=3)


def test_a_recording_loses_its_stops_and_stray_points(book):
    random = Random(1)
    run = [*range(0, 5000, 20), *[5000] * 900, *range(5000, GRANVIK + 20, 20)]
    points = [north(metres + random.gauss(0, 8), random.gauss(0, 8)) for metres in run]
    points[100] = points[101] = north(2000, 3000)
    points[1400] = north(200)
    (book / TRACK).unlink()
    write(book / "track/granvik-ekeryd.gpx", gpx(points))
    assert Polyline(points).along[-1] > 2 * GRANVIK
    assert lengths(book) == pytest.approx([FORSON, GRANVIK - FORSON], rel=0.015)
    assert track_problems(book) == []


def test_the_track_is_extended_to_the_reversal_at_arvidsjaur(inlandsbanan):
    """The file turns at the station, km 75.552, and the book at km 75.354."""
    stretched = inlandsbanan.stretched["ostersund-gallivare"]
    there, back = (
        one for one in stretched.sections if stretched.reversals[0] in (one.start.distance, one.end.distance)
    )
    assert (there.start.place.name, there.book_length, back.book_length) == ("Arvidsjaur", 198, 81_758 - 75_354)
    assert [there.track_length, back.track_length] == pytest.approx([198, 6404], abs=30)
    assert back.uncertainty > 418


def test_all_of_inlandsbanan_can_be_followed(inlandsbanan):
    assert inlandsbanan.followable == list(inlandsbanan.routes)
    assert [one.left_out for one in inlandsbanan.stretched.values()] == [()] * 4
    beyond_porjus = [one.uncertainty for one in inlandsbanan.stretched["ostersund-gallivare"].sections[-6:]]
    assert beyond_porjus == sorted(set(beyond_porjus))


@pytest.mark.parametrize(
    ("forson", "severity", "start", "words"),
    [
        (north(FORSON, 900), "warning", "places.csv:3: off-track", "km from the track"),
        (
            north(FORSON + 700),
            "warning",
            f"{TRACK}:1: track-length",
            "km along the track but 9.800 km in ekeryd-granvik",
        ),
        (north(FORSON)[::-1], "error", "places.csv:3: bad-coordinate", "looks swapped"),
        ((6_995_000, 500_000), "error", "places.csv:3: bad-coordinate", "SWEREF 99 TM"),
        ((63.1, ""), "error", "places.csv:3: missing-value", "lon"),
        (("63°05'", 15), "error", "places.csv:3: bad-coordinate", "decimal degrees"),
    ],
)
def test_a_wrong_place(book, forson, severity, start, words):
    locate(book, north(0), forson, north(GRANVIK))
    assert_finds(book, start, words, severity)


def test_places_in_the_wrong_order(book):
    locate(book, north(FORSON), north(0), north(GRANVIK))
    assert_finds(book, "places.csv:", "not in the listing's order", "warning")


def test_a_place_off_the_track_does_not_stretch_it(book):
    locate(book, north(0), north(5000, 900), north(GRANVIK))
    assert lengths(book) == pytest.approx([GRANVIK], abs=3)


@pytest.mark.parametrize(
    ("ending", "text", "line_number", "words"),
    [
        ("geojson", '{"type": "LineString",\n"coordinates": [[15, 63],]}', 2, "not GeoJSON"),
        ("geojson", "[" * 100_000, 1, "not GeoJSON"),
        ("geojson", '{"type": "Point", "coordinates": [15, 63]}', 1, "no LineString"),
        ("geojson", '{"type": "LineString", "coordinates": [[15, 63], [63.1, 15]]}', 1, "point 2: latitude 15,"),
        ("geojson", '{"type": "LineString", "coordinates": [[500000, 6995000], [15, 63]]}', 1, "projected"),
        ("geojson", '{"type": "LineString", "coordinates": [[15, NaN], [15, 63]]}', 1, "not in degrees"),
        ("geojson", '{"type": "LineString", "coordinates": [["15", true], [15, 63]]}', 1, "not two numbers"),
        ("geojson", '{"type": "LineString", "coordinates": [[15, 63], [15, 63]]}', 1, "are the same"),
        (
            "geojson",
            '{"type": "MultiLineString", "coordinates": [[[15,63],[15,64]], [[16,63],[16,64]]]}',
            1,
            "one line",
        ),
        ("gpx", gpx([(63, 15), (15, 63.1)]), 3, "looks swapped"),
        ("gpx", "<gpx>\n<trk></gpx>", 2, "not GPX"),
        ("gpx", '<!DOCTYPE gpx [<!ENTITY a "b">]><gpx/>', 1, "DOCTYPE"),
        ("gpx", "<gpx/>", 1, "no track"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_file_that_cannot_be_read(book, ending, text, line_number, words):
    (book / TRACK).unlink()
    write(book / f"track/ekeryd-granvik.{ending}", text)
    assert_finds(book, f"track/ekeryd-granvik.{ending}:{line_number}: bad-track", words)


def test_too_many_points(book, monkeypatch):
    monkeypatch.setattr("linjebok.reader.files.sizes.TRACK_POINTS", 2)
    write(book / TRACK, json.dumps(line(north(0), north(9), north(GRANVIK))))
    assert_finds(book, f"{TRACK}:1: too-large", "limit of 2 points")


def test_a_file_named_after_no_route(book):
    (book / TRACK).rename(book / "track/ekeryd-granvk.geojson")
    assert_finds(book, "track/ekeryd-granvk.geojson:1: unknown-route", "did you mean 'ekeryd-granvik'?")


def test_a_book_with_no_coordinates_builds_whatever_its_track_folder_holds(provbanan):
    write(provbanan / TRACK, "anything")
    assert_finds(provbanan, f"{TRACK}:1: track-unused", "lat and lon", "warning")
    assert load_book(provbanan).followable == []


def test_a_new_edition_keeps_the_old_track_and_tells_of_changes(book, linjebok):
    assert linjebok("revise", book).exit_code == 0
    assert linjebok("approve", book, "--by", "Granskaren").exit_code == 0
    write(book / TRACK, json.dumps(line(north(0), north(GRANVIK + 1000))))
    replace(book / "places.csv", "63.0;15.0", "63.0001;15.0")
    new = load_book(book)
    place, track = diff(new.earlier[0], new)
    assert (place.where, place.new) == ("Ekeryd", "Ekeryd (Ekr), dp, 63.00010, 15.00000")
    assert (track.area, track.old[:4], track.new[:4]) == ("track", "16.7", "17.7")


def test_export(book, linjebok):
    data = json.loads(linjebok("export", book).stdout)
    assert (data["places"][0]["lat"], data["places"][0]["lon"]) == (63, 15)
    assert data["routes"][1]["track"]["coordinates"] == [[15, north(GRANVIK).lat], [15, 63]]
    assert data["routes"][0]["track"]["sections"][0]["to_distance_m"] == FORSON
