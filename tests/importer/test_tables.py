"""Books of tables, restrictions beside a listing, books with no listing, and the cover."""

from datetime import date

import pytest

PLACES = "Trafikplats|Sign|Km|Slag\nHolm|Hlm|0,0|station\nEd|Ed|2,5|hållplats\nNorrby|Nby|6,0|station\n"
SPEEDS = "Från km|Till km|Sth|Orsak\n0,0|6,0|30|\n3,1|3,3|10|Bro\n"
CROSSINGS = "Km|Väg|Skydd\n1,250|Kyrkvägen|Kryssmärken\n"
HEADER = "Km|Sth|Signaler\n"
LISTINGS = (
    f"Holm → Norrby\n{HEADER}1.000|80|Holm (Hlm)*\n5.000||Norrby (Nby)*\n\n"
    f"Norrby → Holm\n{HEADER}5.000|80|Norrby (Nby)*\n1.000||Holm (Hlm)*\n"
)


@pytest.fixture
def book_of(imported, tmp_path):
    def run(*parts):
        (tmp_path / "tabeller.txt").write_text("\n".join(parts).replace("|", "\t"), encoding="utf-8")
        return imported(tmp_path / "tabeller.txt")

    return run


def speeds(route):
    return " ".join(dict.fromkeys(f"{row.km_label}:{row.speed}" for row in route.rows if row.speed))


def restrictions(book):
    return [(one.route, one.from_km, one.to_km, one.kmh) for one in book.restrictions]


def test_three_tables_give_a_listing_for_each_direction(book_of):
    there, back = book_of(PLACES, SPEEDS, CROSSINGS).book.routes
    assert (there.title, there.opposite) == ("Holm → Norrby", back.id)
    assert (speeds(there), speeds(back)) == ("0.000:30 3.100:10 3.300:30", "6.000:30 3.300:10 3.100:30")
    others = [(row.km, row.kind) for row in back.rows if not row.kind.startswith("nedsättning")]
    assert others == [(6000, "dp"), (2500, "hp"), (1250, "vägkorsning"), (0, "dp")]


@pytest.mark.parametrize(
    ("table", "right"),
    [
        ("Km|Hastighet|Orsak\n0,0–6,0|30|\n3,3–3,1|10|Bro", "0.000:30 3.100:10 3.300:30"),
        ("Sträcka|Sth (km/h)\nHolm–Ed|20\nEd–Nby|40", "0.000:20 2.500:40"),
        ("Från|Till|Sth\nHolm|Ed|20", "0.000:20 2.500:?"),
        (SPEEDS.replace("|10|", "|1O|"), "0.000:30 3.100:? 3.300:30"),
        ("Från km|Till km|Sth ånglok|Sth motorvagn\n0|6|25|40", "0.000:25"),
    ],
)
def test_speeds_from_km_to_km(book_of, table, right):
    result = book_of(PLACES, table)
    assert speeds(result.book.routes[0]) == right
    assert "?" not in right or "so it is ?" in result.report


def test_a_speed_that_cannot_be_placed_puts_the_higher_ones_in_doubt(book_of):
    assert set(book_of(PLACES, SPEEDS.replace("3,1|", "3,l|")).speeds[1:]) == {"30!"}


def test_each_line_gets_the_tables_that_follow_its_places(book_of):
    branch = "Trafikplats|Km\nVik|0,0\nÅs|6,0\n", "Från km|Till km|Sth\n0,0|6,0|15\n"
    routes = book_of(PLACES, SPEEDS, *branch).book.routes
    assert [speeds(route) for route in routes[::2]] == ["0.000:30 3.100:10 3.300:30", "0.000:15"]


