"""Readers, who are drivers or kiosks, and the devices that are tied to them."""

import json
import re
import sqlite3
import time
from dataclasses import dataclass
from typing import NamedTuple

from linjebok.desk.store.accounts import folded, token_hash
from linjebok.desk.store.database import Database
from linjebok.language import Language
from linjebok.reader.files.decoding import tidy

LONGEST_NAME, LONGEST_NUMBER = 100, 30
# For a query of `readers`.
COLUMNS = "readers.*, (SELECT max(last_contact) FROM devices WHERE reader = readers.id) AS last_contact"
# For a query of `readers`, with the book's id as its value.
CONCERNED = "NOT has_left AND (books = '[]' OR instr(books, json_quote(?)))"
# For a query of `readers`, with `sort_name` of the words as its value.
NAMED = "instr(sort_name || ' ' || lower(staff_number), ?)"
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")
_SWEDISH_ORDER = str.maketrans("åä", "äå")


class ReaderError(Exception):
    """Its message says what to do instead."""


class Details(NamedTuple):
    """What an admin says of a reader. With no `books`, every book concerns them."""

    name: str
    staff_number: str = ""
    telephone: str = ""
    is_kiosk: bool = False
    books: tuple[str, ...] = ()

    def checked(self) -> "Details":
        """Raises ReaderError."""
        _ = Language()
        name, number = (" ".join(tidy(text).split()) for text in self[:2])
        if not name or len(name) > LONGEST_NAME or _CONTROL.search(name):
            raise ReaderError(_("A name has from 1 to {count} characters.", count=LONGEST_NAME))
        if len(number) > LONGEST_NUMBER or _CONTROL.search(number):
            raise ReaderError(_("A staff number has at most {count} characters.", count=LONGEST_NUMBER))
        return self._replace(name=name, staff_number=number, books=tuple(sorted(set(self.books))))


@dataclass(frozen=True, slots=True)
class Reader:
    """`last_contact` is None if no device is tied."""

    id: int
    name: str
    staff_number: str
    telephone: str
    is_kiosk: bool
    books: tuple[str, ...]
    has_left: bool
    added: int
    last_contact: int | None

    @property
    def details(self) -> Details:
        return Details(self.name, self.staff_number, self.telephone, self.is_kiosk, self.books)

    def is_concerned(self, book: str) -> bool:
        return not self.has_left and (not self.books or book in self.books)


class Device(NamedTuple):
    id: int
    by_code: bool
    tied: int
    last_contact: int


def sort_name(name: str) -> str:
    """Unicode has ä before å."""
    return folded(name).translate(_SWEDISH_ORDER)


def reader_of(row: sqlite3.Row) -> Reader:
    said = row["name"], row["staff_number"], row["telephone"], bool(row["is_kiosk"]), tuple(json.loads(row["books"]))
    return Reader(row["id"], *said, bool(row["has_left"]), row["added"], row["last_contact"])


class Readers:
    def __init__(self, database: Database) -> None:
        self._database = database

    def get(self, number: int) -> Reader | None:
        return next(iter(self._select("id = ?", number)), None)

    def same_as(self, details: Details) -> Reader | None:
        """Two may have one name if their staff numbers differ."""
        found = self._select("sort_name = ? AND staff_number = ?", sort_name(details.name), details.staff_number)
        return next(iter(found), None)

    def namesakes(self, name: str) -> list[Reader]:
        return self._select("sort_name = ?", sort_name(name))

    def named(self, words: str, limit: int, offset: int) -> list[Reader]:
        """Those who have left come last."""
        order = "ORDER BY has_left, sort_name, staff_number LIMIT ? OFFSET ?"
        return self._select(f"{NAMED} {order}", sort_name(words), limit, offset)

    def count(self, words: str = "") -> int:
        return int(
            self._database.execute(f"SELECT count(*) FROM readers WHERE {NAMED}", sort_name(words)).fetchone()[0]
        )

    def untied(self) -> list[Reader]:
        return self._select("NOT has_left AND id NOT IN (SELECT reader FROM devices) ORDER BY sort_name, staff_number")

    def save(self, details: Details, old: Reader | None = None) -> Reader:
        """Adds a reader, or changes `old`. Raises ReaderError."""
        _, details = Language(), details.checked()
        columns = "name, sort_name, staff_number, telephone, is_kiosk, books"
        values = details.name, sort_name(details.name), *details[1:4], json.dumps(details.books)
        with self._database.transaction():
            same = self.same_as(details)
            if same and not (old and old.id == same.id):
                raise ReaderError(
                    _("{name} is a reader already. Give a namesake a staff number of their own.", name=same.name)
                )
            if old:
                sql = f"UPDATE readers SET ({columns}) = (?, ?, ?, ?, ?, ?) WHERE id = ?"
                self._database.execute(sql, *values, old.id)
            else:
                sql = f"INSERT INTO readers ({columns}, added) VALUES (?, ?, ?, ?, ?, ?, ?)"
                self._database.execute(sql, *values, int(time.time()))
            saved = self.same_as(details)
        assert saved
        return saved

    def set_left(self, reader: Reader, has_left: bool) -> None:
        """One who has left has no device and is missed nowhere, but keeps their receipts."""
        with self._database.transaction():
            self._database.execute("UPDATE readers SET has_left = ? WHERE id = ?", has_left, reader.id)
            for table in ("devices", "invitations") if has_left else ():
                self._database.execute(f"DELETE FROM {table} WHERE reader = ?", reader.id)

    def erase(self, reader: Reader) -> None:
        with self._database.transaction():
            self._database.execute(
                "DELETE FROM receipts WHERE item IN (SELECT id FROM items) AND reader = ?", reader.id
            )
            self._database.execute("DELETE FROM readers WHERE id = ?", reader.id)

    def devices(self, reader: Reader) -> list[Device]:
        sql = "SELECT id, by_code, tied, last_contact FROM devices WHERE reader = ? ORDER BY id"
        return [Device(*row) for row in self._database.execute(sql, reader.id)]

    def tie(self, reader: Reader, token: str, by_code: bool) -> None:
        now = int(time.time())
        values = reader.id, token_hash(token), by_code, now, now
        self._database.execute("INSERT INTO devices VALUES (NULL, ?, ?, ?, ?, ?)", *values)

    def with_device(self, token: str) -> Reader | None:
        return next(iter(self._select("id = (SELECT reader FROM devices WHERE token = ?)", token_hash(token))), None)

    def note_contact(self, token: str) -> bool:
        """False if the device is not tied."""
        sql = "UPDATE devices SET last_contact = ? WHERE token = ?"
        return bool(self._database.execute(sql, int(time.time()), token_hash(token)).rowcount)

    def untie(self, token: str) -> None:
        self._database.execute("DELETE FROM devices WHERE token = ?", token_hash(token))

    def revoke(self, reader: Reader, device: Device) -> None:
        """The invitation goes too, since the lost phone may have it."""
        with self._database.transaction():
            self._database.execute("DELETE FROM devices WHERE id = ?", device.id)
            self._database.execute("DELETE FROM invitations WHERE reader = ?", reader.id)

    def _select(self, where: str, *values: object) -> list[Reader]:
        return [
            reader_of(row) for row in self._database.execute(f"SELECT {COLUMNS} FROM readers WHERE {where}", *values)
        ]
