"""Readers from a spreadsheet."""

import io

import pytest
from openpyxl import Workbook

from desk_readers import add_reader
from desk_staff import files_of
from linjebok.desk.store.readers import Details
from workbooks import ods, ods_row

ROWS = [
    ("Namn", "Böcker", "Telefon", "Anställningsnummer", "Typ"),
    ("Förare Å", "Linjebok Provbanan", "070-174 06 05", "12", "Lokförare"),
    ("Förare Å", "alla", "", "13", ""),
    ("Lokstallet", "", "", "", "Kiosk"),
]
MEANT = [
    Details("Förare Å", "12", "070-174 06 05", False, ("provbanan",)),
    Details("Förare Å", "13"),
    Details("Lokstallet", is_kiosk=True),
]


def upload(admin, content, name="Förare 2026.csv"):
    data = content.encode() if isinstance(content, str) else content
    return admin.get("lasare/kalkylblad").submit("Visa", fil=(io.BytesIO(data), name))


def everyone(railway):
    return [reader.details for reader in railway.desk.readers.named("", 99, 0)]


def xlsx():
    workbook, data = Workbook(), io.BytesIO()
    for row in (("Personal",), (), *ROWS):
        workbook.active.append([int(cell) if cell.isdigit() else cell or None for cell in row])
    workbook.save(data)
    return data.getvalue()


FILES = {
    "excel.csv": lambda: "\r\n".join(map(";".join, ROWS)).encode("cp1252"),
    "staff.XLSX": xlsx,
    "förare.ods": lambda: ods("".join(ods_row(*row) for row in ROWS)),
}


@pytest.mark.parametrize("name", FILES)
def test_a_table_is_shown_first_and_then_saved_once(railway, admin, name):
    page = upload(admin, FILES[name](), name)
    assert "Nya läsare: 3." in page.text and everyone(railway) == []
    assert [page.submit("Spara").html.count("data-invite") for _ in range(2)] == [3, 3]
    assert everyone(railway) == MEANT
    assert "Som förut: 3." in upload(admin, FILES[name](), name).text


def test_other_columns_are_named_and_never_stored(railway, admin):
    page = upload(admin, "Efternamn,Förnamn,Mobil,Adress\nEtt,Förare,070-174 06 05,Zebravägen 1\n")
    assert "används inte: Adress" in page.text
    page.submit("Spara")
    assert everyone(railway) == [Details("Förare Ett", telephone="070-174 06 05")]
    assert b"Zebra" not in b"".join(files_of(railway.data).values())


def test_a_row_of_totals_is_no_reader_and_a_number_has_no_decimal(railway, admin):
    upload(admin, "Namn;Anst nr\nFörare 1;12,0\nTotalt:;12\n").submit("Spara")
    assert everyone(railway) == [Details("Förare 1", "12")]


def test_a_second_table_changes_only_its_own_columns(railway, admin):
    add_reader(admin, "Förare 1", nummer="7", bocker="provbanan")
    assert (
        "Nya: 1. Ändrade: 1." in upload(admin, "namn;telefon\nFörare 1;070-174 06 05\nFörare 2;\n").submit("Spara").text
    )
    assert everyone(railway) == [Details("Förare 1", "7", "070-174 06 05", False, ("provbanan",)), Details("Förare 2")]


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        ("Förare 1\nFörare 2\n", "a.csv", "a.csv, rad 1 första raden ska namnge"),
        ("namn\n", "a.csv", "från 1 till"),
        ("", "a.csv", "tom"),
        ("namn\nFörare 1\nförare 1\n", "a.csv", "rad 3 förare 1 står också på rad 2"),
        ("namn;böcker\nFörare 1;Provbnan\n", "a.csv", "rad 2 böcker: det finns ingen bok ”Provbnan”"),
        ("namn;telefon\nFörare 1;701740605\n", "a.csv", "rad 2 telefon:"),
        ("namn;typ\n;kiosk\n", "a.csv", "behöver ett namn"),
        ("namn;anställningsnummer\nGammal;5\n", "a.csv", "rad 2 Gammal är redan läsare"),
        ("namn\nFörare 1\n", "a.xls", ".xlsx"),
        ("namn\nFörare 1\n", "a.xlsx", "a.xlsx"),
        ("namn\nFörare 1\n", "../..", "personal"),
    ],
)
def test_a_fault_is_named_with_its_row_and_adds_no_one(railway, admin, content, name, words):
    railway.desk.readers.save(Details("Gammal"))
    page = upload(admin, content, name)
    assert page.status == 422 and words in page.text and "scratch" not in page.text
    assert everyone(railway) == [Details("Gammal")]
