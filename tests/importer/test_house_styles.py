"""Listings with other columns and habits than the three plain ones. An exclamation mark is a doubt."""

import pytest

import word_files as word
from linjebok.checks.signal_names import check_signal_names
from linjebok.model.problem import ContentError

NAMES = ("Vik", "Ås", "Berg", "Dal", "Mo", "Näs")
START = "1.000|80|Holm (Hlm)*"
NEW_PAGE = ("", "Km|Sth|Signaler")
TRACKS = ("", "Km|Spår|Sth|Signaler", "1.000||140|Holm (Hlm)")


@pytest.mark.parametrize(
    ("rows", "speeds"),
    [
        (["2.000||Vsi, A", *NEW_PAGE, "3.000|40|Msi 3"], "80! ?! 40!"),
        (["2.000||Vsi, A", *NEW_PAGE, "3.000|100|Utfsi 3"], "80! 80! 100!"),
        (["2.000||Vsi, A", *NEW_PAGE, "3.000|40|Driftplatsgräns"], "80! ?! 40!"),
        (["2.000||Vsi, A", *NEW_PAGE, "3.000|Enl Hsi|Msi 3"], "80! ?! Enl Hsi!"),
        (["2.000||Vsi, A", *NEW_PAGE, "3.000|Enl Hsi|Infsi A"], "80 80 Enl Hsi"),
        (["2.000||Vsi, A", *NEW_PAGE, "3.000|80|Msi 3"], "80 80 80"),
        (["2.000|30|Hatavla", *NEW_PAGE, "2.100|80|Vsi, A", "3.000|80|Hatavla"], "80 30! 30! 80"),
    ],
)
def test_a_page_that_starts_with_another_speed(imported, rows, speeds):
    assert " ".join(imported(START, *rows).speeds) == speeds


@pytest.mark.parametrize(
    ("text", "is_doubted"),
    [
        ("Vsi, Byn, sth 20 över vägen", True),
        ("Sth 20 km/h på bron", True),
        ("Bro, högst 30 km/h", True),
        ("Bro, max 20 ton", False),
        ("Sth 30 på spår 2", False),
        ("Vsi, Byn, byggd för 100 km/h", False),
    ],
)
def test_a_lower_speed_in_words(imported, text, is_doubted):
    assert imported(START, f"2.000||{text}").speeds == ["80", "80!" if is_doubted else "80"]


def test_a_span_starts_at_the_end_that_is_met_first(imported):
    rows = imported("9.000|80|Holm (Hlm)", "4.100–4.600|30|Nedsättning", "4.100|80|Hatavla", "1.000||Ed (Ed)").rows
    assert [(row.km, row.doubt) for row in rows[1:3]] == [(4600, ""), (4100, "")]


def test_only_a_reduction_outlasts_its_span(imported):
    result = imported(START, "2.000–3.000|100|Hatavla", "2.500||Vsi, A", "4.000||Vsi, B")
    assert (result.speeds, result.rows[3].km) == (["80", "100", "100", "?!", "?!"], 3000)
    assert imported(START, "2.000–3.000|30|Hatavla", "4.000||Vsi, A").speeds == ["80", "30!", "30!"]


def test_a_rise_whose_km_has_slid_into_its_words_is_not_given_to_the_row_above(imported):
    assert imported(START, "2.000||Vsi, A", "|100|Hatavla 3.000", "4.000||Vsi, B").speeds == ["80", "80", "80!", "100!"]


def test_a_rise_whose_km_stands_on_the_line_below_waits_for_it(imported):
    assert imported(START, "2.000||Vsi, A", "|100|Hatavla, efter", "3.000||bron").speeds == ["80", "80", "80!", "100!"]


def test_a_stray_page_number_does_not_part_a_listing(imported):
    rows = ("300.000|80|Holm (Hlm)", "301.000||Vsi, A", "1||", *NEW_PAGE, "Holm–Ed Enkelspår||", "302.000||Ed (Ed)")
    assert len(imported(*rows).book.routes) == 1


def test_row_numbers_with_no_title_are_no_speeds(imported):
    rows = imported("", "|Km|Sth|Signaler", f"9|{START}", "10|2.000||Msi 3").rows
    assert [row.speed.kmh for row in rows if row.speed] == [80]


