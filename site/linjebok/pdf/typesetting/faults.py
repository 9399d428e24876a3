"""Content that cannot be printed, traced back to the file it stands in."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from pathlib import Path

from linjebok.model.book import Book
from linjebok.model.message import Message
from linjebok.model.problem import NOWHERE, Problem, Source
from linjebok.pdf.typesetting.preparation import Prepared
from linjebok.pdf.typesetting.runner import refusal
from linjebok.reader.book_workbook import table_and_workbook
from linjebok.reader.files.folder import WORKBOOK_ENDINGS

_TOO_TALL = re.compile(r"too tall at line (\d+)")
# These parts of a book have no Source of their own.
_TABLES = ("errata", "abbreviations")
# Grows as signs are tried, so that few sections need a trial of their own.
_printable = {*map(chr, range(ord(" "), ord("~") + 1)), "\n", "\t"}


def unprintable(book: Book, *sections: Prepared) -> list[Problem]:
    """For a sign that no font has, Typst would print an empty box and say nothing."""
    problems = []
    for sign in _refused(sorted({sign for section in sections for sign in section.signs} - _printable)):
        message = Message(
            "the PDF's fonts have no sign for U+{code} ({name}); remove it or write it in words",
            code=format(ord(sign), "04X"),
            name=unicodedata.name(sign, "").lower() or "?",
        )
        problems += [Problem(source, message, code="unprintable") for source in _sources(book, sign)]
    for path, file in {path: file for section in sections for path, file in section.pictures.items()}.items():
        if reason := refusal(picture=(file, book.images[path])):
            message = Message(
                "the picture cannot be printed ({reason}); save it again as RGB PNG or JPEG, or SVG", reason=reason
            )
            problems.append(Problem(Source(str(Path(book.source.path).parent / path)), message, code="unprintable"))
    return problems


def _refused(signs: Sequence[str]) -> list[str]:
    if not signs or not refusal(text=" ".join(signs)):
        _printable.update(signs)
        return []
    half = len(signs) // 2
    return _refused(signs[:half]) + _refused(signs[half:]) if half else list(signs)


def layout_problem(book: Book, section: Prepared, reason: str) -> Problem:
    if found := _TOO_TALL.search(reason):
        path, _, line = section.sources[int(found[1])].rpartition(":")
        message = Message("the row is taller than a page; shorten its text, or move it to a place's rules")
        return Problem(Source(path, int(line)), message)
    return Problem(book.source, Message("the PDF cannot be typeset: {reason}", reason=reason))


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
