"""Listings as they are really printed. In `speeds`, an exclamation mark is a doubt that the driver is shown."""

import pytest

from linjebok.importer.listings.objects import objects_in
from linjebok.language.terms import kind_label
from linjebok.model.place import PLACE_KINDS
from linjebok.model.row_types import ROW_TYPES

START = "1.000|80|Holm (Hlm)*"


@pytest.mark.parametrize(
    ("printed", "objects"),
    [
        ("Vsi, Kyrkvägen.", ["vsi Kyrkvägen"]),
        ("Vsi, Kyrkvägen (ATC)", ["vsi Kyrkvägen (ATC)"]),
        ("Vattnäs (Vtn), Hp.", ["Vattnäs Vtn hp"]),
        ("Norra Ed, (Ned) Hållplats", ["Norra Ed Ned hp"]),
        ("Ängen, Hp.", ["Ängen hp"]),
        ("Utfsi (4/6). Hatavla, skymd sikt.", ["utfsi 4/6", "hatavla Skymd sikt"]),
        ("Driftplatsgräns, hatavla.", ["driftplatsgräns", "hatavla"]),
        ("Utfsi 260.Ha-tavla", ["utfsi 260", "hatavla"]),
        ("Hatavla, vägkorsning (Sågvägen)", ["hatavla Vägkorsning (Sågvägen)"]),
        ("Hatavla. Bro.", ["hatavla Bro"]),
        ("Msi (32<2>),Msi(34<1>)", ["msi 32<2>, 34<1>"]),
        ("Vsi, Byn. Knappen sitter vid Infsi (A).", ["vsi Byn. Knappen sitter vid Infsi (A)"]),
        ("Växel, Sågens spår (Såg), Lp.", ["växel", "Sågens spår Såg lp"]),
        ("Infsi (B). Ej försignalerad Holm (Hlm)* S-tavla", ["infsi B. Ej försignalerad", "Holm Hlm", "s-tavla"]),
        ("Infartssignal A. Sth 20 på sidospår.", ["infsi A", "anmärkning Sth 20 på sidospår"]),
        ("b) Gäller endast lok.", ["anmärkning Gäller endast lok"]),
        ("Plattformsövergång med bommar m.m.", ["övrigt Plattformsövergång med bommar m.m."]),
        ("Hatavlan är nedtagen", ["övrigt Hatavlan är nedtagen"]),
    ],
)
def test_the_third_column(printed, objects):
    def words(thing):
        place = thing.mention
        return " ".join(filter(None, (place.name, place.signature, place.kind) if place else (thing.kind, thing.text)))

    assert [words(thing) for thing in objects_in(printed)] == objects


@pytest.mark.parametrize("kind", [kind for kind in ROW_TYPES if kind not in (*PLACE_KINDS, "övrigt")])
def test_every_type_is_known_by_its_label(kind):
    assert [thing.kind for thing in objects_in(f"{kind_label(kind)}.")] == [kind]


@pytest.mark.parametrize(
    ("rows", "speeds"),
    [
        (["2.000|4O|Hatavla", "3.000||Vsi, A"], "80 ?! ?!"),
        (["2.000||Hatavla", "3.000||Vsi, A", "4.000|70|Hatavla"], "80 ?! ?! 70"),
        (["2.000|70 40|Hatavla"], "80 40!"),
        (["2.000|101|Hatavla"], "80 ?!"),
        (["2.000|40 1)|Hatavla", "", "1) Gäller även lok."], "80 40 40"),
        (["2.000|40²|Hatavla"], "80 ?!"),
        (["2.000|40²|Hatavla", "", "2) Gäller även lok."], "80 40 40"),
        (["2.000|40|Vsi, A", "3.000||Hatavla"], "80 40! ?!"),
        (["2.000|100|Vsi, A", "3.000||Hatavla"], "80 80! ?!"),
        (["2.000||Hatavla", "3.000|40|Vsi, A"], "80 ?! 40!"),
        (["2.000||Vsi, A", "", "Km|Sth|Signaler", "|40|", "3.000||Vsi, B"], "80! ?! 40!"),
        (["2.000||Vsi, A", "", "Km|Sth|Signaler", "3.000|80 40|Hatavla"], "80 80 40"),
        (["2.000||Vsi, A", "", "Km|Sth|Signaler", "3.000|80|Hatavla"], "80 80 80!"),
        (["2.000||Vsi, A", "|100|", "3.000||Vsi, B"], "80 80! 80!"),
        (["2.OOO|100|Hatavla", "3.000||Vsi, B"], "80 80! 100!"),
        (["2.OOO|40|Hatavla", "3.000||Vsi, B"], "80 40! 40!"),
        (["2.000||Hatavla. Fortsatt 80"], "80 80"),
        (["2.000||Hatavla. Fortsatt 40"], "80 ?!"),
        (["2.000||40|Hatavla"], "80 40"),
        (["2.000 30 okänt föremål", "3.000 Vsi, A"], "80 30! 30!"),
        (["2.000|-|Vsi, A", "3.000|-|Hatavla"], "80 80 ?!"),
        (["ca 2|100|Hatavla", "3.000||Vsi, A"], "80 80! 100!"),
        (["1.500||Vsi, A", "Msi 3", "2.000|100", "40|Hatavla", "Hatavla"], "80 80 80! ?! ?!"),
        (["(km)|(km/h)|", "2.000|40.0|Hatavla"], "80 40"),
        (["2.000||Här gäller 30 km/h"], "80 80!"),
    ],
)
def test_a_speed_that_is_not_settled_is_never_high_in_silence(imported, rows, speeds):
    assert " ".join(imported(START, *rows).speeds) == speeds


