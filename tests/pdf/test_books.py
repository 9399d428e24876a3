import csv
import re
from itertools import groupby, takewhile

import pytest

from editing import replace, write
from linjebok.library import load_book
from linjebok.locations import CONTENT
from linjebok.pdf import book_pdf
from linjebok.pdf.pages import routes
from linjebok.publish.pdfs import pdf_files
from pdf.reading import Pdf, squeezed

OLDER = ("gavle-sundsvall-1940", "stockholm-tdt164")


def letters(text):
    return "".join(squeezed(text).split()).casefold()


def missing_texts(book, pdf):
    """What the book says and the PDF does not. Heads and feet are cut, since a sentence may run over a page."""
    body = letters("".join(p.text for page in pdf.pages for p in page.pieces if 48 < p.y < 544))
    texts = [node.text for doc in (*book.chapters, *book.rules.values()) for node in doc.walk()]
    texts += [text for table in book.tables.values() for text in (table.title, *table.notes)]
    texts += [text for table in book.tables.values() for row in table.rows for text in (*row.cells, row.doubt)]
    texts += [phone.number for phone in book.phones] + [erratum.reason for erratum in book.errata]
    texts += [row.text for route in book.routes for row in route.rows]
    return [text for text in set(texts) if letters(text) not in body]


def test_all_of_inlandsbanan_is_printed(inlandsbanan, inlandsbanan_pdf):
    assert missing_texts(inlandsbanan, inlandsbanan_pdf) == []


@pytest.mark.parametrize("name", OLDER)
def test_all_of_an_older_book_is_printed(name):
    book = load_book(CONTENT / name)
    pdf = Pdf(book_pdf(book))
    assert missing_texts(book, pdf) == []
    assert all("Historisk" in page.text for page in pdf.pages)
    if name == "gavle-sundsvall-1940":
        check_split_table(pdf, CONTENT / name / "tables/bromstabell-c.csv")


