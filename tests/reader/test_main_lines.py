"""Categories, tracks, gradients, lengths, long kilometres and row types, from the file to the model."""

import pickle
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from inspecting import assert_finds, found
from linjebok.library import load_book
from linjebok.model.route import Route
from linjebok.model.row import Row
from linjebok.model.row_types import ROW_TYPES
from linjebok.model.speed import Speed
from main_lines import CATEGORIES, LONG_KM, TRACKS, main_line, points

HEAD = "km,sth,typ,signatur,text,spår,lutning,längd\n0.000,80,dp,Ak,,,,\n"


def test_each_category_has_its_own_column_and_the_lowest_holds(tmp_path):
    along = points(tmp_path, CATEGORIES)
    assert [point.speeds["resande"].kmh for point in along] == [180, 120, 120, 120, 120]
    assert [point.speeds["22,5 t"].kmh for point in along] == [100, 100, 40, 100, 100]
    assert [point.speed.kmh for point in along] == [100, 100, 40, 100, 100]
    assert along[1].row.speed.kmh == 100


def test_a_speed_on_one_track_does_not_raise_the_other(tmp_path):
    along = points(tmp_path, TRACKS)
    assert [point.speed.kmh for point in along] == [160, 80, 80, 180, 140, 140]
    assert {track: speeds[""].kmh for track, speeds in along[2].track_speeds.items()} == {"N": 80, "U": 200}
    assert not along[4].track_speeds


def test_a_single_named_track_has_a_neighbour(tmp_path):
    assert [p.speed.kmh for p in points(tmp_path, HEAD + "1.000,160,hatavla,,,U,,\n2.000,,mbsi,,,u,,")] == [80] * 3


@pytest.mark.parametrize(
    ("cells", "lowest"),
    [
        ("140/160,150", "140/150"),
        ("140/160,140", "140"),
        ("Enl Hsi,40", "Enl Hsi, högst 40"),
        ("Enl ETCS,160", "Enl ETCS, högst 160"),
        ("Enl ETCS,Enl ETCS", "Enl ETCS"),
        (",80", "?, högst 80"),
    ],
)
def test_the_lowest_makes_up_no_figure(tmp_path, cells, lowest):
    assert str(points(tmp_path, f"km,sth a,sth b,typ,signatur\n0.000,{cells},dp,Ak")[0].speed) == lowest


@given(st.lists(st.tuples(st.sampled_from(["", "U", "N"]), st.sampled_from("ab"), st.integers(10, 200)), max_size=12))
def test_no_train_on_any_track_is_slower_than_the_lowest(boards):
    boards = [("", "a", 100), ("", "b", 100), *boards]
    rows = [
        Row(km, "hatavla", Speed.of(kmh), speed_cells=((name, Speed.of(kmh)),), track=track)
        for km, (track, name, kmh) in enumerate(boards)
    ]
    for point in Route("r", "", tuple(rows), categories=("a", "b")).points[1:]:
        passed = boards[: point.index + 1]
        last = [
            [kmh for on, to, kmh in passed if to == name and on in ("", track)][-1] for name in "ab" for track in "UN"
        ]
        assert point.speed.kmh == min(last)


def test_a_doubt_lasts_as_long_as_its_speed(tmp_path):
    listing = "km,sth a,sth b,typ,osäker\n0.000,80,60,hatavla,Suddigt\n1.000,90,,hatavla,\n2.000,,70,hatavla,"
    assert [point.speed_doubt for point in points(tmp_path, listing)] == ["Suddigt", "Suddigt", ""]


def test_a_gradient_holds_until_the_next_or_a_reversal(tmp_path):
    rows = '1.000,,lutning,,,,"−12,5",\n2.000,,tunnel,,,,,1 450\n'
    rows += "3.000,,vändning,,,,,\n2.000,,fsi,,,,+8,\n1.000,,lutning,,,,?,"
    along = points(tmp_path, HEAD + rows)
    assert [point.conditions.gradient for point in along] == [None, Decimal("-12.5"), Decimal("-12.5"), None, 8, None]
    assert along[2].row.length == 1450


def test_a_long_kilometre_is_shown_as_written_and_is_no_other_km(tmp_path):
    limits = "rutt,från,till,sth,gäller från,gäller till\nupp,482+3205,483.100,30,2026-01-01,\n"
    limits += "upp,485.205,485.300,30,2026-01-01,"
    book = pickle.loads(pickle.dumps(load_book(main_line(tmp_path, LONG_KM, restrictions=limits))))
    along = book.routes[0].points
    assert [point.row.km_label for point in along[1:4]] == ["482+3205", "482+3400=483.000", "485.205"]
    assert [point.distance for point in along] == [0, 3205, 3400, 5605, 6400]
    assert [(one.from_distance, one.to_distance) for one in book.restrictions] == [(3205, 3500), (5605, 5700)]


