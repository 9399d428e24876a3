"""What real Word files hold."""

import io
import struct
import zlib
from pathlib import Path

import pytest
from PIL import Image

from linjebok.model.references import doubts
from word_files import Xml, cell, listing, paragraph, row, run, table, underlined, write_word

START = ("1.000", "80", paragraph(underlined("Holm (Hlm)"), "*"))
END = ("9.000", "", underlined("Norrby (Nby)"))
STYLES = """
<w:style w:styleId="Rubrik1"><w:name w:val="heading 1"/></w:style>
<w:style w:styleId="R2"><w:name w:val="Rubrik 2"/></w:style>
<w:style w:styleId="Plats"><w:name w:val="Plats"/><w:basedOn w:val="R2"/></w:style>
<w:style w:styleId="Rubrik"><w:name w:val="Title"/></w:style>
<w:style w:styleId="Innehll1"><w:name w:val="toc 1"/></w:style>
<w:style w:styleId="Struken"><w:rPr><w:strike/></w:rPr></w:style>
<w:style w:styleId="Utgar"><w:basedOn w:val="Struken"/></w:style>
<w:style w:styleId="Dp"><w:rPr><w:u w:val="single"/></w:rPr></w:style>
"""
NUMBERING = """
<w:abstractNum w:abstractNumId="0">
<w:lvl w:ilvl="0"><w:start w:val="3"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/></w:lvl>
<w:lvl w:ilvl="1"><w:start w:val="1"/><w:numFmt w:val="lowerLetter"/><w:lvlText w:val="%2)"/></w:lvl>
</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
"""
FOOTNOTES = f'<w:footnote w:id="7">{paragraph("Gäller även lok.")}</w:footnote>'


@pytest.fixture
def word(imported, tmp_path):
    def write(*body, printed=False, **parts):
        parts = {"styles": STYLES, "numbering": NUMBERING, "footnotes": FOOTNOTES} | parts
        return imported(write_word(tmp_path / "bok.docx", *body, **parts), printed=printed)

    return write


def field(code, result):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{step}"/></w:r>' for step in ("begin", "separate", "end"))
    return Xml(f"{begin}<w:r><w:instrText>{code}</w:instrText></w:r>{separate}{run(result)}{end}")


def drop_down(*entries, chosen=None):
    result = "" if chosen is None else f'<w:result w:val="{chosen}"/>'
    listed = "".join(f'<w:listEntry w:val="{entry}"/>' for entry in entries)
    begin = f'<w:fldChar w:fldCharType="begin"><w:ffData><w:ddList>{result}{listed}</w:ddList></w:ffData></w:fldChar>'
    return Xml(f'<w:r>{begin}<w:instrText>FORMDROPDOWN</w:instrText><w:fldChar w:fldCharType="end"/></w:r>')


def text_box(text):
    box = f"<w:txbxContent>{paragraph(text)}</w:txbxContent>"
    both = f"<mc:Choice><w:drawing>{box}</w:drawing></mc:Choice><mc:Fallback><w:pict>{box}</w:pict></mc:Fallback>"
    return Xml(f"<w:r><mc:AlternateContent>{both}</mc:AlternateContent></w:r>")


@pytest.mark.parametrize(
    "parts",
    [
        (Xml("<w:del><w:r><w:delText>1</w:delText></w:r></w:del>"), Xml(f"<w:ins>{run('40')}</w:ins>")),
        (Xml(f"<w:moveFrom>{run('1')}</w:moveFrom>"), Xml(f"<w:moveTo>{run('40')}</w:moveTo>")),
        (run("1", "<w:strike/>"), run("40", '<w:strike w:val="0"/>')),
        (run("1", "<w:dstrike/>"), run("40", "<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>")),
        (run("1", '<w:rStyle w:val="Utgar"/>'), "40"),
        (run("1", "<w:vanish/>"), "4", "0"),
        ("40", run("1)", '<w:vertAlign w:val="superscript"/>')),
        (drop_down("100", "40", chosen=1),),
        (drop_down("40", "100"),),
        (run("40", '<w:color w:val="FFFFFF"/><w:shd w:val="clear" w:fill="000000"/>'),),
        (run("40", '<w:b/><w:color w:val="C00000"/><w:lang w:val="sv-SE"/><w:highlight w:val="yellow"/>'),),
        ("40", Xml('<w:r><w:footnoteReference w:id="7"/></w:r>')),
        (field("REF sth120", "40"),),
        (Xml(f"<w:sdt><w:sdtContent>{run('40')}</w:sdtContent></w:sdt>"),),
        ("40", text_box("120")),
    ],
)
def test_only_what_stands_in_the_cell_is_a_figure(word, parts):
    result = word(listing(START, ("2.000", paragraph(*parts), "Hatavla."), END))
    assert [str(one.speed) for one in result.rows if one.speed] == ["80", "40"]


