"""Every message has one Swedish text, with the same placeholders, and no catalogue keeps a dead one."""

import re
from datetime import date
from pathlib import Path

from babel.messages.frontend import CommandLineInterface
from babel.messages.pofile import read_po

import linjebok
from linjebok.language import Language, catalogue
from linjebok.locations import STATIC

PACKAGE = Path(linjebok.__file__).parent
PROJECT = STATIC.parent / "pyproject.toml"


def test_the_catalogues_hold_exactly_the_messages(tmp_path):
    """Babel extracts them, by the mappings in pyproject.toml."""
    options = ["-F", PROJECT, "-o", tmp_path / "all.pot", "--no-default-keywords", "-k", "_ t language Message"]
    CommandLineInterface().run(["pybabel", "-q", "extract", *map(str, (*options, PACKAGE, STATIC))])
    with (tmp_path / "all.pot").open("rb") as file:
        assert {message.id for message in read_po(file) if message.id} == set(catalogue("sv"))


def test_dates_and_numbers_are_swedish():
    _ = Language("sv")
    assert (_.date(date(2026, 3, 1)), _.number(1234.5), _.number(3, "0.0")) == ("1 mars 2026", "1\u00a0234,5", "3,0")


def placeholders(text):
    return set(re.findall(r"(?<!\{)\{(\w+)[:}]", text))


def test_placeholders_agree():
    for english, swedish in catalogue("sv").items():
        assert swedish and placeholders(english) == placeholders(swedish), english


def test_no_two_catalogues_disagree():
    for path in (PACKAGE / "language" / "sv").glob("*.po"):
        with path.open("rb") as file:
            clashes = [one.id for one in read_po(file) if one.id and catalogue("sv")[one.id] != one.string]
        assert clashes == [], path.name
