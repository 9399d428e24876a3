"""The versions that the desk has printed, so that a binder's cover tells which state it is a print of."""

from typing import NamedTuple

from linjebok.desk.store.database import Database


class Print(NamedTuple):
    """`route` is None for the whole book."""

    book: str
    state: str
    edition: str
    route: str | None


class Prints:
    """`mark` is the version on the cover. Routes that the bulletin has nothing for share theirs."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, made: Print, mark: str) -> None:
        values = made.book, made.route or "", mark, made.state, made.edition
        self._database.execute("INSERT OR IGNORE INTO prints VALUES (?, ?, ?, ?, ?)", *values)

    def with_mark(self, book: str, route: str | None, mark: str) -> Print | None:
        sql = "SELECT state, edition FROM prints WHERE book = ? AND route = ? AND mark = ?"
        row = self._database.execute(sql, book, route or "", mark).fetchone()
        return Print(book, row["state"], row["edition"], route) if row else None