FRACTION = "<oMath><f><num><r><t>2</t></r></num><den><r><t>3</t></r></den></f></oMath>"
UNCLEAR_CELLS = {
    "merged cell": cell("100", properties="<w:vMerge/>"),
    "crossed out": cell("100", properties='<w:tcBorders><w:tl2br w:val="single"/></w:tcBorders>'),
    "colour of its background": cell(run("100", '<w:color w:val="FEFEFE"/>')),
    "has the colour": cell(run("100", '<w:color w:val="000000"/>'), properties='<w:shd w:fill="000000"/>'),
    "colour of": cell(paragraph(run("1", '<w:color w:val="auto" w:themeColor="background1"/>'), "40")),
    "too small": cell(run("100", '<w:sz w:val="2"/>')),
    "raised digit": cell(paragraph("10", run("5", '<w:position w:val="4"/>'))),
    "has a raised": cell(paragraph("10", run("5", '<w:sz w:val="12"/>'))),
    "not a speed": cell(paragraph("10", run("5", '<w:vertAlign w:val="subscript"/>'))),
    "may not be shown": cell(run("100", "<w:textFill><w:noFill/></w:textFill>")),
    "as it is stored": cell(Xml("<w:r><w:ruby><w:rubyBase><w:r><w:t>40</w:t></w:r></w:rubyBase></w:ruby></w:r>")),
    "is a field": cell(field("LINK Excel.Sheet.12 sth.xlsx", "100")),
    "a field that": cell(drop_down("100", chosen=4)),
    "something else": cell(Xml(f'<w:bdo w:val="rtl">{run("05")}</w:bdo>')),
    "an equation": cell(Xml(FRACTION)),
    "is a picture": cell(Xml("<w:r><w:drawing><wp:inline/></w:drawing></w:r>")),
}


@pytest.mark.parametrize("cause", UNCLEAR_CELLS)
def test_a_figure_that_is_not_known_to_be_plain_is_no_speed(word, cause):
    result = word(listing(START, ("2.000", UNCLEAR_CELLS[cause], "Infsi (21)."), END))
    assert result.speeds == ["80", "?!", "?!"]
    assert cause in result.report.partition("\n\n")[0]


def test_unclear_text_in_a_rule_is_a_doubt_and_unseen_text_stays_out(word):
    white = run("koden är 4711", '<w:color w:val="FFFFFF"/>')
    result = word(listing(START, END), paragraph("Broms på ", Xml(FRACTION), " av axlarna.", white))
    text = result.read("chapters/10-allmant.md")
    assert ("(2)/(3)" in text, "4711" in text, "4711" in result.report) == (True, False, True)
    assert [doubt[1] for doubt in doubts(result.book)] == ["osäkert: en ekvation", "oläsligt: text i bakgrundens färg"]


def test_a_board_whose_only_figure_is_struck_has_no_speed(word):
    result = word(listing(START, ("2.000", paragraph("40", style="Struken"), "Hatavla."), END))
    assert result.speeds == ["80", "?!", "?!"]
    assert "bok.docx, table 1, row 3: struck text" in result.report


def test_a_deleted_row_is_gone_and_reported(word):
    result = word(listing(START, row("2.000", "120", "Hatavla.", properties="<w:del/>"), END))
    assert result.speeds == ["80", "80"]
    assert "table 1, row 3: tracked deletions" in result.report


def test_footnotes_and_text_boxes_are_kept_at_their_row(word):
    note = Xml('<w:r><w:footnoteReference w:id="7"/></w:r>')
    result = word(listing(START, (paragraph("2.000", note), "40", paragraph("Hatavla.", text_box("Halt spår"))), END))
    assert result.columns[1:4] == [
        ("2.000", "40", "hatavla", ""),
        ("2.000", "", "anmärkning", "1) Gäller även lok"),
        ("2.000", "", "anmärkning", "Halt spår"),
    ]


