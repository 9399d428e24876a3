"""Writes the bulletin's rows. These functions do not write atomically, so give them a copy of the book's folder.

A table that is kept in a workbook is first moved to a CSV file. The bulletin changes on any night and the rest of a
workbook a few times a year, so in one file each would overwrite the other.
"""

import shutil
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from linjebok.editing.csv_file import CsvFile, as_text, new_csv
from linjebok.editing.workbook import without_rows
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.model.text import slug
from linjebok.reader.book_workbook import BULLETIN_TABLES, add_sheets
from linjebok.reader.bulletin.files import MOVED
from linjebok.reader.bulletin.rows import COLUMNS, WrittenRow, read_rows
from linjebok.reader.files.folder import EDITIONS, TABLE_ENDINGS, File, Folder, key_of
from linjebok.reader.files.grids import clean
from linjebok.reader.files.records import read_grid
from linjebok.reader.files.workbooks import read_sheets
from linjebok.reader.files.workbooks.table import only_sheet
from linjebok.reader.report import Report, Unreadable

HEADERS = {
    "restrictions": ("nr", "rutt", "från", "till", "vid", "sth", "gäller från", "gäller till", "orsak"),
    "notices": ("nr", "typ", "rutt", "från", "till", "vid", "plats", "gäller från", "gäller till", "text"),
}
_FILE_NAMES = {table + ending for table in BULLETIN_TABLES for ending in TABLE_ENDINGS}

# A row's cells, by the column's name.
Cells = Mapping[str, str]


def is_bulletin_file(path: str) -> bool:
    """`path` is from the book's folder. A folder of the first release has a copy in each earlier edition."""
    *folders, name = key_of(path).split("/")
    return name in _FILE_NAMES and (not folders or (len(folders) == 2 and folders[0] == EDITIONS))


def written_rows(root: Path) -> list[WrittenRow]:
    """The rows of every copy. Call `move_to_csv` first."""
    return [row for folder in _folders(root) for table in BULLETIN_TABLES for row in read_rows(folder, table)]


def write_rows(root: Path, table: str, new: Sequence[Cells], old: Sequence[Source] = ()) -> None:
    """Puts `new` in the place of the rows at `old`, whose own columns they keep. Call `move_to_csv` first."""
    found = Folder(root, Report()).table_files(table)
    path = found[0].path if found else root / f"{table}.csv"
    left = list(new)
    for file_path in dict.fromkeys([path, *(Path(source.path) for source in old)]):
        lines = sorted({source.line for source in old if Path(source.path) == file_path})
        if not lines and not (left and file_path == path):
            continue
        try:
            file = CsvFile(file_path, HEADERS[table])
        except Unreadable as error:
            raise ContentError(
                [Problem(Source(str(file_path), error.line), error.message, code="bad-table")]
            ) from error
        if file_path == path:
            while left and lines:
                file.change(lines.pop(0), left.pop(0))
            while left:
                file.add(left.pop(0))
        for line in lines:
            file.remove(line)
        file.save()


def move_to_csv(root: Path) -> list[str]:
    """Gives the names of the workbooks that a table was moved out of. Raises ContentError if it cannot be read."""
    moved = []
    for folder in _folders(root):
        add_sheets(folder, ())
        # What else is wrong with the workbook is no concern here.
        folder.report = Report()
        if (folder.root / MOVED).exists():
            folder.sheets = {}
        files = [file for table in BULLETIN_TABLES if (file := folder.take_table(table))]
        texts = {file: _as_csv(folder, file) for file in files if file.key.endswith((".xlsx", ".ods"))}
        if folder.report.errors:
            raise ContentError(problem for problem in folder.report.problems if problem.severity == "error")
        for file, text in texts.items():
            (folder.root / f"{file.table}.csv").write_bytes(text)
        _drop(list(texts))
        moved += [file.path.name for file in texts]
    return list(dict.fromkeys(moved))


def remove_bulletin(root: Path) -> bool:
    """Takes the bulletin out of a book's folder, wherever it is kept. True if there was one."""
    had_one = False
    for folder in _folders(root):
        add_sheets(folder, ())
        files = [file for table in BULLETIN_TABLES for file in folder.table_files(table)]
        _drop(files)
        had_one |= bool(files)
    return had_one


def carry_bulletin(source: Path, target: Path) -> None:
    """Gives the book in `target` the bulletin of the one in `source`, for which `move_to_csv` has been called."""
    remove_bulletin(target)
    for folder in _folders(source):
        own = target / folder.root.relative_to(source)
        for table in BULLETIN_TABLES:
            for file in folder.table_files(table) if own.is_dir() else ():
                shutil.copyfile(file.path, own / file.path.name)


def _folders(root: Path) -> Iterator[Folder]:
    top = Folder(root, Report())
    yield top
    yield from (Folder(path, Report()) for path in top.editions)


def _drop(files: Sequence[File]) -> None:
    for file in files:
        if file.sheet:
            file.path.write_bytes(without_rows(file.path.read_bytes(), [file.sheet.name]))
        else:
            file.path.unlink()


def _as_csv(folder: Folder, file: File) -> bytes:
    """The known columns as the reader takes them, and the editor's own as they stand. Each row keeps its number."""
    grid = read_grid(folder, file, COLUMNS[file.table])
    if grid is None:
        return b""
    sheet = file.sheet or only_sheet(read_sheets(file.path.read_bytes()), file, Report())
    rows = {row.number: list(row.cells) for row in sheet.rows}
    titles = [slug(clean(title)) for title in rows[grid.source.line]]
    for record in grid.records:
        for title, cell in zip(grid.header, record.cells, strict=True):
            rows[record.source.line][titles.index(slug(title))] = cell
    lines = (rows.get(number, []) for number in range(1, max(rows) + 1))
    return new_csv([[as_text(cell) for cell in cells] for cells in lines])
