"""Quotation marks and the spaces beside them in CSV."""

import csv
import io

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from editing import replace, write
from inspecting import UP, assert_finds
from linjebok.library import load_book
from linjebok.reader.files.grids import clean, csv_rows


def test_a_quoted_word_after_a_comma_keeps_its_space(provbanan):
    replace(provbanan / UP, "Kort siktsträcka", '"Tavla, ""Stopp"" , höger"')
    assert 'Tavla, "Stopp" , höger' in [row.text for row in load_book(provbanan).routes[0].rows]


def test_an_unquoted_comma_before_a_quoted_word_is_refused(provbanan):
    replace(provbanan / UP, "Kort siktsträcka", 'Tavla, "Stopp"')
    assert_finds(provbanan, f"{UP}:7: too-many-cells")


@given(st.lists(st.text(' ",;\t\na', max_size=8), min_size=2, max_size=4), st.sampled_from(",;\t"))
def test_what_a_spreadsheet_writes_comes_back_unchanged(cells, delimiter):
    # A cell that starts or ends with the delimiter, or a line's end, may be two ditto marks.
    assume(
        not any(delimiter in cell and {cell.strip(" ")[0], cell.strip(" ")[-1]} & {delimiter, "\n"} for cell in cells)
    )
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerow(["x", *cells])
    assert csv_rows(f"sep={delimiter}\n{text.getvalue()}")[0].cells == ["x", *cells]


@pytest.mark.parametrize(("cell", "text"), [('="1/5"', "1/5"), ('=" =A ""B"""', '=A "B"'), ("=A1", "=A1")])
def test_a_cell_that_is_protected_from_excel(cell, text):
    assert clean(cell) == text


@pytest.mark.parametrize("delimiter", [",", ";"])
@pytest.mark.parametrize(
    "rows",
    [
        'Tkl,070-174 06 11,"\nEl,070-174 06 12,"',
        'Tkl,070-174 06 11, " \nEl,070-174 06 12,x\nBan,070-174 06 13, " ',
        '",070-174 06 11,a\n",070-174 06 12,b',
        '",070-174 06 11,"',
        'Tkl,070-174 06 11,"\nEl,070-174 06 12,Rör 2"',
    ],
)
def test_ditto_marks_swallow_no_row(provbanan, rows, delimiter):
    write(provbanan / "phones.csv", f"grupp,nummer,funktion\nLarm,112,SOS\n{rows}\n".replace(",", delimiter))
    assert_finds(provbanan, "phones.csv:3: bad-table", "the same as above")


def test_a_cell_may_still_hold_lines_and_commas(provbanan):
    write(provbanan / "phones.csv", 'grupp,nummer,funktion\nLarm,112,"\nBrand, polis\nambulans\n"\n')
    assert load_book(provbanan).phones[0].role == "Brand, polis ambulans"


@pytest.mark.parametrize(("opens", "closes"), [('"-', '-"'), ('"Kvarnvägen', 'Rör 4"')])
def test_two_stray_quotation_marks_swallow_no_board(provbanan, opens, closes):
    replace(provbanan / UP, "Kvarnvägen", opens)
    replace(provbanan / UP, "Kort siktsträcka", closes)
    assert_finds(provbanan, f"{UP}:6: bad-table", "not closed until line 7")
