"""Puts uploaded files where they belong in a folder that holds one edition."""

import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from linjebok.desk.errors import RefusedError
from linjebok.editing.bulletin import is_bulletin_file
from linjebok.editing.settings import settings_file
from linjebok.language import Language
from linjebok.model.problem import ContentError
from linjebok.model.text import slug
from linjebok.reader.book_workbook import TOP_TABLES, add_sheets
from linjebok.reader.files.folder import EDITIONS, TABLE_ENDINGS, WORKBOOK_ENDINGS, File, Folder, key_of
from linjebok.reader.files.toml import read_settings
from linjebok.reader.files.workbooks import read_sheets
from linjebok.reader.prose.pictures import PICTURE_ENDINGS
from linjebok.reader.report import Report, Unreadable

_ = Language()
FOLDERS = ("routes", "tables", "chapters", "places", "images", "track")
Files = Mapping[str, bytes]


def whole_book(files: Files) -> dict[str, bytes] | None:
    """The files from the book's folder, if they are a whole book."""
    settings = sorted(
        (name for name in files if key_of(name).rpartition("/")[2] == "book.toml"), key=lambda name: name.count("/")
    )
    if not settings:
        return None
    if len(settings) > 1 and settings[0].count("/") == settings[1].count("/"):
        raise RefusedError(_("The upload has several books. Upload one at a time."))
    own = _below(files, settings[0].removesuffix(PurePosixPath(settings[0]).name))
    has_places = any(_table(name) == "places" or ("/" not in name and _is_workbook(name, own[name])) for name in own)
    return own if has_places and (any("/" in name for name in files)) else None


def place(root: Path, files: Files, edition: str, chosen: str = "") -> None:
    """A whole book replaces all that the folder has. `chosen` is the folder for files that come with none."""
    if whole := whole_book(files):
        shutil.rmtree(root)
        own = _below(whole, f"{EDITIONS}/{slug(edition)}/") or whole
        write_files(root, {name: data for name, data in own.items() if not key_of(name).startswith(f"{EDITIONS}/")})
        return
    tops = {name.partition("/")[0] for name in files}
    if len(tops) == 1 and all("/" in name for name in files) and slug(top := tops.pop()) not in (*FOLDERS, EDITIONS):
        files = _below(files, f"{top}/")
    folder, route_ids = Folder(root, Report()), _route_ids(root, files)
    placed = {_home(folder, name, data, chosen, route_ids): data for name, data in files.items()}
    if len({_table(name) for name in placed}) < len(placed):
        raise RefusedError(_("Two of the files would replace the same one. Upload one of them."))
    if any(key_of(name).startswith(f"{EDITIONS}/") for name in placed):
        raise RefusedError(
            _("Files under editions belong to another edition. Upload them as a correction of that one.")
        )
    for file in folder.files.values():
        if _table(file.key) in map(_table, placed) or (
            any(_table(name) == "book" for name in placed) and _holds_book(file)
        ):
            file.path.unlink()
    write_files(root, placed)
    if any(_table(name) == "book" for name in placed):
        _drop_tables_of_workbook(root, route_ids, set(map(key_of, placed)))


def write_files(root: Path, files: Files) -> None:
    root.mkdir(exist_ok=True)
    for name, data in files.items():
        try:
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(data)
        except (FileExistsError, NotADirectoryError, IsADirectoryError) as error:
            raise RefusedError(_("{name} cannot be the name of a file in a book.", name=name)) from error


def settings_of(root: Path) -> Mapping[str, object]:
    """Raises ContentError, since a book.toml that cannot be read does not say which edition it is."""
    folder = Folder(root, Report())
    settings = read_settings(folder, folder.files["book.toml"])
    if settings is None:
        raise ContentError(folder.report.problems)
    return settings.values


def _below(files: Files, prefix: str) -> dict[str, bytes]:
    return {name.removeprefix(prefix): data for name, data in files.items() if name.startswith(prefix)}


def _table(name: str) -> str:
    """The same for a table in any format, and for a name in any spelling."""
    key = key_of(name)
    return key.rpartition(".")[0] if key.endswith(TABLE_ENDINGS) else key


def _home(folder: Folder, name: str, data: bytes, chosen: str, route_ids: list[str]) -> str:
    """The path that an uploaded file gets. One that replaces another keeps that one's spelling."""
    path = PurePosixPath(name)
    if "/" not in name and chosen:
        path = PurePosixPath(chosen) / name
    elif "/" not in name and _is_workbook(name, data):
        return f"book{path.suffix.lower()}"
    is_loose = path.as_posix() == path.name
    if is_loose and is_bulletin_file(name):
        return name
    same = [
        file
        for file in folder.files.values()
        if _table(path.as_posix()) == _table(file.path.name if is_loose else file.key)
    ]
    if len(same) > 1 and is_loose and not (same := [file for file in same if "/" not in file.key]):
        raise RefusedError(
            _("The book has several files named {name}. Choose the folder under Further choices.", name=name)
        )
    if same:
        return same[0].path.relative_to(folder.root).with_suffix(path.suffix.lower()).as_posix()
    return f"{_usual_folder(name, route_ids)}{name}" if is_loose else path.as_posix()


def _usual_folder(name: str, route_ids: list[str]) -> str:
    key = key_of(name)
    if _table(name) in (*TOP_TABLES, "book", "book.toml"):
        return ""
    if key.endswith(PICTURE_ENDINGS):
        return "images/"
    if key.endswith((".geojson", ".gpx")):
        return "track/"
    if _table(name) in route_ids:
        return "routes/"
    raise RefusedError(
        _("The book has no file named {name}. If it is new, choose its folder under Further choices.", name=name)
    )


def _route_ids(root: Path, files: Files) -> list[str]:
    """By the uploaded book.toml, which is put in place for that, or else by the present one."""
    for data in (data for name, data in files.items() if key_of(name) == "book.toml"):
        settings_file(root).write_bytes(data)
    routes = settings_of(root).get("routes")
    return (
        [slug(str(route.get("id"))) for route in routes if isinstance(route, dict)] if isinstance(routes, list) else []
    )


def _is_workbook(name: str, data: bytes) -> bool:
    """Whether it is the one that holds the whole book's tables."""
    if key_of(name).endswith(WORKBOOK_ENDINGS) and _table(name) not in TOP_TABLES:
        with suppress(Unreadable):
            return _table(name) == "book" or any(slug(sheet.name) == "places" for sheet in read_sheets(data))
    return False


def _holds_book(file: File) -> bool:
    return "/" not in file.key and _is_workbook(file.key, file.path.read_bytes())


def _drop_tables_of_workbook(root: Path, route_ids: list[str], uploaded: set[str]) -> None:
    """A sheet takes the place of the file that had its table."""
    folder = Folder(root, Report())
    add_sheets(folder, route_ids)
    for file in (file for table in folder.sheets for file in folder.table_files(table)):
        if not file.sheet and file.key not in uploaded:
            file.path.unlink()
