"""Hashes of all that goes into a build. Files go by names and bytes, never by dates or by where they lie."""

import json
import os
import re
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib import metadata
from pathlib import Path

from linjebok.locations import STATIC
from linjebok.model.editions import NEWEST, today
from linjebok.model.text import slug
from linjebok.publish.options import Options
from linjebok.reader.book_folders import folder_name
from linjebok.reader.editions import book_folder_of
from linjebok.reader.files import sizes
from linjebok.reader.files.folder import EDITIONS, is_litter

_BULLETIN_FILES = ("restrictions.csv", "notices.csv")
_PACKAGE = Path(__file__).parents[1]


def digest(*values: object) -> str:
    return sha256(json.dumps(values).encode()).hexdigest()


def file_hash(path: os.PathLike[str]) -> str:
    return sha256(Path(path).read_bytes()).hexdigest()


def folder_hash(folder: Path, without: Container[str] = ()) -> str | None:
    """None for a folder that cannot be vouched for, so that nothing made from it is reused."""
    with suppress(OSError, ValueError):
        return digest(*(entry for entry in _entries(folder, "") if entry[0] not in without))
    return None


def _entries(folder: os.PathLike[str], prefix: str) -> Iterator[tuple[str, str]]:
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        name = prefix + entry.name
        if is_litter(entry.name):
            continue
        if entry.is_dir(follow_symlinks=False) and name.count("/") < 2 * sizes.FOLDER_DEPTH:
            yield name, "folder"
            yield from _entries(entry, f"{name}/")
        elif entry.is_file(follow_symlinks=False) and entry.stat().st_size <= sizes.FILE_BYTES:
            yield name, file_hash(entry)
        else:
            raise ValueError(f"{name} is a link, or beyond the reader's limits")


def _book_hash(folder: Path, without: Container[str]) -> str | None:
    """An outgoing edition's folder goes with the book's, which has the bulletin."""
    root = book_folder_of(folder)
    files = folder_hash(root, without)
    # Of more than three editions, the day decides which are published.
    has_many = sum(1 for _ in root.glob(f"{EDITIONS}/*/")) >= NEWEST
    return files and digest(files, root != folder and folder_name(folder), has_many and str(today()))


@cache
def program_hash() -> str | None:
    """Linjebok's version, its own files since a clone changes without one, and the versions of its libraries."""
    own = [folder_hash(_PACKAGE), folder_hash(STATIC)]
    with suppress(metadata.PackageNotFoundError):
        required = (line for line in metadata.requires("linjebok") or () if ";" not in line)
        names = ["linjebok", *(re.split(r"[^\w.-]", line)[0] for line in required)]
        return digest(own, [metadata.version(name) for name in names]) if all(own) else None
    return None


class Inputs:
    """`books` has, by id, the hash of all that a book's pages and PDFs are made from, or None where there is none."""

    def __init__(self, folders: list[Path], options: Options) -> None:
        self.folders = folders
        self._settings = (options.language.code, options.base_url, options.pdfs, options.has_desk)
        self._written = (options.compressed, options.typeset, options.gated)
        # Gäller nu names the day of its build.
        self.day = today()
        self._editions = self._hashes(_BULLETIN_FILES)
        self.books = self._hashes()

    @property
    def site(self) -> str | None:
        # Two folders with one id are an error, which only reading them tells.
        known = all(self.books.values()) and len(self.books) == len(self.folders)
        return digest(self._written, self.books, str(self.day)) if known else None

    def forget_changed(self) -> None:
        """Call it once the books are read: a file that was saved meanwhile leaves its book with no hash."""
        books, editions = self._hashes(), self._hashes(_BULLETIN_FILES)
        same = {book for book in books if (books[book], editions[book]) == (self.books[book], self._editions[book])}
        self.books = {book: now if book in same else None for book, now in books.items()}

    def pages(self, paths: Mapping[str, str | None], entries: Mapping[str, str]) -> dict[str, str]:
        """The hash of what each page is made from, if known. `entries` is for those that show only some entries."""
        return {
            path: digest(self._editions[book], entries[path]) if path in entries else whole
            for path, book in paths.items()
            if book and (whole := self.books[book])
        }

    def _hashes(self, without: Container[str] = ()) -> dict[str, str | None]:
        hashes = {slug(folder_name(book_folder_of(folder))): _book_hash(folder, without) for folder in self.folders}
        return {book: files and digest(self._settings, files) for book, files in hashes.items()}
