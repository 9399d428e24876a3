"""What an editor writes for themselves reaches no reader."""

import re
import struct
import zlib
from pathlib import Path

import pytest

from bulletin_files import notify
from editing import write
from hosting import build
from inspecting import assert_finds, found
from linjebok.library import load_book
from linjebok.reader.prose.pictures import read_picture
from pdf.reading import Pdf
from workbooks import sheet_of

SECRET = "Hemligt"


def chapter(folder, text):
    write(folder / "chapters/allmant.md", text)
    return load_book(folder).chapters[0]


@pytest.mark.parametrize(
    "typed",
    [
        "<!-- Hemligt -->\n# A\n\nEtt\ntvå\n",
        "# A\n\nEtt<!-- Hemligt -->\ntvå\n",
        "# A\n\nEtt\n  <!-- Hemligt\n\n{{tabell: finns-inte}} `kod` [[Ingenstans]]\n-->\ntvå\n",
        "# A <!– Hemligt –>\n\nEtt <!--Hemligt--><!---->två",
        "# A\n\n[//]: # (Hemligt)\nEtt\n[comment]: <> (Hemligt)\ntvå\n[Hemligt]: #\n",
        "# A\n\nEtt två\n\n- [//]: # (Hemligt a)\n\n> [//]: # (Hemligt b)\n\n[Kommentar]: Hemligt i två ord\n",
    ],
)
def test_a_markdown_comment_leaves_no_trace(provbanan, typed):
    assert chapter(provbanan, typed) == chapter(provbanan, "# A\n\nEtt två\n")


def test_a_comment_does_not_end_a_table_and_code_keeps_its_signs(provbanan):
    table = "# A\n\n| Spår | Sth |\n|---|---|\n{}| 2 | 30 |\n"
    assert chapter(provbanan, table.format("<!-- | 1 | 40 | -->\n")) == chapter(provbanan, table.format(""))
    assert chapter(provbanan, "# A\n\nSkriv `<!-- så -->`.").blocks[0].plain == "Skriv <!-- så -->."


def test_lines_after_a_comment_keep_their_numbers(provbanan):
    write(provbanan / "chapters/allmant.md", "# A\n<!-- a\nb -->\n\nEtt <!-- c\nd -->\n\n[[Ingenstans]]\n")
    assert_finds(provbanan, "chapters/allmant.md:8: dead-link")
    write(provbanan / "chapters/allmant.md", "# A\n\n<!-- a -->\n<!-- Hemligt\n")
    assert_finds(provbanan, "chapters/allmant.md:4:", "has no end")


@pytest.mark.parametrize("title", ["Kommentar", "Intern anteckning", "Kommentar om hastighet", "Notes", "Privat"])
def test_a_column_of_comments_under_tables(provbanan, title):
    write(provbanan / "tables/spar.csv", f"spår,{title},anmärkning\n1,{SECRET},Kort\n")
    table = load_book(provbanan).tables["spar"]
    assert (table.header, table.rows[0].cells) == (("spår", "anmärkning"), ("1", "Kort"))
    assert_finds(provbanan, "tables/spar.csv:1: own-column", severity="warning")


def test_hidden_phones_and_hidden_cells_of_a_plain_table(provbanan):
    write(provbanan / "phones.csv", "grupp,nummer\nLarm,112\nJour,070-174 06 99\n")
    write(provbanan / "tables/spar.csv", f"spår,längd,ansvarig\n1,200,{SECRET}\n{SECRET},1,\n")
    for name in ("phones", "tables/spar"):
        sheet = sheet_of(provbanan / f"{name}.csv")
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["C"].hidden = True
        sheet.parent.save(provbanan / f"{name}.xlsx")
    book = load_book(provbanan)
    assert [phone.number for phone in book.phones] == ["112"]
    assert (book.tables["spar"].header, [row.cells for row in book.tables["spar"].rows]) == (
        ("spår", "längd"),
        [("1", "200")],
    )
    assert [problem.split(": ")[1] for problem in found(provbanan)] == ["hidden-cells"] * 3


def test_an_svg_keeps_only_what_is_drawn():
    drawing = f"""<?xml version="1.0"?><!-- {SECRET} --><?editor {SECRET}?>
    <svg xmlns="http://www.w3.org/2000/svg" xmlns:i="urn:{SECRET}" i:docname="{SECRET}" viewBox="0 0 9 9">
    <title>{SECRET}</title><metadata><i:by>{SECRET}</i:by></metadata><style>/* {SECRET} */ g>text {{fill: red}}</style>
    <g style="display: none"><text>{SECRET}</text></g>
    <g><text x="1" xml:space="preserve">Spår 1 &lt; 40</text></g></svg>"""
    kept = read_picture("a.svg", drawing.encode())
    assert SECRET.encode() not in kept
    for part in (
        'viewBox="0 0 9 9"',
        "g&gt;text {fill: red}",
        '<text x="1" xml:space="preserve">Spår 1 &lt; 40</text>',
    ):
        assert part.encode() in kept
    assert read_picture("a.svg", kept) == kept


def test_a_png_loses_its_texts():
    def chunk(name, content=b""):
        return len(content).to_bytes(4) + name + content + zlib.crc32(name + content).to_bytes(4)

    head = b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", 1, 1, 8, 0, 0, 0, 0))
    rest = chunk(b"IDAT", zlib.compress(b"\0\0")) + chunk(b"IEND")
    assert read_picture("a.png", head + chunk(b"tEXt", b"Author\0Hemligt") + rest + b"Hemligt") == head + rest


