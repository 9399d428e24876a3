"""One workbook with a sheet for each table, and files that are nearly a table."""

import json
import shutil

import pytest
from werkzeug.test import Client

from cell_looks import STRUCK
from editing import write
from inspecting import UP, assert_finds, copy_starter, found
from linjebok.language import Language
from linjebok.library import load_book
from linjebok.serve.preview import Preview
from linjebok.web.site import Site
from workbooks import one_workbook

ROUTE = "ekeryd-granvik"


@pytest.fixture
def workbook(provbanan):
    """The book's tables, not yet saved."""
    return one_workbook(provbanan)


@pytest.mark.parametrize("name", ["book.xlsx", "Linjebok Provbanan.XLSX"])
def test_the_sample_is_the_same_book(tmp_path, name):
    folder = copy_starter(tmp_path)
    clean = load_book(folder)
    workbook = one_workbook(folder)
    workbook["places"].title, workbook["axlar"].title = "Places ", "tables axlar"
    workbook[ROUTE].title = "Ekeryd–Granvik"
    workbook.save(folder / name)
    assert load_book(folder) == clean
    assert found(folder) == []


def test_a_problem_names_its_sheet_and_row(provbanan, workbook, linjebok):
    workbook[ROUTE]["A7"], workbook[ROUTE]["C3"], workbook["phones"]["D3"].font = "17300", "stavla", STRUCK
    workbook["granvik-ekeryd"]["C5"] = "okänd"
    workbook.save(provbanan / "book.xlsx")
    lines = linjebok("check", provbanan).output.replace(str(provbanan / "book.xlsx"), "").splitlines()
    spots = list(dict.fromkeys(line.partition(": ")[0] for line in lines if "warning" not in line))
    assert spots == [f"[{ROUTE}]:3", f"[{ROUTE}]:7", "[granvik-ekeryd]:5", "[phones]:3"]
    last = json.loads(linjebok("check", provbanan, "--json").output)["problems"][-1]
    assert (last["path"], last["sheet"], last["line"]) == (str(provbanan / "book.xlsx"), "phones", 3)


def test_a_sheet_of_notes_is_left_out_and_can_be_accepted(provbanan, workbook, linjebok):
    workbook.create_sheet("Att göra").append(["Ring Anna", "=1/0"])
    workbook.save(provbanan / "book.xlsx")
    assert load_book(provbanan).tables == {}
    advice, *rows = linjebok("check", provbanan).output.split("\n\n")[1].splitlines()
    assert "a new sheet called accepted" in advice
    accepted = workbook.create_sheet("accepted")
    accepted.append(rows[0].split("\t"))
    accepted.append((rows[1] + "Egna anteckningar").split("\t"))
    workbook.save(provbanan / "book.xlsx")
    assert found(provbanan) == []


@pytest.mark.parametrize(
    ("name", "header", "words"),
    [
        ("restriktions", ["x"], "did you mean to call it 'restrictions'?"),
        ("Nedsättningar", ["Rutt", "Från", "Till", "Sth"], "call it places"),
        ("ekeryd-granvik (2)", ["km", "sth", "typ"], f"did you mean to call it '{ROUTE}'?"),
        ("routes ekeryd-granvik", ["km", "sth", "typ"], "keep one of the two"),
    ],
)
def test_a_sheet_that_looks_like_content_is_not_left_out(provbanan, workbook, name, header, words):
    workbook.create_sheet(name).append(header)
    workbook.save(provbanan / "book.xlsx")
    assert_finds(provbanan, "book.xlsx:1", words)


def test_sheets_and_files_together(provbanan, workbook):
    workbook.create_sheet("restrictions")
    workbook.create_sheet("Tabell Spår").append(["spår", "längd"])
    workbook.save(provbanan / "book.xlsx")
    write(provbanan / "abbreviations.csv", "förkortning,betydelse\nTkl,Tågklarerare\n")
    book = load_book(provbanan)
    assert (list(book.tables), book.abbreviations) == (["spar"], {"Tkl": "Tågklarerare"})
    write(provbanan / "phones.csv", "grupp,nummer\n")
    assert_finds(provbanan, "phones.csv:1: duplicate", "the sheet 'phones' of book.xlsx")


