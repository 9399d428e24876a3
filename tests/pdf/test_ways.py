import pytest

from editing import replace
from networks import NETWORKS, write_network
from pdf.reading import Pdf


@pytest.fixture
def journey(linjebok, tmp_path):
    def run(name, end, *via):
        out, options = tmp_path / "out.pdf", [word for one in via for word in ("--via", one)]
        book = write_network(tmp_path / "book", NETWORKS[name])
        result = linjebok("pdf", book, "--out", out, "--from", "Åker", "--to", end, *options)
        return result, Pdf(out.read_bytes()) if out.exists() else None

    return run


def speeds(pdf):
    return [row.speed for page in pdf.listing("") for row in page.rows if row.km and row.speed]


def test_with_several_ways_and_no_via_it_refuses_and_lists_them(journey):
    result, pdf = journey("two-ways", "Dala")
    assert (result.exit_code, pdf) == (2, None)
    assert (
        "Choose with --via:\n  via Berga, about 10 km: --via Ber\n  via Mosse, about 10 km: --via Mos" in result.stderr
    )


@pytest.mark.parametrize(
    ("name", "via", "way"), [("two-ways", "Mos", "via Mosse"), ("same-places", "slow", "Banan slow")]
)
def test_via_chooses(journey, name, via, way):
    result, pdf = journey(name, "Dala", via)
    assert result.stderr == ""
    assert "Annan väg: " in pdf.pages[0].text
    assert f"Gäller bara denna väg: {way}" in pdf.pages[0].text
    assert speeds(pdf) == ["70"]


def test_a_via_that_does_not_settle_it_is_refused(journey):
    result, pdf = journey("three-ways", "Dala", "Mosse")
    assert (result.exit_code, pdf) == (2, None)
    assert "via Mosse, Berga, about 15 km: --via Mos --via Ber" in result.stderr


def test_each_change_of_route_is_stated(journey):
    _, pdf = journey("loop", "Ed", "Mosse")
    for change in ("Byte i Berga till linjebeskrivningen Banan loop", "Byte i Dala till linjebeskrivningen Banan main"):
        assert change in pdf.pages[0].text
        assert pdf.text.count(change) == 2
    assert [title for title, _ in pdf.bookmarks()][1:4] == ["Åker → Berga", "Banan loop", "Dala → Ed"]


def test_the_only_way_needs_no_words(journey):
    result, pdf = journey("trunk", "Dala", "Berga")
    assert result.stderr == ""
    assert "denna väg" not in pdf.text


@pytest.mark.parametrize(
    ("via", "message"),
    [
        (["Mos", "Ber"], "no way from Åker (Åke) to Dala (Dal) via Mos and then Ber. It has:\n  via Berga"),
        (["Mose"], "has no place or route Mose. Did you mean Mosse (Mos)?"),
        ([""], "Give a signature or a name from places.csv, or a route's id."),
    ],
)
def test_an_impossible_via(journey, via, message):
    result, pdf = journey("two-ways", "Dala", *via)
    assert (result.exit_code, pdf) == (2, None)
    assert message in result.stderr


def test_routes_with_one_title_are_told_by_their_ids(printed, tmp_path):
    book = write_network(tmp_path / "book", NETWORKS["same-places"])
    replace(book / "book.toml", "Banan slow", "Banan fast")
    pdf = printed(book, "--from", "Åker", "--to", "Dala", "--via", "fast")
    assert "Annan väg: Banan fast [slow]" in pdf.pages[0].text


def test_via_needs_a_journey(linjebok, provbanan, tmp_path):
    result = linjebok("pdf", provbanan, "--out", tmp_path / "out.pdf", "--via", "Fsö")
    assert result.exit_code == 2
    assert "give --from and --to as well" in result.stderr
