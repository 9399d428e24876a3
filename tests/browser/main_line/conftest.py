"""The sample main line, laid out due north so that it can be followed, and built once."""

import json
import shutil

import pytest

from editing import write
from hosting import Server, build
from linjebok.editing.new import MAIN_LINE

# Within the long kilometre.
RESTRICTIONS = "rutt,från,till,sth,gäller från,gäller till\nalmby-dunvik,52+1100,52+1300,60,2020-01-01,\n"
PLACES = {"Amb,Almby,dp": 0, "Bjh,Björkhaga,hp": 4500, "Csd,Cedersund,dp": 11_200, "Dvk,Dunvik,dp": 17_700}


def latitude(metres):
    return round(59 + metres / 111_300, 6)


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    folder = shutil.copytree(MAIN_LINE, tmp_path_factory.mktemp("main-line") / "exempel")
    write(folder / "restrictions.csv", RESTRICTIONS)
    places = "".join(f"{place},{latitude(metres)},16\n" for place, metres in PLACES.items())
    write(folder / "places.csv", f"signatur,namn,typ,lat,lon\n{places}")
    line = [[16, latitude(metres)] for metres in range(-500, 18_600, 100)]
    write(folder / "track/almby-dunvik.geojson", json.dumps({"type": "LineString", "coordinates": line}))
    return folder


@pytest.fixture(scope="session")
def book(folder):
    """The book's address."""
    server = Server(build(folder, folder.parent / "site"))
    yield f"{server.url}exempel/"
    server.stop()
