"""Markdown that a fork has parsed gives what the build itself would. Each case needs a process with no other thread."""

import subprocess
import sys

import pytest

from editing import write

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

CHAPTER = "chapters/allmant.md"


def build(book, out, cores=3, before="", after=""):
    code = f"import os, sys, linjebok.cli as c\nos.sched_getaffinity = lambda _: range({cores})\n{before}\n"
    code += f"try: c.main()\nfinally: {after or 'pass'}"
    arguments = ["build", "--content", book, "--out", out, "--no-pdf"]
    return subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True, check=False)


def test_the_build_itself_loads_no_parser(provbanan, tmp_path):
    for cores, loaded in ((3, "False"), (1, "True")):
        result = build(provbanan, tmp_path / str(cores), cores, after="print('markdown_it' in sys.modules)")
        assert (result.returncode, result.stdout.split()[-1]) == (0, loaded)


def test_a_file_that_is_saved_after_it_was_parsed(provbanan, tmp_path):
    saves = f"""
from linjebok.reader.prose import tree
trees = tree.trees
def stale(book):
    found = trees(book)
    (book / {CHAPTER!r}).write_text("# Allmant\\n\\nSth 20")
    return found
tree.trees = stale
import linjebok.reader.book as b
read = b.read_prose
def late(folder, places, tables, parse):
    parse("")
    return read(folder, places, tables, parse)
b.read_prose = late
"""
    write(provbanan / CHAPTER, "# Allmant\n\nSth 70")
    assert build(provbanan, tmp_path / "site", before=saves).returncode == 0
    page = (tmp_path / "site/provbanan/kapitel/allmant/index.html").read_text(encoding="utf-8")
    assert (" 20</p>" in page, " 70</p>" in page) == (True, False)


@pytest.mark.parametrize(
    ("text", "told"),
    [
        (b"# A\n\n| a |\n|---|\n| 1 | 2 |\n", "allmant.md:5: the row has more cells"),
        (b"# A\n\n" + b"> " * 200 + b"b\n", "allmant.md:3: lists, notes or emphasis are nested deeper"),
        (b"# A\n\nSe [[Ingenstans]].\n", "allmant.md:3: "),
        (b"# A\n\n\x00\x81\x8d\n", "allmant.md:"),
    ],
)
def test_a_fault_is_told_once_with_its_line(provbanan, tmp_path, text, told):
    (provbanan / CHAPTER).write_bytes(text)
    forked, alone = (build(provbanan, tmp_path / "site", cores) for cores in (3, 1))
    assert (forked.returncode, forked.stderr.count(told)) == (1, 1)
    assert forked.stderr == alone.stderr
