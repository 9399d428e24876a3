"""A build that reuses gives the very bytes of one that does not."""

import gzip
import json
import os
import re
import shutil
from importlib import metadata
from random import Random

import pytest
from flask import request, request_started

from bulletin_files import UP, both_ways, notify, restrict
from editing import replace, write
from hosting import build
from linjebok.cli import main
from linjebok.library import inspect_book, load_book
from linjebok.pdf.typesetting import runner
from linjebok.publish import compress, inputs, reuse

WITH_PDFS = "--lang=sv"


def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def differing(content, out):
    """Builds again into `out`, and names the files that differ from a fresh build's."""
    reused, fresh = files(build(content, out, WITH_PDFS)), files(build(content, out.with_name("fresh"), "--fresh"))
    return sorted(name for name in reused | fresh if reused.get(name) != fresh.get(name))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The book that `new` writes, which has every kind of file, and its site."""
    folder = tmp_path_factory.mktemp("built")
    main(["new", str(folder / "bana")], standalone_mode=False)
    build(folder / "bana", folder / "site", WITH_PDFS)
    return folder


@pytest.fixture
def copies(built, tmp_path):
    return [shutil.copytree(built / name, tmp_path / name) for name in ("bana", "site")]


@pytest.fixture
def typeset(monkeypatch):
    """The codes of the sections that Typst is asked for."""
    codes, run = [], runner.run
    monkeypatch.setattr(runner, "run", lambda given: codes.append(given.data["code"]) or run(given))
    return codes


@pytest.fixture
def compressed(monkeypatch):
    """The names of the files that are compressed anew."""
    names, write_copy = [], compress._write_copy

    def noted(path, data):
        write_copy(path, data)
        names.append(path.as_posix().partition("/new/")[2])

    monkeypatch.setattr(compress, "_write_copy", noted)
    return names


def edit(book, pattern, random):
    """Changes one sign so that the book is another and still sound. The file keeps its length and its date."""
    before = inspect_book(book).book
    for _ in range(200):
        path = random.choice(sorted(book.glob(pattern)))
        data, stat = path.read_bytes(), path.stat()
        at = random.choice([found.start() for found in re.finditer(rb"[a-y1-8]", data)])
        path.write_bytes(data[:at] + bytes([data[at] + 1]) + data[at + 1 :])
        os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))
        if inspect_book(book).book not in (None, before):
            return
        path.write_bytes(data)
    pytest.fail(f"no edit of {pattern} changes the book")


KINDS = "book.toml routes/* restrictions.csv places/* tables/*.csv images/* track/*"


@pytest.mark.parametrize("pattern", KINDS.split())
def test_an_edit_of_each_kind_of_file(copies, pattern):
    book, out = copies
    before = files(out)
    edit(book, pattern, Random(pattern))
    assert differing(book, out) == []
    assert files(out)["offline.json"] != before["offline.json"]


def test_a_new_edition_and_an_edit_of_the_outgoing_one(copies, linjebok):
    book, out = copies
    assert linjebok("revise", book).exit_code == 0
    assert linjebok("approve", book, "--by", "Granskaren").exit_code == 0
    build(book, out, WITH_PDFS)
    edit(book, "editions/*/routes/*", Random(1))
    assert differing(book, out) == []


def test_nothing_is_made_when_nothing_has_changed(copies, typeset, linjebok):
    book, out = copies
    folder = out.stat().st_ino
    assert "Nothing had changed" in linjebok("build", "--content", book, "--out", out).output
    assert (typeset, out.stat().st_ino) == ([], folder)
    build(book, out, "--fresh")
    assert len(typeset) == len(json.loads((out / ".linjebok-sections/index").read_bytes()))


def test_a_restriction_typesets_only_its_listing_and_the_covers(copies, typeset):
    book, out = copies
    with (book / "restrictions.csv").open("a", encoding="utf-8") as file:
        file.write("ekeryd-granvik;13+000;13+500;;20;2026-01-05;;Solkurva\n")
    build(book, out, WITH_PDFS)
    assert sorted(code for code in typeset if code != "L") == ["A", "A", "G1"]
    assert differing(book, out) == []


def test_only_what_has_changed_or_is_damaged_is_compressed_again(copies, compressed):
    book, out = copies
    before = files(out)
    (out / "sw.js.br").write_bytes(before["404.html.br"])
    (out / "404.html.gz").unlink()
    edit(book, "routes/*", Random(1))
    after = files(build(book, out, WITH_PDFS))
    changed = {name for name in after if name.endswith((".br", ".gz")) and after[name] != before.get(name)}
    assert set(compressed) == changed | {"sw.js.br", "404.html.gz"}
    assert after == files(build(book, out, "--fresh"))


@pytest.fixture
def two_books(copies, provbanan, tmp_path):
    """The folder of both, and their site. Provbanan has no alarm number, and so shows the other book's."""
    content = tmp_path / "books"
    for book in (copies[0], provbanan):
        shutil.copytree(book, content / book.name)
    write(content / "provbanan/phones.csv", (provbanan / "phones.csv").read_text("utf-8").splitlines()[0] + "\n")
    return content, build(content, tmp_path / "both", WITH_PDFS)


@pytest.fixture
def rendered():
    paths = []
    with request_started.connected_to(lambda _app: paths.append(request.path[1:])):
        yield paths


