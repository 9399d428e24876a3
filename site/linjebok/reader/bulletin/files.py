"""Gathers the bulletin's rows: the book's own, and the copies that an earlier release left under editions/."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from datetime import datetime

from linjebok.model.message import Message
from linjebok.model.text import slug
from linjebok.reader.book import Edition
from linjebok.reader.book_workbook import BULLETIN_TABLES, add_sheets
from linjebok.reader.bulletin.rows import WrittenRow, read_rows
from linjebok.reader.files.folder import Folder
from linjebok.reader.report import Report, closest
from linjebok.reader.second_copies import describe, original_of
from linjebok.reader.unread import is_bulletin_table, misplaced_bulletin

# `revise` leaves this file in an outgoing edition whose workbook has sheets that are the book's bulletin.
MOVED = ".bulletin-moved"


def own_rows(root: Folder, editions: Sequence[Edition]) -> list[WrittenRow]:
    if not any(edition.folder.root == root.root for edition in editions):
        root = _beside_draft(root, editions)
    return [row for table in BULLETIN_TABLES for row in read_rows(root, table)]


def _beside_draft(root: Folder, editions: Sequence[Edition]) -> Folder:
    """The folder of a draft that is left out. Of its faults, only those that could hide a row are reported."""
    folder = Folder(root.root, Report())
    is_read = add_sheets(folder, ())
    was_sheet = {table for edition in editions for table in edition.folder.sheets}
    may_be_sheet = any(not folder.table_files(table) for table in BULLETIN_TABLES if table in was_sheet)
    if not folder.files or (not is_read and (may_be_sheet or not folder.table_files("restrictions"))):
        for problem in folder.report.problems:
            root.report.error(problem.source, problem.code, problem.message)
    folder.report = root.report
    for file in folder.files.values():
        original = original_of(folder, file)
        if original and original[0].table in BULLETIN_TABLES:
            root.report.error(file.at(), "unread-file", describe(original[0]))
        elif "/" in file.key and is_bulletin_table(file.key) and not file.key.startswith(("tables/", "routes/")):
            root.report.error(file.at(), "unread-file", misplaced_bulletin())
        elif (
            "/" not in file.key
            and file.stem not in BULLETIN_TABLES
            and (meant := closest(file.stem, BULLETIN_TABLES, 0.75))
        ):
            message = Message("nothing reads this file; did you mean {name}.csv?", name=meant)
            root.report.error(file.at(), "unread-file", message)
    return folder


def stored_rows(edition: Edition, report: Report) -> list[WrittenRow]:
    """An outgoing edition's copy. It is published and done with, so only its errors matter."""
    folder = copy(edition.folder)
    folder.report = Report()
    if (folder.root / MOVED).exists():
        folder.sheets = {}
    rows = [row for table in BULLETIN_TABLES for row in read_rows(folder, table)]
    for problem in folder.report.problems:
        if problem.severity == "error":
            report.error(problem.source, problem.code, problem.message, problem.column)
    return rows


def identity(row: WrittenRow) -> tuple[object, ...]:
    """What two copies of a row have in common."""
    return row.kind, slug(row.route), row.km, row.place, row.starts.timestamp()


def stricter(own: WrittenRow, stored: WrittenRow, replaced: datetime | None) -> WrittenRow:
    """The lower speed and the later end. `replaced` is when the stored copy's edition gives way to the next.

    A copy with no end says nothing against an end that comes after its edition's time.
    """
    ends = own.ends and stored.ends and max(own.ends, stored.ends, key=datetime.timestamp)
    if not stored.ends and replaced and not own.has_ended(replaced):
        ends = own.ends
    return replace(own, kmh=own.kmh and stored.kmh and min(own.kmh, stored.kmh), ends=ends)
