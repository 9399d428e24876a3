"""The bulletin neither waits for a draft nor carries it out, and an official book's gate holds for it."""

import json

import pytest

from bulletin_files import UP, both_ways, restrict, revised_by_release
from editing import replace, write
from linjebok.library import inspect_book, load_book
from workbooks import sheet_of

TONIGHT = both_ways("15", "16", "20,2026-05-01,,Ras,")


@pytest.fixture
def drafted(provbanan):
    replace(provbanan / "book.toml", '"sample"', '"official"')
    revised_by_release(provbanan, draft=True)
    return provbanan


def published(folder):
    inspection = inspect_book(folder, drafts=False)
    assert inspection.obstacles == ()
    return [(row.route, row.from_km, row.to_km) for row in inspection.book.restrictions if row.route == UP]


@pytest.mark.parametrize("broken", ["places.csv", f"routes/{UP}.csv", "phones.csv"])
def test_a_broken_draft_stops_no_restriction(drafted, broken):
    write(drafted / broken, "något annat\n1\n")
    restrict(drafted, *TONIGHT, "ny-linje,1,2,30,2090-02-01,,Kommer med utkastet,")
    assert published(drafted) == [(UP, 15_000, 16_000)]


def test_a_broken_draft_does_not_hide_a_slip_in_tonights_row(drafted):
    write(drafted / "places.csv", "något annat\n1\n")
    restrict(drafted, f"{UP},51,61,20,2026-05-01,,Ras,")
    assert [error.code for error in inspect_book(drafted, drafts=False).errors] == ["bad-km"]


def test_a_row_on_a_drafts_track_holds_on_the_part_that_is_published(drafted):
    replace(drafted / f"routes/{UP}.csv", "10.000", "9.000")
    replace(drafted / "routes/granvik-ekeryd.csv", "10.000", "9.000")
    restrict(drafted, *both_ways("9.1", "9.2", "20,2026-05-01,,Ras,"), *both_ways("9.5", "11", "20,2026-05-01,,Bro,"))
    assert published(drafted) == [(UP, 10_000, 11_000)]


@pytest.mark.parametrize("is_draft", [True, False])
@pytest.mark.parametrize(
    "name",
    [
        *("restriktions.csv", "restrictions (conflicted copy 2026-05-01).csv", "nedsättningar.csv", "i natt.txt"),
        *("restrictions.txt", "restrictions.xls", "x/notices.csv", "routes/restrictions.csv", "track/ras.csv"),
        *("tables/restrictions.csv", "tables/ras.csv"),
    ],
)
def test_a_misnamed_file_is_not_passed_over(drafted, name, is_draft):
    if not is_draft:
        replace(drafted / "book.toml", "draft = true", "")
    write(drafted / name, restrict(drafted, *TONIGHT).joinpath("restrictions.csv").read_text(encoding="utf-8"))
    stopped = inspect_book(drafted, drafts=False).obstacles[0]
    code = "unapplied-restrictions" if name.startswith("tables") else "unread-file"
    assert (stopped.source.path, stopped.code) == (str(drafted / name), code)


@pytest.mark.parametrize("name", ["I natt", "tables i natt"])
def test_a_misnamed_sheet_beside_a_draft_is_not_passed_over(drafted, name):
    sheet = sheet_of(restrict(drafted, *TONIGHT) / "restrictions.csv")
    sheet.title = name
    sheet.parent.save(drafted / "book.xlsx")
    assert inspect_book(drafted, drafts=False).obstacles[0].source.sheet == name


def test_an_outgoing_editions_folder_brings_the_books_bulletin(drafted):
    book = load_book(restrict(drafted, *TONIGHT) / "editions" / "1")
    assert (book.edition, [entry.kmh for entry in book.bulletin.entries]) == ("1", [20])


def test_a_build_knows_which_rows_are_new(linjebok, provbanan, tmp_path):
    def build():
        return linjebok("build", "--content", provbanan, "--out", tmp_path / "site", "--no-pdf", "--no-compress")

    replace(provbanan / "book.toml", '"sample"', '"official"')
    old = both_ways("18", "19", "20,2001-05-01,2001-05-09,Länge sedan,")
    restrict(provbanan, *old, *TONIGHT)
    assert build().exit_code == 0
    restrict(provbanan, *old, *TONIGHT, *both_ways("12", "13", "20,2002-05-01,2002-05-09,Fel år,"))
    refused = build()
    assert refused.exit_code == 1
    assert "restrictions.csv:6: warning: it has already ended" in refused.output
    restrict(provbanan, *old, *both_ways("15", "16", "20,2026-05-01,2026-05-02,Ras,"))
    assert build().exit_code == 0
    entries = json.loads((tmp_path / "site/provbanan/bulletin.json").read_bytes())["entries"]
    assert [entry["text"] for entry in entries if entry["ends"]] == ["Ras", "Länge sedan"]
