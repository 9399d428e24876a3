"""The pages as HTML, with no script run."""

import dataclasses
import posixpath
import re
from html import unescape
from urllib.parse import urlsplit

import pytest

from editing import replace, write
from linjebok.language import Language
from linjebok.library import load_book, load_books
from linjebok.locations import CONTENT
from linjebok.web.app import create_app, urls
from linjebok.web.site import Site


def render(*books, **options):
    app = create_app(Site(books, **options))
    client = app.test_client()
    return {path: client.get(f"/{path}").data.decode(errors="replace") for path in app.config["PATHS"]}


@pytest.fixture(scope="module")
def files():
    return render(*load_books(CONTENT))


@pytest.fixture(scope="module")
def pages(files):
    return {path: text for path, text in files.items() if text.lstrip().startswith("<!doctype html>")}


def test_every_link_is_relative_and_leads_somewhere(files, pages):
    ids = {path: set(re.findall(r' id="([^"]+)"', text)) for path, text in pages.items()}
    for path, text in pages.items():
        for link in set(re.findall(r' (?:href|src)="([^"]*)"', text)):
            address = urlsplit(unescape(link))
            if address.scheme == "tel":
                continue
            assert not address.scheme and not address.path.startswith("/"), (path, link)
            target = posixpath.normpath(f"/{posixpath.dirname(path)}/{address.path}".replace("//", "/"))[1:]
            target = target if address.path else path.rstrip("/")
            target += "/" if target and (address.path or path).endswith("/") else ""
            assert target in files, (path, link)
            assert re.fullmatch(r"|r\d+", address.fragment) or address.fragment in ids[target], (path, link)


def test_no_page_repeats_an_id(pages):
    for path, text in pages.items():
        ids = re.findall(r' id="([^"]+)"', text)
        assert len(ids) == len(set(ids)), path


def test_every_page_gives_its_status_and_a_way_to_the_alarm_number(pages):
    for path, text in pages.items():
        assert "ej för operativt bruk" in text.lower(), path
        assert 'telefon/"' in text, path
    for book in load_books(CONTENT):
        assert 'href="tel:0704556955"' in pages[f"{book.id}/telefon/"]


def test_inlandsbanan_is_first(pages):
    assert re.findall(r'<li><a href="\./([\w-]+)/">', pages[""])[0] == "inlandsbanan"


def test_a_place_has_its_rules_phones_and_both_directions(pages):
    sveg = pages["inlandsbanan/plats/sveg/"]
    assert "2/3" in sveg and "km 357.397" in sveg
    assert re.search(r'07838-8007146</strong> <span class="tag">MobiSIR', sveg)
    assert not re.search(r'070-3961291</strong> <span class="tag">MobiSIR', sveg)
    assert "linje/mora-ostersund/#plats-sveg" in sveg and "linje/ostersund-mora/#plats-sveg" in sveg


def test_both_ends_of_the_gap_say_where_the_line_goes_on(pages):
    for route in ("mora-ostersund", "ostersund-gallivare"):
        assert "Trafikverkets" in pages[f"inlandsbanan/linje/{route}/"]


def test_a_doubt_stands_at_its_row_and_on_the_page_of_corrections(provbanan):
    files = render(load_book(provbanan))
    for path in ("provbanan/linje/granvik-ekeryd/", "provbanan/rattelser/"):
        assert "Underlaget anger både 60 och 70" in files[path]


def test_the_books_text_stays_text(provbanan):
    hostile = "<script>x</script>'><i>"
    replace(provbanan / "book.toml", "Linjebok Provbanan", hostile)
    replace(provbanan / "book.toml", "Ekeryd → Granvik", hostile)
    replace(provbanan / "places.csv", "Forsön", hostile)
    replace(provbanan / "routes/ekeryd-granvik.csv", "Kvarnvägen", hostile)
    replace(provbanan / "phones.csv", "Tkl", hostile)
    write(provbanan / "tables/t.csv", f"a,{hostile}\n{hostile},b\n")
    write(provbanan / "chapters/x.md", f"# {hostile}\n\n{hostile} 2*3*4 <1> [a](javascript:x)\n\n3. tre\n7. sju\n")
    files = render(load_book(provbanan))
    for path, text in files.items():
        if path.endswith("/") or not path:
            assert "<script>x" not in text and "<i>" not in text and 'href="javascript' not in text, path
    chapter = files["provbanan/kapitel/x/"]
    assert "2*3*4 &lt;1&gt;" in chapter
    assert re.findall(r'<li value="(\d)"', chapter) == ["3", "7"]


def test_english_changes_the_interface_and_not_the_book(provbanan):
    files = render(load_book(provbanan), language=Language("en"))
    place = files["provbanan/plats/granvik/"]
    assert '<html lang="en"' in place and "Local rules" in place and "Dragfordonet ska gå främst." in place
    assert "No further change" in files["static/js/bundle.js"]


def test_every_route_has_a_url_generator(linjebok, tmp_path):
    linjebok("new", tmp_path / "bana")
    book = load_book(tmp_path / "bana")
    revised = dataclasses.replace(book, edition="Nästa", earlier=(book,), chapters=())
    site = Site((revised, *load_books(CONTENT)), base_url="https://example.org/", has_desk=True)
    routes = {rule.endpoint for rule in create_app(site).url_map.iter_rules() if "GET" in rule.methods}
    assert routes == {endpoint for endpoint, _ in urls(site)}


@pytest.mark.parametrize("path", ["/provbanan/plats/ingen/", "/provbanan/broms/", "/static/js/none.js", "/a/b/c/"])
def test_an_address_that_is_not_generated_does_not_exist(provbanan, path):
    answer = create_app(Site((load_book(provbanan),))).test_client().get(path)
    assert answer.status_code == 404 and "Sidan finns inte" in answer.text
