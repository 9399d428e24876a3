"""A PDF is read by where its words stand."""

import zlib
from pathlib import Path

import pytest

from linjebok.importer import Limits, import_book
from linjebok.language import Language
from linjebok.library import load_book
from linjebok.model.problem import ContentError
from pdf_files import HEADER, HEIGHT, box, cells, line, picture, table, text, write_pdf

ROWS = [
    ("1.000", "80", "Holm (Hlm) *"),
    ("2.000", "40", "Hatavla, skymd sikt mot vägen vid\n30 meter långa bron och\nvid stranden"),
    ("3.000", "", "Vsi, Kyrkvägen och gång-\nvägen"),
    ("4.000", "100", "Hatavla, kurva på\nbanken"),
    ("5.000", "Enl\nHsi", "Infsi (21)"),
    ("6.000", "", "Norrby (Nby) *"),
]
RIGHT = [
    ("1.000", "80", "dp", ""),
    ("2.000", "40", "hatavla", "Skymd sikt mot vägen vid 30 meter långa bron och vid stranden"),
    ("3.000", "", "vsi", "Kyrkvägen och gångvägen"),
    ("4.000", "100", "hatavla", "Kurva på banken"),
    ("5.000", "Enl Hsi", "infsi", "21"),
    ("6.000", "", "dp", ""),
]
SHORT = [HEADER, ROWS[0], ("2.000", "", "Infsi (21)"), ROWS[-1]]


@pytest.fixture
def pdf(imported, tmp_path):
    return lambda *pages, **options: imported(write_pdf(tmp_path / "bok.pdf", *pages, **options))


@pytest.mark.parametrize("align", [0, 0.5, 1])
def test_a_speed_keeps_its_row_across_wrapped_cells_with_no_lines(pdf, align):
    result = pdf(table([HEADER, *ROWS], align=align))
    assert (result.columns, "!" in "".join(result.speeds)) == (RIGHT, False)


def test_cells_that_touch_and_a_justified_line(pdf):
    justified = (
        text(150, 116, "Hatavla, svag bank vid den långa bron").replace("BT", "BT 9 Tw").replace("ET", "0 Tw ET")
    )
    touching = text(40, 104, "1.500") + text(138.9, 104, "40") + text(150, 104, "Hatavla")
    second = text(40, 116, "2.000") + text(138.9, 116, "30") + justified
    result = pdf(table([HEADER, ("1.000", "", "Holm (Hlm) *")]) + touching + second + table(ROWS[-1:], top=128))
    assert [one[1:] for one in result.columns[1:3]] == [
        ("40", "hatavla", ""),
        ("30", "hatavla", "Svag bank vid den långa bron"),
    ]


def test_a_page_that_is_drawn_column_by_column(pdf):
    rows = [HEADER, *ROWS[:4], ("5.000", "Enl Hsi", "Infsi (21)"), ROWS[5]]
    assert pdf("".join(drawing for _, drawing in sorted(cells(rows), key=lambda cell: cell[0]))).columns == RIGHT


@pytest.mark.parametrize("header", [[HEADER], []])
def test_running_heads_page_numbers_and_a_row_that_is_cut_by_the_page(pdf, header):
    def margins(number):
        return text(40, 30, "Holm -> Norrby") + text(250, 30, "Utgåva 7") + text(100, 570, str(number))

    first = [HEADER, ROWS[0], ("2.000", "40", "Hatavla, skymd sikt mot vägen vid")]
    second = [*header, ("", "", "30 meter långa bron och vid stranden"), *ROWS[2:4]]
    pages = (table(first), table(second, columns=(75, 135, 185)), table([*header, *ROWS[4:]]))
    result = pdf(*(margins(number) + page for number, page in enumerate(pages, 9)))
    assert (result.columns, result.book.edition, result.book.routes[0].title) == (RIGHT, "7", "Holm → Norrby")


