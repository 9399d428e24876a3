"""The zip file of XML parts that a Word file is, read within the reader's limits."""

import io
import posixpath
import zipfile
import zlib
from xml.etree.ElementTree import Element

from linjebok.model.message import Message
from linjebok.reader.files import markup, sizes
from linjebok.reader.report import Unreadable

# A book of ten thousand rows in Word has about half a million elements.
MOST_ELEMENTS = 2_000_000
DEEPEST = 150
DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, LookupError, ValueError)


class Archive:
    def __init__(self, data: bytes) -> None:
        self.zip = zipfile.ZipFile(io.BytesIO(data))
        self.members = {member.filename.lower(): member for member in self.zip.infolist()}
        self._contents: dict[str, bytes] = {}
        self._elements = 0
        if sum(member.file_size for member in self.zip.infolist()) > sizes.UNPACKED_BYTES:
            raise Unreadable(
                Message("the file unpacks to more than the limit of {limit} MB", limit=sizes.UNPACKED_BYTES // sizes.MB)
            )

    def content(self, part: str) -> bytes:
        """Empty for a part that is not there."""
        if part not in self._contents and (member := self.members.get(part.lower())):
            with self.zip.open(member) as stream:
                self._contents[part] = stream.read(member.file_size + 1)
        return self._contents.get(part, b"")

    def tree(self, part: str) -> Element:
        """Names lose their namespace, which differs between the editions of the standard."""
        content = self.content(part)
        if not content:
            return Element("missing")
        self._elements += content.count(b"<") - content.count(b"</")
        if self._elements > MOST_ELEMENTS:
            raise Unreadable(
                Message(
                    "the file has more than the limit of {limit} XML elements; split it in two",
                    limit=format(MOST_ELEMENTS, ","),
                )
            )
        try:
            return markup.tree(content, DEEPEST, MOST_ELEMENTS)
        except markup.PastLimit as error:
            raise Unreadable(
                Message("the file's content is nested deeper than the limit of {limit} levels", limit=DEEPEST)
            ) from error

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """The type and target of each relation of a part, by its id. A target outside the file stays as written."""
        folder, name = posixpath.split(part)
        found = {}
        for relation in self.tree(posixpath.join(folder, "_rels", f"{name}.rels")):
            target = relation.get("Target", "")
            if relation.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
            found[relation.get("Id", "")] = (relation.get("Type", "").rpartition("/")[2], target)
        return found


def value(element: Element | None, path: str, default: str = "") -> str:
    """The `val` of the element at `path`."""
    found = None if element is None else element.find(path)
    return default if found is None else found.get("val", default)
