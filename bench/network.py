"""A national network: one book with Inlandsbanan's places, routes, tracks, phones, rules and tables many times over."""

import csv
import re
import shutil
from collections.abc import Callable
from pathlib import Path

from linjebok.library import inspect_book, load_book
from linjebok.locations import CONTENT
from linjebok.model.book import Book
from linjebok.model.text import slug

SOURCE = CONTENT / "inlandsbanan"


def generate(folder: Path, times: int) -> Path:
    """The first copy keeps its names. The others add letters to theirs, so that search meets new words."""
    book = load_book(SOURCE)
    shutil.copytree(SOURCE, folder)
    for number in range(1, times):
        _add_copy(book, folder, "".join("aeioubdgks"[int(digit)] for digit in f"{number:03d}"))
    # Each copy has the doubts that Inlandsbanan has accepted.
    codes = sorted({problem.code for problem in inspect_book(SOURCE).accepted})
    rows = "".join(f"{code},*,Som i Inlandsbanan\n" for code in codes)
    (folder / "accepted.csv").write_text(f"varning,gäller,skäl\n{rows}", encoding="utf-8")
    return folder


def _add_copy(book: Book, folder: Path, tag: str) -> None:
    names = {word for place in book.places for word in (place.name, place.signature) if word}

    def rename(cell: str) -> str:
        return "".join(part + tag if part in names else part for part in re.split("([–→])", cell))

    def own(column: str, cell: str) -> str:
        return re.sub(r"\w+vägen", rf"\g<0>{tag}", cell) if column == "text" else rename(cell)

    for name in ("places.csv", "phones.csv"):
        _copy_table(SOURCE / name, folder / name, own)
    with (folder / "book.toml").open("a", encoding="utf-8") as settings:
        for route in book.routes:
            _copy_table(SOURCE / f"routes/{route.id}.csv", folder / f"routes/{route.id}-{tag}.csv", own)
            if (track := SOURCE / f"track/{route.id}.geojson").exists():
                shutil.copy(track, folder / f"track/{route.id}-{tag}.geojson")
            settings.write(f'\n[[routes]]\nid = "{route.id}-{tag}"\ntitle = "{route.title} {tag}"\n')
            settings.write(f'opposite = "{route.opposite}-{tag}"\n')
    for name, rules in book.rules.items():
        text = Path(rules.source.path).read_text(encoding="utf-8")
        (folder / f"places/{slug(book.place[name].name + tag)}.md").write_text(text, encoding="utf-8")
    for name, table in book.tables.items():
        if table.kind in ("vehicle-speed", "axles", "wagon-weight", "gradient"):
            _copy_table(SOURCE / f"tables/{name}.csv", folder / f"tables/{name}-{tag}.csv", own)
            shutil.copy(SOURCE / f"tables/{name}.toml", folder / f"tables/{name}-{tag}.toml")


def _copy_table(source: Path, target: Path, change: Callable[[str, str], str]) -> None:
    with source.open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    rows = rows if target.exists() else [header, *rows]
    with target.open("a", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([change(*pair) for pair in zip(header, row, strict=False)] for row in rows)