def test_a_speed_in_a_cell_that_is_merged_over_rows_starts_at_the_first(pdf):
    merged = text(40, 104, "2.000") + text(100, 116, "40") + text(150, 104, "Hatavla")
    rest = table([("3.000", "", "Vsi, A"), ("4.000", "", "Vsi, B")], top=116)
    assert pdf(table(SHORT[:2]) + merged + rest).speeds == ["80", "40", "40", "40"]


@pytest.mark.parametrize(("order", "columns"), [((2, 0, 1), (40, 260, 320)), ((1, 0, 2), (40, 100, 150))])
def test_the_km_may_stand_in_any_column(pdf, order, columns):
    def page(*rows):
        return table([tuple(row[at] for at in order) for row in (HEADER, *rows)], columns=columns, top=50)

    first, rest = ROWS[1][2].split("\n", 1)
    assert pdf(page(ROWS[0], (*ROWS[1][:2], first)), page(("", "", rest), *ROWS[2:])).columns == RIGHT


def test_a_merged_speed_in_the_last_column(pdf):
    def row(y, km, words):
        return text(40, y, km) + text(100, y, words)

    start = table([("Km", "Signaler", "Sth"), ("1.000", "Holm (Hlm)", "80")], columns=(40, 100, 250), top=70)
    rows = row(106, "2.000", "Hatavla") + text(250, 118, "40") + row(130, "3.000", "Vsi, A")
    assert pdf(start + rows).speeds == ["80", "40", "40"]


