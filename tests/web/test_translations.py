"""Every message has one Swedish text, with the same placeholders, and no catalogue keeps a dead one."""

import ast
import json
import re
from pathlib import Path

from babel.messages.pofile import read_po

import linjebok
from linjebok.language import catalogue
from linjebok.locations import STATIC
from linjebok.web.assets import MESSAGE

PACKAGE = Path(linjebok.__file__).parent


def messages():
    found = set()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
                name = getattr(node.func, "id", getattr(node.func, "attr", ""))
                found |= {node.args[0].value} if name in ("_", "language", "Message") else set()
    for path in PACKAGE.rglob("*.html"):
        found |= set(map(json.loads, re.findall(r'\b_\(\s*("(?:[^"\\]|\\.)*")', path.read_text(encoding="utf-8"))))
    for path in (*STATIC.rglob("*.js"), *PACKAGE.rglob("*.js")):
        found |= set(map(json.loads, MESSAGE.findall(path.read_text(encoding="utf-8"))))
    return found - {"…"}


def test_the_catalogues_hold_exactly_the_messages():
    assert messages() == set(catalogue("sv"))


def test_the_catalogues_are_read_as_babel_reads_them():
    theirs = {}
    for path in sorted((PACKAGE / "language" / "sv").glob("*.po")):
        with path.open("rb") as file:
            theirs |= {one.id: one.string for one in read_po(file) if one.id}
    assert catalogue("sv") == theirs


def test_placeholders_agree():
    for english, swedish in catalogue("sv").items():
        assert swedish and set(re.findall(r"\{\w+\}", english)) == set(re.findall(r"\{\w+\}", swedish)), english


def test_no_two_catalogues_disagree():
    for path in (PACKAGE / "language" / "sv").glob("*.po"):
        with path.open("rb") as file:
            clashes = [one.id for one in read_po(file) if one.id and catalogue("sv")[one.id] != one.string]
        assert clashes == [], path.name
