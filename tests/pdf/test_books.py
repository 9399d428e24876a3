import csv
import re
from itertools import takewhile

import pytest

from editing import replace, write
from linjebok.language import Language
from linjebok.library import load_book
from linjebok.locations import CONTENT
from linjebok.pdf import site_pdfs
from linjebok.pdf.typesetting import division
from pdf.reading import Pdf, squeezed

OLDER = ("bracke-storlien-1931", "brunflo-mora-1940", "gavle-sundsvall-1940", "stockholm-tdt164")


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
    pdf = Pdf(site_pdfs(book, Language())[0].render())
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


def test_every_page_carries_edition_status_and_its_number(inlandsbanan_pdf):
    for page in inlandsbanan_pdf.pages:
        assert f"Sida {page.number} av {len(inlandsbanan_pdf.pages)}" in page.text
        assert "Linjebok Inlandsbanan · Odaterad avskrift Ej för operativt bruk" in page.text


def test_the_title_page(printed, provbanan):
    text = printed(provbanan).pages[0].text
    assert "Linjebok Provbanan Utgåva 1 Gäller från 1 januari 2026 Ej för operativt bruk" in text
    assert "070-174 06 05" in text


def check_contents(pdf):
    contents = " ".join(page.text for page in pdf.pages[1:4])
    bookmarks = list(pdf.bookmarks())
    assert {"Föreskrifter", "Telefonnummer", "Platsregister"} <= {title for title, _ in bookmarks}
    for title, number in bookmarks:
        assert title in pdf.pages[number - 1].text
        assert f"{title} {number}" in contents


def test_contents_and_bookmarks_lead_to_their_pages(inlandsbanan_pdf):
    check_contents(inlandsbanan_pdf)


def test_the_index_gives_the_pages_of_a_place(inlandsbanan_pdf):
    rules, others = re.search(r"Sveg \(S, Dp\) \* ?(\d+) ?((?:, \d+ ?)+)", inlandsbanan_pdf.text).groups()
    listed = {page.number for page in inlandsbanan_pdf.pages if page.is_listing and "Sveg (S)" in page.text}
    assert len(listed) == 2
    assert listed <= set(map(int, re.findall(r"\d+", others)))
    assert int(rules) == dict(inlandsbanan_pdf.bookmarks())["Sveg (S)"]


def forms(pages):
    return [form.get_object() for page in pages for form in page["/Resources"].get("/XObject", {}).values()]


def test_no_listing_page_needs_flattening_before_it_is_printed(inlandsbanan_pdf):
    placed = forms(inlandsbanan_pdf.reader.pages)
    assert len(placed) > 40
    assert not any("/Group" in form for form in placed)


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
    jobs = site_pdfs(load_book(provbanan), Language())
    assert [(job.name, job.title, job.route) for job in jobs] == [
        ("provbanan.pdf", "Linjebok Provbanan", None),
        ("ekeryd-granvik.pdf", "Ekeryd → Granvik", "ekeryd-granvik"),
        ("granvik-ekeryd.pdf", "Granvik → Ekeryd", "granvik-ekeryd"),
    ]
    route = Pdf(jobs[2].render())
    assert (len(route.listing("Granvik → Ekeryd")), len(route.listing("Ekeryd → Granvik"))) == (1, 0)


def test_a_route_with_the_id_of_its_book_gets_a_name_of_its_own(provbanan):
    book = load_book(provbanan.rename(provbanan.with_name("ekeryd-granvik")))
    assert [job.name for job in site_pdfs(book, Language())][:2] == ["ekeryd-granvik.pdf", "ekeryd-granvik-2.pdf"]


@pytest.mark.parametrize("options", [(), ("--booklet",)])
def test_the_same_book_gives_the_same_bytes(printed, provbanan, options):
    first = printed(provbanan, *options)
    assert "/CreationDate" not in first.reader.metadata
    assert printed(provbanan, *options).data == first.data


def kilometres(pdf):
    return [row.km for page in pdf.listing("Ekeryd → Granvik") for row in page.rows if row.km]


def test_a_book_typeset_in_parts_reads_as_one(printed, long_route, monkeypatch):
    replace(long_route / "chapters/allmant.md", "samma dygn.", "samma dygn. Se [[Granvik]].")
    whole = printed(long_route)
    monkeypatch.setattr(division, "PART_WEIGHT", 30)
    monkeypatch.setattr(division, "PLATE_LINES", 30)
    bound = printed(long_route)
    assert bound.data != whole.data
    assert bound.data == printed(long_route).data
    check_contents(bound)
    for page in bound.pages:
        assert f"Sida {page.number} av {len(bound.pages)}" in page.text
        assert page.left == pytest.approx(53.9 if page.number % 2 else 28.3, abs=0.1)
    *earlier, last = bound.listing("Ekeryd → Granvik")
    assert {page.rows[0].speed for page in (*earlier[1:], last)} == {"80"}
    assert kilometres(bound) == kilometres(whole)
    rules = bound.page_with("Växling till sågen").number
    assert last.row("Granvik").text.endswith(f"s. {rules}")
    assert list(bound.link_targets(last)) == [rules]


def test_a_table_longer_than_a_part_keeps_its_rows(printed, provbanan, monkeypatch):
    write(provbanan / "tables/lang.csv", "namn,tal\n" + "".join(f"rad{n},{n}\n" for n in range(100)))
    write(provbanan / "tables/lang.toml", 'title = "Lång"\n')
    monkeypatch.setattr(division, "PART_WEIGHT", 40)
    assert re.findall(r"rad(\d+)", printed(provbanan).text) == [str(n) for n in range(100)]
