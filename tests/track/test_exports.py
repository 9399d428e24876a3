"""Tracks as map tools export them."""

import json
import random

import pytest

from linjebok.reader.track.geojson import read_geojson
from linjebok.reader.track.gpx import read_gpx

LINE = [[15 + at * at / 5000, 63 + at / 200] for at in range(13)]
WAYS = [LINE[at : at + 4] for at in range(0, 12, 3)]
# Five metres beside the end of a way, and an outline.
PLATFORM = [[LINE[6][0] + 0.0001, LINE[6][1]], [LINE[6][0] + 0.0006, LINE[6][1] + 0.001]]
OUTLINE = [[15.0002, 63], [15.0002, 63.001], [15.0003, 63.001], [15.0002, 63]]


def shuffled(seed):
    chance = random.Random(seed)
    return [way[:: chance.choice((1, -1))] for way in chance.sample([*WAYS, PLATFORM, OUTLINE], 6)]


def is_the_line(points):
    return [[lon, lat] for lat, lon in dict.fromkeys(points)] in (LINE, LINE[::-1])


def feature(kind, coordinates, **tags):
    return {"type": "Feature", "properties": tags, "geometry": {"type": kind, "coordinates": coordinates}}


@pytest.mark.parametrize("seed", range(8))
def test_a_route_relation_with_platforms_among_its_ways(seed):
    far = [[15.1, 63], [15.1, 63.02]]
    features = [
        feature("MultiLineString", shuffled(seed), type="route", route="train"),
        feature("LineString", far, railway="platform"),
        feature("LineString", far, type="route", route="bus"),
    ]
    text = json.dumps({"type": "FeatureCollection", "copyright": "OpenStreetMap, ODbL", "features": features})
    points, credit = read_geojson(text, ("a-b",))
    assert (is_the_line(points), credit) == (True, "OpenStreetMap, ODbL")


def gpx(pieces):
    segments = ("".join(f'<trkpt lat="+{lat}" lon="+{lon}"/>' for lon, lat in piece) for piece in pieces)
    return "<gpx>" + "".join(f"<trk><trkseg>{points}</trkseg></trk>" for points in segments) + "</gpx>"


@pytest.mark.parametrize("seed", range(8))
def test_gpx_pieces_in_any_order_with_signed_coordinates(seed):
    assert is_the_line(read_gpx(gpx(shuffled(seed)))[0])


def test_a_recording_keeps_its_order_over_long_gaps():
    pieces = [LINE[:3], LINE[8:]]
    assert [[lon, lat] for lat, lon in read_gpx(gpx(pieces))[0]] == pieces[0] + pieces[1]
