"""What each kind of table means."""

from decimal import Decimal

import pytest

from editing import replace, write
from inspecting import assert_finds, copy_starter
from linjebok.library import load_book
from linjebok.model.brake_tables import Span


@pytest.fixture
def starter(tmp_path):
    return copy_starter(tmp_path)


def test_a17_as_printed(inlandsbanan):
    table = inlandsbanan.tables["a17"].data
    assert (table.percents[0], table.percents[-1], table.lengths[-1]) == (Span(0, 21), Span(150, None), Span(601, 730))
    assert table.cells[1] == ("by_management",) * 3 + ("not_allowed",) * 4
    assert table.cells[-1] == (200, 160, 160, 160, 160, "does_not_occur", "does_not_occur")


def test_a_brake_tables_columns_in_any_order(starter):
    clean = load_book(starter).tables["bromsprocent"].data
    path = starter / "tables/bromsprocent.csv"
    write(path, "\n".join(";".join(line.split(";")[::-1]) for line in path.read_text(encoding="utf-8").splitlines()))
    assert load_book(starter).tables["bromsprocent"].data == clean


def test_vehicle_speeds(starter):
    data = load_book(starter).tables["fordon"].data
    speeds = {vehicle.vehicle: [(limit.value, limit.note) for limit in vehicle.limits] for vehicle in data.vehicles}
    assert list(speeds) == ["Y1", "T44", "TMZ", "Z65", "Z67"]
    assert speeds["T44"][2] == (20, "Bara på huvudspår.")
    assert (speeds["TMZ"][2], speeds["Z67"][0]) == (("permit", ""), ("own", ""))
    assert [load for _, load in data.stax] == [Decimal("22.5"), 20, 18]
    assert [limit.value for limit in data.line] == [80, 90, 30]


def test_weights_and_gradients(starter):
    tables = load_book(starter).tables
    weights = {(str(w.stretch), w.vehicle): (w.tonnes, w.winter) for w in tables["vagnvikt"].data.weights}
    assert weights["Myrnäs → Granvik", "T44"] == (700, 620)
    assert weights["Granvik–Sågudden", "TMZ"] == (None, None)
    assert [(g.fall, g.rise) for g in tables["lutningar"].data.gradients] == [(10, 8), (6, Decimal("12.5")), (14, 0)]
    assert tables["axlar"].options == {"in_a_row": {"classes": ["TMZ"], "most": 2}}


def test_a_table_with_no_toml_keeps_its_spelling(provbanan):
    write(provbanan / "tables/kol-och-vatten.csv", "PLATS,,Kol (t),Osäker\nGvk,a,**5**,Suddigt\n")
    table = load_book(provbanan).tables["kol-och-vatten"]
    assert (table.title, table.header) == ("Kol och vatten", ("PLATS", "", "Kol (t)"))
    assert (table.rows[0].cells, table.rows[0].doubt) == (("Granvik", "a", "**5**"), "Suddigt")


@pytest.mark.parametrize(
    ("path", "old", "new", "where", "words"),
    [
        ("axlar.toml", '"axles"', '"axels"', "2: unknown-kind", "did you mean 'axles'?"),
        ("vagnvikt.toml", "winter_months", "winter_month", "3: unknown-key", "did you mean 'winter_months'?"),
        ("vagnvikt.toml", "12]", "13]", "3: bad-value", "not a month"),
        ("vagnvikt.csv", "Mnä→Gvk", "Mnä?Gvk", "3: unknown-place", "arrow was lost in saving"),
        ("vagnvikt.csv", "1400", "1.400", "2: bad-value", "not a whole number"),
        ("vagnvikt.csv", "TMZ", "T44", "1: duplicate", "two columns"),
        ("lutningar.csv", "stigning", "stigninng", "1: unknown-column", "did you mean 'stigning'?"),
        ("lutningar.csv", "Ekr→Mnä", "Ekr–Mnä", "2: bad-value", "write it as A→B"),
        ("uppstallning.csv", "osäker", "osäkert", "1: unknown-column", "did you mean 'osäker'?"),
        ("bromsprocent.csv", "30–59", "30-maj", "3: bad-value", "turned into a date"),
        ("bromsprocent.csv", "70;60;50", "70;;50", "4: missing-value", "101–200: the cell is empty"),
        ("fordon.csv", "Ekr–Mnä", "Ekr–Mna", "1: unknown-place", "did you mean 'Mnä'?"),
        ("sagsparet-marken.csv", "Gvk–Såg", "Ekr–Såg", "2: unknown-place", "not among the places of the line"),
        ("sagsparet-marken.csv", "sagsparet", "sagspar", "2: unknown-line", "did you mean 'sagsparet'?"),
    ],
)
def test_a_fault_in_a_table(starter, path, old, new, where, words):
    replace(starter / "tables" / path, old, new)
    assert_finds(starter, f"tables/{path}:{where}", words)