def test_paragraphs_line_up_across_cells(word):
    cells = cell("2.000", "", "3.000"), cell("", "", "40"), cell("Vsi, A.", "Msi (3).", "Hatavla.")
    result = word(listing(START, cells, END))
    assert result.columns[1:4] == [("2.000", "", "vsi", "A"), ("2.000", "", "msi", "3"), ("3.000", "40", "hatavla", "")]
    assert not any(one.doubt for one in result.rows)


def test_merged_cells(word):
    top, below = '<w:vMerge w:val="restart"/>', cell("", properties="<w:vMerge/>")
    result = word(
        listing(
            START,
            (cell("2.000", properties=top), cell("40", properties=top), "Hatavla."),
            (below, below, "Vsi, A."),
            ("3.000", "", cell("Vsi, B.", "Vsi, C.", properties=top)),
            ("4.000", "", below),
        )
    )
    assert [(one.km, one.text) for one in result.rows[1:]] == [(2000, ""), (2000, "A"), (3000, "B"), (4000, "C")]
    assert result.speeds == ["80", "40", "40", "40", "40"]


def test_of_two_tracks_the_lower_speed_holds(word):
    def wide(text):
        return cell(text, properties='<w:gridSpan w:val="2"/>')

    rows = [("1.000", wide("80"), "Holm (Hlm)"), ("2.000", "100", "", "Hatavla."), ("3.000", "100", "60", "Hatavla.")]
    assert word(table(("Km", wide("Sth"), "Signaler"), ("", "U", "N", ""), *rows)).speeds == ["80", "80!", "60!"]


def test_a_table_that_goes_on_with_no_header_and_an_underline_by_style(word):
    place = run("Norrby", '<w:rStyle w:val="Dp"/>')
    result = word(listing(START), "", table(("2.000", "", "Bruket (Bru)"), ("3.000", "", place)))
    assert [(one.kind, one.place.name) for one in result.rows] == [
        ("dp", "Holm"),
        ("plats", "Bruket"),
        ("dp", "Norrby"),
    ]


