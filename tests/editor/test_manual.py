"""The book that docs/editor.md has the editor type is a sound one."""

import re
import shutil
import textwrap
from pathlib import Path

from editing import write
from linjebok.library import load_book

MANUAL = (Path(__file__).parents[2] / "docs" / "editor.md").read_text(encoding="utf-8")


def test_following_the_manual_gives_a_book_that_passes_strict(linjebok, tmp_path):
    folder = tmp_path / "minbana"
    linjebok("new", folder)
    for path in folder.iterdir():
        if path.name not in ("book.toml", "places.csv", "phones.csv", "routes"):
            shutil.move(path, tmp_path)
    for old, new in (("ekeryd-granvik", "holm-norrby"), ("granvik-ekeryd", "norrby-holm")):
        (folder / f"routes/{old}.csv").rename(folder / f"routes/{new}.csv")
    tables = re.findall(r"(?:^   \|.*\n)+", MANUAL, re.MULTILINE)
    for name, table in zip(("places", "routes/holm-norrby", "routes/norrby-holm", "phones"), tables, strict=True):
        write(folder / f"{name}.csv", "\n".join(row for row in table.replace("|", ";").split("\n") if "---" not in row))
    write(folder / "book.toml", textwrap.dedent(MANUAL.split("```toml\n")[1].split("```")[0]))
    result = linjebok("check", folder, "--strict")
    assert result.exit_code == 0, result.output
    assert [route.length for route in load_book(folder).routes] == [8100, 8100]
