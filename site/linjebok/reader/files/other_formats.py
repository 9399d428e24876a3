"""Files that are nearly a table or a text of the book, and how to save them so that they are read."""

from pathlib import PurePosixPath

from linjebok.model.message import Message

OTHER_WORKBOOKS = (".xls", ".xlsm", ".xlsb", ".xltx", ".ots", ".fods", ".numbers", ".gsheet")
_AS_WORKBOOK = Message("open it, and save it as .xlsx, .ods or CSV UTF-8")
_AS_CSV = Message("give it the ending .csv")
_AS_MARKDOWN = Message("save it as plain text, with the ending .md")
_FOR_TABLES = {
    **dict.fromkeys((".xls", ".xlsm", ".xlsb", ".xlt", ".xltx", ".xltm", ".ots", ".fods", ".sxc"), _AS_WORKBOOK),
    **dict.fromkeys((".xml", ".slk", ".dif", ".prn", ".dbf", ".htm", ".html"), _AS_WORKBOOK),
    **dict.fromkeys((".txt", ".tsv", ".tab", ".skv", ".cvs", ""), _AS_CSV),
    **dict.fromkeys(
        (".doc", ".docx", ".odt", ".rtf", ".pdf"), Message("copy the table into a workbook, and save it as .xlsx")
    ),
    ".numbers": Message("in Numbers, export it to Excel"),
    ".gsheet": Message("it is only a link, so download the sheet from Google Sheets as .xlsx"),
    ".lnk": Message("it is only a shortcut, so copy in the file that it leads to"),
}
_FOR_TEXTS = dict.fromkeys((".txt", ".markdown", ".doc", ".docx", ".odt", ".rtf", ".pages"), _AS_MARKDOWN)


def near_misses(table: str) -> list[str]:
    """The keys that a table's file may have been given by mistake, such as `places.xls` and `places.csv.txt`."""
    doubled = [f"{table}-{inner}{outer}" for inner in ("csv", "xlsx") for outer in (".txt", ".csv", ".xlsx", ".lnk")]
    return [table + ending for ending in _FOR_TABLES] + doubled


def how_to_save(name: str, as_text: bool = False) -> Message | None:
    """The cause and the remedy for a file of this name, or None if its ending is not the fault."""
    path = PurePosixPath(name.lower())
    inner = PurePosixPath(path.stem).suffix
    if inner in (".csv", ".xlsx", ".md", ".toml") and path.suffix in (".txt", ".csv", ".xlsx"):
        return Message("{name} has two endings, which Windows may hide; leave only the right one", name=name)
    remedy = (_FOR_TEXTS if as_text else _FOR_TABLES).get(path.suffix)
    return Message("{name} cannot be read as it is saved; {remedy}", name=name, remedy=remedy) if remedy else None
