"""A printout as a PDF."""

import json
import re
from dataclasses import asdict, dataclass
from hashlib import sha256
from pathlib import PurePosixPath
from typing import Any

from linjebok.language import Language
from linjebok.language.terms import edition_words, status_words
from linjebok.model.book import Book
from linjebok.model.problem import ContentError, Problem
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Node, walk
from linjebok.pdf.pages.printouts import Printout, whole_book
from linjebok.pdf.typesetting import faults, parts
from linjebok.pdf.typesetting.engine import Engine, LayoutError, Press, in_this_process

_NOT_PRINTED = frozenset(("key", "to", "url", "picture", "source"))
_SOURCE = re.compile(r'(?<=[{ ])"source": "(?:[^"\\]|\\.)*"')
_ENDLESS_WORD = re.compile(r"[^\s\N{ZERO WIDTH SPACE}]{36,}")


@dataclass(frozen=True, slots=True)
class Prepared:
    """All that Typst is given. `pictures` has each one's file name by its path in the book; `files` has the bytes."""

    frame: Node
    sections: list[Node]
    signs: set[str]
    pictures: dict[str, str]
    files: dict[str, bytes]

    def digest(self) -> str:
        """The same for two that give the same PDF. Where a row stands in its file is there only for messages."""
        text = _SOURCE.sub("", json.dumps([self.frame, self.sections]))
        pictures = {name: sha256(content).hexdigest() for name, content in self.files.items()}
        return sha256(f"{text}{pictures}".encode()).hexdigest()


def prepare(printout: Printout) -> Prepared:
    signs: set[str] = set()
    frame, sections = _breakable([_frame(printout), printout.sections], signs)
    _settle_keys(sections)
    pictures = _name_pictures(sections)
    files = {file: printout.context.book.images[path] for path, file in pictures.items()}
    return Prepared(frame, sections, signs, pictures, files)


def typeset(printout: Printout) -> bytes:
    return typeset_prepared(prepare(printout), printout.context.book)


def typeset_prepared(prepared: Prepared, book: Book, press: Press = in_this_process) -> bytes:
    """`book` is where a fault is looked for."""
    engine = Engine(press, dict(prepared.files))
    if problems := _unprintable(engine, prepared, book):
        raise ContentError(problems)
    try:
        return parts.render(engine, prepared.frame, prepared.sections)
    except LayoutError as error:
        raise ContentError([faults.layout_problem(book, str(error))]) from error


def print_problems(book: Book) -> tuple[Problem, ...]:
    """The signs and pictures that would stop the book's PDFs. It lays out no page, so it is quick."""
    prepared = prepare(whole_book(Context(book, Language())))
    return tuple(_unprintable(Engine(in_this_process, prepared.files), prepared, book))


def _unprintable(engine: Engine, prepared: Prepared, book: Book) -> list[Problem]:
    signs = faults.unprintable_signs(engine, book, prepared.signs)
    return [*signs, *faults.broken_pictures(engine, book, prepared.pictures)]


def _frame(printout: Printout) -> Node:
    """What is the same on every page."""
    book, _ = printout.context.book, printout.context.language
    return {
        "title": printout.title,
        "book": book.title,
        "publisher": book.publisher,
        "edition": edition_words(book, _),
        "status": status_words(book, _),
        "lang": _.code,
        "paper": asdict(printout.context.paper),
        "words": {
            "page_of": _("Page {page} of {pages}"),
            "p": _("p."),
            "km": "Km",
            "sth": "Sth",
            "signals": _("Signals, places and more"),
            "carried": _("In force from the page before"),
            "table_continued": _("Table continued"),
            "table_continues": _("The table continues"),
            "uncertain": _("Uncertain"),
        },
    }


def _breakable(value: Any, signs: set[str]) -> Any:
    """A copy in which a word longer than a column can break. Every sign to be printed is added to `signs`."""
    if isinstance(value, str):
        signs.update(value)
        return _ENDLESS_WORD.sub(lambda word: "\N{ZERO WIDTH SPACE}".join(re.findall(".{1,12}", word[0])), value)
    if isinstance(value, dict):
        return {name: item if name in _NOT_PRINTED else _breakable(item, signs) for name, item in value.items()}
    return [_breakable(item, signs) for item in value] if isinstance(value, list | tuple) else value


def _settle_keys(sections: list[Node]) -> None:
    """Keeps each key that is pointed at, where it first stands, and drops pointers to what is not in this PDF."""
    nodes = list(walk(sections))
    wanted = {node["to"] for node in nodes if "to" in node} | {node["key"] for node in nodes if node.get("entry")}
    placed = set()
    for node in nodes:
        key = node.pop("key", "")
        if key and key in wanted and key not in placed:
            node["key"] = key
            placed.add(key)
    for node in nodes:
        if "to" in node and node["to"] not in placed:
            node["to"] = None


def _name_pictures(sections: list[Node]) -> dict[str, str]:
    """Gives each picture a file name of our own, by its path in the book."""
    files: dict[str, str] = {}
    for node in walk(sections):
        if path := node.get("picture"):
            # Without a suffix Typst goes by the content, so a JPEG named .png still prints.
            suffix = ".svg" if PurePosixPath(path).suffix.lower() == ".svg" else ""
            node["picture"] = files.setdefault(path, f"picture-{len(files)}{suffix}")
    return files
