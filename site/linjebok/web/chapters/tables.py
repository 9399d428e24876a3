"""How a table is laid out and where it stands."""

import re
from collections.abc import Sequence
from functools import lru_cache

from linjebok.language import Language
from linjebok.model.references import passages
from linjebok.model.table import Table, TableRow
from linjebok.model.text import slug
from linjebok.web.chapters.prose import passage_path
from linjebok.web.site import Edition
from linjebok.web.urls import edition_path
from linjebok.web.view import View

_FIGURE = re.compile(r"[\d\s.,+()*/x–—‰%-]*( t)?")


def anchor(table: Table) -> str:
    return f"tabell-{slug(table.name)}"


@lru_cache(maxsize=16)
def paths(edition: Edition) -> dict[str, str]:
    """Where each table is first shown, from the edition's top, by the table's name."""
    pages = dict.fromkeys(edition.book.tables, edition_path("chapters.other_tables"))
    for passage in reversed(list(passages(edition.book))):
        page = passage_path(passage).partition("#")[0]
        pages |= {node.target: page for node in passage.section.walk() if node.tag == "table"}
    return {name: f"{page}#{anchor(edition.book.tables[name])}" for name, page in pages.items()}


def column_classes(table: Table) -> list[str]:
    """Figures are set right and never wrap; long text gets a column wide enough to read."""
    columns = zip(*(row.cells for row in table.rows), strict=False) if table.rows else [() for _ in table.header]
    return [
        "n" if all(_FIGURE.fullmatch(cell) for cell in cells) else "w" if max(map(len, cells)) > 28 else ""
        for cells in columns
    ]


def reading(table: Table, _: Language) -> str:
    """What the figures are, in a table whose head is only figures."""
    return {
        "brake-percent": _("Speed in km/h, by brake percentage (rows) and train length in metres (columns)."),
        "bromstal": _("What is needed, by gradient in ‰ (rows) and speed in km/h (columns)."),
        "brake-force": _("Wagon weight in tonnes, by bromstal (rows) and brake force in tonnes (columns)."),
    }.get(table.kind, "")


def footnotes(table: Table, rows: Sequence[TableRow]) -> list[str]:
    """The notes that these rows and the header refer to."""
    words = {word for cells in (table.header, *(row.cells for row in rows)) for word in " ".join(cells).split()}
    return [note for note in table.notes if (mark := note.partition(" ")[0]).endswith((")", "*")) and mark in words]


def changed_rows(view: View, table: Table) -> set[int]:
    return {int(c.anchor) for c in view.edition.changes if (c.area, c.target) == ("table", table.name) and c.anchor}