@pytest.mark.parametrize(
    ("rows", "speeds"),
    [
        (["2.000|N|70|Hatavla", "3.000|U|160|Hatavla", "4.000|N|150|Hatavla"], "140 70 70 150"),
        (["2.000|Upp|160|Hatavla", "3.000|båda|150|Hatavla"], "140 140 150"),
        (["2.000|U|100|Hatavla", '3.000|"|160|Hatavla'], "140 100 140"),
        (["2.000|N||Hatavla", "3.000|U|160|Hatavla", "4.000||100|Hatavla"], "140 ?, högst 140! ?, högst 160! 100"),
        (["2.000|1-3|160|Hatavla"], "140 140!"),
        (["2.000|N|70|Hatavla", "3.000||70|Msi 3", "4.000|N|140|Hatavla"], "140 70 70 70"),
    ],
)
def test_a_speed_for_one_track_never_raises_another(imported, rows, speeds):
    assert " ".join(imported(*TRACKS, *rows).speeds) == speeds


def test_a_track_in_a_merged_cell_holds_for_each_of_its_rows(imported, tmp_path):
    table = word.table(
        word.row("Km", "Spår", "Sth", "Signaler"),
        word.row("1.000", "", "80", "Holm (Hlm)"),
        word.row("2.000", word.cell("U", properties='<w:vMerge w:val="restart"/>'), "100", "Hatavla"),
        word.row("3.000", word.cell("", properties="<w:vMerge/>"), "120", "Hatavla"),
    )
    result = imported(word.write_word(tmp_path / "bok.docx", table))
    assert ([row.track for row in result.rows], result.speeds) == (["", "U", "U"], ["80"] * 3)


def test_gradients_and_lengths(imported):
    rows = imported(
        "", "Km|Sth|Signaler|Lutning ‰|Längd (m)", f"{START}|+10|650", "2.000|||−12,5|", "3.000||Tunnel|8|1 450",
        "4.000||Skyddssektion|6 ‰ fall|90 m", "5.000||Bro|1:100|ca 30", "6.000||Vsi, A|–|",
    ).rows  # fmt: skip
    assert [(row.kind, str(row.gradient), row.length, row.text, bool(row.doubt)) for row in rows] == [
        ("dp", "10", None, "Längd (m): 650", False),
        ("lutning", "-12.5", None, "", False),
        ("tunnel", "8", 1450, "", False),
        ("skyddssektion", "-6", 90, "", False),
        ("bro", "?", None, "Lutning ‰: 1:100. Längd (m): ca 30", True),
        ("vsi", "?", None, "A. Lutning ‰: –", True),
    ]


@pytest.mark.parametrize(("title", "cell"), [("Lutning", "10"), ("Lutning %", "-1"), ("Längd (km)", "2")])
def test_a_figure_with_no_sign_or_in_another_unit_stays_text(imported, title, cell):
    result = imported("", f"Km|Sth|Signaler|{title}", f"{START}|", f"2.000||Tunnel|{cell}")
    assert [(row.gradient, row.length, row.text) for row in result.rows[1:]] == [(None, None, f"{title}: {cell}")]
    assert ("no gradient has a sign" in result.report) == (title == "Lutning")


@pytest.mark.parametrize(
    ("titles", "speeds"),
    [("Sth ↓|Sth ↑", "80 60!"), ("Sth norrut|Sth söderut", "?! ?!"), ("Sth udda|Sth jämna", "?! ?!")],
)
def test_directions_are_no_categories(imported, titles, speeds):
    result = imported("", f"Km|{titles}|Signaler", "1.000|80||Holm (Hlm)", "2.000|60|100|Hatavla")
    assert (" ".join(result.speeds), result.book.routes[0].categories) == (speeds, ())
    assert result.rows[1].text.endswith(": 100")


@pytest.mark.parametrize("title", ["", "m"])
def test_km_and_metres_in_a_column_each(imported, title):
    rows = imported("", f"Km|{title}|Sth|Signaler", "16|0|80|Holm (Hlm)", "16|50|40|Hatavla", "|900||Vsi, A").rows
    assert [(row.km, row.kind) for row in rows] == [(16000, "dp"), (16050, "hatavla"), (None, "vsi")]


