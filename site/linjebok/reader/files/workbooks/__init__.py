"""Workbooks, .xlsx and .ods: their values, how each cell looks, and what the editor means by it."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from linjebok.reader.files.workbooks.sheet import Sheet


def read_sheets(data: bytes) -> list["Sheet"]:
    """Goes by the content, whatever the file is called. Raises Unreadable for a damaged or oversized file."""
    # A book in CSV does not wait for the parsers to load.
    from linjebok.reader.files.workbooks.unpacking import sheets_of

    return sheets_of(data)
