"""Hashes of all that goes into a build. They go by names and bytes, never by dates or by where a folder lies."""

import json
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path

from linjebok.locations import STATIC
from linjebok.reader.book_folders import folder_name
from linjebok.reader.files import sizes
from linjebok.reader.files.folder import is_litter

_PACKAGE = Path(__file__).parents[2]
_REQUIRED = re.compile(r"^Requires-Dist: ([\w.-]+)[^;\n]*$", re.MULTILINE)


def digest(*values: object) -> str:
    return sha256(json.dumps(values).encode()).hexdigest()


def file_hash(path: os.PathLike[str]) -> str:
    """A build hashes a thousand small files, for which Python's file objects would double the time."""
    hashed, file = sha256(), os.open(path, os.O_RDONLY | getattr(os, "O_BINARY", 0))
    try:
        while block := os.read(file, 2**16):
            hashed.update(block)
    finally:
        os.close(file)
    return hashed.hexdigest()


def folder_hash(folder: Path) -> str | None:
    """None for a folder that cannot be vouched for, so that nothing made from it is reused."""
    with suppress(OSError, ValueError):
        return digest(*_entries(folder, ""))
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


@cache
def program_hash() -> str | None:
    """Linjebok's version, its own files since a clone changes without one, and the versions of its libraries."""
    own = [folder_hash(_PACKAGE), folder_hash(STATIC)]
    with suppress(KeyError, OSError, ImportError):
        names = _REQUIRED.findall((_installed()["linjebok"] / "METADATA").read_text(encoding="utf-8"))
        return digest(own, [_version(name) for name in ("linjebok", *names)]) if all(own) else None
    return None


def _version(name: str) -> str:
    """From the name of the library's metadata folder. Importing importlib.metadata takes many times as long."""
    if found := _installed().get(_normal(name)):
        return found.stem.partition("-")[2]
    from importlib import metadata

    return metadata.version(name)


@cache
def _installed() -> dict[str, Path]:
    found: dict[str, Path] = {}
    for folder in sys.path:
        for path in Path(folder).glob("*.dist-info"):
            found.setdefault(_normal(path.stem.partition("-")[0]), path)
    return found


def _normal(name: str) -> str:
    return re.sub(r"[-_.]+", "_", name).lower()


class Inputs:
    """`books` has the hash that each folder's pages and PDFs are made from, or None where there is none."""

    def __init__(self, folders: list[Path], language: str) -> None:
        self._language = language
        self.books = {folder: self._hash(folder) for folder in folders}

    def _hash(self, folder: Path) -> str | None:
        files, program = folder_hash(folder), program_hash()
        # The folder's name is the book's id.
        return files and program and digest(program, self._language, folder_name(folder), files)

    def confirm(self, folder: Path) -> str | None:
        """Call it once the book is read: a file saved meanwhile leaves the book with no hash."""
        if self._hash(folder) != self.books[folder]:
            self.books[folder] = None
        return self.books[folder]

    def site(self, settings: object) -> str | None:
        return digest(settings, *self.books.values()) if all(self.books.values()) else None