def test_an_unreadable_cell_keeps_its_words_and_is_reported_by_both_rows(imported):
    result = imported(START, "2.000|10V|Hatavla", "3,5x||Vsi, Byn")
    assert "10V" in result.rows[1].doubt
    assert (result.rows[2].km, "3,5x" in result.rows[2].doubt) == (None, True)
    assert "bok.txt:3 -> routes/linjebeskrivning-1.csv:3: km 2.000: '10V' is not a speed" in result.report


def test_a_km_out_of_order_is_not_corrected(imported):
    rows = imported(START, "2.000||Vsi, A", "8.100||Vsi, B", "4.000||Vsi, C", "5.000||Vsi, D").rows
    assert [row.km for row in rows] == [1000, 2000, None, 4000, 5000]
    assert [row.text for row in rows if "8.100" in row.doubt] == ["B"]


@pytest.mark.parametrize(
    "rows",
    [
        ["2.500- 90.000||Längdmätningsförändring"],
        ["2.500=90.000||"],
        ["2.500-||Vsi, B", "90.000||Längdmättningsförändring"],
        ["||Längdmätningsförändring km 2.500 = km 90.000"],
    ],
)
def test_a_change_of_km(imported, rows):
    result = imported(START, "2.000||Vsi, A", *rows, "89.000||Vsi, C")
    assert [row.km_label for row in result.rows if row.kind == "längdmätning"] == ["2.500=90.000"]
    assert result.book.routes[0].length == 2500


def test_a_new_count_of_km_that_nothing_announces_keeps_every_km(imported):
    kms = ["51.000", "52.000", "53.000", "7.000", "8.000", "9.000", "10.000"]
    rows = imported(START, *(f"{km}||Vsi, Byn" for km in kms)).rows
    assert [row.km_label for row in rows if row.kind == "vsi"] == kms
    assert [(row.km_label, bool(row.doubt)) for row in rows if row.kind == "längdmätning"] == [("53.000=7.000", True)]


def test_several_km_in_a_cell_are_paired_only_if_the_objects_are_as_many(imported):
    rows = imported(START, "2.000 3.000||Vsi, A. Vsi, B.", "4.000 5.000||Vsi, C. Vsi, D. Vsi, E.").rows[1:]
    assert [row.km for row in rows] == [2000, 3000, None, None, None]
    assert all(row.doubt for row in rows)


def test_opposites_are_paired_and_places_collected_with_no_titles(imported):
    there = [START, "3.000||Ängen (Än), Hp.", "5.000||Norrby (Nby)*"]
    back = ["5.000|80|Norrby (Nby)*", "3.000||Ängen (An), Hp.", "1.000||Holm (Hlm)*"]
    book = imported(*there, "", "Km|Sth|Signaler", *back).book
    assert [(route.id, route.opposite) for route in book.routes] == [
        ("holm-norrby", "norrby-holm"),
        ("norrby-holm", "holm-norrby"),
    ]
    assert [str(place) for place in book.places] == ["Holm (Hlm)", "Ängen (Än)", "Norrby (Nby)"]
    assert "Ängen (An)" in book.routes[1].rows[1].doubt