def test_an_unchanged_book_keeps_its_pages_but_for_those_that_name_another(two_books, rendered):
    content, out = two_books
    number = load_book(content / "bana").alarm[0].number
    replace(content / "bana/phones.csv", number, "070-174 06 99")
    replace(content / "bana/book.toml", 'title = "Linjebok Provbanan"', 'title = "Omdöpt"')
    rendered.clear()
    made = files(build(content, out, WITH_PDFS))
    assert {path for path in rendered if path.startswith("provbanan/") and path.endswith("/")} == {
        "provbanan/galler-nu/",
        "provbanan/sok/",
        "provbanan/telefon/",
    }
    assert "070-174 06 99" in made["provbanan/telefon/index.html"].decode().replace("\N{NO-BREAK SPACE}", " ")
    assert "Omdöpt" in made["provbanan/sok/index.html"].decode()
    assert differing(content, out) == []


def test_a_new_entry_leaves_the_pages_that_it_is_not_on(provbanan, tmp_path, rendered):
    out = tmp_path / "site"
    build(restrict(provbanan, *both_ways("12.000", "12.500", "30,2026-06-01,,Bro,1")), out)
    places = {f"plats/{name}/" for name in ("ekeryd", "forson", "granvik")}
    up, down = ({f"linje/{route}/", f"linje/{route}/profil/"} for route in (UP, "granvik-ekeryd"))
    for row, expected in (
        (f"varning,{UP},19.800,19.800,,2026-06-01,,Halt,", up | {"plats/forson/"}),
        ("meddelande,,,,,2026-06-01,,Hej,", up | down | {"plats/forson/"}),
        ("avstängning,,,,Gvk,2026-06-01,,Stängt,", up | down | {"plats/granvik/"}),
    ):
        rendered.clear()
        made = files(build(notify(provbanan, row), out))
        assert {path.removeprefix("provbanan/") for path in rendered} & (places | up | down) == expected
        assert made == files(build(provbanan, tmp_path / "fresh", "--fresh", "--no-pdf"))


def test_a_damaged_page_of_an_unchanged_book_is_made_again(two_books):
    content, out = two_books
    replace(out / "provbanan/linje/ekeryd-granvik/index.html", "17.300", "17.800")
    (out / "provbanan/linje/granvik-ekeryd/index.html.br").unlink()
    shutil.copy(out / "provbanan/hjalp/index.html", out / "provbanan/index.html")
    edit(content / "bana", "routes/*", Random(1))
    assert differing(content, out) == []


@pytest.mark.parametrize("option", ["--no-pdf", "--no-compress"])
def test_no_page_is_kept_from_a_build_with_other_options(two_books, option):
    content, out = two_books
    build(content, out, option)
    assert differing(content, out) == []


def test_the_program_is_known_by_the_version_of_every_library_it_requires(monkeypatch):
    before, version = inputs.program_hash(), metadata.version
    assert inputs.program_hash.__wrapped__() == before is not None
    monkeypatch.setattr(metadata, "version", lambda name: "0.1" if name == "typst" else version(name))
    assert inputs.program_hash.__wrapped__() != before


def test_another_version_reuses_nothing(copies, typeset, compressed, monkeypatch):
    book, out = copies
    monkeypatch.setattr(reuse, "program_hash", lambda: "another")
    build(book, out, WITH_PDFS)
    assert set(compressed) >= {name for name in files(out) if name.endswith(".br")}
    assert len(typeset) == len(json.loads((out / ".linjebok-sections/index").read_bytes()))


@pytest.mark.parametrize("option", ["--lang=en", "--no-pdf", "--no-compress", "--base-url=https://example.org/"])
def test_another_option_gives_another_site(copies, linjebok, option):
    book, out = copies
    before = files(out)
    build(book, out, option)
    changed = {name for name, data in files(out).items() ^ before.items()}
    assert changed > {".linjebok.json"} and ("bana/pdf/bana.pdf" in changed) == (option in ("--lang=en", "--no-pdf"))


def test_a_damaged_site_and_record_cost_only_time(copies):
    book, out = copies
    whole = files(out)
    (out / "bana" / "pdf" / "bana.pdf").write_bytes(whole["bana/pdf/ekeryd-granvik.pdf"])
    (out / "bana" / "pdf" / "granvik-ekeryd.pdf").unlink()
    assert files(build(book, out, WITH_PDFS)) == whole
    (out / "bana" / "index.html.gz").write_bytes(b"")
    assert files(build(book, out, WITH_PDFS)) == whole
    record = json.loads(whole[".linjebok.json"])
    (out / ".linjebok.json").write_text(json.dumps(record | {"pdfs": 7, "site": [], "counts": None, "pages": 1}))
    assert files(build(book, out, WITH_PDFS)) == whole


@pytest.mark.parametrize("record", [None, b"", b'{"files": ["ind', b"[]"])
def test_a_lost_record_costs_only_time(copies, record):
    book, out = copies
    (out / "CNAME").write_text("example.org")
    (out / ".linjebok.json").unlink()
    if record is not None:
        (out / ".linjebok.json").write_bytes(record)
    assert files(build(book, out)) == files(build(book, out.with_name("fresh"))) | {"CNAME": b"example.org"}


def test_a_damaged_section_costs_only_time(copies):
    book, out = copies
    first, second, *_ = sorted((out / ".linjebok-sections").iterdir())
    shutil.copy(first, second)
    first.unlink()
    replace(book / "places/granvik.md", "Sth 10", "Sth 5")
    assert differing(book, out) == []


def test_the_site_has_the_pdf_that_the_command_prints(built, linjebok, tmp_path, typeset_anew):
    linjebok("pdf", built / "bana", "--out", tmp_path / "bana.pdf")
    assert (tmp_path / "bana.pdf").read_bytes() == (built / "site/bana/pdf/bana.pdf").read_bytes()


def test_a_gzip_file_names_no_date_and_no_system(built):
    packed = (built / "site" / "sw.js.gz").read_bytes()
    assert packed[:10] == bytes.fromhex("1f8b 08 00 00000000 00 ff")
    assert gzip.decompress(packed) == (built / "site" / "sw.js").read_bytes()