def test_a_table_of_restrictions_is_applied_in_both_directions(book_of):
    table = "Från km|Till km|Sth|Gäller från|Gäller till|Orsak\n2.000|2.400|20|2020-06-01|2199-06-30|Solkurva\n"
    book = book_of(LISTINGS, "Tillfälliga nedsättningar", table).book
    assert restrictions(book) == [("holm-norrby", 2000, 2400, 20), ("norrby-holm", 2400, 2000, 20)]
    assert {(one.starts.year, one.ends.year, one.reason) for one in book.restrictions} == {(2020, 2199, "Solkurva")}
    assert (book.tables, book.chapters) == ({}, ())


@pytest.mark.parametrize(
    ("table", "right"),
    [
        ("Km|Sth|Riktning|Orsak\n2.000–2.400|20|Mot Holm|Bro", [("norrby-holm", 2400, 2000, 20)]),
        ("Från km|Till km|Sth\n4.500|7.000|20", [("holm-norrby", 4500, 5000, 20), ("norrby-holm", 5000, 4500, 20)]),
        ("Från km|Till km|Sth\n1.000|5.000|80", []),
    ],
)
def test_where_a_restriction_holds(book_of, table, right):
    assert restrictions(book_of(LISTINGS, table).book) == right


@pytest.mark.parametrize(
    "header",
    [
        "Fr km|T km|Sth",
        "Fr.o.m. km|T.o.m. km|Nedsättning",
        "Startkm|Slutkm|km/h",
        "Km||Sth",
        "Km||Sth\nFrån|Till|",
        "Nedsättningar||\nFrån km|Till km|Sth",
        "Nedsättningar\nBörjar|Upphör|Gräns",
        "Nedsättningar",
    ],
)
def test_a_table_of_restrictions_is_known_under_any_header(book_of, header):
    assert restrictions(book_of(LISTINGS, f"{header}\n2.000|2.400|20").book)[0] == ("holm-norrby", 2000, 2400, 20)


@pytest.mark.parametrize(
    ("table", "right", "has_ends"),
    [
        ("Sträcka|Sth|Orsak\nHolm–Nby|20|Spårfel", (1000, 5000), True),
        ("Km|Sth|Orsak\n2.000|20|Bro", (2000, 2001), False),
        ("Km|Längd|Sth|Orsak\n2.000|400 m|20|Bro", (1600, 2400), False),
    ],
)
def test_a_restriction_that_is_not_from_km_to_km(book_of, table, right, has_ends):
    one = book_of(LISTINGS, table).book.restrictions[0]
    assert ((one.from_km, one.to_km), one.kmh, "bara en km" not in one.reason) == (right, 20, has_ends)


def test_gradients_are_no_restrictions(book_of):
    assert not book_of(LISTINGS, "Hastighet och lutning\nFrån km|Till km|Lutning\n2.000|2.400|10").book.restrictions


@pytest.mark.parametrize(
    ("remark", "is_doubted"),
    [
        ("Sth 20 km/h gäller km 2.000–2.400.", True),
        ("Från km   Till km   Sth\n2.000     2.400     20", True),
        ("Väg|Läge|Åtgärd\nByvägen|2.000|Sth 10", True),
        ("Sth 100 gäller km 2.000–2.400.", False),
        ("Sth 20 gäller vid km 9.000.", False),
        ("Sth 20 gäller på spår 2 vid km 2.000.", False),
    ],
)
def test_a_lower_speed_elsewhere_in_the_book_puts_the_lines_in_doubt(book_of, remark, is_doubted):
    for book in ((LISTINGS,), (PLACES, SPEEDS)):
        assert ("!" in book_of(*book, "# Övrigt", remark).speeds[1]) == is_doubted


@pytest.mark.parametrize(
    ("tables", "right"),
    [
        (["Km|Sth\n0,0|40\n2,0|10\n2,2|40"], "0.000:40 2.000:10 2.200:40"),
        (["Från|Till|Sth\n0|6|40\n", "Km|Sth|Orsak\n2,0|10|Bro"], "0.000:40 2.000:10 2.001:40"),
        (["Från|Till|Sth\n0|6|40\n", "Km|Väg|Skydd|Sth\n2,0|Byvägen|Kryss|10"], "0.000:40 2.000:10 2.001:40"),
    ],
)
def test_speeds_that_have_one_km_each(book_of, tables, right):
    assert speeds(book_of(PLACES, *tables).book.routes[0]) == right