def check_split_table(pdf, path):
    """Every figure is under its own head and beside its own row name, on whatever page it landed."""
    with path.open(encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    typed = {
        (row[0], head): cell
        for row in rows
        for head, cell in zip(header[1:], row[1:], strict=True)
        if cell.isdigit() and head.isdigit()
    }
    found = {}
    for page in (page for page in pdf.pages if "Bromskraft i ton" in page.text):
        below = page.pieces[page.pieces.index(page.piece("Bromskraft i ton")) :]
        table = list(takewhile(lambda piece: piece.size < 10, below))
        # A row with a doubt has its name after its figures in the file, so names are found by their height.
        names = {round(piece.y): piece.text.strip() for piece in table if "Bold" in piece.font}
        for piece in table:
            words = piece.text.strip()
            if words == "Bromskraft i ton":
                heads, top = {}, piece.y
            elif words.isdigit() and "Bold" in piece.font and piece.y > top - 15:
                heads[piece.x + len(words) * 2.2] = words
            elif words.isdigit() and "Bold" not in piece.font and (name := names.get(round(piece.y), "")).isdigit():
                found[name, heads[min(heads, key=lambda x: abs(x - piece.x - len(words) * 2.1))]] = words
    assert found == typed


def test_every_page_carries_the_status_and_is_numbered_within_its_section(inlandsbanan_pdf):
    assert [page.label for page in inlandsbanan_pdf.pages] == inlandsbanan_pdf.reader.page_labels
    assert all("Linjebok Inlandsbanan Ej för operativt bruk" in page.text for page in inlandsbanan_pdf.pages)
    sections = [(code, list(pages)) for code, pages in groupby(inlandsbanan_pdf.pages, key=section_of)]
    assert [code for code, _ in sections] == sorted({code for code, _ in sections})
    for code, pages in sections:
        assert [page.label for page in pages] == [f"{code}-{n}" for n in range(1, len(pages) + 1)]
        assert len(pages) % 2 == 0


def section_of(page):
    return page.label.partition("-")[0]


def test_the_list_of_valid_pages_has_every_page_with_its_mark(inlandsbanan_pdf):
    cover, valid, *rest = inlandsbanan_pdf.pages
    assert f"Sidorna A-1 – A-2 har sidversion {cover.mark}." in valid.text
    assert re.findall(r"(\S+-\d+) ?([0-9A-Z]{5})\b", valid.text) == [(page.label, page.mark) for page in rest]
    assert len({page.mark for page in rest}) == len(rest)


def test_the_title_page(printed, provbanan):
    replace(provbanan / "book.toml", 'edition = "1"', 'edition = "1"\napproved_by = "Åsa Ek"\napproved_on = 2025-12-01')
    text = printed(provbanan).pages[0].text
    assert "Linjebok Provbanan Utgåva 1 Gäller från 1 januari 2026 Godkänd av Åsa Ek 1 december 2025 Version" in text
    assert "070-174 06 05" in text


def test_contents_and_bookmarks_lead_to_their_pages(inlandsbanan_pdf):
    pdf = inlandsbanan_pdf
    contents = [page for page in pdf.pages if section_of(page) == "B"]
    first, *bookmarks = pdf.bookmarks()
    assert first == ("Gällande sidor", 2)
    assert {"Föreskrifter", "Telefonnummer", "Platsregister"} <= {title for title, _ in bookmarks}
    for title, number in bookmarks:
        assert title in pdf.pages[number - 1].text
        assert any(f"{title} {pdf.pages[number - 1].label}" in page.text for page in contents)
    assert {target for page in contents for target in pdf.link_targets(page)} == {number for _, number in bookmarks}


def test_the_index_gives_the_pages_of_a_place(inlandsbanan_pdf):
    pdf = inlandsbanan_pdf
    rules, others = re.search(r"Sveg \(S, Dp\) \* ?(H-\d+) ?((?:, \w+-\d+ ?)+)", pdf.text).groups()
    listed = [page for page in pdf.pages if page.is_listing and "Sveg (S)" in page.text]
    assert len(listed) == 2
    assert {page.label for page in listed} <= set(re.findall(r"\w+-\d+", others))
    assert rules == pdf.bookmarked("Sveg (S)").label
    assert {page.number for page in listed} <= set(pdf.link_targets(pdf.page_with("Sveg (S, Dp)")))


def forms(pages):
    return [form.get_object() for page in pages for form in page["/Resources"].get("/XObject", {}).values()]


def test_a_translucent_picture_stays_so(printed, provbanan):
    shapes = '<g opacity="0.5"><rect width="9" height="9"/><rect x="5" width="9" height="9"/></g>'
    write(provbanan / "images/skiss.svg", f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 9">{shapes}</svg>')
    write(provbanan / "chapters/skiss.md", "# Skiss\n\n![Spåren](../images/skiss.svg)\n")
    [picture] = forms([printed(provbanan).page_with("Spåren").page])
    assert picture["/Group"]["/S"] == "/Transparency"


def test_fonts_are_bundled_and_embedded(inlandsbanan_pdf):
    pages = inlandsbanan_pdf.reader.pages
    for page in (*pages, *forms(pages)):
        for font in page["/Resources"]["/Font"].values():
            descriptor = font.get_object()["/DescendantFonts"][0].get_object()["/FontDescriptor"]
            assert re.search("SourceSansPro|DejaVuSansMono|NewCM|Libertinus", descriptor["/FontName"])
            assert "/FontFile2" in descriptor or "/FontFile3" in descriptor


def test_the_site_gets_the_whole_book_and_then_each_route(provbanan):
    assert pdf_files(load_book(provbanan)) == (
        ("provbanan.pdf", "Linjebok Provbanan", None),
        ("ekeryd-granvik.pdf", "Ekeryd → Granvik", "ekeryd-granvik"),
        ("granvik-ekeryd.pdf", "Granvik → Ekeryd", "granvik-ekeryd"),
    )


def test_a_route_with_the_id_of_its_book_gets_a_name_of_its_own(provbanan):
    book = load_book(provbanan.rename(provbanan.with_name("ekeryd-granvik")))
    assert [file.name for file in pdf_files(book)][:2] == ["ekeryd-granvik.pdf", "ekeryd-granvik-2.pdf"]


def test_a_route_has_the_very_pages_of_the_whole_book(printed, provbanan):
    route = printed(provbanan, "--route", "granvik-ekeryd")
    [own], [same] = (pdf.listing("Granvik → Ekeryd") for pdf in (route, printed(provbanan)))
    assert own.text == same.text
    assert route.listing("Ekeryd → Granvik") == []


def test_a_book_with_no_listing(printed, tmp_path):
    write(tmp_path / "regler/book.toml", 'format = 1\ntitle = "Regler"\nedition = "1"\nstatus = "sample"\n')
    write(tmp_path / "regler/places.csv", "signatur,namn,typ\n")
    write(tmp_path / "regler/chapters/ett.md", "# Ett\n\nEn regel.\n")
    pdf = printed(tmp_path / "regler")
    assert [page.label for page in pdf.pages] == ["A-1", "A-2", "B-1", "B-2", "D1-1", "D1-2"]
    assert "En regel." in pdf.page("D1-1").text
    assert "Inga nedsättningar" in printed(tmp_path / "regler", "--bulletin").text


@pytest.mark.parametrize("options", [(), ("--booklet",)])
def test_the_same_book_gives_the_same_bytes(printed, provbanan, options, typeset_anew):
    first = printed(provbanan, *options)
    assert "/CreationDate" not in first.reader.metadata
    assert printed(provbanan, *options).data == first.data


def kilometres(pdf):
    return [row.km for page in pdf.listing("Ekeryd → Granvik") for row in page.rows if row.km]


def test_a_listing_in_parts_reads_as_one(printed, long_route, monkeypatch):
    whole = printed(long_route)
    monkeypatch.setattr(routes, "MOST_ROWS", 30)
    bound = printed(long_route)
    *earlier, last = bound.listing("Ekeryd → Granvik")
    assert [page.label for page in (*earlier, last)] == ["G1aa-1", "G1ab-1", "G1ba-1", "G1bb-1"]
    assert {page.rows[0].speed for page in (*earlier[1:], last)} == {"80"}
    assert ["Fortsätter på nästa blad" in page.text for page in (*earlier, last)] == [True, True, True, False]
    assert kilometres(bound) == kilometres(whole)
    for page in bound.pages:
        assert page.left == pytest.approx(53.9 if page.number % 2 else 28.3, abs=0.1)
    assert set(bound.link_targets(last)) == {bound.page_with("Växling till sågen").number}
