"""Turns a section's nodes into Typst's input."""

import re
from dataclasses import asdict, replace
from pathlib import PurePosixPath
from typing import Any, NamedTuple
from urllib.parse import quote

from linjebok.language.terms import status_words
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Node, walk
from linjebok.pdf.pages.sections import Section
from linjebok.pdf.typesetting.runner import Input

# A link within the book leaves Typst as an address, and is made a link to a page when the sections are bound.
INTERNAL = "linjebok:"

_NOT_PRINTED = frozenset(("key", "to", "url", "picture", "source"))
_ENDLESS_WORD = re.compile(r"[^\s\N{ZERO WIDTH SPACE}]{36,}")


class Prepared(NamedTuple):
    """`signs` are all that are printed. `pictures` has each one's file name by its path in the book.

    `sources` has the file and line of each line of a listing. `headings` has the level, words and key of each heading
    that the contents and the bookmarks list.
    """

    given: Input
    signs: set[str]
    pictures: dict[str, str]
    sources: list[str]
    headings: list[tuple[int, str, str]]


def prepare(context: Context, section: Section) -> Prepared:
    signs: set[str] = set()
    data = _breakable(_frame(context, section) | {"nodes": section.nodes()}, signs)
    nodes = list(walk(data["nodes"]))
    _settle_keys(context, nodes)
    pictures = _name_pictures(nodes)
    files = {file: context.book.images[path] for path, file in pictures.items()}
    sources = [node.pop("source") for node in nodes if "source" in node]
    headings = [(node["level"], node["entry"], node["key"]) for node in nodes if node.get("entry") and "key" in node]
    stamp = {"status": context.status, "banner": context.status if context.book.draft else ""}
    return Prepared(Input(data, files, stamp), signs, pictures, sources, headings)


def _frame(context: Context, section: Section) -> Node:
    """What is the same on every page. The edition is not, or a new one would replace every page."""
    book, _ = context.book, context.language
    return {
        "book": book.title,
        "status": status_words(replace(book, draft=False), _),
        "lang": _.code,
        "paper": asdict(context.paper),
        "code": section.code,
        "leaves": section.leaves,
        "one_mark": section.one_mark,
        "foot_note": section.foot_note,
        "words": {
            "page": _("Page"),
            "page_of": _("Page {page} of {pages}"),
            "p": _("p."),
            "section": _("section"),
            "page_mark": _("Page version"),
            "blank": _("This page is intentionally blank"),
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
        return _ENDLESS_WORD.sub(_broken, value) if len(value) > 35 else value
    if isinstance(value, dict):
        return {name: item if name in _NOT_PRINTED else _breakable(item, signs) for name, item in value.items()}
    return [_breakable(item, signs) for item in value] if isinstance(value, list | tuple) else value


def _broken(word: re.Match[str]) -> str:
    return "\N{ZERO WIDTH SPACE}".join(re.findall(".{1,12}", word[0]))


def _settle_keys(context: Context, nodes: list[Node]) -> None:
    """Keeps each key where it first stands. A link that is `paged` names a page of its own section, or else a section.

    It never names another section's page, so a section does not change when another grows.
    """
    placed = set()
    for node in nodes:
        if (key := node.pop("key", "")) and key not in placed:
            node["key"] = key
            placed.add(key)
    for node in nodes:
        if "to" in node:
            node["url"] = INTERNAL + quote(node["to"])
            node["section"] = None if node["to"] in placed else context.codes.of_key(node["to"])


def _name_pictures(nodes: list[Node]) -> dict[str, str]:
    """Gives each picture a file name of our own, by its path in the book."""
    files: dict[str, str] = {}
    for node in nodes:
        if path := node.get("picture"):
            # Without a suffix Typst goes by the content, so a JPEG named .png still prints.
            suffix = ".svg" if PurePosixPath(path).suffix.lower() == ".svg" else ""
            node["picture"] = files.setdefault(path, f"picture-{len(files)}{suffix}")
    return files