def test_the_rest_of_the_file(word):
    def item(text, depth):
        return paragraph(text, properties=f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="1"/></w:numPr>')

    result = word(
        paragraph("Linjebok Holmbanan", style="Rubrik"),
        paragraph("Bromsar\t3", style="Innehll1"),
        paragraph("Bromsar", style="Rubrik1"),
        item("Prova bromsen.", 0),
        item("Före avgång.", 1),
        item("Anmäl.", 0),
        paragraph("Vikter", style="R2"),
        table(("Sträcka", "T44"), ("Hlm–Nby", "1/5"), ("Sträcka", "T44"), ("Nby–Hlm", "900")),
        paragraph("Holm – Norrby", style="Rubrik1"),
        listing(START, END),
        paragraph("Trafikplatser", style="Rubrik1"),
        paragraph("HOLM (Hlm)", style="Plats"),
        paragraph("Växling ", run("får inte", "<w:b/>"), " ske."),
        paragraph("Telefon", style="Rubrik1"),
        table(
            ("Plats", "Funktion", "Telefon", "MobiSIR"),
            ("Holm", "Tkl", "0701234567", "07838-8001"),
            row(cell("Larm", properties='<w:gridSpan w:val="4"/>')),
            ("", "Olycka", "112", ""),
        ),
        header=paragraph("Gäller från 2027-03-01"),
    )
    book = result.book
    assert (book.title, book.status, book.routes[0].title) == ("Linjebok Holmbanan", "sample", "Holm → Norrby")
    assert [chapter.title for chapter in book.chapters] == ["Bromsar", "Sidhuvud och sidfot"]
    assert result.read("chapters/10-bromsar.md") == (
        "# Bromsar\n\n3. Prova bromsen.\n   - a) Före avgång.\n4. Anmäl.\n\n## Vikter\n\n{{tabell: vikter}}\n"
    )
    assert result.read("tables/vikter.csv") == 'Sträcka;T44\nHlm–Nby;"=""\u200b1/5"""\nNby–Hlm;900\n'
    assert result.read("places/holm.md") == "Växling **får inte** ske.\n"
    assert [(one.group, one.role, one.number, one.mobisir) for one in book.phones] == [
        ("Telefon", "Tkl", "0701234567", False),
        ("Telefon", "Tkl", "07838-8001", True),
        ("Larm", "Olycka", "112", False),
    ]
    assert book.phones[0].place.name == "Holm"


@pytest.mark.parametrize(
    "text",
    ["> 40 ton", "- 25 grader", "# 3", "1. Först", "2*3*4 och *x*", "[[Ingen]] <upp> <a:b> &amp;", "a|b \\ `c`", "---"],
)
def test_text_is_never_markup(word, text):
    chapter = word(listing(START, END), paragraph("Allmänt", style="Rubrik1"), text).book.chapters[0]
    assert [(block.tag, block.plain) for block in chapter.blocks] == [("paragraph", text)]


def test_a_table_that_the_reader_would_give_a_meaning_is_shown_as_it_is(word):
    result = word(listing(START, END), table(("Plats", "", "Vikt"), ("Okänd", "a|b", "12")))
    cells = [node.plain for node in result.book.chapters[0].walk() if node.tag == "cell"]
    assert cells == ["Plats", "", "Vikt", "Okänd", "a|b", "12"]


def test_what_cannot_be_printed_is_kept_and_marked(word):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    def picture(name):
        return paragraph(
            Xml(f'<w:r><w:drawing><wp:docPr descr="Spårplan"/><a:blip r:embed="{name}"/></w:drawing></w:r>')
        )

    size = chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 0, 0, 0, 0))
    png = b"\x89PNG\r\n\x1a\n" + size + chunk(b"IDAT", zlib.compress(b"\0\0")) + chunk(b"IEND", b"")
    media = {"a.png": png, "b.emf": b"\x01\0\0\0 EMF", "c.jpeg": b"\xff\xd8\xff broken \xff\xd9"}
    result = word(listing(START, END), *map(picture, media), "Ring 🚂", media=media, printed=True)
    assert list(result.book.images.values()) == [png]
    assert (result.folder / "images/bild-2.emf").read_bytes() == media["b.emf"]
    text = result.read("chapters/10-allmant.md")
    assert (text.count("[oläsligt"), "(tecken: steam locomotive)" in text) == (2, True)


def test_what_is_cropped_from_a_picture_stays_out(word):
    whole, data = Image.new("RGB", (40, 10), "red"), io.BytesIO()
    whole.paste("blue", (0, 0, 10, 10))
    whole.save(data, "PNG")
    fill = '<a:pic><a:blipFill><a:blip r:embed="a.png"/><a:srcRect r="75000"/></a:blipFill></a:pic>'
    result = word(
        paragraph("Skiss", Xml(f"<w:r><w:drawing>{fill}</w:drawing></w:r>")), media={"a.png": data.getvalue()}
    )
    with Image.open(result.folder / "images/bild.png") as shown:
        assert shown.getcolors() == [(100, (0, 0, 255))]


def test_a_listing_in_a_text_box(word):
    box = Xml(f"<w:r><w:pict><w:txbxContent>{listing(START, END)}</w:txbxContent></w:pict></w:r>")
    assert word(paragraph(box)).book.routes[0].length == 8000


def test_a_file_that_libreoffice_saved(imported):
    """An invented book, with a tracked change, a footnote, a struck speed, merged cells, a list and a text box."""
    result = imported(Path(__file__).parent / "libreoffice.docx")
    assert result.columns == [
        ("0.000", "40", "dp", ""),
        ("0.450", "", "utfsi", "4/6"),
        ("0.450", "60", "hatavla", "Skymd sikt"),
        ("3.120", "30", "hatavla", ""),
        ("3.120", "", "anmärkning", "1) Gäller även lok"),
        ("3.500", "", "vsi", "Kyrkvägen"),
        ("4.000", "70", "hatavla", ""),
        ("8.100", "", "dp", ""),
    ]
    assert [(one.title, one.system) for one in result.rows[3].headings] == [("Holm–Norrby, enkelspår", "M")]
    assert result.read("places/norrby.md") == "1. Stanna.\n2. Ring tkl.\n\nSe upp.\n\n> Halt spår\n"