def test_an_id_longer_than_a_sheets_name(provbanan, workbook):
    long = "ekeryd-granvik-over-forson-och-kvarnen"
    write(provbanan / "book.toml", (provbanan / "book.toml").read_text(encoding="utf-8").replace(ROUTE, long))
    workbook[ROUTE].title = long[:31]
    workbook.save(provbanan / "book.xlsx")
    assert load_book(provbanan).route[long].rows


def test_a_workbook_that_is_not_the_books_is_named(provbanan, workbook):
    workbook["places"].title = "Platser"
    workbook.save(provbanan / "bana.xlsx")
    assert_finds(provbanan, "bana.xlsx:1", "it needs a sheet called places")


def test_two_workbooks(provbanan, workbook):
    for name in ("bana.xlsx", "bana-DESKTOP-4F2K.xlsx"):
        workbook.save(provbanan / name)
    assert_finds(provbanan, "bana-DESKTOP-4F2K.xlsx:1", "second copy of bana.xlsx")
    workbook.save(provbanan / "gammal.xlsx")
    assert_finds(provbanan, "gammal.xlsx:1: duplicate", "also in bana.xlsx")


def test_the_ods_that_the_csv_files_are_saved_from_is_only_a_stray_file(provbanan):
    write(provbanan / "original.ods", "x")
    assert load_book(provbanan)
    assert_finds(provbanan, "original.ods:1: unread-file", severity="warning")


def test_revise_keeps_the_workbook(provbanan, workbook, linjebok):
    workbook.save(provbanan / "book.xlsx")
    assert linjebok("revise", provbanan, "--valid-from", "2099-01-05").exit_code == 0
    assert linjebok("approve", provbanan, "--by", "Granskaren").exit_code == 0
    workbook[ROUTE]["B7"] = 35
    workbook.save(provbanan / "book.xlsx")
    book = load_book(provbanan)
    speeds = [edition.route[ROUTE].rows[5].speed.kmh for edition in (*book.earlier, book)]
    assert speeds == [50, 35]


def test_the_preview_follows_the_workbook(provbanan, workbook):
    preview = Preview(provbanan, Site((), Language(), None))

    def save(cell, value):
        workbook[ROUTE][cell] = value
        workbook.save(provbanan / "book.xlsx")
        preview.read({provbanan / "book.xlsx"})

    save("E6", "Mjölnarvägen")
    assert "Mjölnarvägen" in Client(preview).get(f"/provbanan/linje/{ROUTE}/").text
    save("B7", "fyrtio")
    assert f"book.xlsx[{ROUTE}]:7: sth:" in preview.faults


def test_an_unprintable_sign_names_its_sheet(provbanan, workbook, linjebok):
    sheet = workbook.create_sheet("abbreviations")
    sheet.append(["förkortning", "betydelse"])
    sheet.append(["Tåg", "🚂"])
    workbook.save(provbanan / "book.xlsx")
    assert "book.xlsx[abbreviations]:1: the PDF's fonts have no sign" in linjebok("check", provbanan).output


@pytest.mark.parametrize(
    ("path", "name", "words"),
    [
        ("places.csv", "places.xls", "places.xls cannot be read as it is saved; open it, and save it as .xlsx"),
        ("places.csv", "Places.numbers", "export it to Excel"),
        ("places.csv", "places.csv.txt", "two endings"),
        ("phones.csv", "phones.gsheet", "download the sheet"),
        (UP, "ekeryd-granvik.xlsm", "save it as .xlsx"),
        (UP, "ekeryd-granvik.tsv", "the ending .csv"),
    ],
)
def test_a_near_miss_is_the_only_error(provbanan, path, name, words):
    shutil.move(provbanan / path, (provbanan / path).with_name(name))
    (problem,) = found(provbanan, "error")
    assert f"{name}:1: unread-file" in problem
    assert words in problem


@pytest.mark.parametrize("name", ["book.xls", "bana.xlsm"])
def test_the_books_workbook_in_another_format(provbanan, workbook, name):
    workbook.save(provbanan / name)
    assert_finds(provbanan, f"{name}:1: unread-file", "save it as .xlsx")


def test_a_table_in_another_format(provbanan):
    write(provbanan / "tables/spar.xls", "x")
    assert_finds(provbanan, "tables/spar.xls:1: unread-file", "save it as .xlsx")
