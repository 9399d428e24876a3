"""`linjebok build`: what it writes, what it refuses, and what it leaves when it is stopped."""

import gzip
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from hashlib import sha256

import brotli
import pytest

from bulletin_files import both_ways, restrict
from editing import replace, write
from hosting import build
from linjebok import progress
from linjebok.language import Language
from linjebok.publish import compress, staging
from linjebok.publish.build import Options
from linjebok.publish.build import build as build_site

ROUTE = "routes/ekeryd-granvik.csv"
LISTING = "provbanan/linje/ekeryd-granvik/index.html"


def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def beside(out):
    return sorted(path.name for path in out.parent.iterdir() if path.suffix != ".lock")


@pytest.fixture
def out(provbanan, tmp_path):
    return build(provbanan, tmp_path / "site")


def test_the_same_input_gives_the_same_bytes(provbanan, tmp_path, monkeypatch):
    for seed in "12":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        command = [sys.executable, "-m", "linjebok", "build", "--content", provbanan, "--out", tmp_path / seed]
        subprocess.run(command, check=True, capture_output=True)
    assert files(tmp_path / "1") == files(tmp_path / "2")
    assert files(tmp_path / "1")["provbanan/pdf/ekeryd-granvik.pdf"].startswith(b"%PDF")
    assert b'href="../../pdf/ekeryd-granvik.pdf"' in files(tmp_path / "1")[LISTING]


def test_every_file_has_its_hash_and_lies_in_a_pack(out):
    made = files(out)
    listed = set()
    for part in json.loads(made["offline.json"])["parts"]:
        name = f"static/parts/{part['sha256'][:16]}"
        assert sha256(made[f"{name}.json"]).hexdigest() == part["sha256"]
        pack = b""
        for entry in json.loads(made[f"{name}.json"])["files"]:
            file = entry["path"] if entry["path"] in made else f"{entry['path']}index.html"
            assert sha256(made[file]).hexdigest() == entry["sha256"]
            pack += made[file] if entry["packed"] else b""
            listed.add(file)
        assert made[f"{name}.txt"] == pack
    unlisted = {name for name in made.keys() - listed if not name.endswith((".br", ".gz")) and "/parts/" not in name}
    assert unlisted == {"sw.js", "offline.json", "version.json", ".linjebok.json", ".gitattributes", ".nojekyll"}
    assert brotli.decompress(made[f"{LISTING}.br"]) == gzip.decompress(made[f"{LISTING}.gz"]) == made[LISTING]


def test_a_text_file_has_compressed_copies_from_one_kilobyte_on(out):
    made = files(out)
    texts = [name for name in made if name.endswith((".html", ".css", ".js")) and not name.startswith(".")]
    found = {(len(made[name]) >= 1000, f"{name}.br" in made, f"{name}.gz" in made) for name in texts}
    assert found == {(True, True, True), (False, False, False)}


def test_a_changed_speed_leaves_other_pages_and_the_worker_as_they_were(provbanan, out):
    before = files(out)
    replace(provbanan / ROUTE, "17.300,50", "17.300,40")
    after = files(build(provbanan, out))
    assert before[LISTING] != after[LISTING]
    assert all(before[name] == after[name] for name in ("sw.js", "index.html", "provbanan/telefon/index.html"))


def test_a_restriction_that_lowers_nothing_is_told_unless_accepted(linjebok, provbanan, out):
    def told(kmh):
        restrict(provbanan, *both_ways("17.400", "17.500", f"{kmh},2026-01-01,,Solkurva,"))
        result = linjebok("build", "--content", provbanan, "--out", out, "--no-pdf")
        assert result.exit_code == 0
        return [line for line in result.stderr.splitlines() if not line.startswith("Writing")]

    assert told(30) == []
    warning, _other_direction = told(300)
    assert "restrictions.csv:2: " in warning
    assert "sth 300 lowers nothing, since the listing has 50 here" in warning
    write(provbanan / "accepted.csv", "varning,gäller,skäl\nidle-restriction,ekeryd-granvik 17.400 300,Prov\n")
    assert ["restrictions.csv:3: " in line for line in told(300)] == [True]


def test_a_build_needs_no_stream_for_its_progress(provbanan, tmp_path):
    eager = "import sys, linjebok.progress as p, linjebok.cli as c\n"
    eager += "p.QUIET_SECONDS = 0; sys.stderr = None; c.main()"
    arguments = ["build", "--content", provbanan, "--out", tmp_path / "site", "--no-pdf"]
    result = subprocess.run([sys.executable, "-c", eager, *arguments], check=False, capture_output=True)
    assert (result.returncode, result.stdout[:6]) == (0, b"Built ")


def test_a_fault_names_its_line_and_leaves_the_last_site(linjebok, provbanan, out):
    before = files(out)
    replace(provbanan / ROUTE, "17.300,50", "17.300,fort")
    result = linjebok("build", "--content", provbanan, "--out", out)
    assert result.exit_code == 1
    assert f"{ROUTE}:7: " in result.stderr
    assert files(out) == before


