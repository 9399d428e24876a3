"""A column of the editor's own is left out with a warning. A misspelt one, or one of speeds, is an error."""

import pytest

from editing import replace, write
from inspecting import UP, assert_finds, copy_starter, found
from linjebok.library import inspect_book, load_book


def add_column(path, title, cells=(), first=False):
    lines = path.read_text(encoding="utf-8").splitlines()
    delimiter = ";" if ";" in lines[0] else ","
    added = [title, *cells, *[""] * len(lines)]
    pairs = ((cell, line) if first else (line, cell) for line, cell in zip(lines, added, strict=False))
    write(path, "\n".join(map(delimiter.join, pairs)))


@pytest.mark.parametrize("first", [False, True])
def test_in_every_table(tmp_path, first):
    folder = copy_starter(tmp_path)
    clean = load_book(folder)
    figures = [folder / f"tables/{name}.csv" for name in ("vagnvikt", "fordon", "bromsprocent")]
    paths = [*folder.glob("*.csv"), *folder.glob("routes/*.csv"), *figures]
    for path in paths:
        add_column(path, "Kommentar", ["Kollat av AB"], first)
    inspection = inspect_book(folder)
    assert inspection.book == clean
    assert sorted((w.source.path, w.code) for w in inspection.warnings) == sorted((str(p), "own-column") for p in paths)


@pytest.mark.parametrize(
    "title", ["Remarks", "Status", "Datum", "Källa", "Ansvarig", "Notering", "Anmärkning", "Nr", "Ändrad", "Klar"]
)
@pytest.mark.parametrize("path", [UP, "places.csv", "phones.csv"])
def test_ordinary_names(provbanan, path, title):
    add_column(provbanan / path, title, ["1", "2", "10"])
    assert [problem.split(": ")[1] for problem in found(provbanan)] == ["own-column"]


def test_accepting_the_column_does_not_accept_a_speed_in_it(provbanan):
    add_column(provbanan / UP, "Remarks", ["ok", "ok"])
    write(provbanan / "accepted.csv", "varning,gäller,skäl\nown-column,routes/ekeryd-granvik Remarks,Våra egna\n")
    assert found(provbanan) == []
    replace(provbanan / UP, "Kvarnvägen,,", "Kvarnvägen,,Sth 30 tills vidare")
    assert_finds(provbanan, f"{UP}:6: left-out-speed", "'Sth 30 tills vidare' may state a speed", "warning")
    write(provbanan / "accepted.csv", "varning,gäller,skäl\nleft-out-speed,*,Våra egna\n")
    assert_finds(provbanan, "accepted.csv:2", "accept each by its own row")


@pytest.mark.parametrize("typed", ["osäkr", "Osäkerhet", "uncertain", "osäker varför", "txet", "Benämning", "sign"])
def test_a_likely_misspelling(provbanan, typed):
    meant = {"t": "text", "B": "text", "s": "signatur"}.get(typed[0], "osäker")
    replace(provbanan / UP, meant, typed)
    assert_finds(provbanan, f"{UP}:1: unknown-column", f"did you mean '{meant}'?")


@pytest.mark.parametrize(
    ("title", "cells"),
    [("Hastighet", []), ("Ny sth", []), ("km/h", []), ("Max speed", []), ("Godståg", ["40", "", "Enl Hsi", "70/80"])],
)
def test_a_column_that_may_hold_speeds(provbanan, title, cells):
    add_column(provbanan / UP, title, cells)
    assert_finds(provbanan, f"{UP}:1: unknown-column", f"'{title}'")


@pytest.mark.parametrize(("title", "cell"), [("TMX", "nej"), ("Stallet", "900 ton"), ("Ekr–Gvk", "ej tillåtet")])
def test_a_slip_in_a_column_of_figures_does_not_make_it_the_editors_own(tmp_path, title, cell):
    folder = copy_starter(tmp_path)
    add_column(folder / "tables/vagnvikt.csv", title, [cell])
    assert_finds(folder, "tables/vagnvikt.csv:2", title)
