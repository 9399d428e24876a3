"""Content that cannot be printed, traced back to the file it stands in."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path

from linjebok.model.book import Book
from linjebok.model.problem import NOWHERE, Problem, Source
from linjebok.pdf.typesetting.engine import Engine
from linjebok.reader.book_workbook import table_and_workbook
from linjebok.reader.files.folder import WORKBOOK_ENDINGS

_TOO_TALL = re.compile(r"too tall at (.*):(\d+)")
# These parts of a book have no Source of their own.
_TABLES = ("errata", "abbreviations")


def unprintable_signs(engine: Engine, book: Book, signs: set[str]) -> Iterator[Problem]:
    """Typst would print an empty box and say nothing."""
    for sign in _refused(engine, sorted(sign for sign in signs if not (" " <= sign <= "~" or sign in "\n\t"))):
        name = unicodedata.name(sign, "").lower() or "no name"
        message = f"the PDF's fonts have no sign for U+{ord(sign):04X} ({name}); remove it or write it in words"
        yield from (Problem(source, message, code="unprintable") for source in _sources(book, sign))


def _refused(engine: Engine, signs: Sequence[str]) -> list[str]:
    if not signs or not engine.refusal(text=" ".join(signs)):
        return []
    half = len(signs) // 2
    return _refused(engine, signs[:half]) + _refused(engine, signs[half:]) if half else list(signs)


def broken_pictures(engine: Engine, book: Book, files: Mapping[str, str]) -> Iterator[Problem]:
    for path, file in files.items():
        if reason := engine.refusal(picture=file):
            source = Source(str(Path(book.source.path).parent / path))
            message = f"the picture cannot be printed ({reason}); save it again as RGB PNG or JPEG, or SVG"
            yield Problem(source, message, code="unprintable")


def layout_problem(book: Book, message: str) -> Problem:
    if found := _TOO_TALL.search(message):
        return Problem(
            Source(found[1], int(found[2])),
            "the row is taller than a page; shorten its text, or move it to a place's rules",
        )
    return Problem(book.source, f"the PDF cannot be typeset: {message}")


def _sources(book: Book, sign: str) -> list[Source]:
    """A sign that is only in an earlier edition is printed in the list of changes."""
    found = [source for edition in (book, *book.earlier[-1:]) for source in _holding(edition, sign, edition.source)]
    return [_line_with(source, sign) for source in dict.fromkeys(found)] or [book.source]


def _holding(value: object, sign: str, source: Source) -> Iterator[Source]:
    if isinstance(value, str):
        yield from [source] if sign in value else []
    elif is_dataclass(value):
        own = getattr(value, "source", NOWHERE)
        source = source if own == NOWHERE else own
        for name in (field.name for field in fields(value) if field.name not in ("source", "earlier", "data")):
            for at in _holding(getattr(value, name), sign, source):
                yield _table_beside(source, name) if name in _TABLES and source.path else at
    elif isinstance(value, Mapping | tuple):
        for item in value.items() if isinstance(value, Mapping) else value:
            yield from _holding(item, sign, source)


def _table_beside(settings: Source, name: str) -> Source:
    file, _ = table_and_workbook(Path(settings.path).parent, name)
    return file.at() if file else settings


def _line_with(source: Source, sign: str) -> Source:
    """Prose knows its file but not its lines."""
    if source.line > 1 or Path(source.path).suffix.lower() in WORKBOOK_ENDINGS or not Path(source.path).is_file():
        return source
    lines = Path(source.path).read_text(encoding="utf-8", errors="replace").split("\n")
    return Source(source.path, next((number for number, line in enumerate(lines, start=1) if sign in line), 1))
