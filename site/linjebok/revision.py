"""Starts a book's next edition, and keeps the outgoing one inside its folder."""

import json
import re
import shutil
import tomllib
from datetime import date, timedelta
from pathlib import Path

from linjebok.disk import move, scratch_folder
from linjebok.library import load_book
from linjebok.model.book import Book
from linjebok.model.problem import ContentError, Problem
from linjebok.model.text import slug
from linjebok.reader.files.decoding import decode, decode_with_encoding
from linjebok.reader.files.folder import EDITIONS, Folder
from linjebok.reader.report import Report

_VALUE = r"""(?:"(?:[^"\\\r\n]|\\.)*"|'[^'\r\n]*'|[^#\r\n]*[^#\s])"""
_LINE_START = r"(?:^|(?<=[\r\n]))"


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


def has_expired_by(book: Book, day: date) -> bool:
    return book.valid_to is not None and book.valid_to < day


def revise(root: Path, book: Book, name: str, valid_from: date) -> Path:
    """Gives the folder that the outgoing edition is kept in. On any failure the book is left as it was."""
    folder = Folder(root, Report())
    settings = folder.files["book.toml"].path
    before = settings.read_bytes()
    after = _edited(before, book, name, valid_from)
    editions = folder.editions[0].parent if folder.editions else root / EDITIONS
    kept = editions / slug(book.edition)
    if kept.exists():
        message = f"{kept} holds another edition already; rename that folder"
        raise ContentError([Problem(book.source, message, code="edition")])
    # A hidden folder is no part of the book, so a crash or a watching server never sees half a copy.
    with scratch_folder(root, ".revise-") as scratch:
        copy, new, old = (scratch / part for part in ("edition", "new.toml", "old.toml"))
        _copy(folder, copy)
        for path, content in ((new, after), (old, before)):
            path.write_bytes(content)
            shutil.copymode(settings, path)
        editions.mkdir(exist_ok=True)
        try:
            move(copy, kept)
            move(new, settings)
            load_book(root)
        except BaseException:
            if not new.exists():
                move(old, settings)
            if not copy.exists():
                move(kept, copy)
            if not any(editions.iterdir()):
                editions.rmdir()
            raise
    return kept


def _copy(folder: Folder, target: Path) -> None:
    for key, file in folder.files.items():
        if not key.startswith(f"{EDITIONS}/"):
            path = target / file.path.relative_to(folder.root)
            path.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file.path, path)


def _edited(data: bytes, book: Book, name: str, valid_from: date) -> bytes:
    """Only the values change: comments, line ends and encoding stay."""
    mark, encoding = b"", decode_with_encoding(data)[1]
    text = data.decode(encoding)
    newline = found[0] if (found := re.search(r"\r\n|\r|\n", text)) else "\n"
    # An escape spells what the file's code page lacks.
    quoted = json.dumps(name, ensure_ascii=name.encode(encoding, "replace").decode(encoding) != name)
    text = _assignment("edition").sub(lambda line: line[1] + quoted + line[2], text, count=1)
    if book.valid_from:
        text = _assignment("valid_from").sub(lambda line: f"{line[1]}{valid_from}{line[2]}", text, count=1)
    else:
        text = _assignment("edition").sub(lambda line: f"{line[0]}{newline}valid_from = {valid_from}", text, count=1)
    expected = _values(data) | {"edition": name, "valid_from": valid_from}
    if has_expired_by(book, valid_from):
        text = _assignment("valid_to").sub(lambda line: f"# {line[0]}", text, count=1)
        del expected["valid_to"]
    edited = mark + text.encode(encoding)
    if _values(edited) != expected:
        message = "edition and valid_from must each stand on a line of their own, as key = value, to be changed"
        raise ContentError([Problem(book.source, message, code="edition")])
    return edited


def _assignment(key: str) -> re.Pattern[str]:
    """Its groups are what stands before the value, and after it on the line."""
    return re.compile(rf"""{_LINE_START}([^\S\r\n]*["']?{key}["']?\s*=\s*){_VALUE}([^\r\n]*)""")


def _values(data: bytes) -> dict[str, object]:
    try:
        return tomllib.loads(decode(data).replace("\u00a0", " "))
    except ValueError:
        return {}