@pytest.mark.parametrize("title", ["Max hastighet", "Största tillåtna hastighet", "km/h", "Vmax"])
def test_the_speed_is_read_from_the_column_that_is_called_so(imported, title):
    result = imported("", f"Km|Avstånd|Signaler|{title}", "0.000||Holm (Hlm)|40", "0.100|100|Hatavla|30")
    assert result.speeds == ["40", "30"]


def test_a_column_with_another_title_gives_no_speeds(imported, tmp_path):
    (tmp_path / "bok.txt").write_text("Km\tHöjd\tObjekt\n0.000\t80\tHolm (Hlm)\n0.100\t90\tInfsi\n", encoding="utf-8")
    assert imported(tmp_path / "bok.txt").book.routes == ()


def test_categories_in_a_second_row_of_the_header(imported):
    result = imported("", "Km|Sth||Signaler", "|Resande|Gods|", "1.000|80|60|Holm (Hlm)", "2.000|100||Hatavla")
    speeds = result.book.routes[0].points[1].speeds
    assert {name: str(speed) for name, speed in speeds.items()} == {"resande": "100", "gods": "60"}


def test_a_speed_for_some_trains_is_not_given_to_all_in_silence(imported):
    assert imported(START, "2.000|100|Hatavla, endast motorvagn").speeds == ["80", "80!"]
    assert imported("", "Km|Sth|Signaler|Godståg", f"{START}|", "2.000|100|Hatavla|40").speeds == ["80", "100!"]


def test_a_column_of_signatures(imported):
    book = imported("", "Plats|Sign|Km|Sth", "Alby station|Aby|0.000|30", "Berga hållplats|Bga|2.800|").book
    assert [(str(place), place.kind) for place in book.places] == [("Alby (Aby)", "dp"), ("Berga (Bga)", "hp")]


@pytest.mark.parametrize(
    "lines",
    [
        ["", "Km Sth resande Sth gods Signaler", "1.000 80 60 Holm (Hlm)", "2.000 140 Hatavla"],
        [f"Holm → Norrby  {name} – Ed\nKm Sth Signaler\n{km}.000 80 Vsi, A" for km, name in enumerate(NAMES, 1)],
    ],
)
def test_text_that_has_lost_its_layout_is_not_guessed_at(imported, lines):
    with pytest.raises(ContentError, match="import the PDF"):
        imported(*lines)


def test_pdf_text_tells_a_row_from_a_wrapped_sentence(imported):
    result = imported("1.000 80 Hatavla, gäller till km", "1.900 för godståg.", "2.000 Vsi, A", "3.000 40 vid bron")
    assert [(row.km, str(row.speed or "")) for row in result.rows] == [(1000, "80"), (2000, ""), (3000, "40")]
    assert result.rows[0].text == "Gäller till km 1.900 för godståg"


def test_the_edition_and_numbered_headings(imported, tmp_path):
    path = word.write_word(
        tmp_path / "bok.docx",
        "Utgåva 7, gäller från 2026-05-01",
        word.table(word.row("Km", "Sth", "Signaler"), word.row("1.000", "80", "Mo (Mo)*")),
        word.paragraph("2 Telefonnummer", style="Rubrik1"),
        word.table(word.row("Vem", "Telefon"), word.row("Banchef", "070-174 06 05")),
        word.paragraph("3 Mo driftplats", style="Rubrik1"),
        "Växeln är låst.",
    )
    result = imported(path)
    assert (result.book.edition, result.read("places/mo.md")) == ("7", "Växeln är låst.\n")
    assert "\nTelefon;;Banchef;" in result.read("phones.csv")


@pytest.mark.parametrize(
    ("name", "is_warned"),
    [("5/1/26", True), ("01/05/26", True), ("26-05-01", True), ("?1/5", True), ("1/3/5", False), ("21/23/25", False)],
)
def test_check_notices_a_signal_that_a_spreadsheet_has_changed(imported, name, is_warned):
    route = imported(START, f"2.000||Msi ({name})").book.routes[0]
    assert [one.code for one in check_signal_names(route)] == ["signal-name"] * is_warned
