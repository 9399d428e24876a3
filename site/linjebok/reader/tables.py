"""tables/: each table as it is shown, and what its kind makes of it."""

from dataclasses import replace

from linjebok.model.footnotes import split_marks
from linjebok.model.message import Message
from linjebok.model.table import Table, TableRow
from linjebok.reader.files import cells
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import File, Folder
from linjebok.reader.files.records import Record, read_grid
from linjebok.reader.files.toml import Settings, read_settings
from linjebok.reader.kinds.by_name import KINDS
from linjebok.reader.kinds.table_input import Kind, TableInput
from linjebok.reader.places import Places

_COMMON_KEYS = ("title", "kind", "notes")
_COMMON_COLUMNS = ("osäker", "plats", "linje", "anmärkning")
_ONLY_SHOWN = Kind(None)


def table_names(folder: Folder) -> list[str]:
    return folder.table_names("tables")


def read_tables(folder: Folder, places: Places) -> list[tuple[Table, TableInput]]:
    files = (folder.take_table(f"tables/{name}") for name in table_names(folder))
    return [table for file in files if file and (table := _read_table(folder, file, places))]


def _read_table(folder: Folder, file: File, places: Places) -> tuple[Table, TableInput] | None:
    errors = folder.report.errors
    described = folder.take(f"tables/{file.stem}.toml")
    settings = (described and read_settings(folder, described)) or Settings({}, file.at(), folder.report, {})
    kind_name = settings.get("kind", cells.one_of(KINDS, Message("kind")), "unknown-kind") or ""
    kind = KINDS.get(kind_name, _ONLY_SHOWN)
    if folder.report.errors == errors:
        settings.expect((), (*_COMMON_KEYS, *kind.keys))
    optional = tuple(name for name in (*kind.optional_columns, *_COMMON_COLUMNS) if name not in kind.columns)
    notes = settings.each("notes", str)
    columns = Columns(kind.columns, optional, open=True, figures=kind.figures, notes=notes, only_shown=not kind_name)
    grid = read_grid(folder, file, columns)
    if grid is None:
        return None
    given = TableInput(grid, settings, places, notes)
    hidden = (grid.named.get("osäker"), grid.named.get("linje"))
    shown = [position for position in range(len(grid.header)) if position not in hidden]
    table = Table(
        file.stem,
        settings.text("title") or file.stem.replace("-", " ").capitalize(),
        tuple(grid.header[position] for position in shown),
        tuple(_row(given, record, shown) for record in grid.records),
        kind_name,
        given.notes,
        options={key: value for key, value in settings.values.items() if key not in _COMMON_KEYS},
        source=grid.source,
    )
    if kind.parse and not grid.records:
        folder.report.error(grid.source, "missing-value", Message("the table has no rows"))
    data = kind.parse(given) if kind.parse else None
    # Figures read round a fault may be out of step with their rows, and would mislead the checks.
    return (replace(table, data=data) if folder.report.errors == errors else table), given


def _row(given: TableInput, record: Record, shown: list[int]) -> TableRow:
    place = given.optional(record, "plats", given.places.place)
    texts = list(record.cells)
    if place:
        texts[given.grid.named["plats"]] = " ".join((place.name, *split_marks(record["plats"])[1]))
    return TableRow(tuple(texts[position] for position in shown), place, record["osäker"], record.source)