def test_ctrl_c_leaves_the_last_site_and_no_litter(linjebok, provbanan, out, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    before = files(out)
    monkeypatch.setattr(compress, "_write_copy", interrupt)
    assert linjebok("build", "--content", provbanan, "--out", out, "--no-pdf", "--lang", "en").exit_code == 1
    assert files(out) == before
    assert beside(out) == ["provbanan", "site"]


def test_a_killed_build_leaves_the_last_site_and_the_next_clears_up(provbanan, out):
    before = files(out)
    dies = (
        "import os, linjebok.publish.compress as z, linjebok.cli as c; z._write_copy = lambda *_: os._exit(9); c.main()"
    )
    arguments = ["build", "--content", provbanan, "--out", out, "--no-pdf", "--lang", "en"]
    assert subprocess.run([sys.executable, "-c", dies, *arguments], check=False, capture_output=True).returncode == 9
    assert files(out) == before
    assert len(beside(out)) == 3
    build(provbanan, out)
    assert beside(out) == ["provbanan", "site"]


def test_a_swap_in_two_steps_is_undone_if_only_one_was_taken(provbanan, out, monkeypatch):
    monkeypatch.setattr(staging, "_exchange", lambda *_: False)
    before = files(build(provbanan, out))
    with pytest.raises(FileNotFoundError), staging.staging_folder(out) as fresh:
        staging.swap(fresh.with_name("missing"), out)
    assert files(out) == before


def test_files_of_others_are_kept_and_stale_pages_go(provbanan, out):
    for name in (".git/HEAD", "CNAME", "provbanan/kapitel/allmant/extra.txt"):
        write(out / name, name)
    (out / ".git" / "refs").mkdir()
    (provbanan / "chapters" / "allmant.md").unlink()
    made = files(build(provbanan, build(provbanan, out)))
    assert made[".git/HEAD"] == b".git/HEAD"
    assert made["CNAME"] == b"CNAME"
    assert (out / ".git" / "refs").is_dir()
    assert [name for name in made if "allmant" in name] == ["provbanan/kapitel/allmant/extra.txt"]


def test_a_foreign_file_in_the_way_stops_the_build(linjebok, provbanan, out):
    write(out / "provbanan/kapitel/nytt/index.html", "mine")
    write(provbanan / "chapters" / "nytt.md", "# Nytt\n")
    before = files(out)
    result = linjebok("build", "--content", provbanan, "--out", out, "--no-pdf")
    assert result.exit_code == 2
    assert "was not made by a build, and the new site needs its name" in result.stderr
    assert files(out) == before


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("papers", "is not empty and no build made it"),
        ("papers/thesis.txt", "is a file"),
        ("provbanan/site", "lies in the content"),
        ("provbanan", "holds the content"),
        (".", "holds the content"),
    ],
)
def test_a_folder_that_is_not_ours_is_refused(linjebok, provbanan, tmp_path, target, cause):
    write(tmp_path / "papers" / "thesis.txt", "years of work")
    before = files(tmp_path)
    result = linjebok("build", "--content", provbanan, "--out", tmp_path / target)
    assert result.exit_code == 2
    assert cause in result.stderr
    assert files(tmp_path) == before


def test_a_link_as_the_output_stays_a_link(provbanan, out, tmp_path):
    (tmp_path / "link").symlink_to(out)
    build(provbanan, tmp_path / "link", "--no-pdf", "--lang", "en")
    assert (tmp_path / "link").is_symlink()
    assert b'<html lang="en"' in (out / "index.html").read_bytes()


def test_a_bundled_id_builds_into_public(linjebok, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert linjebok("build", "--content", "inlandsbanan", "--no-pdf").exit_code == 0
    assert (tmp_path / "public/inlandsbanan/linje/mora-ostersund/index.html").is_file()


@pytest.mark.parametrize("address", ["example.org", "javascript:alert(1)", "https://", "https://a.example/?b"])
def test_a_base_url_must_be_an_address(linjebok, provbanan, tmp_path, address):
    result = linjebok("build", "--content", provbanan, "--out", tmp_path / "site", "--base-url", address)
    assert result.exit_code == 2
    assert "is not the address of a site" in result.stderr


def test_a_build_waits_for_another_and_reads_the_books_only_then(provbanan, out):
    with ThreadPoolExecutor() as pool:
        with staging.staging_folder(out) as theirs:
            waiting = pool.submit(build_site, provbanan, out, Options(Language(), pdfs=False))
            assert not wait([waiting], timeout=1).done and theirs.is_dir()
            replace(provbanan / ROUTE, "Kvarnvägen", "Sågvägen")
        waiting.result()
    assert "Sågvägen" in (out / LISTING).read_text(encoding="utf-8")


def test_a_long_build_shows_progress_on_a_terminal(provbanan, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    build_site(provbanan, tmp_path / "site", Options(Language(), pdfs=False))
    assert "Writing pages: " in capsys.readouterr().err


def test_pages_can_link_to_pdfs_that_are_not_written(provbanan, tmp_path):
    build_site(provbanan, tmp_path / "site", Options(Language(), typeset=False))
    made = files(tmp_path / "site")
    assert b"pdf/ekeryd-granvik.pdf" in made[LISTING] and not any(name.endswith(".pdf") for name in made)
