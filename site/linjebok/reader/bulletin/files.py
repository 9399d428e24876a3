"""Gathers the bulletin's rows: the book's own, and the copies that an earlier release left under editions/."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from datetime import datetime

from linjebok.model.message import Message
from linjebok.model.text import slug
from linjebok.reader.book import Edition
from linjebok.reader.book_workbook import BULLETIN_TABLES, MISNAMED_BULLETIN, add_sheets, is_bulletin_header
from linjebok.reader.bulletin.rows import WrittenRow, read_rows
from linjebok.reader.files.folder import File, Folder
from linjebok.reader.files.other_formats import how_to_save
from linjebok.reader.report import Report, closest
from linjebok.reader.second_copies import describe, original_of
from linjebok.reader.unread import has_bulletin_header, is_bulletin_table, misplaced_bulletin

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
    may_hide_rows = not folder.files or (not is_read and (may_be_sheet or not folder.table_files("restrictions")))
    for problem in folder.report.problems:
        if may_hide_rows or problem.message == MISNAMED_BULLETIN:
            root.report.error(problem.source, problem.code, problem.message)
    folder.report = root.report
    for file in (*folder.files.values(), *folder.sheets.values()):
        if file.key.startswith("tables/"):
            rows = file.sheet.rows[:5] if file.sheet else []
            has_header = has_bulletin_header(file) or any(is_bulletin_header(row.cells) for row in rows)
            if has_header or file.stem in BULLETIN_TABLES:
                root.report.warn(file.at(), "unapplied-restrictions", file.stem, misplaced_bulletin())
        elif message := _why_unapplied(folder, file):
            root.report.error(file.at(), "unread-file", message)
    return folder


def _why_unapplied(folder: Folder, file: File) -> Message | None:
    """For a file that looks like a part of the bulletin, and is not read as one."""
    original = original_of(folder, file)
    if original and original[0].table in BULLETIN_TABLES:
        return describe(original[0])
    if file.table in BULLETIN_TABLES:
        # If it is the table's only file, reading it tells how to save it.
        return how_to_save(file.path.name) if folder.table_files(file.table) else None
    if "/" not in file.key and (meant := closest(file.stem, BULLETIN_TABLES, 0.75)):
        return Message("nothing reads this file; did you mean {name}.csv?", name=meant)
    is_named = is_bulletin_table(file.key) and not file.key.startswith("routes/")
    return misplaced_bulletin() if is_named or has_bulletin_header(file) else None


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
