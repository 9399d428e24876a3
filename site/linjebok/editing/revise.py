"""Starts a book's next edition as a draft, and keeps the outgoing one inside its folder."""

import re
import shutil
from datetime import date, timedelta
from pathlib import Path
from secrets import token_hex
from typing import NamedTuple

from linjebok.disk import move, scratch_folder
from linjebok.editing.approve import AS_DRAFT, edition_files
from linjebok.editing.settings import edited
from linjebok.library import load_book
from linjebok.model.book import Book
from linjebok.model.editions import today
from linjebok.model.message import Message
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.model.text import slug
from linjebok.pdf import print_problems
from linjebok.reader import places
from linjebok.reader.bulletin.files import MOVED
from linjebok.reader.editions import book_folder_of, is_draft
from linjebok.reader.files import sizes
from linjebok.reader.files.decoding import tidy
from linjebok.reader.files.folder import EDITIONS, UNFINISHED, WORKBOOK_ENDINGS, Folder
from linjebok.reader.files.grids import clean
from linjebok.reader.report import Report, Unreadable

_SCRATCH = ".revise-"


class Revision(NamedTuple):
    """The `outgoing` edition lies in `kept`. `name` and `valid_from` are the draft's."""

    kept: Path
    name: str
    valid_from: date
    outgoing: Book


def next_monday(after: date) -> date:
    return after + timedelta(days=7 - after.weekday())


def next_name(book: Book, valid_from: date) -> str:
    """`1` is followed by `2`, `Tidtabell 140` by `Tidtabell 141`, `A` by `B` and a date by the new date."""
    taken = {slug(edition.edition) for edition in (*book.earlier, book)}
    name = re.sub(r"\d{4}-\d\d-\d\d$", valid_from.isoformat(), book.edition)
    while slug(name) in taken:
        if found := re.fullmatch(r"(.*?)(\d+)", name):
            name = f"{found[1]}{int(found[2]) + 1:0{len(found[2])}}"
        elif re.fullmatch(r"(.*[ \d])?[A-Y]", name):
            name = name[:-1] + chr(ord(name[-1]) + 1)
        else:
            name += " 2"
    return name


def revise(root: Path, name: str | None = None, valid_from: date | None = None) -> Revision:
    """Raises ContentError. Whatever stops it, the book is as it was or wholly revised."""
    book = _outgoing(root)
    first_day = valid_from or next_monday(max(today(), book.valid_from or date.min))
    if book.valid_from and first_day <= book.valid_from:
        message = Message(
            "it must be after {day}, the first day of edition {name}", day=book.valid_from, name=book.edition
        )
        raise ContentError([Problem(book.source, message, code="new-first-day")])
    name = _checked_name(book, next_name(book, first_day) if name is None else name)
    folder = Folder(root, Report())
    changes, comment = {"edition": name, "valid_from": first_day, **AS_DRAFT}, ""
    if book.valid_to and book.valid_to < first_day:
        changes["valid_to"], comment = None, f"valid_to = {book.valid_to}"
    settings = edited(folder.files["book.toml"].path.read_bytes(), changes, comment)
    kept = (folder.editions[0].parent if folder.editions else root / EDITIONS) / slug(book.edition)
    _remove_unfinished(root, kept.parent)
    if kept.exists():
        message = Message("{folder} holds another edition already; rename that folder", folder=str(kept))
        raise ContentError([Problem(book.source, message, code="edition")])
    try:
        _keep(folder, kept, settings)
    finally:
        _remove_unfinished(root, kept.parent)
    return Revision(kept, name, first_day, book)


def _outgoing(root: Path) -> Book:
    source = Source(str(root / "book.toml"))
    if is_draft(root):
        message = Message("this edition is a draft; approve it before you start the next")
        raise ContentError([Problem(source, message, code="edition")])
    if book_folder_of(root) != root:
        message = Message("this is an outgoing edition; revise the book's own folder")
        raise ContentError([Problem(source, message, code="edition")])
    book = load_book(root)
    if len(book.earlier) >= sizes.EDITIONS:
        message = Message("the book has the limit of {limit} earlier editions; remove the oldest", limit=sizes.EDITIONS)
        raise ContentError([Problem(source, message, code="too-large")])
    # Every later build prints the outgoing edition, so a fault in print must be mended before it is put away.
    if unprintable := print_problems(book):
        raise ContentError(unprintable)
    return book


def _checked_name(book: Book, typed: str) -> str:
    try:
        name = places.name(clean(tidy(typed)))
        if any(slug(name) == slug(edition.edition) for edition in (*book.earlier, book)):
            raise Unreadable(Message("the book has an edition '{name}' already", name=name))
    except Unreadable as error:
        raise ContentError([Problem(book.source, error.message, code="new-name")]) from error
    return name


def _keep(folder: Folder, kept: Path, settings: bytes) -> None:
    """The copy is no edition while it holds the next book.toml, so the one rename that takes it out does it all."""
    own = folder.files["book.toml"].path
    with scratch_folder(folder.root, _SCRATCH) as scratch:
        copy = scratch / "edition"
        for file in edition_files(folder):
            path = copy / file.path.relative_to(folder.root)
            path.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file.path, path)
        if folder.within("", *WORKBOOK_ENDINGS):
            (copy / MOVED).touch()
        (copy / UNFINISHED).write_bytes(settings)
        shutil.copymode(own, copy / UNFINISHED)
        kept.parent.mkdir(exist_ok=True)
        move(copy, kept)
    move(kept / UNFINISHED, own)


def _remove_unfinished(root: Path, editions: Path) -> None:
    """What a revise that failed or was killed has left."""
    for marker in list(editions.glob(f"*/{UNFINISHED}")):
        # Deleted in place, the folder could lose its marker first and pass for an edition.
        move(marker.parent, root / f"{_SCRATCH}{token_hex(4)}")
    for scratch in list(root.glob(f"{_SCRATCH}*")):
        shutil.rmtree(scratch, ignore_errors=True)
    if editions.is_dir() and not any(editions.iterdir()):
        editions.rmdir()
