"""The database, and its version: the number of the last file in migrations/ that has been run."""

import secrets
import sqlite3
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

Result = TypeVar("Result")
FILE_NAME = "desk.sqlite3"
MIGRATIONS = Path(__file__).parent / "migrations"


class DatabaseError(Exception):
    """The file is not a database that this release can use."""


class Database:
    """Each thread gets a connection of its own. A statement outside `transaction` is committed at once."""

    def __init__(self, data: Path) -> None:
        self.path = data / FILE_NAME
        self._local = threading.local()
        # SQLite makes a writer sleep and try again, which in a crowd leaves the database idle.
        self._writing = threading.RLock()
        self._waiting: deque[tuple[Callable[[], Any], Future[Any]]] = deque()
        data.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not self.path.exists():
            self.path.touch(mode=0o600)
        try:
            self.execute("PRAGMA journal_mode = WAL")
            self._migrate()
        except sqlite3.DatabaseError as error:
            raise DatabaseError(f"{self.path}: {error}") from error

    @property
    def connection(self) -> sqlite3.Connection:
        if not hasattr(self._local, "connection"):
            self._local.connection = sqlite3.connect(self.path, timeout=30, isolation_level=None)
            self._local.connection.row_factory = sqlite3.Row
            self._local.connection.execute("PRAGMA foreign_keys = ON")
            # An erased reader must not linger in the file's free space.
            self._local.connection.execute("PRAGMA secure_delete = ON")
        connection: sqlite3.Connection = self._local.connection
        return connection

    def execute(self, sql: str, *values: object) -> sqlite3.Cursor:
        return self.connection.execute(sql, values)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Takes the write lock at once, so that what is read within still holds at the commit. It may be nested."""
        if self.connection.in_transaction:
            yield
            return
        with self._writing:
            self.execute("BEGIN IMMEDIATE")
            with self.connection:
                yield

    def in_shared_transaction(self, write: Callable[[], Result]) -> Result:
        """Writes that wait at the same time get one commit, and so wait for the disk once. If one fails, all do.

        `write` may be called in another thread.
        """
        own: Future[Result] = Future()
        self._waiting.append((write, own))
        with self._writing:
            if own.done():
                return own.result()
            group = [self._waiting.popleft() for _ in range(len(self._waiting))]
            try:
                with self.transaction():
                    results = [one() for one, _ in group]
            except Exception as error:
                for _, future in group:
                    future.set_exception(error)
            else:
                for (_, future), result in zip(group, results, strict=True):
                    future.set_result(result)
        return own.result()

    def secret(self, name: str) -> str:
        """A random value that is made when it is first asked for."""
        self.execute("INSERT OR IGNORE INTO settings VALUES (?, ?)", name, secrets.token_hex(32))
        return str(self.execute("SELECT value FROM settings WHERE name = ?", name).fetchone()[0])

    def close(self) -> None:
        """Closes this thread's connection."""
        self.connection.close()
        del self._local.connection

    def _migrate(self) -> None:
        scripts = sorted(MIGRATIONS.glob("*.sql"))
        version = self.execute("PRAGMA user_version").fetchone()[0]
        if version > len(scripts):
            raise DatabaseError(f"{self.path} was written by a later Linjebok; upgrade Linjebok to open it")
        for number, script in enumerate(scripts[version:], version + 1):
            sql = script.read_text(encoding="utf-8")
            with self.connection:
                self.connection.executescript(f"BEGIN IMMEDIATE;\n{sql}\nPRAGMA user_version = {number};")
