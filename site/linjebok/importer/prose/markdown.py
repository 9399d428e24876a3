"""Paragraphs, lists, tables and pictures as the book's Markdown. The source's text is never read as markup."""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import PurePosixPath

from linjebok.editing.table_text import csv_text, toml_line
from linjebok.importer.document import Block, Paragraph, Picture, Shown, Span, Table
from linjebok.importer.findings import Findings
from linjebok.importer.output.folder import Files
from linjebok.importer.output.names import unused_name
from linjebok.importer.prose.tables import shown_grid, suits_a_file
from linjebok.importer.unclear import Cause
from linjebok.model.message import Message
from linjebok.model.text import slug
from linjebok.reader.files import sizes
from linjebok.reader.prose.pictures import read_picture
from linjebok.reader.report import Unreadable

_MARKS = re.compile(r"[\\`*\[\]|]|(?<!\w)_|_(?!\w)|&(?=#?\w+;)|<(?=\S+[:@]\S*>)|#(?=#*$)")
_BLOCK_START = re.compile(r"^(\d+)(?=[.)](?: |$))|^(?=[-+#>=~_])")


def escaped(text: str) -> str:
    text = _MARKS.sub(lambda found: "\\" + found[0], text)
    for cause in Cause if "[" in text else ():
        text = text.replace(f"\\{cause.mark[:-1]}\\]", cause.mark)
    # The reader looks for these two even when they are escaped.
    return re.sub(r"\{(?=\{)|(?<=\])(?=\()", lambda found: found[0] + " ", text)


def _inline(spans: tuple[Span, ...]) -> str:
    """Markdown has no underline, so it is shown as bold."""
    text = ""
    for stars, run in groupby(spans, lambda span: "**" if span.bold or span.underlined else "*" * span.italic):
        words = "".join(span.text for span in run)
        # Stars count as emphasis only next to a letter on the inside.
        found = re.search(r"[^\W_](?:.*[^\W_])?", words, re.DOTALL)
        within_word = text[-1:] == "*" or (text[-1:].isalnum() and words[:1].isalnum())
        if stars and found and not within_word:
            words = (
                f"{escaped(words[: found.start()])}\0{stars}{escaped(found[0])}{stars}\0{escaped(words[found.end() :])}"
            )
            text += words
        else:
            text += escaped(words)
    # Emphasis that ends within a word, as in a bold 4 and a plain 0, would be shown as stars.
    text = re.sub(r"\0(\*+)([^\0]*?)\1\0(?=[^\W_]|\0)", r"\2", text).replace("\0", "")
    lines = (_BLOCK_START.sub(r"\1\\", " ".join(line.split())) for line in text.split("\n"))
    return "\\\n".join(filter(None, lines))


class Writer:
    """Writes blocks as Markdown, and their tables and pictures as files."""

    def __init__(self, files: Files, findings: Findings) -> None:
        self.files, self.findings = files, findings
        self.picture_paths: dict[bytes, str] = {}
        self.picture_names: set[str] = set()
        self.tables = 0

    def text(self, blocks: list[Block], title: str, path: str) -> str:
        levels = sorted({block.level for block in blocks if isinstance(block, Paragraph) and block.level})
        parts: list[str] = []
        # The source's depth and our indent, for each list item that is open.
        items: list[tuple[int, int]] = []
        for block in blocks:
            if isinstance(block, Table):
                items.clear()
                parts += self._table(block, title)
                parts += [part for row in block.rows for line in row.lines for part in self._extras(line, path)]
            elif isinstance(block, Shown):
                items.clear()
                parts.append(f"{{{{tabell: {block.name}}}}}")
            elif isinstance(block, Paragraph):
                title = block.text if block.level else title
                line = _paragraph(block, levels, items)
                if parts and line and len(items) and re.match(r" *(?:-|\d+[.)]) ", parts[-1].rpartition("\n")[2]):
                    parts[-1] += f"\n{line}" if re.match(r" *- |\d", line) else f"\n\n{line}"
                else:
                    parts.append(line)
                if extras := list(self._extras(block, path)):
                    items.clear()
                    parts += extras
        return "\n\n".join(filter(None, parts)) + "\n"

    def _extras(self, paragraph: Paragraph, path: str) -> Iterator[str]:
        yield from (self._picture(picture, paragraph.origin, path) for picture in paragraph.pictures)
        yield from (f"> {_inline((Span(box),))}" for box in paragraph.boxes)
        yield from (_inline((Span(note),)) for note in paragraph.notes)

    def _table(self, table: Table, title: str) -> list[str]:
        grid = shown_grid(table)
        if not grid or len(grid[0]) < 2:
            return [_inline((Span(row[0]),)) for row in grid]
        self.tables += 1
        if not suits_a_file(grid):
            lines = [" | ".join(map(escaped, row)) for row in grid]
            return ["\n".join(f"| {line} |" for line in (lines[0], " | ".join(["---"] * len(grid[0])), *lines[1:]))]
        name = unused_name(title, self.files.table_names, "tabell")
        self.files.texts[f"tables/{name}.csv"] = csv_text(grid)
        self.files.texts[f"tables/{name}.toml"] = toml_line("title", title)
        return [f"{{{{tabell: {name}}}}}"]

    def _picture(self, picture: Picture, origin: str, chapter: str) -> str:
        words = escaped(" ".join(picture.description.split()))
        if not picture.data:
            self.findings.add(
                origin, Message("a drawing or linked picture is not in the file as a picture; add it as PNG"), chapter
            )
            return f"{words} [oläsligt: en figur i underlaget saknas]".strip()
        ending = {b"\x89P": ".png", b"\xff\xd8": ".jpg"}.get(picture.data[:2])
        ending = ending or f".{slug(PurePosixPath(picture.name).suffix)[:5] or 'bin'}"
        if picture.data not in self.picture_paths:
            self.picture_paths[picture.data] = f"images/{unused_name('bild', self.picture_names)}{ending}"
        path = self.picture_paths[picture.data]
        self.files.pictures[path] = picture.data
        if _can_be_shown(path, picture.data):
            return f"![{words or 'Bild'}](../{path})"
        self.findings.add(
            origin,
            Message("{path} cannot be shown; save it as PNG, and put it in place of the mark", path=path),
            chapter,
        )
        return f"{words} [oläsligt: bilden {PurePosixPath(path).name} kan inte visas]".strip()


def _can_be_shown(path: str, data: bytes) -> bool:
    try:
        read_picture(path, data)
    except Unreadable:
        return False
    return path.endswith((".png", ".jpg", ".svg")) and len(data) <= sizes.FILE_BYTES


def _paragraph(paragraph: Paragraph, levels: list[int], items: list[tuple[int, int]]) -> str:
    if not paragraph.text:
        return ""
    if paragraph.level or not paragraph.marker:
        items.clear()
        hashes = "#" * min(levels.index(paragraph.level) + 2, 6) if paragraph.level else ""
        return f"{hashes} {escaped(paragraph.numbered_text)}" if hashes else _inline(paragraph.spans)
    while items and items[-1][0] >= paragraph.depth:
        items.pop()
    indent = items[-1][1] if items else 0
    # A marker that Markdown has no list for, such as a) or 2.1, is text in a bullet's place.
    is_own = bool(re.fullmatch(r"-|\d{1,6}[.)]", paragraph.marker))
    marker = paragraph.marker if is_own else "-"
    text = _inline(paragraph.spans if is_own else (Span(f"{paragraph.marker} "), *paragraph.spans))
    items.append((paragraph.depth, indent + len(marker) + 1))
    return " " * indent + f"{marker} " + text.replace("\n", "\n" + " " * items[-1][1])
