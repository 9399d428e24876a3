"""`linjebok revise`, and books with several editions."""

import subprocess
import sys
from dataclasses import replace as changed
from datetime import date
from pathlib import Path

import pytest

from editing import replace
from inspecting import UP, assert_finds, found
from linjebok.editing.revise import next_name
from linjebok.library import load_book
from linjebok.model.book import Book


@pytest.fixture(autouse=True)
def a_monday(monkeypatch):
    for module in ("commands.revise", "editing.revise", "editing.approve"):
        monkeypatch.setattr(f"linjebok.{module}.today", lambda: date(2026, 6, 1))


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_the_outgoing_edition_is_kept_and_the_next_starts_next_monday(linjebok, provbanan):
    before = load_book(provbanan)
    assert "edition 2, valid from Monday 2026-06-08" in linjebok("revise", provbanan).output
    replace(provbanan / UP, ",50,", ",40,")
    assert "approve it before" in linjebok("revise", provbanan).output
    linjebok("approve", provbanan, "--by", "Granskaren")
    linjebok("revise", provbanan)
    book = load_book(provbanan)
    assert (book.edition, book.valid_from) == ("3", date(2026, 6, 15))
    assert [old.edition for old in book.earlier] == ["1", "2"]
    assert book.earlier[0] == before
    approved = {"draft": False, "approved_by": "Granskaren", "approved_on": date(2026, 6, 1)}
    assert book.earlier[1] == changed(book, edition="2", valid_from=date(2026, 6, 8), earlier=(), **approved)
    assert (book.draft, book.approved_by, book.approved_on) == (True, "", None)
    assert found(provbanan) == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_only_the_values_change(linjebok, provbanan, encoding):
    path = provbanan / "book.toml"
    text = path.read_text(encoding="utf-8").replace("→", "–").replace('"1"', "'1 # a'  # utgåva").replace("\n", "\r\n")
    path.write_bytes(text.encode(encoding))
    linjebok("revise", provbanan, "--edition", 'Höst "26"', "--valid-from", "1 sep 2026")
    expected = text.replace("'1 # a'", "'Höst \"26\"'").replace("2026-01-01", "2026-09-01")
    expected = expected.replace("# utgåva\r\n", "# utgåva\r\ndraft = true\r\n")
    assert path.read_bytes() == expected.encode(encoding)


def test_a_book_with_no_first_day_and_a_past_last_day(linjebok, provbanan):
    replace(provbanan / "book.toml", "valid_from = 2026-01-01", "valid_to = 2026-06-07")
    assert "valid_to (2026-06-07) is now a comment" in linjebok("revise", provbanan).output
    book = load_book(provbanan)
    assert (book.valid_from, book.valid_to, book.earlier[0].valid_to) == (date(2026, 6, 8), None, date(2026, 6, 7))


@pytest.mark.parametrize(
    ("old", "new"),
    [("9", "10"), ("Tidtabell 140", "Tidtabell 141"), ("3A", "3B"), ("Vår", "Vår 2"), ("2026-01-31", "2026-06-08")],
)
def test_the_next_name(old, new):
    assert next_name(Book("a", "A", old, "sample"), date(2026, 6, 8)) == new


@pytest.mark.parametrize(
    "options", [("--edition", "1"), ("--edition", "../"), ("--valid-from", "2026-01-01"), ("--valid-from", "snart")]
)
def test_a_wrong_call_changes_nothing(linjebok, provbanan, options):
    before = snapshot(provbanan)
    assert linjebok("revise", provbanan, *options).exit_code == 2
    assert snapshot(provbanan) == before


def test_a_faulty_book_is_not_revised(linjebok, provbanan):
    replace(provbanan / UP, "17.300", "17300")
    before = snapshot(provbanan)
    assert linjebok("revise", provbanan).exit_code == 1
    assert snapshot(provbanan) == before


@pytest.mark.parametrize(("owner", "name"), [("shutil", "copyfile"), (Path, "replace")])
def test_a_failure_halfway_changes_nothing(linjebok, provbanan, monkeypatch, owner, name):
    def fail(*_):
        raise OSError(28, "No space left on device")

    before = snapshot(provbanan)
    monkeypatch.setattr(*((f"{owner}.{name}",) if isinstance(owner, str) else (owner, name)), fail)
    assert "No space left" in linjebok("revise", provbanan).output
    assert snapshot(provbanan) == before


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [('"2"', '"1."', "has the same name"), ("2026-06-08", "2026-01-01", "needs a first day after 2026-01-01")],
)
def test_editions_differ_in_name_and_follow_in_time(linjebok, provbanan, old, new, words):
    linjebok("revise", provbanan)
    replace(provbanan / "book.toml", old, new)
    assert_finds(provbanan, "book.toml", words)


def test_an_error_in_an_earlier_edition_names_its_file(linjebok, provbanan):
    linjebok("revise", provbanan)
    replace(provbanan / "editions/1" / UP, "14.250", "41.250")
    assert_finds(provbanan, f"editions/1/{UP}:6: km-order")


def test_a_bundled_id_and_an_unprintable_edition_are_refused(linjebok, provbanan):
    assert linjebok("revise", "inlandsbanan").exit_code == 2
    replace(provbanan / "routes/ekeryd-granvik.csv", "Kvarnvägen", "Kvarnvägen 🚂")
    result = linjebok("revise", provbanan)
    assert (result.exit_code, (provbanan / "editions").exists()) == (1, False)
    assert "ekeryd-granvik.csv:6" in result.output


@pytest.mark.parametrize("renames", [0, 1])
def test_a_killed_revise_needs_no_repair(linjebok, provbanan, renames):
    script = f"""
import os, sys
from pathlib import Path
from linjebok.editing import revise
left, move = [{renames}], revise.move
def counted(source, target):
    left[0] -= 1
    os._exit(9) if left[0] < 0 else move(source, target)
revise.move = counted
revise.revise(Path(sys.argv[1]))
"""
    before = load_book(provbanan)
    assert subprocess.run([sys.executable, "-c", script, provbanan], check=False).returncode == 9
    assert (load_book(provbanan), found(provbanan)) == (before, [])
    replace(provbanan / UP, ",50,", ",40,")
    corrected = load_book(provbanan)
    assert linjebok("revise", provbanan).exit_code == 0
    assert load_book(provbanan).earlier == (corrected,)
    assert list(provbanan.rglob(".*")) == []