def test_headings_and_text_between_pages(imported):
    result = imported(
        "Holm||", "Fjärrbevakad (Fjtkl Åg) System H||", START, "", "Sth 30 över bron vid storm.", "", "Km|Sth|Signaler",
        "(Holm)–Norrby||", "Enkelspår, system M||", "2.000|80|Vsi, Byn",
    )  # fmt: skip
    first, remark, last = result.rows
    assert [(one.place, one.system, one.supervision) for one in first.headings] == [
        (first.place, "H", "Fjärrbevakad (Fjtkl Åg)")
    ]
    assert (remark.text, bool(remark.doubt)) == ("Sth 30 över bron vid storm", True)
    assert [(one.title, one.system) for one in last.headings] == [("(Holm)–Norrby, enkelspår", "M")]


def test_a_row_that_the_format_refuses_keeps_its_words(imported):
    rows = imported(START, "2.000||Vändning", "3.000||Msi 01-maj", "4.000||Vsi, Byn").rows
    assert [(row.kind, row.text, bool(row.doubt)) for row in rows[1:3]] == [
        ("övrigt", "Vändning", True),
        ("övrigt", "Msi 01-maj", True),
    ]


def test_rows_that_end_up_in_a_chapter_leave_no_speed_standing(imported):
    stray = ["", "Plats|Läge|Vikt", "a|b|c", "", "2.000 40 Hatavla", "", "Km|Sth|Signaler"]
    result = imported(START, *stray, "3.000||Vsi, Byn")
    assert result.speeds == ["80", "?!", "?!"]
    assert "bok.txt:7: this looks like a row of a listing" in result.report


def test_a_main_line(imported):
    result = imported(
        "", "Km|Sth resande|Sth gods|Lutning|Signaler", "482+000|180|100||Holm (Hlm)", "482+3205||40||Hatavla, bro.",
        "482+3300|||10|Fsi (U3). Skyddssektion.", "482+3400=483+000||||", "483+100|Enl ETCS|Enl ETCS||ETCS börjar",
    )  # fmt: skip
    route = result.book.routes[0]
    assert [(row.km_label, row.kind, row.text) for row in route.rows[1:3]] == [
        ("482+3205", "hatavla", "Bro"),
        ("482+3300", "fsi", "U3. Lutning: 10"),
    ]
    assert [[str(point.speeds[name]) for point in route.points] for name in ("resande", "gods")] == [
        ["180"] * 5 + ["Enl ETCS"],
        ["100"] + ["40"] * 4 + ["Enl ETCS"],
    ]


def test_another_table_with_km_is_no_part_of_the_listing(imported):
    result = imported(START, "2.000||Vsi, A", "", "Km|Väg|Skydd", "1.500|Kyrkvägen|Bommar", "2.500|Byvägen|####")
    assert (len(result.rows), "Kyrkvägen" in result.read("chapters/10-allmant.md")) == (2, True)


def test_two_listings_side_by_side(imported):
    rows = ["1.000|80|Holm (Hlm)|2.000|40|Ed (Ed)", "||S-tavla|1.500|70|Hatavla", "2.000||Ed (Ed)|1.000||Holm (Hlm)"]
    routes = imported("", "Km|Sth|Signaler|Km|Sth|Signaler", *rows).book.routes
    assert [[str(point.speed) for point in route.points] for route in routes] == [["80"] * 3, ["40", "70", "70"]]


def test_a_list_of_places_after_the_last_page_is_no_part_of_the_listing(imported):
    assert len(imported(START, "2.000||Vsi, A", "", "Föreskrifter", "", "E 2|Holm (Hlm)", "E 3|Ed (Ed)").rows) == 2


@pytest.mark.parametrize("title", ["ED→ÅBY", "Ed - Åby (udda tåg)", "Från Ed till Åby", "D 4 Linjebeskrivning Ed–Åby"])
def test_a_title_starts_a_route(imported, title):
    book = imported(
        START, "2.000||Vsi, A", "", title, "Km|Sth|Signaler", "300.000|40|Ed (Ed)", "301.000||Åby (Åb)"
    ).book
    assert [(route.title, len(route.rows)) for route in book.routes[1:]] == [("Ed → Åby", 2)]


def test_a_wrapped_line_is_no_heading(imported):
    rows = imported("1.000 40 Vsi, Byn. Fälls för hand då Holm är", "obevakad.", "2.000 Vsi, Ed").rows
    assert (rows[0].text, rows[1].headings) == ("Byn. Fälls för hand då Holm är obevakad", ())
