"""A book's editions: the newest in the book's own folder, and the outgoing ones in editions/."""

import os
import re
from contextlib import suppress
from datetime import date
from itertools import pairwise
from pathlib import Path

from linjebok.model.book import Book
from linjebok.model.message import Message
from linjebok.model.problem import Source
from linjebok.model.text import slug
from linjebok.reader.book import Edition, read_edition
from linjebok.reader.files import sizes
from linjebok.reader.files.folder import EDITIONS, Folder
from linjebok.reader.report import Report

_DRAFT = re.compile(rb"""(?:^|\r)[ \t]*["']?draft["']?[ \t]*=(?![ \t]*false\b)""", re.MULTILINE | re.IGNORECASE)


def is_draft(root: Path) -> bool:
    """Goes by the bytes, so that a draft stays one when its book.toml has faults of syntax or encoding."""
    with suppress(OSError):
        for path in root.iterdir():
            if path.name.lower() == "book.toml" and path.is_file():
                with path.open("rb") as file:
                    return bool(_DRAFT.search(re.sub(rb"[\0\x80-\xff]", b"", file.read(sizes.FILE_BYTES))))
    return False


def book_folder_of(folder: Path) -> Path:
    """BOOK for BOOK/editions/1, and any other folder itself."""
    for path in (folder, Path(os.path.normpath(folder.absolute()))):
        if path.name != ".." and path.parent.name.lower() == EDITIONS and (path.parent.parent / "book.toml").is_file():
            return path.parent.parent
    return folder


def read_earlier(root: Folder, book_id: str) -> tuple[list[Edition], list[Report]]:
    """Those that can be read, oldest first, and the report of each folder."""
    if len(root.editions) > sizes.EDITIONS:
        message = Message(
            "the book has more than the limit of {limit} earlier editions; remove the oldest", limit=sizes.EDITIONS
        )
        report = Report()
        report.error(Source(str(root.editions[0].parent)), "too-large", message)
        return [], [report]
    folders = [Folder(path, Report()) for path in root.editions]
    found = [edition for folder in folders if (edition := read_edition(folder, book_id))]
    for folder in folders:
        for nested in folder.editions:
            message = Message("an earlier edition has no editions of its own; move it up")
            folder.report.error(Source(str(nested)), "unread-file", message)
    for edition in found:
        if edition.book.draft:
            edition.settings.error("draft", Message("only the newest edition can be a draft"), "edition")
    return sorted(found, key=lambda edition: edition.book.valid_from or date.min), [one.report for one in folders]


def check_succession(editions: list[Edition]) -> None:
    names: dict[str, Book] = {}
    for edition in editions:
        book = edition.book
        if (other := names.setdefault(slug(book.edition), book)) is not book:
            message = Message("{path} has the same name, '{name}'", path=other.source.path, name=other.edition)
            edition.settings.error("edition", message, "edition")
    for old, new in pairwise(editions):
        if new.book.valid_from is None or new.book.valid_from <= (old.book.valid_from or date.min):
            message = Message("this edition follows edition {name}, so it needs a first day", name=old.book.edition)
            after = Message(" after {day}", day=old.book.valid_from) if old.book.valid_from else ""
            new.settings.error("valid_from", message + after, "edition")
