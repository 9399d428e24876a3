"""Parsed Markdown as plain data, which another process can make while this one does something else."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from linjebok.reader.files import sizes
from linjebok.reader.files.folder import Folder
from linjebok.reader.report import Report

URL = re.compile(r"(?:https?://|mailto:|tel:)", re.IGNORECASE)


class Tree(NamedTuple):
    """The fields are markdown-it's. `line` counts from 1, and is 0 within a block.

    The `content` of a table's row is what stands in cells beyond the header's. A text that is nested too deeply is
    one tree of the type "too-deep".
    """

    type: str
    line: int = 0
    children: tuple["Tree", ...] = ()
    content: str = ""
    tag: str = ""
    info: str = ""
    address: str = ""
    title: str = ""


Parse = Callable[[str], Tree]


def parse(text: str) -> Tree:
    # A process that is handed its trees does not wait for the parser to load.
    from linjebok.reader.prose.syntax import tree_of

    return tree_of(text)


def trees(book: Path) -> dict[str, Tree]:
    """Each chapter and each place's rules, by its text. A file that cannot be read is left for the reader to report."""
    folder = Folder(book, Report())
    files = (*folder.within("chapters", ".md"), *folder.within("places", ".md"))
    texts = (folder.text(file, sizes.PROSE_BYTES) for file in files)
    return {text: parse(text) for text in dict.fromkeys(texts) if text is not None}


def plain_spaces(text: str) -> str:
    """A pasted non-breaking space would hide a heading or a list. Within a number such as 1 200 it is meant."""
    return re.sub(r"(?<!\d)[\u00a0\u202f]|[\u00a0\u202f](?!\d)", " ", text)
