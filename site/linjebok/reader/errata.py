"""errata.csv."""

from linjebok.model.book import Erratum
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.records import read_records


def read_errata(folder: Folder) -> tuple[Erratum, ...]:
    return tuple(
        Erratum(record.required("var", str) or "", record["tryckt"], record["visas"], record["skäl"])
        for record in read_records(folder, "errata", Columns(("var", "tryckt", "visas", "skäl"), only_shown=True))
    )
