"""Both ways in, as docs/editor.md tells them, give a sound book."""

import re
from pathlib import Path

from editing import write
from linjebok.library import load_book
from word_files import listing, write_word

MANUAL = (Path(__file__).parents[2] / "docs" / "editor.md").read_text(encoding="utf-8")


def follow(linjebok, command):
    """Runs the manual's own line."""
    result = linjebok(*re.search(rf"^linjebok ({command} .*)", MANUAL, re.MULTILINE)[1].split())
    assert result.exit_code == 0, result.output


def test_importing(linjebok, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = ("0.000", "40", "Holm (Hlm)"), ("0.450", "70", "Hatavla."), ("8.100", "", "Norrby (Nby)")
    write_word(tmp_path / "linjebok.docx", "Holm → Norrby", listing(*rows))
    follow(linjebok, "import")
    follow(linjebok, "check")
    assert [route.length for route in load_book(tmp_path / "minbana").routes] == [8100]


def test_starting_a_new_book(linjebok, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow(linjebok, "new")
    tables = re.findall(r"```csv\n(.*?)```", MANUAL, re.DOTALL)
    for name, table in zip(re.findall(r"`(minbana/\S+\.csv)`", MANUAL), tables, strict=True):
        write(tmp_path / name, table)
    with (tmp_path / "minbana/book.toml").open("a", encoding="utf-8") as settings:
        settings.write(MANUAL.split("```toml\n")[1].split("```")[0])
    follow(linjebok, "check")
    book = load_book(tmp_path / "minbana")
    assert [route.length for route in book.routes] == [8100, 8100]
    assert [(one.from_distance, one.to_distance) for one in book.restrictions] == [(2000, 2400), (5700, 6100)]
