"""abbreviations.csv."""

from linjebok.model.message import Message
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.records import read_records


def read_abbreviations(folder: Folder) -> dict[str, str]:
    found: dict[str, str] = {}
    for record in read_records(folder, "abbreviations", Columns(("förkortning", "betydelse"), only_shown=True)):
        short, meaning = record.required("förkortning", str), record.required("betydelse", str)
        if short and meaning and found.setdefault(short, meaning) != meaning:
            record.error(
                "förkortning",
                "duplicate",
                Message("'{short}' is already explained as '{found}'", short=short, found=found[short]),
            )
    return found
