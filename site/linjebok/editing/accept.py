"""Accepts a warning, by a row in accepted.csv."""

import csv
import io
from pathlib import Path

from linjebok.editing.settings import encoded_like, write_whole
from linjebok.model.message import Message
from linjebok.model.problem import AcceptableWarning, ContentError, Problem
from linjebok.reader.accepted import COLUMNS, accepting_folder
from linjebok.reader.files import sizes
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.decoding import decode_with_encoding, tidy
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.grids import clean, csv_rows, delimiter_of
from linjebok.reader.files.records import read_grid
from linjebok.reader.report import Report

# Excel reads a CSV file as UTF-8 only if it starts with a byte-order mark.
_NEW_FILE = (";".join(COLUMNS) + "\r\n").encode("utf-8-sig")


def accept(root: Path, warning: Problem, reason: str) -> Path:
    """Gives the file that got the row. `warning` is from `inspect_book(root)`."""
    # A spreadsheet takes a cell that starts with one of these for a formula.
    reason = clean("".join(letter if letter.isprintable() else " " for letter in tidy(reason))).lstrip("=+-@ ")
    if not (isinstance(warning, AcceptableWarning) and warning.subject):
        raise ContentError([Problem(warning.source, Message("this cannot be accepted; correct it"), code="bad-value")])
    if not 0 < len(reason) <= sizes.CELL_LENGTH:
        message = Message("write why the book is right as it stands")
        raise ContentError([Problem(warning.source, message, code="missing-value")])
    folder = Folder(accepting_folder(root, warning), Report())
    file = folder.files.get("accepted.csv")
    grid = file and read_grid(folder, file, Columns(COLUMNS))
    if file and not grid:
        raise ContentError(problem for problem in folder.report.problems if problem.severity == "error")
    path, data = (file.path, file.path.read_bytes()) if file else (folder.root / "accepted.csv", _NEW_FILE)
    text, encoding = decode_with_encoding(data)
    header = next(row.cells for row in csv_rows(text) if not grid or row.number == grid.source.line)
    values = dict(zip(COLUMNS, (warning.code, warning.subject, reason), strict=True))
    row = io.StringIO()
    writer = csv.writer(row, delimiter=delimiter_of(text), lineterminator="\n")
    writer.writerow(values.get(Columns(COLUMNS).name_of(clean(title)) or "", "") for title in header)
    write_whole(path, encoded_like(data, encoding, text.removesuffix("\n") + "\n" + row.getvalue()))
    return path
