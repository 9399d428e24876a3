"""What an editor on Windows meets, as far as Linux can imitate it."""

import json
import mimetypes
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from werkzeug.test import Client
from werkzeug.wsgi import FileWrapper

from hosting import build
from linjebok import disk
from linjebok.serve.host import Host


def redirected(*arguments):
    """As `linjebok … > file` under a Swedish code page."""
    command = [sys.executable, "-m", "linjebok", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"})


def test_redirected_output_is_utf_8(provbanan, tmp_path):
    old = shutil.copytree(provbanan, tmp_path / "old")
    listing = provbanan / "routes" / "ekeryd-granvik.csv"
    listing.write_text(listing.read_text(encoding="utf-8").replace(",80,", ",60,"), encoding="utf-8")
    assert "80 → 60" in redirected("diff", old, provbanan).stdout.decode()
    listing.write_text("km,sth,typ,signatur,text\n0.000,80,växeln→,,\n", encoding="utf-8")
    problems = json.loads(redirected("check", provbanan, "--json").stdout.decode())["problems"]
    assert any("växeln→" in problem["message"] for problem in problems)


def test_types_do_not_come_from_the_registry(provbanan, tmp_path, monkeypatch):
    mimetypes.init()
    for ending in (".css", ".js", ".json", ".svg", ".html", ".png"):
        monkeypatch.setitem(mimetypes.types_map, ending, "application/x-registry")
    out = build(provbanan, tmp_path / "site")
    lists = [json.loads(path.read_bytes()) for path in (out / "static" / "parts").glob("*.json")]
    types = {file["path"]: file["type"] for one in lists for file in one["files"]}
    assert types["static/css/base.css"] == "text/css; charset=utf-8"
    assert "application/x-registry" not in "".join(types.values())
    with Client(Host(out)).get("/static/css/base.css", environ_base={"wsgi.file_wrapper": FileWrapper}) as response:
        assert response.mimetype == "text/css"


def test_a_site_goes_through_git_unchanged(provbanan, tmp_path):
    out, clone = build(provbanan, tmp_path / "site"), tmp_path / "clone"
    git = ["git", "-c", "core.autocrlf=true", "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], ["commit", "-m", "site"], ["clone", ".", clone]):
        subprocess.run([*git, *step], cwd=out, check=True, capture_output=True)
    names = json.loads((out / ".linjebok.json").read_bytes())["files"]
    assert len(names) > 50
    assert [name for name in names if (clone / name).read_bytes() != (out / name).read_bytes()] == []


def test_an_operators_own_gitattributes_is_kept(provbanan, tmp_path):
    out = tmp_path / "site"
    out.mkdir()
    (out / ".linjebok.json").write_text('{"format": 1, "files": []}')
    (out / ".gitattributes").write_text("*.pdf filter=lfs\n")
    assert (build(provbanan, out) / ".gitattributes").read_text() == "*.pdf filter=lfs\n"


def test_nothing_is_made_in_a_private_folder(provbanan, tmp_path, linjebok, monkeypatch):
    """Windows turns mode 700 into permissions that a file keeps when it is moved out."""
    modes = []
    mkdir = os.mkdir

    def watched(path, mode=0o777):
        mkdir(path, mode)
        modes.extend([mode] if Path(path).is_relative_to(tmp_path) else [])

    monkeypatch.setattr(os, "mkdir", watched)
    build(provbanan, tmp_path / "site")
    assert linjebok("revise", provbanan).exit_code == 0
    assert set(modes) == {0o777}


@pytest.fixture
def scanner(monkeypatch):
    """Refuses each rename `scanner["times"]` times, as while a virus scanner holds the file."""
    state, refused, replace = {"times": 2}, [], Path.replace

    def held(source, target):
        if refused.count(source) < state["times"]:
            refused.append(source)
            raise PermissionError(13, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(Path, "rename", held)
    monkeypatch.setattr("linjebok.publish.staging._exchange", lambda *_: False)
    monkeypatch.setattr(disk, "_WAITS", (0, 0, 0))
    return state


def test_a_rename_is_tried_again(provbanan, tmp_path, linjebok, scanner):
    out = build(provbanan, tmp_path / "site")
    assert linjebok("revise", provbanan).exit_code == 0
    assert linjebok("approve", provbanan, "--by", "Granskaren").exit_code == 0
    assert (build(provbanan, out) / "provbanan" / "utgava").is_dir()


def test_a_file_that_stays_held_is_named_and_nothing_is_lost(provbanan, linjebok, scanner):
    before = {path: path.is_file() and path.read_bytes() for path in provbanan.rglob("*")}
    scanner["times"] = 99
    result = linjebok("revise", provbanan)
    assert result.exit_code == 2 and "close any program that has it open" in result.output
    assert {path: path.is_file() and path.read_bytes() for path in provbanan.rglob("*")} == before