def test_a_photo_keeps_its_way_up_and_loses_the_rest():
    def segment(marker, content):
        return bytes((0xFF, marker)) + (len(content) + 2).to_bytes(2) + content

    def exif(*entries):
        return segment(0xE1, b"Exif\0\0MM\0*" + struct.pack(">IH", 8, len(entries)) + b"".join(entries) + bytes(4))

    turned, author = struct.pack(">HHIHH", 0x112, 3, 1, 6, 0), struct.pack(">HHI", 0x13B, 2, 4) + b"Hem\0"
    scan = segment(0xDB, b"\xff\xfe") + segment(0xDA, b"\1") + b"a\xff\0b\xff\xd0c\xff\xd9"
    photo = b"\xff\xd8" + exif(turned, author) + segment(0xFE, b"Hemligt") + scan + b"Hemligt"
    assert read_picture("a.jpg", photo) == b"\xff\xd8" + exif(turned) + scan


@pytest.mark.parametrize(
    ("layer", "is_seen"),
    [
        *((hiding, False) for hiding in ('class="a st1"', 'visibility="hidden"', 'opacity="0"', 'display="none"')),
        *((showing, True) for showing in ('class="st0"', 'opacity="0.5"', 'style="fill-opacity:0"')),
        ('class="st1" style="display:inline"', True),
        ('id="mall" visibility="hidden"', True),
    ],
)
def test_an_svg_loses_the_text_of_a_layer_however_it_is_hidden(layer, is_seen):
    drawing = f"""<svg xmlns="http://www.w3.org/2000/svg"><style>.st0{{fill:red}} .x, .st1{{display:none;}}</style>
    <g {layer}><g><text>{SECRET}</text></g></g><text>Spår 1</text><use href="#mall"/></svg>"""
    kept = read_picture("a.svg", drawing.encode()).decode()
    assert (SECRET in kept, "Spår 1" in kept) == (is_seen, True)


def test_an_svg_loses_its_layers_names_and_keeps_the_ids_that_it_uses():
    drawing = """<svg xmlns="http://www.w3.org/2000/svg"><style>#spår{fill:red}</style><g id="Fråga_chefen">
    <path id="spår" clip-path="url(#ram.1)"/><clipPath id="ram.1"/><g id="växel"/><use href="#v%C3%A4xel"/></g></svg>"""
    kept = read_picture("a.svg", drawing.encode()).decode()
    assert re.findall(' id="(.*?)"', kept) == ["spår", "ram.1", "växel"]


def test_a_hidden_column_beside_a_tables_figures(provbanan):
    write(provbanan / "tables/axlar.toml", 'kind = "axles"')
    write(provbanan / "tables/axlar.csv", f"sträcka,axlar,ansvarig\nEkr–Gvk,12,{SECRET}\n")
    sheet = sheet_of(provbanan / "tables/axlar.csv")
    sheet.column_dimensions["B"].hidden = sheet.column_dimensions["C"].hidden = True
    sheet.parent.save(provbanan / "tables/axlar.xlsx")
    assert load_book(provbanan).tables["axlar"].rows[0].cells == ("Ekr–Gvk", "12")


def test_a_hidden_message_is_left_out_and_a_hidden_closure_holds(provbanan):
    notify(provbanan, f"Meddelande,,,,,2026-06-01,,{SECRET},", "avstängning,,,,Gvk,2026-06-01,,Ras,")
    sheet = sheet_of(provbanan / "notices.csv")
    sheet.row_dimensions[2].hidden = sheet.row_dimensions[3].hidden = True
    sheet.parent.save(provbanan / "notices.xlsx")
    assert [notice.text for notice in load_book(provbanan).notices] == ["Ras"]
    assert [problem.split(": ")[1] for problem in found(provbanan)] == ["hidden-cells"] * 2


def test_nothing_private_is_in_the_site_its_pdfs_or_the_export(linjebok, provbanan, tmp_path):
    write(provbanan / "chapters/allmant.md", f"# A\n\nSynligt <!-- {SECRET} -->\n\n![Plan](../images/a.svg)\n")
    drawing = f'<!-- {SECRET} --><text display="none">{SECRET}</text><rect width="9" height="9"/>'
    write(provbanan / "images/a.svg", f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{drawing}</svg>')
    write(provbanan / "tables/spar.csv", f"spår,Kommentar\n1,{SECRET} 40 km/h\n")
    write(provbanan / "phones.csv", f"grupp,nummer,funktion\nLarm,112,SOS\nJour,070-174 06 99,{SECRET}\n")
    sheet = sheet_of(provbanan / "phones.csv")
    sheet.row_dimensions[3].hidden = True
    sheet.parent.save(provbanan / "phones.xlsx")
    texts = {"export": linjebok("export", provbanan).stdout}
    for path in filter(Path.is_file, build(provbanan, tmp_path / "site", "--no-compress").rglob("*")):
        data = path.read_bytes()
        texts[str(path)] = Pdf(data).text if path.suffix == ".pdf" else data.decode(errors="replace")
    assert {Path(name).suffix for name, text in texts.items() if "Synligt" in text} >= {"", ".html", ".json", ".pdf"}
    assert [name for name, text in texts.items() if SECRET.lower() in text.lower() or "174 06 99" in text] == []
