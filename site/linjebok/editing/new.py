"""Writes the book that an editor starts from."""

from pathlib import Path
from typing import Literal

import tomlkit

from linjebok.library import id_fault
from linjebok.model.message import Message
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.reader.files.folder import is_litter

Kind = Literal["sample", "main-line", "empty"]
_LEFT_BY_FILE_MANAGERS = (".DS_Store", "Thumbs.db", "desktop.ini")
STARTER = Path(__file__).parent.parent / "starter"
MAIN_LINE = STARTER.with_name("starter-main-line")
_EMPTY_SETTINGS = """\
format = 1
title = {title}
edition = "1"
status = "sample"  # "official" once the book is fit for operational use

# Each direction has an entry like this, without the # signs, and a listing such as routes/holm-norrby.csv
# with the columns km, sth, typ, signatur and text.
#
# [[routes]]
# id = "holm-norrby"
# title = "Holm → Norrby"
# opposite = "norrby-holm"
"""


def why_not_free(folder: Path) -> Message | None:
    """Why no book can be started in the folder, if none can."""
    if folder.exists() and any(path.name not in _LEFT_BY_FILE_MANAGERS for path in folder.iterdir()):
        return Message("{folder} is not empty; name a new or empty folder", folder=str(folder))
    return id_fault(folder)


def new_book(folder: Path, kind: Kind = "sample") -> None:
    if fault := why_not_free(folder):
        raise ContentError([Problem(Source(str(folder)), fault, code="bad-id")])
    files = _empty_book(folder) if kind == "empty" else _sample_book(MAIN_LINE if kind == "main-line" else STARTER)
    for name, text in files.items():
        target = folder / name
        target.parent.mkdir(parents=True, exist_ok=True)
        # Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
        encoding, newline = ("utf-8-sig", "\r\n") if target.suffix == ".csv" else ("utf-8", "\n")
        target.write_text(text, encoding=encoding, errors="replace", newline=newline)
    (folder / "routes").mkdir(exist_ok=True)


def _sample_book(sample: Path) -> dict[Path, str]:
    sources = (source for source in sorted(sample.rglob("*")) if source.is_file() and not is_litter(source.name))
    return {source.relative_to(sample): source.read_text(encoding="utf-8") for source in sources}


def _empty_book(folder: Path) -> dict[Path, str]:
    name = folder.resolve().name
    title = tomlkit.string(name[:1].upper() + name[1:]).as_string()
    return {Path("book.toml"): _EMPTY_SETTINGS.format(title=title), Path("places.csv"): "signatur;namn;typ\n"}
