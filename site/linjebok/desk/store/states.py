"""States of a book: its whole folder at one moment. A file that many states share is stored once."""

import json
import zlib
from collections.abc import Iterator, Mapping
from hashlib import sha256
from pathlib import Path

from linjebok.desk.store.database import Database
from linjebok.model.message import Message
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.reader.bulletin.files import MOVED
from linjebok.reader.files.folder import is_litter

# Each file's SHA-256, by its path from the book's folder.
Manifest = Mapping[str, str]


class States:
    """A state's id is the hash of its manifest."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def save(self, folder: Path) -> str:
        """A folder that is missing is an empty state."""
        files = book_files(folder) if folder.is_dir() else ()
        return self.save_manifest(
            {path.relative_to(folder).as_posix(): self.save_file(path.read_bytes()) for path in files}
        )

    def save_manifest(self, manifest: Manifest) -> str:
        state = self.save_file(json.dumps(manifest, sort_keys=True).encode())
        if not self.is_state(state):
            self._database.execute("INSERT OR IGNORE INTO states VALUES (?)", state)
        return state

    def save_file(self, content: bytes) -> str:
        sha = sha256(content).hexdigest()
        if not self._database.execute("SELECT 1 FROM files WHERE sha = ?", sha).fetchone():
            self._database.execute("INSERT OR IGNORE INTO files VALUES (?, ?)", sha, zlib.compress(content))
        return sha

    def file(self, sha: str) -> bytes:
        """Raises KeyError if it is not stored."""
        row = self._database.execute("SELECT compressed FROM files WHERE sha = ?", sha).fetchone()
        if row is None:
            raise KeyError(sha)
        return zlib.decompress(row[0])

    def is_state(self, sha: str) -> bool:
        """Whether it is a state's id, and not that of some uploaded file."""
        return bool(self._database.execute("SELECT 1 FROM states WHERE id = ?", sha).fetchone())

    def manifest(self, state: str | None) -> dict[str, str]:
        return dict(json.loads(self.file(state))) if state else {}

    def write(self, state: str | None, folder: Path) -> Path:
        """Into a new folder."""
        folder.mkdir(parents=True)
        for name, sha in self.manifest(state).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(self.file(sha))
        return folder


def differing(one: Manifest, other: Manifest) -> list[str]:
    """The paths that only one has, or whose content differs."""
    return sorted(name for name in one.keys() | other.keys() if one.get(name) != other.get(name))


def book_files(root: Path, folder: Path | None = None) -> Iterator[Path]:
    """All but hidden files and lock files. Raises ContentError for a link that leads out of the book."""
    for path in sorted((folder or root).iterdir()):
        if is_litter(path.name) and path.name != MOVED:
            continue
        if path.is_file() and (not path.is_symlink() or path.resolve().is_relative_to(root.resolve())):
            yield path
        elif path.is_dir() and not path.is_symlink():
            yield from book_files(root, path)
        else:
            message = Message("a link may only lead to a file within the book's folder; copy it in")
            raise ContentError([Problem(Source(str(path)), message, code="outside")])
