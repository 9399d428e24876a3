"""Markdown as a tree, so that pages, PDF and search show the same text and none of them parses it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from linjebok.model.problem import NOWHERE, Source

Tag = Literal[
    # Blocks
    "heading",  # number: level 2 to 6; target: anchor, unique in the document
    "paragraph",
    "bullets",  # children: items
    "steps",  # children: items
    "item",  # children: blocks; number: as typed, in steps
    "note",  # children: blocks
    "verbatim",  # text
    "rule",
    "grid",  # children: grid-rows, the header first
    "grid-row",  # children: cells
    "cell",
    "table",  # target: the name of one of the book's tables
    # Inline
    "text",  # text
    "strong",
    "emphasis",
    "code",  # text
    "break",
    "place",  # target: the place's slug, optionally with #anchor
    "chapter",  # target: the chapter's slug, optionally with #anchor
    "url",  # target: an http, https, mailto or tel address
    "image",  # target: a key of Book.images; text: what it shows
    "doubt",  # text: all that stood between the brackets
]
_INLINE = frozenset(("text", "strong", "emphasis", "code", "place", "chapter", "url", "doubt"))


@dataclass(frozen=True, slots=True)
class Node:
    tag: Tag
    children: tuple["Node", ...] = ()
    text: str = ""
    target: str = ""
    number: int = 0

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    @property
    def plain(self) -> str:
        """The words alone, on one line."""
        return " ".join(self._words().split())

    def _words(self) -> str:
        inner = self.text + "".join(child._words() for child in self.children)
        if self.tag == "item" and self.number:
            inner = f"{self.number}. {inner}"
        return inner if self.tag in _INLINE else f" {inner} "


@dataclass(frozen=True, slots=True)
class Section:
    """A heading and the blocks up to the next one. What precedes the first heading has the document's title."""

    title: str
    anchor: str
    blocks: tuple[Node, ...]

    def walk(self) -> Iterator[Node]:
        for block in self.blocks:
            yield from block.walk()

    @property
    def plain(self) -> str:
        return " ".join(block.plain for block in self.blocks if block.tag != "heading")


@dataclass(frozen=True, slots=True)
class Document:
    """A chapter, or a place's rules with the place's slug and name. `blocks` leaves out the title."""

    slug: str
    title: str
    blocks: tuple[Node, ...]
    source: Source = field(default=NOWHERE, compare=False)

    def walk(self) -> Iterator[Node]:
        for block in self.blocks:
            yield from block.walk()

    @property
    def sections(self) -> tuple[Section, ...]:
        groups: list[tuple[str, str, list[Node]]] = [(self.title, "", [])]
        for block in self.blocks:
            if block.tag == "heading":
                groups.append((block.plain, block.target, []))
            groups[-1][2].append(block)
        return tuple(Section(title, anchor, tuple(blocks)) for title, anchor, blocks in groups if blocks)
