"""`linjebok check`, and accepting a warning."""

import json
import re
from pathlib import Path

import pytest

from editing import replace, write
from inspecting import DOWN, UP, assert_finds, found
from linjebok import checks
from linjebok.locations import CONTENT


@pytest.fixture
def disputed(provbanan):
    replace(provbanan / DOWN, "19.800", "19.700")
    return provbanan


@pytest.fixture
def accepted(disputed, linjebok):
    """The rows that check prints, pasted as they are and given a reason."""
    rows = linjebok("check", disputed).output.split("reason:\n")[1].split("\n\n")[0]
    write(disputed / "accepted.csv", rows + "Två plattformar\n")
    return disputed


@pytest.mark.parametrize("book", sorted(path.name for path in CONTENT.iterdir() if path.is_dir()))
def test_a_bundled_book_passes_strict(linjebok, book):
    result = linjebok("check", book, "--strict")
    assert result.exit_code == 0, result.output


def test_the_format_1_sample_passes_strict(linjebok, provbanan):
    result = linjebok("check", provbanan, "--strict")
    assert (result.exit_code, result.output) == (0, f"Checked {provbanan}: no errors, no warnings.\n")


def test_a_warning_fails_only_strict(linjebok, disputed):
    result = linjebok("check", disputed)
    assert (result.exit_code, linjebok("check", disputed, "--strict").exit_code) == (0, 1)
    assert result.output.startswith(f"{disputed / UP}:9: warning: Forsön (Fsö) is at km 19.800 here but at 19.700")


def test_json(linjebok, provbanan):
    replace(provbanan / UP, ",50,", ",500,")
    result = linjebok("check", provbanan, "--json")
    problem = {
        "path": str(provbanan / UP),
        "line": 7,
        "column": "sth",
        "severity": "error",
        "code": "bad-speed",
        "message": "sth: 500 km/h is not a possible speed; it must be from 1 to 350",
        "subject": None,
    }
    report = json.loads(result.stdout)
    assert (result.exit_code, report["ok"], report["problems"][0]) == (1, False, problem)


def test_an_acceptance_survives_inserted_rows(linjebok, accepted):
    replace(accepted / UP, "10.420", "10.100,,övrigt,,Vattenkastare,\n10.420")
    result = linjebok("check", accepted, "--strict")
    assert (result.exit_code, result.output) == (0, f"Checked {accepted}: no errors, no warnings, 1 accepted.\n")


def test_an_acceptance_lapses_when_its_figures_change(accepted):
    replace(accepted / DOWN, "19.700", "18.700")
    assert [problem.split(": ")[1] for problem in found(accepted)] == ["unused-acceptance", "opposite-km"]


def test_an_acceptance_needs_a_reason(accepted):
    replace(accepted / "accepted.csv", "Två plattformar", "")
    assert_finds(accepted, "accepted.csv:2: missing-value", "why the book is right")


def test_a_wrong_call_exits_2(linjebok, tmp_path):
    assert linjebok("check", tmp_path / "ingen").exit_code == 2


def test_every_code_of_the_checks_is_documented():
    manual = (Path(__file__).parents[2] / "docs" / "checks.md").read_text(encoding="utf-8")
    source = "".join(path.read_text(encoding="utf-8") for path in Path(checks.__file__).parent.glob("*.py"))
    codes = set(re.findall(r'(?:code=|source, |row, |last, |rows\[0\], )"([a-z]+(?:-[a-z]+)+)"', source))
    assert len(codes) > 20
    assert {code for code in codes if f"`{code}`" not in manual} == set()
