"""`linjebok export` and its schema."""

import json

import pytest
from jsonschema import Draft202012Validator

from editing import replace
from export_schema import SCHEMA, validate
from inspecting import UP, copy_starter
from linjebok.locations import CONTENT


def test_the_contract(linjebok, provbanan):
    book = json.loads(linjebok("export", provbanan).stdout)
    place = {"signature": "Gvk", "name": "Granvik", "kind": "dp", "has_rules": True}
    row = {"km": "17.300", "distance_m": 7300, "kind": "hatavla", "place": None, "text": "Kort siktsträcka"}
    up, down = (route["rows"] for route in book["routes"])
    assert (book["format"], book["id"], book["routes"][0]["id"]) == (1, "provbanan", "ekeryd-granvik")
    assert place.items() <= book["places"][2].items()
    assert {"place": "Gvk", "number": "070-174 06 11"}.items() <= book["phones"][2].items()
    assert (row | {"sth_in_force": 50, "uncertain": False}).items() <= up[5].items()
    assert [row["sth_in_force"] for row in up] == [40, 40, 40, 80, 80, 50, 80, 80, 80, "Enl Hsi", "Enl Hsi"]
    assert (up[1]["km"], up[-1]["distance_m"], down[4]["uncertain"]) == ("10.000", 12_445 + 4319, True)


def test_no_figure_is_made_up(linjebok, tmp_path):
    folder = copy_starter(tmp_path)
    replace(folder / UP, "10+000;40", "10+000;?")
    routes = json.loads(linjebok("export", folder).stdout)["routes"]
    fields = ("km", "distance_m", "sth_in_force", "sth_basis", "sth_excess")
    rows = (routes[0]["rows"][0], routes[0]["rows"][16], routes[2]["rows"][1])
    assert [tuple(row[field] for field in fields) for row in rows] == [
        ("10.000", 0, None, "unknown", None),
        ("112.200", 12_445 + 5019, 90, "figure", 100),
        (None, None, None, "locomotive", None),
    ]


@pytest.mark.parametrize("book", sorted(path.name for path in CONTENT.iterdir() if path.is_dir()))
def test_a_bundled_book_fits_the_schema(linjebok, book):
    validate(json.loads(linjebok("export", book).stdout))


def test_a_book_with_two_editions_fits_the_schema(linjebok, tmp_path):
    Draft202012Validator.check_schema(SCHEMA)
    folder = copy_starter(tmp_path)
    linjebok("revise", folder)
    assert linjebok("approve", folder, "--by", "Granskaren").exit_code == 0
    book = json.loads(linjebok("export", folder).stdout)
    assert [old["edition"] for old in book["earlier"]] == ["1"]
    validate(book)


def test_a_faulty_book_exports_nothing(linjebok, provbanan):
    replace(provbanan / UP, "17.300", "17300")
    result = linjebok("export", provbanan)
    assert (result.exit_code, result.stdout) == (1, "")
    assert result.stderr.startswith(f"{provbanan / UP}:7: km: ")


def test_a_draft_is_not_exported_without_a_word(linjebok, provbanan):
    linjebok("revise", provbanan)
    result = linjebok("export", provbanan)
    assert json.loads(result.stdout)["draft"] and f"give {provbanan / 'editions' / '1'}." in result.stderr
    assert linjebok("export", provbanan / "editions" / "1").stderr == ""
