"""Imports between the scripts run one way, at once or on demand."""

import re
from graphlib import CycleError, TopologicalSorter

import pytest

from linjebok.locations import STATIC

COMMENT = re.compile(r"/\*.*?\*/|^\s*//[^\n]*", re.DOTALL | re.MULTILINE)
IMPORT = re.compile(r'\b(?:from |import |import\(\s*)"(\.[^"]+)"')

# A folder imports only from those before it. A page.js is a page's entry, and may import from any.
ORDER = """
    boot shared speeds listing look-ahead place notes journey main-line bulletin news offline receipts
    brakes train train-sheet position profile search kiosk settings start cab
""".split()  # noqa: SIM905


def imports(path):
    names = IMPORT.findall(COMMENT.sub("", path.read_text(encoding="utf-8")))
    return [(path.parent / name).resolve() for name in names]


def against_the_order(folder):
    def rank(path):
        feature, *rest = path.relative_to(folder).parts
        return ORDER.index(feature) if rest and path.name != "page.js" else len(ORDER)

    pairs = ((path, other) for path in folder.rglob("*.js") for other in imports(path))
    return [(path, other) for path, other in pairs if rank(other) > rank(path) or other.name == "page.js"]


def test_a_feature_imports_only_from_those_before_it():
    assert against_the_order((STATIC / "js").resolve()) == []


def test_an_import_against_the_order_is_found(tmp_path):
    (tmp_path / "listing").mkdir()
    for name in ("rows.js", "page.js"):
        (tmp_path / "listing" / name).write_text('import("../train/active.js"); import("../shared/dom.js");')
    assert against_the_order(tmp_path) == [(tmp_path / "listing/rows.js", tmp_path / "train/active.js")]


def load_order(folder):
    return list(TopologicalSorter({path.resolve(): imports(path) for path in folder.rglob("*.js")}).static_order())


def test_the_scripts_have_no_import_circle_and_import_only_what_exists():
    assert [path for path in load_order(STATIC) if not path.exists()] == []


def test_a_circle_is_found_but_not_in_a_type(tmp_path):
    (tmp_path / "a.js").write_text('import { b } from "./b.js";')
    (tmp_path / "b.js").write_text('/** @type {import("./a.js").A} */')
    assert [path.name for path in load_order(tmp_path)] == ["b.js", "a.js"]
    (tmp_path / "b.js").write_text('import("./a.js");')
    with pytest.raises(CycleError):
        load_order(tmp_path)
