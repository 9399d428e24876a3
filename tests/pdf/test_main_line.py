"""A main line in print."""

import re

import pytest

from linjebok.editing.new import MAIN_LINE
from main_lines import main_line


def test_the_sample_main_line(printed):
    text = "".join("".join(page.text.split()) for page in printed(MAIN_LINE).pages)
    expected = (
        "40.700 160 100 90 Driftplatsgräns",
        "49.700 70 40 Hatavla: Bro",
        "45.100 Skyddssektion 90 m, till km 45.190",
        "Tågslag resande – Spår U: 160 · Spår N: 130",
        "Profilen visar den lägsta hastigheten av alla tågslag och spår.",
        "Där spåren har olika hastighet visar Sth-kolumnen den lägsta.",
        "52+1250 Vägkorsning Skogsvägen",
        "1307 GSM-R",
        "Detektor Mäter",
    )
    assert [words for words in expected if "".join(words.split()) not in text] == []


def test_each_page_begins_with_every_category_and_no_gradient_is_lost(printed, tmp_path):
    rows = "km,sth a,sth b,typ,lutning\n0.000,160,90,hatavla,\n0.500,,70,hatavla,\n"
    rows += "".join(f"{km}.000,,,mbsi,\n{km}.100,,,lutning,-{km}\n{km}.200,,,lutning,{km}\n" for km in range(1, 31))
    text = " ".join(page.text for page in printed(main_line(tmp_path, rows)).pages)
    carried = re.findall(r"(\d+ ?\d+) ?Gäller från föregående", text)
    assert {cells.replace(" ", "") for cells in carried} == {"16070"}
    gradients = re.findall(r"(\d+)\.[12]00 ?([−+]\d+)", text)
    assert gradients == [(str(km), f"{sign}{km}") for km in range(1, 31) for sign in "−+"]


def test_the_profile_has_the_figure_that_holds_besides_etcs(printed, tmp_path):
    rows = "km,sth a,sth b,typ\n0.000,160,100,hatavla\n3.000,Enl ETCS,65,etcs-börjar\n6.000,,,mbsi\n"
    text = printed(main_line(tmp_path, rows)).page_with("Hastighetsprofil").text
    assert text.count("65") == 2


def test_a_row_gives_the_tracks_of_the_categories_that_it_sets(printed, tmp_path):
    rows = "km,sth a,sth b,typ,spår\n0.000,160,100,hatavla,\n1.000,130,,hatavla,2\n2.000,,70,hatavla,1\n"
    text = "".join(printed(main_line(tmp_path, rows)).page_with("Hastighetsprofil").text.split())
    assert re.findall(r"Tågslag(.)–Spår1:(\d+)·Spår2:(\d{3})", text) == [("a", "160", "130"), ("b", "70", "100")]


def test_many_categories_have_a_line_of_figures_for_each_track(printed, tmp_path):
    def figures(first, between=""):
        return between.join(str(first + 5 * step) for step in range(10))

    rows = "km," + ",".join(f"sth godståg med axellast {tons} ton" for tons in range(10)) + ",typ,spår\n"
    boards = (("0.000", 100, ""), ("1.000", 80, "1"), ("2.000", 60, "2"))
    rows += "".join(f"{km},{figures(first, ',')},hatavla,{track}\n" for km, first, track in boards)
    rows += "".join(f"{km}.000,{',' * 10}mbsi,\n" for km in range(3, 30))
    pdf = printed(main_line(tmp_path, rows))
    tracks = f"{figures(80)}Spår1{figures(60)}Spår2"
    for words in ("Hatavla, spår 2", "Gäller från föregående sida"):
        assert figures(60) + words.replace(" ", "") + tracks in pdf.page_with(words).text.replace(" ", "")


@pytest.mark.parametrize(("count", "paper"), [(18, "a5"), (32, "a4")])
def test_very_many_categories_are_printed_a_few_at_a_time(printed, tmp_path, count, paper):
    speeds = {f"A {50 + 5 * n}": 100 + 5 * n for n in range(count)}
    rows = f"km,{','.join(f'sth {name}' for name in speeds)},typ\n0.000,{','.join(map(str, speeds.values()))},hatavla\n"
    rows += f"5.000,{',' * (count - 1)}35,hatavla\n9.000,{',' * count}mbsi\n"
    pages = printed(main_line(tmp_path, rows), "--paper", paper).listing("")
    found = {}
    for page in pages:
        names = re.search(r"gäller bara (.+?)\. Övriga", page.text)[1].split(", ")
        below = page.pieces[page.pieces.index(page.piece("Signaler, tpl")) :]
        figures = [piece for piece in below if "Black" in piece.font]
        cells = re.findall(r"[12]\d\d", "".join(piece.text for piece in figures))
        found |= dict(zip(names, map(int, cells), strict=True))
        assert f"Tågslag {names[0]} – {names[-1]}" in page.text
        assert (figures[-1].text.strip() == "35") == (page is pages[-1])
        assert len(names) <= 10
    assert found == speeds
