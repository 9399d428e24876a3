"""Markdown as the model's tree."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby

from linjebok.model.message import Message
from linjebok.model.problem import Source
from linjebok.model.prose import Node, Tag
from linjebok.model.text import slug
from linjebok.reader.files import sizes
from linjebok.reader.files.folder import File
from linjebok.reader.prose.comments import without_comments
from linjebok.reader.prose.links import Links
from linjebok.reader.prose.syntax import Tree, plain_spaces, tree_of
from linjebok.reader.report import Unreadable

_CONTAINERS: dict[str, Tag] = {
    "paragraph": "paragraph",
    "bullet_list": "bullets",
    "ordered_list": "steps",
    "blockquote": "note",
    "hr": "rule",
    "table": "grid",
    "tr": "grid-row",
    "th": "cell",
    "td": "cell",
    "strong": "strong",
    "em": "emphasis",
}
_GRID_RULE = re.compile(r"^[ |:]*-[- :]*\|[-|: ]*$", re.MULTILINE)
_TABLE_START = re.compile(r"\{\{\s*tab", re.IGNORECASE)
_SPACED_LINK = re.compile(r"\]\([^)]* [^)]*\.(?:md|png|jpe?g|svg)\)", re.IGNORECASE)


def read_markdown(text: str, file: File, links: Links) -> tuple[str, tuple[Node, ...]]:
    """The `# Title` that the text starts with, if it does, and the blocks after it."""
    try:
        text, numbers = without_comments(text)
    except Unreadable as error:
        links.report.error(file.at(error.line), "bad-value", error.message)
        return file.stem, ()
    tree = tree_of(text)
    if tree.type == "too-deep":
        message = Message(
            "lists, notes or emphasis are nested deeper than the limit of {limit} levels", limit=sizes.NESTING
        )
        links.report.error(file.at(numbers[tree.line - 1]), "too-large", message)
        return file.stem, ()
    blocks = tree.children
    converter = _Converter(plain_spaces(text), numbers, file, links)
    if blocks and blocks[0].tag == "h1":
        return Node("paragraph", converter.nodes(blocks[0].children)).plain, converter.nodes(blocks[1:])
    return "", converter.nodes(blocks)


class _Converter:
    def __init__(self, text: str, numbers: list[int], file: File, links: Links) -> None:
        self.lines = text.split("\n")
        self.numbers = numbers
        self.file = file
        self.links = links
        self.line = 1
        self.anchors: Counter[str] = Counter()

    @property
    def source(self) -> Source:
        return self.file.at(self.numbers[self.line - 1])

    def nodes(self, trees: Iterable[Tree]) -> tuple[Node, ...]:
        merged: list[Node] = []
        for is_text, run in groupby(
            (node for tree in trees for node in self._convert(tree)), lambda n: n.tag == "text"
        ):
            if not is_text:
                merged += run
            elif text := "".join(node.text for node in run):
                merged.append(Node("text", text=text))
        return tuple(merged)

    def _error(self, code: str, message: Message) -> None:
        self.links.report.error(self.source, code, message)

    def _convert(self, tree: Tree) -> Sequence[Node]:
        self.line = tree.line or self.line
        kind = tree.type
        self._check(tree, kind)
        if kind in _CONTAINERS:
            return [Node(_CONTAINERS[kind], self.nodes(tree.children))]
        if kind in ("inline", "thead", "tbody"):
            return self.nodes(tree.children)
        if kind == "list_item":
            return [Node("item", self.nodes(tree.children), number=int(tree.info or 0))]
        if kind == "heading":
            return [self._heading(tree)]
        if kind in ("link", "image"):
            return [self._link(tree), Node("text", text=f" ({tree.title})" if tree.title else "")]
        return [self._leaf(tree)]

    def _leaf(self, tree: Tree) -> Node:
        match tree.type:
            case "softbreak" | "hardbreak":
                self.line += 1
                return Node("text", text=" ") if tree.type == "softbreak" else Node("break")
            case "fence" | "code_block":
                # One word after the backticks names a language; more than that is the editor's text.
                first = f"{tree.info.strip()}\n" if " " in tree.info.strip() else ""
                return Node("verbatim", text=first + tree.content.rstrip("\n"))
            case "code_inline":
                return Node("code", text=tree.content)
            case "doubt":
                return Node("doubt", text=tree.content)
            case "place":
                return self.links.place(tree.content, self.source)
            case "included":
                return self.links.table(tree.content, self.source)
        return Node("text", text=tree.content)

    def _link(self, tree: Tree) -> Node:
        source, words = self.source, self.nodes(tree.children)
        if tree.type == "image":
            return self.links.picture(tree.address, Node("paragraph", words).plain, self.file, source)
        return self.links.link(tree.address, words, self.file, source)

    def _heading(self, tree: Tree) -> Node:
        children = self.nodes(tree.children)
        anchor = wanted = slug(Node("paragraph", children).plain) or "avsnitt"
        while self.anchors[anchor]:
            self.anchors[wanted] += 1
            anchor = f"{wanted}-{self.anchors[wanted]}"
        self.anchors[anchor] += 1
        return Node("heading", children, target=anchor, number=max(2, int(tree.tag[1])))

    def _check(self, tree: Tree, kind: str) -> None:
        """Finds what the parser would drop, or show as raw marks."""
        if kind == "tr" and tree.content:
            self._error(
                "too-many-cells", Message("the row has more cells than the header; write \\| for a | in a cell")
            )
        elif kind == "paragraph" and _GRID_RULE.search(tree.children[0].content):
            self._error(
                "bad-table", Message("the table's header and the line of dashes below it differ in their cells")
            )
        elif kind == "text" and _TABLE_START.search(tree.content):
            self._error("dead-link", Message("write {{tabell: name}} on a line of its own"))
        elif kind == "text" and _SPACED_LINK.search(tree.content):
            self._error("dead-link", Message("the file's name has a space; write it as %20, or rename the file"))
        elif kind == "blockquote" or (kind == "bullet_list" and len(tree.children) == 1):
            self._check_sign()

    def _check_sign(self) -> None:
        typed = self.lines[self.line - 1].strip()
        if re.match(r"[>+-] +\d", typed):
            message = Message(
                "'{typed}' starts a note or a list here, and is not shown; if it is a sign, drop the space after it",
                typed=typed[0],
            )
            self.links.report.warn(self.source, "lost-sign", f"{self.file.stem} {slug(typed)[:40]}", message)
