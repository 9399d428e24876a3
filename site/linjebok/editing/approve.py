"""Releases a draft."""

import json
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from linjebok.editing.settings import Changes, edited, settings_file, write_whole
from linjebok.library import inspect_book
from linjebok.model.book import Book
from linjebok.model.editions import today
from linjebok.model.message import Message
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.pdf import print_problems
from linjebok.reader import places
from linjebok.reader.book_workbook import BULLETIN_TABLES
from linjebok.reader.editions import is_draft
from linjebok.reader.files.decoding import tidy
from linjebok.reader.files.folder import EDITIONS, File, Folder
from linjebok.reader.files.grids import clean
from linjebok.reader.report import Report, Unreadable

AS_DRAFT: Changes = {"draft": True, "approved_by": None, "approved_on": None}


def approve(root: Path, by: str, expected: str | None = None) -> Book:
    """Gives the approved edition. `expected` is the `content_hash` of what the approver has read.

    Raises ContentError for a draft that a build would refuse, since it would then hold up the bulletin.
    """
    source = Source(str(root / "book.toml"))
    if not is_draft(root):
        message = Message("there is no draft to approve; `linjebok revise` starts one")
        raise ContentError([Problem(source, message, code="no-draft")])
    try:
        name = places.name(clean(tidy(by)))
    except Unreadable as error:
        raise ContentError([Problem(source, error.message, code="bad-value", column="approved_by")]) from error
    read = expected or content_hash(root)
    inspection = inspect_book(root)
    if inspection.book is None or inspection.obstacles:
        raise ContentError(inspection.obstacles)
    book = replace(inspection.book, draft=False, approved_by=name, approved_on=today())
    if unprintable := print_problems(book):
        raise ContentError(unprintable)
    path = settings_file(root)
    before = path.read_bytes()
    if content_hash(root) != read:
        message = Message("the draft has changed since it was read; read it again before you approve it")
        raise ContentError([Problem(source, message, code="draft-changed")])
    write_whole(path, edited(before, {"draft": None, "approved_by": name, "approved_on": book.approved_on}))
    return book


def mark_as_draft(root: Path) -> None:
    """Takes an approval back, or makes a draft of a book that was never published. Its book.toml must be sound."""
    path = settings_file(root)
    write_whole(path, edited(path.read_bytes(), AS_DRAFT))


def content_hash(root: Path) -> str:
    """Of the edition in the folder. The bulletin's own files may change without changing it."""
    hashes = {file.key: sha256(file.path.read_bytes()).hexdigest() for file in edition_files(Folder(root, Report()))}
    return sha256(json.dumps(hashes, sort_keys=True).encode()).hexdigest()


def edition_files(folder: Folder) -> list[File]:
    files = (file for file in folder.files.values() if not file.key.startswith(f"{EDITIONS}/"))
    return [file for file in files if file.table not in BULLETIN_TABLES]