@pytest.mark.parametrize(
    ("listing", "start", "words"),
    [
        ("km,sth,sth gods,typ\n0.000,80,60,hatavla", "1: duplicate", "either 'sth' or"),
        ("km,sth gods,sth Gods,typ\n0.000,80,60,hatavla", "1: duplicate", "occurs twice"),
        ("km,Sth (km/h),typ\n0.000,80,hatavla", "1: unknown-column", "did you mean 'sth'?"),
        ("km,sth a,sth b,typ\n0.000,80,åtti,hatavla", "2: bad-speed", "sth b: 'åtti' is not a speed"),
        ("km,sth a,typ,text\n,80,rubrik,X\n0.000,80,hatavla,", "2: bad-value", "a rubrik has no sth a"),
        (HEAD + "1.000,,lutning,,,,,", "3: missing-value", "lutning: the cell is empty"),
        (HEAD + "1.000,,lutning,,,,1:100,", "3: bad-value", "not a gradient in per mille"),
        (HEAD + "1.000,,lutning,,,U,5,", "3: bad-value", "holds for every track"),
        (HEAD + "1.000,,tunnel,,,,,1.450", "3: bad-value", "not a length in whole metres"),
        (HEAD + "1.000,40,hatavla,,,,,300", "3: bad-value", "has no length"),
        (HEAD + "1.000,40,hatavla,,,U/N,,", "3: bad-value", "is not one track"),
        (HEAD + "1.000,,radio,,,,,", "3: missing-value", "GSM-R 1308"),
    ],
)
def test_a_fault_is_named(tmp_path, listing, start, words):
    assert_finds(main_line(tmp_path, listing), f"routes/upp.csv:{start}", words)


@pytest.mark.parametrize("kind", ["dvsi", "ffsi", "utsi", "o-tavla", "tavla", "atp-börjar", "hpl", "växelsi"])
def test_another_object_is_never_suggested(tmp_path, kind):
    (problem,) = found(main_line(tmp_path, f"{HEAD}1.000,,{kind},,,,,"))
    assert "[[row_types]]" in problem
    assert "did you mean" not in problem


@pytest.mark.parametrize(("typed", "meant"), [("hatavl", "hatavla"), ("tunnell", "tunnel"), ("infis", "infsi")])
def test_a_slip_of_the_finger_is(tmp_path, typed, meant):
    assert_finds(main_line(tmp_path, f"{HEAD}1.000,,{typed},,,,,"), "routes/upp.csv:3", f"did you mean '{meant}'?")


def test_phones(tmp_path):
    phones = "grupp,nummer,nät\nTkl,1308,gsm-r\nTkl,+358 29 534 3000,\n"
    book = load_book(main_line(tmp_path, HEAD, phones=phones))
    assert [(phone.network, phone.mobisir) for phone in book.phones] == [("GSM-R", False), ("", False)]
    folder = main_line(tmp_path, HEAD, phones=phones.replace("+", ""))
    assert_finds(folder, "phones.csv:3: bad-phone", "foreign number without its +; write +358 29 534 3000")


OWN = '[[row_types]]\nid = "Balis"\nlabel = "Balisgrupp"\nexplanation = "Ger tåget besked"\nsets_speed = true\n'


def test_a_type_of_the_books_own(tmp_path):
    listing = HEAD + "1.000,40,balis,,18511,,,"
    assert found(main_line(tmp_path, listing, toml=OWN)) == []
    row = points(tmp_path, listing, toml=OWN)[1].row
    assert (row.kind, row.type.label, row.type.explanation) == ("Balis", "Balisgrupp", "Ger tåget besked")


@pytest.mark.parametrize(
    ("old", "new", "start"),
    [
        ('"Balis"', '"HATAVLA"', "9: duplicate"),
        ("explanation", "#", "8: missing-key"),
        ('"Balis"', '"+"', "9: bad-value"),
    ],
)
def test_a_faulty_type_of_the_books_own(tmp_path, old, new, start):
    assert_finds(main_line(tmp_path, HEAD, toml=OWN.replace(old, new)), f"book.toml:{start}")


def test_the_format_names_every_type():
    docs = Path(__file__).parents[2] / "docs"
    page = "".join((docs / name).read_text(encoding="utf-8") for name in ("format.md", "main-lines.md"))
    assert [kind for kind in ROW_TYPES if f"`{kind}`" not in page] == []


def test_an_axle_load_whose_comma_cuts_the_header(tmp_path):
    (problem,) = found(main_line(tmp_path, CATEGORIES.replace('"', "")))
    assert "upp.csv:1: bad-table" in problem
    assert 'write it in quotes, "sth 22,5 t"' in problem