def test_a_table_of_places_goes_on_under_its_header(book_of):
    header, *places = PLACES.splitlines()
    there, _ = book_of(header, *places[:2], "", header, places[2], "", SPEEDS).book.routes
    assert there.title == "Holm → Norrby"


def test_a_restriction_over_a_change_of_km(book_of):
    listing = f"{HEADER}1.000|80|Holm (Hlm)*\n3.000=90.000||Längdmätningsförändring\n85.000||Norrby (Nby)*\n"
    (one,) = book_of(listing, "Från km|Till km|Sth\n89.500|2.800|20").book.restrictions
    assert (one.from_distance, one.to_distance) == (1800, 2500)


def test_a_restriction_that_cannot_be_read_shows_in_the_listing(book_of):
    assert book_of(LISTINGS, "Från km|Till km|Sth\n2.000|2.400|2O").speeds == ["?!", "?!"]
    assert book_of(LISTINGS, "Från km|Till km|Sth\n2.OOO|2.400|20\n3.000|3.100|30").speeds[0] == "80!"


def test_a_book_with_no_listing_keeps_the_rest_and_builds(book_of, linjebok, tmp_path):
    result = book_of("# Växling", "Växla sakta.", "", "Funktion|Telefon\nTkl|070-123 45 67\n", SPEEDS)
    assert result.report.startswith("No listing was found")
    book = result.book
    assert (book.routes, len(book.chapters), len(book.phones), len(book.tables)) == ((), 1, 1, 1)
    assert linjebok("build", "--content", result.folder, "--out", tmp_path / "site", "--no-pdf").exit_code == 0


@pytest.mark.parametrize(
    ("cover", "edition", "first", "last"),
    [
        ("Utgåva 4. Gäller från 2026-12-13", "4", date(2026, 12, 13), None),
        ("Ersätter utgåva 3, giltig från 2020-01-01. Utgåva nr 4", "4", None, None),
        ("Utgåva|Gäller fr.o.m.\n2.1|1 juni 2026", "2.1", date(2026, 6, 1), None),
        ("Version:|B\nGiltig:|2026-06-01 – 2026-08-31", "B", date(2026, 6, 1), date(2026, 8, 31)),
        ("Gällande fr. o. m. den 1 juli 1940\nt. o. m. den 14 maj 1941", "1", date(1940, 7, 1), date(1941, 5, 14)),
        ("Sth 30 på bron gäller från 2026-06-01", "1", None, None),
    ],
)
def test_the_cover(book_of, cover, edition, first, last):
    book = book_of("Linjebok Holmbanan", cover, "", LISTINGS).book
    assert (book.edition, book.valid_from, book.valid_to) == (edition, first, last)


def test_running_heads_in_pasted_text(book_of):
    def page(number, *lines):
        return "\n".join((f"BANVERKET   LINJEBOK   D{number}", "    Hlm \uf0e0 Nby", "", *lines))

    header = "Km   Sth   Signaler, tpl m m"
    first = page(1, "HOLM \uf0e0 NORRBY", header, "Holm", "System H. ATC. (Fjtkl X)", "1+000  40  Holm (Hlm) *")
    rows = ("2+000  Försi (Nby 21)", "2+500  Repsi (Nby 21)", "3+000  Dvsi (101)", "4+000  Norrby (Nby) *")
    (route,) = book_of(first, page(2, header, *rows)).book.routes
    assert (route.title, [row.kind for row in route.rows]) == ("Holm → Norrby", ["dp", "fsi", "repsi", "dvsi", "dp"])
    assert [(one.title, one.system, one.supervision) for one in route.rows[0].headings] == [
        ("Holm, ATC", "H", "Fjtkl X")
    ]
