"""How a table is laid out and where it stands."""

import re
from functools import lru_cache

from linjebok.model.references import passages
from linjebok.model.table import Table
from linjebok.model.text import slug
from linjebok.web.page import View
from linjebok.web.prose import passage_path
from linjebok.web.site import Edition

_FIGURE = re.compile(r"[\d\s.,+()*/x–—‰%-]*( t)?")


def anchor(table: Table) -> str:
    return f"tabell-{slug(table.name)}"


@lru_cache(maxsize=16)
def paths(edition: Edition) -> dict[str, str]:
    """Where each table is first shown, by its name."""
    pages = dict.fromkeys(edition.book.tables, "tabeller/")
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


def changed_rows(view: View, table: Table) -> set[int]:
    return {int(c.anchor) for c in view.edition.changes if (c.area, c.target) == ("table", table.name) and c.anchor}
