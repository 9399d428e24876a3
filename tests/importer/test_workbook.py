import openpyxl
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font


def test_a_workbook_is_read_by_its_looks(imported, tmp_path):
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title = "Holm-Norrby"
    rows = [
        ("Km", "Sth", "Signaler"),
        (1, 80, "Holm"),
        (1450, CellRichText(TextBlock(InlineFont(strike=True), "1"), "40"), "Hatavla"),
        (2.5, CellRichText("10", TextBlock(InlineFont(vertAlign="superscript"), "5")), "Hatavla"),
        (3.25, 120, "Hatavla"),
        (4, 60, "Hatavla"),
        (5, 130, "Hatavla"),
    ]
    for row in rows:
        sheet.append((None, *row))
    sheet["D2"].font, sheet["C5"].font = Font(underline="single"), Font(strike=True)
    sheet["B3"].number_format = '0"+"000'
    sheet.row_dimensions[7].hidden = True
    sheet["C2"].comment = Comment("Ändras till 40", "")
    phones = workbook.create_sheet("Telefon")
    for row in (("Plats", "Funktion", "Nummer"), ("Holm", "Tkl", "070-123 45 67")):
        phones.append(row)
    workbook.save(tmp_path / "bok.xlsx")
    result = imported(tmp_path / "bok.xlsx")
    assert [one[:3] for one in result.columns] == [
        ("1.000", "80", "dp"),
        ("1.450", "40", "hatavla"),
        ("2.500", "?", "hatavla"),
        ("3.250", "?", "hatavla"),
        ("4.000", "60", "hatavla"),
        ("", "?", "övrigt"),
    ]
    assert "bok.xlsx: comments" in result.report
    assert result.book.routes[0].title == "Holm → Norrby"
    assert [(one.place.name, one.number) for one in result.book.phones] == [("Holm", "070-123 45 67")]
