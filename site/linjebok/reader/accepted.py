"""accepted.csv: the warnings that the editor has looked at."""

from typing import NamedTuple

from linjebok.model.problem import Source, pasteable
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.records import read_records

COLUMNS = ("varning", "gäller", "skäl")
# Under gäller, this accepts every warning of the code.
EVERY = "*"
# Each of these is about content that the editor and the driver may see differently.
ONE_BY_ONE = ("hidden-cells", "left-out-speed")


class Acceptance(NamedTuple):
    code: str
    subject: str
    source: Source


def read_accepted(folder: Folder) -> list[Acceptance]:
    found = []
    for record in read_records(folder, "accepted", Columns(COLUMNS)):
        code, subject = record.required("varning", str.lower), record.required("gäller", _subject)
        if not record["skäl"]:
            record.error("skäl", "missing-value", "write why the book is right as it stands")
        elif subject == EVERY and code in ONE_BY_ONE:
            record.error("gäller", "bad-value", f"{code} may hide a wrong speed, so accept each by its own row")
        elif code and subject:
            found.append(Acceptance(code, subject, record.source))
    return found


def _subject(text: str) -> str:
    return EVERY if text.casefold() == "alla" else pasteable(text)
