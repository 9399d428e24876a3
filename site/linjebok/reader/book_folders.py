"""Which folders are books."""

import os
from pathlib import Path

from linjebok.model.problem import ContentError, Problem, Source
from linjebok.reader.files.folder import is_litter, key_of
from linjebok.reader.unread import is_bulletin_table, misplaced_bulletin


def book_folders(content: Path) -> list[Path]:
    """The folder itself if it is a book or holds none, so that reading it tells what is missing."""
    if not content.is_dir() or _is_book(content):
        return [content]
    inner = (path for path in content.iterdir() if path.is_dir() and not is_litter(path.name))
    books = sorted(filter(_is_book, inner))
    stray = [path for path in content.iterdir() if is_bulletin_table(key_of(path.name)) and not is_litter(path.name)]
    if books and stray:
        raise ContentError(Problem(Source(str(path)), misplaced_bulletin(), code="unread-file") for path in stray)
    return books or [content]


def _is_book(folder: Path) -> bool:
    """A folder that has lost its book.toml must not drop out of the site unnoticed."""
    names = {path.name.lower() for path in folder.iterdir()}
    # With no texts beside them, these may be only the originals that a book's CSV files are saved from.
    has_workbook = names & {"book.xlsx", "book.ods", "places.ods"} and names & {"chapters", "places"}
    return bool(has_workbook or names & {"book.toml", "places.csv", "places.xlsx"})


def folder_name(folder: Path) -> str:
    # Path.resolve would give the name of a link's target, and not the one the editor chose.
    return Path(os.path.normpath(folder.absolute())).name
