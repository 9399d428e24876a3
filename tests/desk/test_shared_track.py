"""An entry reaches every listing that runs over its stretch."""

import pytest

from desk_staff import Railway, make_quick, pdf_text
from linjebok.desk.bulletin import stretch
from linjebok.desk.bulletin.shared_track import on_other_listings
from linjebok.library import load_book

PLACES = {"A": "Alby", "B": "Berg", "C": "Dal", "D": "Ek", "E": "Fors", "H": "Holm"}
# Each row is a km and a place's signature, or a crossing's name.
ROUTES = {
    "main": "0 A, 5 H, 10 B, 14 Byvägen, 18 Åsvägen, 20 C",
    "back": "20 C, 10 B, 5 H, 0 A",
    # It passes Holm unlisted, and leaves the main line somewhere after Byvägen.
    "branch": "0 A, 10 B, 14 Byvägen, 25 Sjövägen, 30 D",
    # It runs from Berg to Alby, in km of its own.
    "own-km": "100 B, 105 H, 110 A",
    # Another line from Alby to Dal.
    "round": "50 A, 60 E, 85 C",
}


def write_book(folder):
    (folder / "routes").mkdir(parents=True)
    settings = 'format = 1\ntitle = "Nätet"\nedition = "1"\nstatus = "sample"\n'
    for name, rows in ROUTES.items():
        opposite = {"main": 'opposite = "back"\n', "back": 'opposite = "main"\n'}.get(name, "")
        settings += f'[[routes]]\nid = "{name}"\ntitle = "{name}"\n{opposite}'
        lines = ["km,sth,typ,signatur,text"]
        for at, (km, what) in enumerate(map(str.split, rows.split(", "))):
            kind = "vsi" if what not in PLACES else "hp" if what == "H" else "dp"
            lines.append(f"{km}.000,{'' if at else 80},{kind},{what + ',' if what in PLACES else ',' + what}")
        (folder / "routes" / f"{name}.csv").write_text("\n".join(lines), encoding="utf-8")
    places = (f"{sign},{name},{'hp' if sign == 'H' else 'dp'}\n" for sign, name in PLACES.items())
    (folder / "places.csv").write_text("signatur,namn,typ\n" + "".join(places), encoding="utf-8")
    (folder / "book.toml").write_text(settings, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return load_book(write_book(tmp_path_factory.mktemp("books") / "natet"))


@pytest.mark.parametrize(
    ("route", "first", "last", "both_ways", "expected"),
    [
        ("main", "2", "3", True, [("branch", 2, 3), ("own-km", 107, 108)]),
        ("main", "2", "3", False, [("branch", 2, 3)]),
        ("back", "3", "2", False, [("own-km", 107, 108)]),
        ("main", "4", "12", True, [("branch", 4, 12), ("own-km", 100, 106)]),
        ("main", "15", "16", True, [("branch", 15, 16)]),
        ("main", "18,5", "19", True, []),
        ("branch", "2", "3", True, [("main", 2, 3), ("back", 3, 2), ("own-km", 107, 108)]),
        ("round", "52", "53", True, []),
    ],
)
def test_the_stretch_is_found_in_each_listing_that_runs_over_it(book, route, first, last, both_ways, expected):
    span = stretch.between(*(stretch.readings(book.route[route], typed)[0] for typed in (first, last)))
    found = [one.span for one in on_other_listings(book, span, both_ways).located]
    assert [(one.route, one.from_km / 1000, one.to_km / 1000) for one in found] == expected


def test_all_their_drivers_get_it_unless_the_duty_officer_says_no(tmp_path, monkeypatch):
    make_quick(monkeypatch)
    write_book(tmp_path / "content" / "natet")
    railway = Railway(tmp_path)
    duty, where = railway.signed_in("Jour"), {"book": "natet", "rutt": "main", "fran": "2", "till": "3"}

    def told():
        return [route for route in ROUTES if "Rälsbrott" in railway.listing("natet", route)]

    assert "branch går också här, och får inte posten" in duty.preview(**where, andra="inga").text
    preview = duty.preview(**where)
    assert "own-km räknar km på ett annat sätt här, och får posten på km 107.000–108.000" in preview.text
    assert "I linjebeskrivningarna main, back, branch, own-km" in preview.publish().text
    assert told() == ["main", "back", "branch", "own-km"]
    duty.get("natet/post/nr-1").submit("Visa som föraren", sth="10").publish()
    assert len(told()) == 4 and [one["kmh"] for one in railway.entries("natet")] == [10]

    ways = duty.get("natet/dagsblad.pdf?fran=alby&till=dal")
    assert "mer än en väg från Alby till Dal" in ways.text
    sheets = [pdf_text(duty.get("natet/dagsblad.pdf" + ways.link(way))) for way in ("via Fors", "via Holm")]
    assert ["Rälsbrott" in sheet for sheet in sheets] == [False, True] and "Alby → Dal via Fors" in sheets[0]
    assert "ingen väg" in duty.get("natet/dagsblad.pdf?fran=ek&till=alby").text
    assert "var resan börjar" in duty.get("natet/dagsblad.pdf?fran=ek").text

    duty.get("natet/post/nr-1/upphav").submit("Ja, upphäv")
    assert told() == []
    railway.desk.close()
