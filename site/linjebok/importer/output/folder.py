"""The book's files on disk, mended until the book builds."""

import re
import tempfile
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from linjebok.importer.findings import Findings
from linjebok.importer.limits import Deadline
from linjebok.importer.listings.draft import DraftRoute, DraftRow, shown
from linjebok.importer.listings.words import TYPES
from linjebok.importer.output.tables import numbered_rows, route_path, route_text
from linjebok.library import inspect_book
from linjebok.model.message import Message
from linjebok.model.problem import Problem, Source
from linjebok.pdf import print_problems

_MOST_ROUNDS = 8
_SIGN = re.compile(r"U\+([0-9A-F]{4,6})")
# What the reader refuses as not text, or as garbled by a wrong encoding.
_NOT_TEXT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffd]")
_GARBLED = re.compile("Ã[¥¤¶…„–©]|â€[“”]")


@dataclass(slots=True)
class Files:
    """By their paths within the book. `unprintable` holds the signs that are written out in words."""

    texts: dict[str, str] = field(default_factory=dict)
    pictures: dict[str, bytes] = field(default_factory=dict)
    unprintable: set[str] = field(default_factory=set)
    table_names: set[str] = field(default_factory=set)

    def write(self, folder: Path) -> None:
        """If the disk fails, what was written is removed: half a book could be taken for a whole one."""
        try:
            self._write(folder)
        except BaseException:
            paths = [folder / path for path in (*self.pictures, *self.texts)]
            for path in paths:
                with suppress(OSError):
                    path.unlink()
            for inner in {path.parent for path in paths} - {folder}:
                with suppress(OSError):
                    inner.rmdir()
            raise

    def _write(self, folder: Path) -> None:
        in_words = {ord(sign): f"(tecken: {_name(sign)})" for sign in self.unprintable}
        for path, data in self.pictures.items():
            _ready(folder / path).write_bytes(data)
        for path, text in self.texts.items():
            text = _GARBLED.sub(lambda found: found[0].encode("cp1252").decode(), _NOT_TEXT.sub("?", text))
            # Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
            encoding, newline = ("utf-8-sig", "\r\n") if path.endswith(".csv") else ("utf-8", "\n")
            _ready(folder / path).write_text(text.translate(in_words), encoding=encoding, newline=newline)


def _name(sign: str) -> str:
    return unicodedata.name(sign, "").lower() or f"U+{ord(sign):04X}"


def _ready(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def mend(files: Files, routes: list[DraftRoute], findings: Findings, deadline: Deadline) -> list[Problem]:
    """Tries the book in a folder of its own, and returns the problems that are left, by their paths within the book."""
    problems: list[Problem] = []
    for rounds_left in range(_MOST_ROUNDS)[::-1]:
        deadline.check()
        files.texts |= {route_path(route): route_text(route) for route in routes}
        problems = _problems(files)
        errors = [problem for problem in problems if problem.severity == "error"]
        rows = {Source(route_path(route), line): row for route in routes for line, row in numbered_rows(route)}
        if not rounds_left or not [error for error in errors if _mend(error, rows.get(error.source), files, findings)]:
            break
    return problems


def _problems(files: Files) -> list[Problem]:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary) / "bok"
        files.write(folder)
        inspection = inspect_book(folder)
        found = [*inspection.problems, *(print_problems(inspection.book) if inspection.book else ())]
    paths = (Path(one.source.path.removeprefix(str(folder)).lstrip("/\\")).as_posix() for one in found)
    return [
        Problem(Source(path, one.source.line), one.message, one.severity, one.code, one.column)
        for path, one in zip(paths, found, strict=True)
    ]


def _mend(error: Problem, row: DraftRow | None, files: Files, findings: Findings) -> bool:
    path = error.source.path
    if error.code == "unprintable" and (sign := _SIGN.search(error.message)):
        files.unprintable.add(chr(int(sign[1], 16)))
        findings.add(
            "", Message("the sign {sign} cannot be printed, and is written in words", sign=sign[0]), str(error.source)
        )
    elif path in files.pictures:
        shown_as = re.compile(rf"!\[((?:\\.|[^\]])*)\]\(\.\./{re.escape(path)}\)")
        lost = r"\1 [oläsligt: bilden går inte att skriva ut]"
        files.texts = {name: shown_as.sub(lost, text) for name, text in files.texts.items()}
        findings.add("", error.message, path)
    elif row:
        _mend_row(row, error)
    else:
        return False
    return True


def _mend_row(row: DraftRow, error: Problem) -> None:
    """A row that the format refuses keeps its words, and gives up its km or its type."""
    if error.column == "km" and row.km != "?" and (row.kind != "vändning" or "vändning" not in error.message[:50]):
        km = "=".join(map(shown, filter(None, (row.km, row.km_after))))
        row.doubt(f"Underlaget anger km {km}, som bryter ordningen", f"km {km} is out of order")
        row.km, row.km_after = "?", ""
        if row.kind != "längdmätning":
            return
    row.doubt("Raden står här med underlagets ord", f"the row is kept as övrigt ({error.message})")
    row.kind, row.text = "övrigt", " ".join(filter(None, (TYPES[row.kind].label, row.text)))
