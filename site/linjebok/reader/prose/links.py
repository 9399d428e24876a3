"""What Markdown refers to: places, chapters, headings, tables and pictures."""

import posixpath
import re
from collections.abc import Collection, Mapping
from urllib.parse import unquote

from linjebok.model.message import Message
from linjebok.model.problem import Source
from linjebok.model.prose import Document, Node
from linjebok.model.text import slug
from linjebok.reader.files.folder import File, Folder, key_of
from linjebok.reader.places import Places
from linjebok.reader.prose.pictures import PICTURE_ENDINGS, read_picture
from linjebok.reader.prose.syntax import URL
from linjebok.reader.report import MOST_SUGGESTIONS, Unreadable, suggestion


def chapter_slug(file: File) -> str:
    return re.sub(r"^\d+-", "", file.stem)


class Links:
    """Makes the node for each reference. One that leads nowhere is reported and becomes text."""

    def __init__(self, folder: Folder, places: Places, tables: Collection[str]) -> None:
        self.folder = folder
        self.report = folder.report
        self.places = places
        self.tables = tables
        self.images: dict[str, bytes] = {}
        self._anchored: list[tuple[Node, Source]] = []

    def place(self, typed: str, source: Source) -> Node:
        target, _, label = (part.strip() for part in typed.replace("\\|", "|").partition("|"))
        name, _, anchor = target.partition("#")
        words = (Node("text", text=label or name),)
        try:
            return self._with_anchor(Node("place", words, target=self.places.place(name).slug), anchor, source)
        except Unreadable as error:
            self.report.error(
                source,
                "dead-link",
                Message("the link [[{typed}]] leads nowhere: {cause}", typed=typed, cause=error.message),
            )
            return words[0]

    def table(self, name: str, source: Source) -> Node:
        target = slug(name.removesuffix(".csv").removesuffix(".xlsx").removesuffix(".ods"))
        if target not in self.tables:
            self.report.error(
                source,
                "dead-link",
                Message("there is no tables/{name}.csv{hint}", name=name, hint=self._hint(target, self.tables)),
            )
        return Node("table", target=target)

    def link(self, address: str, words: tuple[Node, ...], file: File, source: Source) -> Node:
        if URL.match(address):
            return Node("url", words or (Node("text", text=address),), target=address)
        path, _, anchor = unquote(address).partition("#")
        target = self._find(path, file, source) if path else file
        folder = target.key.rpartition("/")[0] if target and target.key.endswith(".md") else ""
        words = words or (Node("text", text=unquote(address)),)
        if target and folder == "chapters":
            return self._with_anchor(Node("chapter", words, target=chapter_slug(target)), anchor, source)
        if target and folder == "places":
            return self._with_anchor(Node("place", words, target=target.stem), anchor, source)
        if target:
            self.report.error(
                source, "dead-link", Message("'{path}' is neither a chapter nor a place's rules", path=path)
            )
        return Node("text", text=Node("paragraph", words).plain)

    def picture(self, address: str, shows: str, file: File, source: Source) -> Node:
        if URL.match(address):
            self.report.error(
                source,
                "outside",
                Message("the picture {address} would not work offline; save it in images/", address=address),
            )
        elif target := self._find(unquote(address), file, source):
            if target.key.startswith("images/") and target.key.endswith(PICTURE_ENDINGS):
                self._load(target)
                return Node("image", text=shows, target=target.key)
            self.report.error(
                source,
                "bad-picture",
                Message("'{address}' is not a PNG, JPEG or SVG in images/", address=unquote(address)),
            )
        return Node("text", text=shows)

    def check_anchors(self, chapters: Mapping[str, Document], rules: Mapping[str, Document]) -> None:
        """Call once every document is read."""
        anchors = {
            (tag, name): dict.fromkeys(node.target for node in document.walk() if node.tag == "heading")
            for tag, documents in (("chapter", chapters), ("place", rules))
            for name, document in documents.items()
        }
        for node, source in self._anchored:
            name, _, anchor = node.target.partition("#")
            headings = anchors.get((node.tag, name), {})
            if anchor not in headings:
                self.report.error(
                    source,
                    "dead-link",
                    Message(
                        "{name} has no heading #{anchor}{hint}",
                        name=name,
                        anchor=anchor,
                        hint=self._hint(anchor, headings),
                    ),
                )

    def _with_anchor(self, node: Node, anchor: str, source: Source) -> Node:
        if anchor:
            node = Node(node.tag, node.children, target=f"{node.target}#{slug(anchor)}")
            self._anchored.append((node, source))
        return node

    def _find(self, path: str, file: File, source: Source) -> File | None:
        here = posixpath.dirname(file.key)
        joined = posixpath.normpath(posixpath.join(here, path.replace("\\", "/")))
        if joined.startswith(("/", "../")) or joined == ".." or re.match(r"[A-Za-z]:", path):
            self.report.error(source, "outside", Message("'{path}' is outside the book's folder", path=path))
            return None
        # Leaving out the ../ is a common slip, and can mean only one thing.
        files = self.folder.files
        found = files.get(key_of(joined)) or files.get(key_of(joined.removeprefix(f"{here}/")))
        if found is None:
            alike = [posixpath.relpath(key, here) for key in files if key.endswith(posixpath.splitext(joined)[1])]
            self.report.error(
                source,
                "dead-link",
                Message("there is no file '{path}'{hint}", path=path, hint=self._hint(path, alike)),
            )
        return found

    def _load(self, file: File) -> None:
        if file.key in self.images:
            return
        data = self.folder.read(file)
        self.images[file.key] = b""
        try:
            if data is not None:
                self.images[file.key] = read_picture(file.key, data)
        except Unreadable as error:
            self.report.error(file.at(error.line), "bad-picture", error.message)

    def _hint(self, word: str, candidates: Collection[str]) -> str:
        return suggestion(word, candidates) if self.report.errors < MOST_SUGGESTIONS else ""
