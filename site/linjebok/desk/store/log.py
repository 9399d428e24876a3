"""Who did what and when. Rows are only ever added."""

import json
import sqlite3
import time
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from linjebok.desk.store.database import Database
from linjebok.model.restriction import SWEDEN

_MOST_LISTED = 8


@dataclass(frozen=True, slots=True)
class Event:
    """A row of the log. `who` is an account's name, or empty for the server's terminal.

    `action` is a code, and `text` the sentence that the log shows. `folder` is the state that the book's folder got,
    and `published` the state that the site got. `token` names the form that was sent, so that it counts only once.
    """

    who: str
    action: str
    text: str
    book: str | None = None
    details: dict[str, Any] = field(default_factory=dict)
    folder: str | None = None
    published: str | None = None
    token: str | None = None
    at: float = 0
    id: int = 0

    @property
    def moment(self) -> datetime:
        return datetime.fromtimestamp(self.at, SWEDEN)


def listed(names: list[str]) -> str:
    """For an event's text."""
    return ", ".join(names[:_MOST_LISTED]) + (" …" if names[_MOST_LISTED:] else "")


class Log:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, event: Event, done: bool = True) -> int:
        """Gives the row's id. A row that is not `done` is seen only by `unfinished`, until `finish` or `abandon`."""
        columns = "at, who, action, text, book, details, folder, published, token, done"
        said = event.who, event.action, event.text, event.book, json.dumps(event.details)
        values = time.time(), *said, event.folder, event.published, event.token, done
        return int(
            self._database.execute(f"INSERT INTO log ({columns}) VALUES ({_marks(values)})", *values).lastrowid or 0
        )

    def finish(self, row: int, at: float) -> Event:
        self._database.execute("UPDATE log SET done = 1, at = ? WHERE id = ?", at, row)
        return self._select("id = ?", row)[0]

    def abandon(self, row: int) -> None:
        self._database.execute("DELETE FROM log WHERE id = ?", row)

    def unfinished(self) -> list[Event]:
        return [_event(row) for row in self._database.execute("SELECT * FROM log WHERE NOT done ORDER BY id")]

    def get(self, row: int) -> Event | None:
        return next(iter(self._select("id = ?", row)), None)

    def with_token(self, token: str) -> Event | None:
        return next(iter(self._select("token = ?", token)), None)

    def last(self, book: str, *actions: str) -> Event | None:
        found = (event for action in actions for event in self._select("book = ? AND action = ?", book, action))
        return max(found, key=lambda event: event.id, default=None)

    def since(self, book: str, row: int, *actions: str, limit: int = -1) -> list[Event]:
        """The events after `row`, newest first."""
        return self._select(f"book = ? AND id > ? AND action IN ({_marks(actions)})", book, row, *actions, limit=limit)

    def page(self, book: str | None, before: int | None, size: int) -> list[Event]:
        """Newest first."""
        return self._select("(? IS NULL OR +book = ?) AND id < ?", book, book, before or 2**62, limit=size)

    def folder_state(self, book: str) -> str | None:
        """The state that the book's folder was last known to have."""
        return next((event.folder for event in self._select("book = ? AND folder IS NOT NULL", book)), None)

    def publication(self, book: str, at: float = float("inf")) -> Event | None:
        """The event that gave the site what it had of the book at that time. None if the book was not on it."""
        found = self._select("book = ? AND published IS NOT NULL AND at <= ?", book, at)
        return found[0] if found and found[0].published else None

    def books(self) -> list[str]:
        """Every book that the log has known."""
        return [row[0] for row in self._database.execute("SELECT DISTINCT book FROM log WHERE folder IS NOT NULL")]

    def _select(self, where: str, *values: object, limit: int = 1) -> list[Event]:
        sql = f"SELECT * FROM log WHERE done AND {where} ORDER BY id DESC LIMIT ?"
        return [_event(row) for row in self._database.execute(sql, *values, limit)]


def _marks(values: tuple[object, ...]) -> str:
    return ", ".join("?" * len(values))


def _event(row: sqlite3.Row) -> Event:
    values = dict(row) | {"details": json.loads(row["details"])}
    del values["done"]
    return Event(**values)
