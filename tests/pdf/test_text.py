"""What the editor types is printed as typed, or refused with its file and line."""

import json
import struct
import zlib
from collections import Counter

import pytest

from editing import replace, write

TRICKY = ["#set", "$x$", "<1-2>", "<upp>", "2*3*4", "a * b", "@ref", "// c", '"q"', "--", "~", "#panic()", "]", "{n}"]
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="60"><text y="30" font-family="Arial">{}</text></svg>'


def png(pixels):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    head = struct.pack(">IIBBBBB", 2, 2, 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", head) + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")


def with_picture(book, name, content):
    (book / "images").mkdir(exist_ok=True)
    (book / "images" / name).write_bytes(content)
    write(book / "places/granvik.md", f"## Spår\n\n![Spåren i Granvik](../images/{name})\n")


@pytest.fixture
def refused(linjebok, tmp_path):
    def run(book):
        result = linjebok("pdf", book, "--out", tmp_path / "out.pdf")
        assert result.exit_code == 1
        assert not (tmp_path / "out.pdf").exists()
        return result.stderr

    return run


def test_text_is_never_markup(printed, provbanan):
    words = " ".join(TRICKY)
    cell = '"{}"'.format(words.replace('"', '""'))
    replace(provbanan / "routes/ekeryd-granvik.csv", "Kvarnvägen", cell)
    replace(provbanan / "phones.csv", "Ekr,Tkl", f"Ekr,{cell}")
    replace(provbanan / "book.toml", '"Linjebok Provbanan"', '"#set $x$ *"')
    write(provbanan / "chapters/allmant.md", f"# Allmänt\n\nText {words}\n")
    pdf = printed(provbanan)
    assert pdf.text.count(words) == 3
    assert pdf.reader.metadata.title == "#set $x$ *"


def test_a_list_keeps_its_own_numbers(printed, provbanan):
    write(provbanan / "places/granvik.md", "## Ordning\n\n3. Stanna.\n7. Ring.\n   - Vänta.\n7. Kör.\n")
    assert "3. Stanna. 7. Ring. • Vänta. 7. Kör." in printed(provbanan).text


def test_every_kind_of_markdown(printed, provbanan):
    text = (
        "# Allt\n\n## Ett\n\n**Fet** *lutad* `kod` [[Gvk|Granviks]] [dit](#tva) [webb](https://example.org/a)\n\n"
        "> Ruta [osäkert: suddigt]\n\n---\n\n```\nförst\nsedan\n```\n\n| A | B |\n|---|---|\n| 1 | 2 |\n\n## Två\n"
    )
    write(provbanan / "chapters/allmant.md", text)
    pdf = printed(provbanan)
    page = pdf.page_with("Fet")
    assert set(pdf.link_targets(page)) == {page.number, pdf.bookmarked("Granvik (Gvk)").number}
    expected = f"Fet lutad kod Granviks (avsnitt H) dit (s. {page.label}) webb (https://example.org/a) "
    expected += "Ruta ? [osäkert: suddigt]"
    assert "".join(f"{expected} först sedan A B 1 2".split()) in "".join(page.text.split())


def test_an_endless_word_stays_on_the_page(printed, provbanan):
    replace(provbanan / "routes/ekeryd-granvik.csv", "Kvarnvägen", "z" * 150)
    [page] = printed(provbanan).listing("Ekeryd → Granvik")
    lines = Counter(round(piece.y) for piece in page.pieces for sign in piece.text if sign == "z")
    assert lines.total() == 150
    assert max(lines.values()) < 55


def test_a_table_row_taller_than_a_page_loses_nothing(printed, provbanan):
    write(provbanan / "tables/lang.csv", "namn,text\nEtt," + " ".join(f"ord{n}" for n in range(900)) + "\n")
    write(provbanan / "tables/lang.toml", 'title = "Lång"\n')
    pieces = [piece for page in printed(provbanan).pages for piece in page.pieces if "ord8" in piece.text]
    assert any("ord899" in piece.text for piece in pieces)
    assert min(piece.y for piece in pieces) > 48


def test_a_note_taller_than_a_page_loses_nothing(printed, provbanan):
    write(provbanan / "chapters/allmant.md", "# Allmänt\n\n" + "".join(f"> rad{n}  \n" for n in range(70)))
    pieces = [piece for page in printed(provbanan).pages for piece in page.pieces if piece.text.startswith("rad")]
    assert len(pieces) == 70
    assert min(piece.y for piece in pieces) > 48


def test_pictures(printed, provbanan):
    with_picture(provbanan, "spar.png", png(zlib.compress(b"\0\0\xff" * 2)))
    assert len(printed(provbanan).page_with("Spåren i Granvik").page.images) == 1
    with_picture(provbanan, "spar.svg", SVG.format("Spår 3").encode())
    assert "Spår 3" in printed(provbanan).page_with("Spåren i Granvik").text


@pytest.mark.parametrize(
    ("name", "content"), [("spar.png", png(b"no pixels")), ("spar.svg", SVG.format("駅").encode())]
)
def test_a_picture_that_cannot_be_printed_is_named(refused, linjebok, provbanan, name, content):
    with_picture(provbanan, name, content)
    assert f"{provbanan / 'images' / name}:1: the picture cannot be printed" in refused(provbanan)
    assert f"{provbanan / 'images' / name}:1: the picture cannot be printed" in linjebok("check", provbanan).output


@pytest.mark.parametrize(
    ("file", "word", "line"), [("routes/ekeryd-granvik.csv", "Kvarnvägen", 6), ("places/granvik.md", "Sth 10", 4)]
)
def test_a_sign_that_no_font_has_is_named(refused, linjebok, provbanan, file, word, line):
    replace(provbanan / file, word, f"{word} 🚂")
    assert refused(provbanan).startswith(f"{provbanan / file}:{line}: the PDF's fonts have no sign for U+1F682")
    checked = linjebok("check", provbanan, "--json")
    assert checked.exit_code == 1
    assert [(one["code"], one["line"]) for one in json.loads(checked.output)["problems"]] == [("unprintable", line)]


def test_the_signs_of_old_timetables_print(printed, provbanan):
    replace(provbanan / "places/granvik.md", "Sth 10", "△ ⊙ ⊗ ● ■ ‰ ↑ ┌")
    assert "△⊙⊗●■‰↑┌" in "".join(printed(provbanan).text.split())


def test_a_restriction_taller_than_a_page_stops_no_print_and_loses_nothing(printed, provbanan):
    header = "rutt,från,till,sth,gäller från,gäller till,orsak\n"
    write(provbanan / "restrictions.csv", f"{header}ekeryd-granvik,17.400,17.500,20,2026-01-01,,{'WWWW ' * 389}slut\n")
    for options in ((), ("--bulletin", "--on", "2026-02-01")):
        pieces = [piece for page in printed(provbanan, *options).pages for piece in page.pieces if piece.y > 48]
        assert sum(piece.text.count("WWWW") for piece in pieces) >= 389
        assert any("slut." in piece.text for piece in pieces)


def test_a_listing_row_taller_than_a_page_is_named(refused, provbanan):
    replace(provbanan / "routes/ekeryd-granvik.csv", "Kvarnvägen", "WWWW " * 390)
    assert "ekeryd-granvik.csv:6: the row is taller than a page" in refused(provbanan)
