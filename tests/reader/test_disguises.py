"""What looks like one figure to the editor must not be read as another."""

import pytest
from openpyxl import Workbook

from editing import replace, write
from inspecting import assert_finds, found
from linjebok.library import load_book


@pytest.fixture
def sheet():
    sheet = Workbook().active
    for row in (["Spårlängder"], ["spår", "längd"], [1, 0.65], [2, None]):
        sheet.append(row)
    return sheet


def save(sheet, book):
    (book / "tables").mkdir(exist_ok=True)
    sheet.parent.save(book / "tables/spar.xlsx")


def test_merged_cells_are_for_a_title_only(sheet, provbanan):
    sheet.merge_cells("A1:B1")
    save(sheet, provbanan)
    assert load_book(provbanan).tables["spar"].header == ("spår", "längd")
    sheet.merge_cells("B3:B4")
    save(sheet, provbanan)
    assert_finds(provbanan, "tables/spar.xlsx:3", "column 2 is merged")


@pytest.mark.parametrize("shown_as", ["0%", "0.0 %", "# ?/?", "?/5"])
def test_a_percentage_or_a_fraction_is_refused(sheet, provbanan, shown_as):
    sheet["B3"].number_format = shown_as
    save(sheet, provbanan)
    assert_finds(provbanan, "tables/spar.xlsx:3", "holds 0.65 but shows a percentage or a fraction")


@pytest.mark.parametrize(("value", "shown_as"), [(7, "000"), (701740611, r"000\-000\ 00\ 00")])
def test_a_number_padded_with_zeros_is_refused(sheet, provbanan, value, shown_as):
    sheet["A3"].number_format = shown_as
    sheet["A3"] = value
    save(sheet, provbanan)
    assert_finds(provbanan, "tables/spar.xlsx:3", f"holds {value} but shows leading zeros")
    sheet["A3"] = value * 100
    save(sheet, provbanan)
    assert found(provbanan) == []


def test_a_unit_in_a_format_is_no_disguise(sheet, provbanan):
    sheet["B3"].number_format = '0.00" %"'
    save(sheet, provbanan)
    assert found(provbanan) == []


def test_decimal_commas_are_no_delimiter(provbanan):
    write(provbanan / "tables/spar.csv", "Spår;Längd, m\n1;412,5\n2;380,5\n")
    assert load_book(provbanan).tables["spar"].rows[0].cells == ("1", "412,5")


def test_a_sign_at_the_start_of_a_line_is_kept_or_warned_of(provbanan):
    write(provbanan / "places/granvik.md", "Med axellast\n>20 ton\n\nVid\n- 25 grader\n\n> 40 ton\n")
    assert load_book(provbanan).rules["granvik"].blocks[0].plain == "Med axellast >20 ton"
    assert [problem.split(": ")[:2] for problem in found(provbanan)] == [
        ["places/granvik.md:5", "lost-sign"],
        ["places/granvik.md:7", "lost-sign"],
    ]


def test_mistakes_that_toml_and_markdown_hide_name_their_cause(provbanan):
    replace(
        provbanan / "book.toml", 'opposite = "ekeryd-granvik"', 'opposite = "ekeryd-granvik"\nvalid_to = 2027-01-01'
    )
    write(provbanan / "chapters/bild.md", "# Bild\n\n![Spår](../images/Hög bild.png)\n")
    assert_finds(provbanan, "book.toml:17", "move it above the first [[routes]]")
    assert_finds(provbanan, "chapters/bild.md:3", "has a space")
