"""The Typst runner. Each run has a folder of its own and the bundled fonts only, and any thread may start one."""

import json
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import typst
from font_source_sans_pro import font_directory

from linjebok.model.version import checksum, short_mark
from linjebok.pdf.pages.nodes import Node

_TEMPLATES = Path(__file__).parent / "typst"
_MARK_LENGTH = 5
# The layout query: each anchor's key, its page, and its distance from the top of that page.
_ANCHORS = """query(metadata).filter(anchor => type(anchor.value) == str).map(anchor => {
  let spot = anchor.location().position()
  (anchor.value, spot.page, calc.round(spot.y.pt()))
})"""
# The name of a pattern or a clip path depends on where in the templates it is made. A glyph's follows from its shape.
_UNSTABLE_NAME = re.compile(rb'(?:url\(#|id=")[a-fh-z][0-9A-F]{16,}')


class LayoutError(Exception):
    """Typst's own message."""


@dataclass(frozen=True, slots=True)
class Input:
    """All that Typst is given for a section. `files` has the pictures.

    `stamp` is printed on every page but is no part of a page's version mark, so that a draft's pages can be compared
    with those of the edition before.
    """

    data: Node
    files: Mapping[str, bytes]
    stamp: Node


class Output(NamedTuple):
    """`pages` has a checksum of each page's look. `anchors` has the answer to the layout query."""

    pdf: bytes
    pages: list[str]
    anchors: list[tuple[str, int, int]]


def page_mark(page_checksum: str) -> str:
    return short_mark(page_checksum, _MARK_LENGTH)


def run(given: Input) -> Output:
    """Draws the pages without their marks to learn the marks, and then with them. Typst keeps the layout between."""
    data = given.data
    with _folder(data, given.files) as folder:
        compiler = typst.Compiler(folder / "main.typ", root=folder, font_paths=_fonts())
        _write(folder / "stamp.json", {"status": data["status"], "banner": "", "marks": [], "blank": False})
        drawn = compiler.compile(format="svg")
        pictures = drawn if isinstance(drawn, list) else [drawn or b""]
        pages = [sha256(_UNSTABLE_NAME.sub(b"", picture)).hexdigest() for picture in pictures]
        blank = data["leaves"] and len(pages) % 2 == 1
        if blank:
            pages.append(checksum([data[name] for name in ("book", "status", "lang", "paper", "code")], len(pages)))
        if data["one_mark"]:
            pages = [checksum(pages)] * len(pages)
        _write(folder / "stamp.json", given.stamp | {"marks": list(map(page_mark, pages)), "blank": blank})
        pdf, warnings = compiler.compile_with_warnings(format="pdf", pdf_tags=False)
        anchors = json.loads(compiler.eval(_ANCHORS))
    assert isinstance(pdf, bytes)
    # A layout that has not settled has wrong page numbers.
    if unsettled := [warning.message for warning in warnings if "converge" in warning.message]:
        raise LayoutError(unsettled[0])
    return Output(pdf, pages, anchors)


def refusal(text: str = "", picture: tuple[str, bytes] | None = None) -> str:
    """Why some text, or a picture with its file name, cannot be printed. Empty if it can."""
    try:
        with _folder({"text": text, "picture": picture and picture[0]}, dict([picture] if picture else [])) as folder:
            # Only as PDF/A does Typst refuse a sign that no font has.
            typst.compile(folder / "probe.typ", root=folder, font_paths=_fonts(), pdf_standards="a-2b")
    except LayoutError as error:
        return str(error)
    return ""


@contextmanager
def _folder(data: Node, files: Mapping[str, bytes]) -> Iterator[Path]:
    """Typst can read nothing but the templates, `data` as data.json, and `files`."""
    with TemporaryDirectory(prefix="linjebok-") as name:
        folder = Path(name)
        for template in _TEMPLATES.glob("*.typ"):
            shutil.copyfile(template, folder / template.name)
        for file, content in files.items():
            (folder / file).write_bytes(content)
        _write(folder / "data.json", data)
        try:
            yield folder
        except typst.TypstError as error:
            raise LayoutError(error.message) from error


def _write(path: Path, data: Node) -> None:
    path.write_bytes(json.dumps(data).encode())


@cache
def _fonts() -> typst.Fonts:
    """Typst's own embedded fonts supply the signs that Source Sans Pro lacks."""
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=True, font_paths=[font_directory])