def test_a_page_in_two_columns_is_read_one_column_at_a_time(pdf):
    rows = [(f"{km}.000", str(10 * km), "Hatavla") for km in range(1, 7)]
    left, right = table([HEADER, *rows[:3]], columns=(10, 50, 80)), table(rows[3:], columns=(220, 260, 290))
    words = [f"{'abcdefghijkl'[at]} och mer text här" for at in range(12)]
    prose = "".join(text(10 + 210 * (at // 6), 200 + 12 * (at % 6), one) for at, one in enumerate(words))
    result = pdf(left + right + text(10, 170, "Regler", 16, True) + prose)
    assert result.speeds == ["10", "20", "30", "40", "50", "60"]
    assert " ".join(words) in " ".join(result.read("chapters/10-regler.md").split())


def test_a_page_number_and_a_table_of_restrictions_close_under_a_listing(pdf):
    spans = table([("Från", "Till", "Sth"), ("4,1", "4,3", "10")], top=132)
    result = pdf(table(SHORT) + spans, table([HEADER, ("7.000", "", "Vsi, A")], top=550) + text(100, 574, "2"))
    assert result.speeds == ["80"] * 4
    assert [(one.from_km, one.to_km, one.kmh) for one in result.book.restrictions] == [(4100, 4300, 10)]


def test_a_km_that_touches_its_words_on_every_row(pdf):
    rows = text(100, 92, "1.000Hatavla") + text(40, 92, "80") + text(100, 104, "2.000Hatavla") + text(40, 104, "40")
    assert pdf(table([("Sth", "Km", "Signaler")], columns=(40, 100, 140)) + rows).speeds == ["80", "40"]


def test_ditto_marks_a_broken_title_and_a_full_cell_beside_the_km(pdf):
    titles = text(40, 60, "Hastighe") + text(40, 70, "t") + text(100, 70, "Signaler") + text(200, 70, "Km")
    rows = [("80", "Holm (Hlm)", "1.000"), ('"', "Vsi, A", "2.000"), ("100", "", ""), ('"', "Vsi, B", "4.000")]
    full = text(93, 112, "Hatavla, efter den bron 3.000")
    result = pdf(
        titles + table(rows[:3], columns=(60, 93, 198), top=88) + full + table(rows[3:], columns=(60, 93, 198), top=124)
    )
    assert ([row.km for row in result.rows], result.speeds) == ([1000, 2000, 3000, 4000], ["80", "80", "100", "100"])


def test_double_spaced_lines_in_rows_that_stand_far_apart(pdf):
    wrapped = text(40, 192, "2.000") + text(100, 192, "100") + text(150, 181, "Hatavla, efter")
    page = table([HEADER]) + table([ROWS[0]], top=130) + wrapped + text(150, 203, "bron") + table(ROWS[-1:], top=255)
    assert pdf(page).columns == [RIGHT[0], ("2.000", "100", "hatavla", "Efter bron"), RIGHT[-1]]


def test_words_that_run_into_the_speed_beside_them(pdf):
    # Each ends at 200, by the widths of Helvetica.
    rows = [("Hatavla", 33.9, "80"), ("Hatavla", 33.9, "100"), ("Infsi 31", 32.8, "40")]
    page = table([("Km", "Signaler", "Sth")], columns=(40, 150, 200))
    for km, (words, width, speed) in enumerate(rows, 1):
        y = 80 + 12 * km
        page += text(40, y, f"{km}.000") + text(200 - width, y, words) + text(200, y, speed)
    assert pdf(page).speeds == ["80", "100", "40"]


def test_categories_under_one_title_and_listings_side_by_side(pdf):
    titles = text(40, 62, "Km") + text(122, 56, "Sth") + text(190, 62, "Signaler") + text(90, 68, "Resande")
    rows = [("1.000", "80", "60", "Holm (Hlm)"), ("2.000", "", "30", "Hatavla")]
    point = pdf(titles + text(145, 68, "22,5 t") + table(rows, columns=(40, 100, 148, 190))).book.routes[0].points[1]
    assert {name: speed.kmh for name, speed in point.speeds.items()} == {"resande": 80, "22,5 t": 30}
    back = [HEADER, ("6.000", "30", "Norrby\n(Nby) *"), ("1.000", "", "Holm (Hlm) *")]
    book = pdf(table(SHORT, columns=(10, 50, 80)) + table(back, columns=(210, 250, 280))).book
    assert [[str(point.speed) for point in route.points] for route in book.routes] == [["80"] * 3, ["30"] * 2]


def test_speeds_with_no_title_beside_the_sth_column_are_not_passed_over(pdf):
    rows = [("Km", "Sth", "", "Signaler"), ("1.000", "80", "60", "Holm (Hlm)"), ("2.000", "70", "30", "Hatavla")]
    assert pdf(table(rows, columns=(40, 100, 148, 190))).speeds == ["60!", "30!"]


STAMP = f"<</Type/Annot/Subtype/FreeText/Contents(40)/Rect[98 {HEIGHT - 106} 125 {HEIGHT - 95}]>>"


@pytest.mark.parametrize(
    ("drawn", "notes", "cause"),
    [
        (text(100, 104, "100", grey=1), "", "does not show"),
        (text(100, 104, "100", mode=3), "", "does not show"),
        (text(100, 104, "140") + box(98, 95, 7.5, 11, 1), "", "does not show"),
        (text(100, 104, "100") + box(98, 95, 25, 11, 1) + text(100, 104, "40"), "", "over other text"),
        (text(100, 104, "100") + line(99, 101, 118, 101), "", "crossed out"),
        (text(100, 104, "100") + line(95, 107, 145, 95), "", "crossed out"),
        (text(100, 104, "10") + text(111.2, 100, "5", size=6), "", "raised digit"),
        (text(100, 104, "100"), STAMP, "stamp or form field"),
        ("", STAMP, "stamp or form field"),
        (picture(100, 96, 12, 9), "", "is a picture"),
    ],
    ids=range(10),
)
def test_a_figure_that_the_page_does_not_show_plainly_is_no_speed(pdf, drawn, notes, cause):
    result = pdf(table(SHORT) + drawn, notes=notes)
    assert result.speeds == ["80", "?!", "?!"]
    assert cause in result.report.partition("\n\n")[0]


def test_white_on_black_is_plain(pdf):
    assert pdf(table(SHORT) + box(96, 95, 30, 11, 0) + text(100, 104, "40", grey=1)).speeds == ["80", "40", "40"]


def test_no_speed_holds_on_over_a_scanned_page_and_a_recognised_one_is_marked(pdf):
    scan = picture(0, 0, 420, HEIGHT)
    assert pdf(table(SHORT[:3]), scan, table([HEADER, ROWS[-1]])).speeds == ["80", "80", "?!", "?!"]
    assert pdf(box(0, 0, 1, 1, 1) + scan.replace("00FF", "FFFF") + table(SHORT)).speeds == ["80!"] * 3


def test_headings_paragraphs_lists_and_other_tables(pdf):
    long = "Växling får bara ske när tågklareraren har gett sitt tillstånd, och då med högst"
    prose = [text(40, 60, "Föreskrifter", 16, True), text(40, 85, "Holm", 13, True), text(40, 105, long)]
    prose += [text(40, 117, "10 km/h."), text(40, 135, "•"), text(55, 135, "Lås växeln.")]
    phones = table([("Plats", "Funktion", "Telefon"), ("Holm", "Tkl", "070-123 45 67")], top=200)
    cover = text(40, 50, "Linjebok Holmbanan", 20, True)
    result = pdf(cover + table(SHORT), "".join(prose) + text(40, 175, "Telefon", 16, True) + phones)
    assert result.read("places/holm.md") == f"{long} 10 km/h.\n\n- Lås växeln.\n"
    assert (result.book.title, [one.number for one in result.book.phones]) == ("Linjebok Holmbanan", ["070-123 45 67"])


def test_our_own_print_comes_back(imported, linjebok, tmp_path):
    folder = Path(__file__).parents[1] / "books" / "provbanan"
    assert linjebok("pdf", folder, "--out", tmp_path / "bok.pdf").exit_code == 0

    def speeds(book):
        return {one.title: {point.row.km: point.speed for point in one.points} for one in book.routes}

    assert speeds(imported(tmp_path / "bok.pdf").book) == speeds(load_book(folder))


def packed(path):
    data = zlib.compress(bytes(11 * 2**20)).decode("latin-1")
    filler = "x" * (len(data) - len("/Filter/FlateDecode"))
    old, new = f"{len(filler)}>>\nstream\n{filler}", f"{len(data)}/Filter/FlateDecode>>\nstream\n{data}"
    path.write_bytes(write_pdf(path, filler).read_bytes().replace(old.encode(), new.encode("latin-1")))


@pytest.mark.parametrize(
    ("write", "limits", "english", "swedish"),
    [
        (lambda path: write_pdf(path, picture(0, 0, 420, HEIGHT)), Limits(), "as a scan has", "skannad"),
        (lambda path: write_pdf(path, "", "", ""), Limits(pages=2), "limit of 2 pages", "2 sidor"),
        (lambda path: write_pdf(path, table(SHORT)), Limits(seconds=-1), "longer than the limit", "sekunder"),
        (lambda path: write_pdf(path, table(SHORT)), Limits(bytes=100), "larger than the limit", "större"),
        (packed, Limits(), "unpacks to more", "packas upp"),
        (lambda path: path.write_bytes(b"%PDF-1.7\n1 0 obj"), Limits(), "not a readable PDF", "går inte att läsa"),
    ],
    ids=range(6),
)
def test_a_refusal_says_why_in_both_languages(tmp_path, write, limits, english, swedish):
    write(tmp_path / "bok.pdf")
    with pytest.raises(ContentError) as refusal:
        import_book([tmp_path / "bok.pdf"], tmp_path / "bok", limits)
    (problem,) = refusal.value.problems
    assert (english in problem.message, swedish in problem.text(Language("sv"))) == (True, True)
    assert not (tmp_path / "bok").exists()
