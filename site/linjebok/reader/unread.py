"""The files that nothing has read."""

import re
from contextlib import suppress

from linjebok.model.message import Message
from linjebok.reader.book_workbook import TOP_TABLES, is_bulletin_header
from linjebok.reader.files import sizes
from linjebok.reader.files.decoding import decode
from linjebok.reader.files.folder import TABLE_ENDINGS, File, Folder
from linjebok.reader.files.other_formats import how_to_save
from linjebok.reader.report import Unreadable, closest
from linjebok.reader.second_copies import describe, original_of

_HOMES = {
    "routes": Message("a listing is a .csv, .xlsx or .ods file named in book.toml under [[routes]]"),
    "places": Message("a place's rules are a .md file directly in places/"),
    "chapters": Message("a chapter is a .md file directly in chapters/"),
    "tables": Message("a table is a .csv, .xlsx or .ods file, and its .toml file has the same name"),
}
_BULLETIN_NAME = re.compile("restri[ck]tion|notices|nedsatt|avstang")


def is_bulletin_table(key: str) -> bool:
    return key.endswith(TABLE_ENDINGS) and bool(_BULLETIN_NAME.search(key.rpartition("/")[2]))


def has_bulletin_header(file: File) -> bool:
    """For a table that is saved as text, whatever its name."""
    if file.key.endswith((".csv", ".tsv", ".txt")) and file.size <= sizes.FILE_BYTES:
        with suppress(OSError, Unreadable):
            lines = decode(file.path.read_bytes())[:2000].splitlines()
            return any(is_bulletin_header(re.split("[,;\t]", line)) for line in lines)
    return False


def misplaced_bulletin() -> Message:
    return Message(
        "nothing applies this file; restrictions.csv and notices.csv belong in a book's folder, beside book.toml"
    )


def report_unread(folder: Folder) -> None:
    """What looks like content is an error, since a driver would go without it."""
    unread = {file.key: file for file in folder.untaken()}
    for file in unread.values():
        if file.table in ("readme", "license", "licence", "lasmig"):
            continue
        is_content, message = _cause(file)
        found = original_of(folder, file)
        if found and found[0].key not in unread:
            is_content = is_content or file.key.endswith(".ods")
            original, certainty = found
            may_be = Message(
                "{message} (or is it a sync conflict's copy of {name}?)", message=message, name=original.path.name
            )
            message = may_be if certainty == "possible" else describe(original)
        if is_content:
            folder.report.error(file.at(), "unread-file", message)
        else:
            folder.report.warn(file.at(), "unread-file", file.key, message)


def _cause(file: File) -> tuple[bool, Message]:
    """Whether the file looks like content, and what to say of it."""
    home, nested, _ = file.key.partition("/")
    meant = closest(home, (*_HOMES, "images"), 0.75) if nested else closest(file.stem, ("book", *TOP_TABLES), 0.75)
    saving = how_to_save(file.path.name, as_text=home in ("chapters", "places"))
    if nested and (is_bulletin_table(file.key) or has_bulletin_header(file)):
        return True, misplaced_bulletin()
    if meant == "images":
        return False, Message("no chapter or rule shows this picture")
    if file.key.endswith((".geojson", ".gpx")) and home not in _HOMES and not meant:
        return False, Message("nothing reads this file; a route's track is track/<route id>.geojson or .gpx")
    if home in _HOMES:
        return True, Message("nothing reads this file: {homes}", homes=_HOMES[home]) + (". " + saving if saving else "")
    if meant == file.stem and saving and not nested:
        return True, Message(
            "{saving}. If it is only the original of a file beside it, move it out of the folder", saving=saving
        )
    if meant:
        meant += "/" if nested else ".toml" if meant == "book" else ".csv"
        return True, Message("nothing reads this file; did you mean {meant}?", meant=meant)
    if file.key.endswith((".csv", ".xlsx", ".ods")) and not nested:
        message = Message(
            "nothing reads this file; the tables here are {names}, and others go in routes/",
            names=", ".join(TOP_TABLES),
        )
        message += (
            Message(" or tables/") if file.key.endswith(".csv") else Message(", tables/ or a workbook called book")
        )
        # A book may keep the .ods file that its CSV files are saved from.
        return not file.key.endswith(".ods"), message
    if has_bulletin_header(file):
        return True, misplaced_bulletin()
    return False, Message("nothing reads this file, so it is not in the book")
