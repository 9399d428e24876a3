"""The bulletin's rows are written into files as people have saved them, and nothing else in them is lost."""

import io
from datetime import datetime
from zipfile import ZipFile

import pytest
from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font

from linjebok.editing.bulletin import move_to_csv, write_rows, written_rows
from linjebok.library import load_book
from linjebok.model.problem import ContentError
from workbooks import ods, ods_row, one_workbook

HEADER = ["Rutt", "Från", "Till", "STH", "Gäller från", "Gäller till", "Kommentar"]
OLD = ["ekeryd-granvik", "20.1", "20.3", "30", "2026-01-01", "", "Ring banmästaren"]
NEW = {
    "rutt": "ekeryd-granvik",
    "från": "12+000",
    "till": "13+000",
    "sth": "20",
    "gäller från": "2026-02-01 06:00",
    "orsak": '=Räls; "brott" → Šp',
    "nr": "4",
}


def said(book):
    return [(row.from_km, row.kmh, row.reason, row.number) for row in load_book(book).restrictions]


@pytest.mark.parametrize(
    ("encoding", "delimiter", "newline", "above", "below"),
    [
        ("utf-8", ",", "\n", "", ""),
        ("utf-8-sig", ";", "\r\n", "sep=;\nNedsättningar\n\n", "\n;;;;;;\n"),
        ("cp1252", ";", "\r\n", "", "\n" + ";".join(HEADER) + "\n"),
        ("utf-16", "\t", "\r", "", "\t\t\n"),
    ],
)
def test_a_csv_file_keeps_its_form(provbanan, encoding, delimiter, newline, above, below):
    path = provbanan / "restrictions.csv"
    old = delimiter.join([*OLD[:-1], '"Ring\nbanmästaren"'])
    path.write_text(f"{above}{delimiter.join(HEADER)}\n{old}{below}", encoding, newline=newline)
    write_rows(provbanan, "restrictions", [NEW])
    assert said(provbanan) == [(20100, 30, "", ""), (12000, 20, NEW["orsak"], "4")]
    write_rows(provbanan, "restrictions", [{"sth": "10"}], [written_rows(provbanan)[0].source])
    write_rows(provbanan, "restrictions", [], [written_rows(provbanan)[1].source])
    assert said(provbanan) == [(20100, 10, "", "")]
    # Windows-1252 has no arrow.
    text = path.read_bytes().decode("utf-8-sig" if encoding == "cp1252" else encoding)
    assert text.startswith((above + delimiter.join(HEADER)).replace("\n", newline))
    assert f'"Ring{newline}banmästaren"' in text


def test_a_sheet_moves_to_csv_and_the_other_sheets_keep_every_byte(provbanan):
    workbook = one_workbook(provbanan)
    sheet = workbook.create_sheet("Restrictions")
    sheet.append(HEADER)
    sheet.append(["ekeryd-granvik", 20.1, 20.3, 30, datetime(2026, 1, 1, 6), None, "Ring banmästaren"])
    workbook.save(provbanan / "book.xlsx")

    def sheets():
        with ZipFile(provbanan / "book.xlsx") as archive:
            return [archive.read(name) for name in archive.namelist() if "worksheets/" in name]

    before, book = sheets(), load_book(provbanan)
    assert move_to_csv(provbanan) == ["book.xlsx"] and move_to_csv(provbanan) == []
    assert load_book(provbanan) == book and len(book.restrictions) == 1
    assert sheets()[:-1] == before[:-1] and load_workbook(provbanan / "book.xlsx")["Restrictions"].max_row == 1
    assert "Ring banmästaren" in (provbanan / "restrictions.csv").read_text(encoding="utf-8")


def test_an_ods_sheet_and_a_workbook_of_its_own_move_too(provbanan):
    rows = (provbanan / "places.csv").read_text(encoding="utf-8").splitlines()
    tables = "".join(ods_row(*row.split(",")) for row in rows) + '</table:table><table:table table:name="notices">'
    tables += ods_row("typ", "gäller från", "gäller till", "text") + ods_row("meddelande", "2026-01-01", "", "Hej")
    with ZipFile(io.BytesIO(ods(tables))) as source, ZipFile(provbanan / "book.ods", "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).replace(b"Blad1", b"places"))
    (provbanan / "places.csv").unlink()
    (provbanan / "restrictions.ods").write_bytes(ods(ods_row(*HEADER) + ods_row(*OLD)))
    book = load_book(provbanan)
    assert move_to_csv(provbanan) == ["restrictions.ods", "book.ods"]
    assert load_book(provbanan) == book and (len(book.restrictions), len(book.notices)) == (1, 1)


def test_a_sheet_that_cannot_be_read_for_sure_is_left_alone(provbanan):
    workbook = Workbook()
    workbook.active.append(HEADER)
    workbook.active.append(OLD)
    workbook.active["D2"].font = Font(strike=True)
    workbook.save(provbanan / "restrictions.xlsx")
    with pytest.raises(ContentError, match="D2"):
        move_to_csv(provbanan)
    assert [path.name for path in provbanan.glob("restrictions.*")] == ["restrictions.xlsx"]
