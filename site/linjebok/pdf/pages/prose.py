"""Chapters and a place's rules."""

from collections.abc import Sequence
from dataclasses import dataclass

from linjebok.model import prose
from linjebok.pdf.pages import keys
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Inline, Node, heading, link, paragraph, styled
from linjebok.pdf.pages.tables import TableLine, book_table, tabulate


@dataclass(frozen=True)
class Prose:
    """A document as blocks. A place's rules stand one level below the heading that has the place's name."""

    context: Context
    document: prose.Document
    in_rules: bool = False

    def key(self, anchor: str = "") -> str:
        return keys.section(self.document.slug, anchor, in_rules=self.in_rules)

    def blocks(self) -> list[Node]:
        blocks: list[Node] = []
        for section in self.document.sections:
            inner = self._blocks(section.blocks)
            blocks += [{"t": "changed", "blocks": inner}] if self.key(section.anchor) in self.context.changed else inner
        return blocks

    def _blocks(self, nodes: Sequence[prose.Node]) -> list[Node]:
        return [block for node in nodes for block in self._block(node)]

    def _block(self, node: prose.Node) -> list[Node]:
        match node.tag:
            case "heading":
                return [self._heading(node)]
            case "bullets" | "steps":
                items = [{"number": item.number, "blocks": self._blocks(item.children)} for item in node.children]
                return [{"t": node.tag, "items": items}]
            case "note":
                return [{"t": "note", "blocks": self._blocks(node.children)}]
            case "table":
                return book_table(self.context, self.context.book.tables[node.target])
            case "grid":
                header, *rows = ([self._inlines(cell.children) for cell in row.children] for row in node.children)
                return tabulate(
                    self.context, header, [TableLine(row + [[]] * (len(header) - len(row))) for row in rows]
                )
            case "verbatim" | "rule":
                return [styled(node.tag, node.text.rstrip("\n"))]
        # A short paragraph that ends in a colon stays with what it announces.
        return [paragraph(self._inlines(node.children)) | {"leads_on": node.plain[:300].endswith(":")}]

    def _heading(self, node: prose.Node) -> Node:
        level = node.number + self.in_rules
        running = (self.document.title, node.plain) if level == 2 else None
        body = self._inlines(node.children)
        return heading(level, body, self.key(node.target), running, entry=node.plain if level == 2 else "")

    def _inlines(self, nodes: Sequence[prose.Node]) -> list[Inline]:
        return [self._inline(node) for node in nodes]

    def _inline(self, node: prose.Node) -> Inline:
        body = self._inlines(node.children) or node.text
        match node.tag:
            case "text":
                return node.text.replace("\n", " ")
            case "place" | "chapter":
                slug, _, anchor = node.target.partition("#")
                key = keys.section(slug, anchor, in_rules=node.tag == "place")
                return link(key, body, paged=key != self.key())
            case "url":
                address = node.target.removeprefix("mailto:").removeprefix("tel:")
                silent = node.target.startswith("tel:") or node.plain in address
                return {"t": "url", "url": node.target, "body": body if silent else [body, f" ({address})"]}
            case "image":
                return {"t": "picture", "picture": node.target, "body": node.text}
        return styled(node.tag, body)
