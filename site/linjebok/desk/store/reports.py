"""Faults that drivers have found in a book, and the editor's answers."""

import time
from dataclasses import dataclass
from typing import NamedTuple

from linjebok.desk.store.database import Database
from linjebok.desk.store.readers import Reader

LONGEST_TEXT = 2000
MOST_OPEN = 200


class Fault(NamedTuple):
    """As a phone sends it. `hash` is the edition's, `route` a title, and `path` an address within the edition."""

    token: str
    book: str
    edition: str
    hash: str
    route: str
    km: str
    subject: str
    path: str
    text: str
    written: int


@dataclass(frozen=True, slots=True)
class Report:
    """`name` and `telephone` are the reader's."""

    id: int
    fault: Fault
    arrived: int
    answer: str | None
    closed_by: str | None
    closed: int | None
    name: str
    telephone: str


class Reports:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, reader: Reader, fault: Fault) -> bool:
        """Whether the desk now has it. It takes no more while the reader has MOST_OPEN unanswered."""
        if self.with_token(reader, fault.token):
            return True
        sql = "SELECT count(*) FROM reports WHERE reader = ? AND +closed IS NULL"
        if self._database.execute(sql, reader.id).fetchone()[0] >= MOST_OPEN:
            return False
        sql = f"INSERT INTO reports (reader, {', '.join(Fault._fields)}, arrived) VALUES (?, {'?, ' * len(fault)}?)"
        self._database.execute(sql, reader.id, *fault, int(time.time()))
        return True

    def get(self, number: int) -> Report | None:
        return next(iter(self._select("reports.id = ?", number)), None)

    def with_token(self, reader: Reader, token: str) -> Report | None:
        return next(iter(self._select("reader = ? AND token = ?", reader.id, token)), None)

    def of_reader(self, reader: Reader, limit: int = -1) -> list[Report]:
        """Newest first."""
        return self._select("reader = ? ORDER BY reports.id DESC LIMIT ?", reader.id, limit)

    def page(self, closed: bool, limit: int, offset: int) -> list[Report]:
        """The open ones oldest first, and the closed ones newest first."""
        where = (
            "closed NOT NULL ORDER BY closed DESC, reports.id DESC" if closed else "closed IS NULL ORDER BY reports.id"
        )
        return self._select(f"{where} LIMIT ? OFFSET ?", limit, offset)

    def count(self, closed: bool = False) -> int:
        sql = f"SELECT count(*) FROM reports WHERE closed {'NOT' if closed else 'IS'} NULL"
        return int(self._database.execute(sql).fetchone()[0])

    def close(self, report: Report, answer: str, by: str) -> bool:
        """False if it is closed already."""
        sql = "UPDATE reports SET answer = ?, closed_by = ?, closed = ? WHERE id = ? AND closed IS NULL"
        return bool(self._database.execute(sql, answer, by, int(time.time()), report.id).rowcount)

    def _select(self, where: str, *values: object) -> list[Report]:
        columns = f"reports.id, {', '.join(Fault._fields)}, arrived, answer, closed_by, closed, name, telephone"
        sql = f"SELECT {columns} FROM reports CROSS JOIN readers ON readers.id = reader WHERE {where}"
        return [Report(row[0], Fault(*row[1:-6]), *row[-6:]) for row in self._database.execute(sql, *values)]
