"""The files of one edition. All reading goes through here, so nothing outside the folder is read or missed within."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING

from linjebok.model.message import Message
from linjebok.model.problem import Source
from linjebok.model.text import slug
from linjebok.reader.files import sizes
from linjebok.reader.files.decoding import decode
from linjebok.reader.files.other_formats import near_misses
from linjebok.reader.report import Report, Unreadable

if TYPE_CHECKING:
    from linjebok.reader.files.workbooks.sheet import Sheet

EDITIONS = "editions"
# A folder in editions/ that holds this file is the copy of a `revise` that did not finish.
UNFINISHED = ".next-book.toml"
WORKBOOK_ENDINGS = (".xlsx", ".ods")
TABLE_ENDINGS = (".csv", *WORKBOOK_ENDINGS)
_LITTER = re.compile(r"\..*|~\$.*|.*~|thumbs\.db|desktop\.ini|__macosx|__pycache__|icon\r", re.IGNORECASE)


def is_litter(name: str) -> bool:
    """Hidden files, lock files and what file managers leave behind."""
    return bool(_LITTER.fullmatch(name))


def key_of(relative: str) -> str:
    """`Places/Åsarna central.MD` is `places/asarna-central.md`, however the system spells it."""
    path = PurePosixPath(relative)
    return "/".join((*map(slug, path.parent.parts), slug(path.stem) + path.suffix.lower()))


@dataclass(frozen=True, slots=True)
class File:
    """With `sheet`, it is one sheet of the book's workbook, and has the key that a file of its own would have."""

    key: str
    path: Path
    size: int
    sheet: "Sheet | None" = field(default=None, compare=False)

    @property
    def table(self) -> str:
        """The key without its ending: `routes/holm-norrby`."""
        return self.key.removesuffix(PurePosixPath(self.key).suffix)

    @property
    def stem(self) -> str:
        return PurePosixPath(self.key).stem

    def at(self, line: int = 1) -> Source:
        # A name that is not valid Unicode could not be printed.
        return Source(str(self.path).encode(errors="replace").decode(), line, self.sheet.name if self.sheet else "")


class Folder:
    def __init__(self, root: Path, report: Report) -> None:
        self.root = root
        self.report = report
        self.files: dict[str, File] = {}
        self.sheets: dict[str, File] = {}
        self.near_misses: set[File] = set()
        self.editions: list[Path] = []
        self._taken: set[str] = set()
        self._bytes = 0
        try:
            self._scan(root, 0)
        except Unreadable as error:
            self.files.clear()
            report.error(Source(str(root)), "too-large", error.message)

    def take(self, key: str) -> File | None:
        self._taken.add(key)
        return self.files.get(key)

    def put_back(self, file: File) -> None:
        """The file was only looked at."""
        self._taken.discard(file.key)

    def leave_out(self, file: File) -> None:
        del self.files[file.key]

    def table_files(self, name: str) -> list[File]:
        """`name.csv`, `name.xlsx`, `name.ods` and the sheet for it, of which there should be one."""
        found = (*(self.files.get(name + ending) for ending in TABLE_ENDINGS), self.sheets.get(name))
        return [file for file in found if file]

    def table_names(self, folder: str) -> list[str]:
        sheets = (file for name, file in self.sheets.items() if name.rpartition("/")[0] == folder)
        return sorted({file.stem for file in (*self.within(folder, *TABLE_ENDINGS), *sheets) if file.stem})

    def reserve(self, name: str) -> None:
        """The table is read later, so its files do not count as unread."""
        files = [file.key for file in self.table_files(name)]
        self._taken.update(files or [key for key in near_misses(name) if key in self.files][:1])

    def take_table(self, name: str) -> File | None:
        """Failing a file that can be read, one such as `name.xls`, so that reading it tells how to save it."""
        files = self.table_files(name)
        if not files:
            files = [self.files[key] for key in near_misses(name) if key in self.files][:1]
            self.near_misses.update(files)
        self._taken.update(file.key for file in files)
        for other in files[1:]:
            where = Message("the sheet '{name}' of ", name=other.sheet.name) if other.sheet else ""
            message = Message(
                "the same table is also in {where}{name}; keep one of the two", where=where, name=other.path.name
            )
            self.report.error(files[0].at(), "duplicate", message)
        return files[0] if files else None

    def within(self, folder: str, *endings: str) -> list[File]:
        return [file for key, file in self.files.items() if key.rpartition("/")[0] == folder and key.endswith(endings)]

    def untaken(self) -> Iterator[File]:
        return (file for key, file in self.files.items() if key not in self._taken)

    def read(self, file: File, limit: int = sizes.FILE_BYTES) -> bytes | None:
        self._taken.add(file.key)
        if file.size > limit:
            self.report.error(
                file.at(),
                "too-large",
                Message("the file is larger than the limit of {limit} MB", limit=limit // sizes.MB),
            )
            return None
        try:
            return file.path.read_bytes()
        except OSError as error:
            self.report.error(
                file.at(), "unreadable", Message("the file cannot be read: {strerror}", strerror=error.strerror)
            )
            return None

    def text(self, file: File, limit: int = sizes.FILE_BYTES) -> str | None:
        data = self.read(file, limit)
        try:
            return None if data is None else decode(data)
        except Unreadable as error:
            self.report.error(file.at(error.line), "encoding", error.message)
            return None

    def _scan(self, folder: Path, depth: int) -> None:
        for path in self._entries(folder):
            if path.is_symlink() and not self._is_file_within(path):
                self._refuse(
                    path, "outside", Message("a link may only lead to a file within the book's folder; copy it in")
                )
            elif path.is_file():
                self._add(path)
            elif not path.is_dir():
                self._refuse(path, "unreadable", Message("this is neither a file nor a folder"))
            elif depth == 1 and folder.name.lower() == EDITIONS:
                self.editions += [] if (path / UNFINISHED).exists() else [path]
            elif depth >= sizes.FOLDER_DEPTH:
                self._refuse(
                    path,
                    "too-large",
                    Message("folders are nested deeper than the limit of {limit}", limit=sizes.FOLDER_DEPTH),
                )
            else:
                self._scan(path, depth + 1)

    def _entries(self, folder: Path) -> list[Path]:
        try:
            return sorted(path for path in folder.iterdir() if not is_litter(path.name))
        except OSError as error:
            self._refuse(
                folder, "unreadable", Message("the folder cannot be read: {strerror}", strerror=error.strerror)
            )
            return []

    def _is_file_within(self, link: Path) -> bool:
        return link.is_file() and link.resolve().is_relative_to(self.root.resolve())

    def _add(self, path: Path) -> None:
        file = File(key_of(path.relative_to(self.root).as_posix()), path, path.stat().st_size)
        other = self.files.setdefault(file.key, file)
        if other is not file:
            self._refuse(
                path,
                "duplicate",
                Message("the name counts as the same as {name}; keep one of the two", name=other.path.name),
            )
        self._bytes += file.size
        if len(self.files) > sizes.FILES:
            raise Unreadable(Message("the book has more than the limit of {limit:,} files", limit=sizes.FILES))
        if self._bytes > sizes.BOOK_BYTES:
            raise Unreadable(
                Message("the book is larger than the limit of {limit} MB", limit=sizes.BOOK_BYTES // sizes.MB)
            )

    def _refuse(self, path: Path, code: str, message: Message) -> None:
        self.report.error(File("", path, 0).at(), code, message)
