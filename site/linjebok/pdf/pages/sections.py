"""A printout is bound from sections. Each is typeset and numbered on its own, and fills whole leaves."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from linjebok.model.book import Book
from linjebok.model.references import loose_tables, passages
from linjebok.pdf.pages import keys
from linjebok.pdf.pages.nodes import Inline, Node, link

# The sections' codes, in the order of a binder. A chapter and a listing add their number. I is left out, as like 1.
COVER, CONTENTS, CHANGES, CHAPTER, TABLES, KEY, LISTING, RULES, PHONES, CORRECTIONS, INDEX = "ABCDEFGHJKL"
# Only in an extract: a listing that is not as in the whole book, and all that follows the listings.
LEG, APPENDIX = "XY"


@dataclass(frozen=True, slots=True)
class Section:
    """`nodes` is called only if the section must be typeset. `made_from` is all that it reads besides the Context.

    With no `code` the pages are numbered "1 of 2". With `one_mark` they share a version mark, and a `foot_note`
    stands in place of the mark. Without `leaves` it may end on a right-hand page.
    """

    code: str
    nodes: Callable[[], list[Node]]
    made_from: object = None
    one_mark: bool = False
    foot_note: str = ""
    leaves: bool = True


class Page(NamedTuple):
    """`label` is its number, such as `G1-3`. `mark` is short for `checksum`, and both follow from how it looks."""

    label: str
    mark: str
    checksum: str


class Typeset(NamedTuple):
    """A section as a PDF. `checksum` is of what Typst was given.

    `anchors` has each key's page, from 0, and its distance from the top. `headings` has the level, words and key of
    each heading that the contents and the bookmarks list.
    """

    code: str
    checksum: str
    pages: list[Page]
    anchors: dict[str, tuple[int, int]]
    headings: list[tuple[int, str, str]]
    pdf: bytes


class PageNumbers:
    """Where the keys of some typeset sections stand."""

    def __init__(self, sections: Sequence[Typeset]) -> None:
        self._spots = {
            key: (position, page, section.pages[page].label)
            for position, section in reversed(list(enumerate(sections)))
            for key, (page, _) in section.anchors.items()
        }

    def __contains__(self, key: str) -> bool:
        return key in self._spots

    def link(self, key: str) -> Inline:
        return link(key, self._spots[key][-1]) if key in self._spots else ""

    def in_order(self, wanted: Iterable[str]) -> dict[str, str]:
        """The label of each page that has one of the keys, with that key."""
        found = sorted((self._spots[key], key) for key in wanted if key in self._spots)
        return {spot[-1]: key for spot, key in found}


class Codes:
    """The sections of the whole book. They are known before anything is typeset."""

    def __init__(self, book: Book) -> None:
        self.chapter = {one.slug: f"{CHAPTER}{number}" for number, one in enumerate(book.chapters, start=1)}
        self.route = {one.id: f"{LISTING}{number}" for number, one in enumerate(book.routes, start=1)}
        self._tables = {table.name: TABLES for table in loose_tables(book)}
        for passage in passages(book):
            for node in passage.section.walk():
                if node.tag == "table":
                    self._tables.setdefault(
                        node.target, RULES if passage.in_rules else self.chapter[passage.document.slug]
                    )
        self._rules = dict.fromkeys(book.rules, RULES)

    def of_key(self, key: str) -> str:
        """Empty for a key that leads nowhere, such as the rules of a place that has none."""
        kind, name = keys.owner(key)
        by_name = {"chapter": self.chapter, "rule": self._rules, "table": self._tables}
        return (by_name | dict.fromkeys(("route", "row", "removed"), self.route)).get(kind, {}).get(name, "")
