"""Two facts for each reader and item: that it has reached a device, and that it has been read."""

import json
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from linjebok.desk.store.database import Database
from linjebok.desk.store.items import Item
from linjebok.desk.store.readers import COLUMNS, CONCERNED, NAMED, Reader, reader_of, sort_name

# For a query of `readers` and `receipts`. No one can read for a kiosk, so it is enough that the item has reached it.
_IS_SETTLED = "(read IS NOT NULL OR is_kiosk)"
_OF_ITEMS = "item IN (SELECT value FROM json_each(?))"


class Receipt(NamedTuple):
    """See the table `receipts`."""

    reached: int
    read: int | None
    arrived: int | None


class Tally(NamedTuple):
    """Of the readers that the book concerns. `reached` and `read` count people."""

    people: int
    reached: int
    read: int
    kiosks: int
    kiosks_reached: int

    @property
    def missing(self) -> int:
        return self.people - self.read + self.kiosks - self.kiosks_reached


class Missing(NamedTuple):
    """Of the items that were asked about, how many have not reached the reader, and how many more are unread."""

    reader: Reader
    unreached: int
    unread: int


class Receipts:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, item: Item, reader: Reader, reached: int, read: int | None) -> None:
        """The first word of each fact stands, so a receipt may be sent any number of times."""
        sql = """INSERT INTO receipts VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
            SET reached = min(reached, excluded.reached), read = excluded.read, arrived = excluded.arrived
            WHERE read IS NULL AND excluded.read IS NOT NULL"""
        self._database.execute(sql, item.id, reader.id, reached, read, read and int(time.time()))

    def lacking(self, reader: Reader) -> list[tuple[str, str, str, str, bool]]:
        """The book, kind, name and hash of each due item that is not settled, and whether it has reached the reader."""
        sql = """SELECT book, kind, name, hash, reached FROM items INDEXED BY items_on_the_site
            LEFT JOIN receipts ON item = id AND reader = ?
            WHERE replaced IS NULL AND (ends IS NULL OR ends > ?) AND iif(?, reached, read) IS NULL"""
        rows = self._database.execute(sql, reader.id, time.time(), reader.is_kiosk)
        return [(row[0], row[1], row[2], row[3], bool(row[4])) for row in rows if reader.is_concerned(row["book"])]

    def tally(self, item: Item) -> Tally:
        sql = f"""SELECT total(NOT is_kiosk), total(NOT is_kiosk AND reached), total(NOT is_kiosk AND read),
            total(is_kiosk), total(is_kiosk AND reached)
            FROM readers LEFT JOIN receipts ON item = ? AND reader = id WHERE {_concerned([item])}"""
        return Tally(*map(int, self._database.execute(sql, item.id, item.book).fetchone()))

    def missing(self, items: Sequence[Item], words: str = "") -> list[Missing]:
        """Who lacks any of one book's items. First come the kiosks, and then those whom something has not reached."""
        if not items:
            return []
        sql = f"""SELECT {COLUMNS}, count(item) AS reached, total(item AND {_IS_SETTLED}) AS settled
            FROM readers LEFT JOIN receipts ON {_OF_ITEMS} AND reader = id WHERE {_concerned(items)} AND {NAMED}
            GROUP BY id HAVING settled < ? ORDER BY NOT is_kiosk, count(item) = ?, sort_name, staff_number"""
        ids, count = json.dumps([item.id for item in items]), len(items)
        rows = self._database.execute(sql, ids, items[0].book, sort_name(words), count, count)
        return [Missing(reader_of(row), count - row["reached"], row["reached"] - int(row["settled"])) for row in rows]

    def of_item(self, item: Item, with_missing: bool = False) -> Iterator[tuple[Reader, Receipt | None]]:
        """By name. `with_missing` adds those whom the book concerns and whom it has not reached."""
        sql = f"""SELECT {COLUMNS}, reached, read, arrived FROM readers LEFT JOIN receipts ON item = ? AND reader = id
            WHERE reached OR (? AND {_concerned([item])}) ORDER BY sort_name, staff_number"""
        for row in self._database.execute(sql, item.id, with_missing, item.book).fetchall():
            yield reader_of(row), Receipt(*row[-3:]) if row["reached"] else None

    def of_reader(self, reader: Reader, limit: int = -1) -> list[tuple[Item, Receipt]]:
        """Newest first."""
        sql = """SELECT items.*, reached, read, arrived FROM items CROSS JOIN receipts ON item = id AND reader = ?
            ORDER BY id DESC LIMIT ?"""
        return [(Item(*row[:-3]), Receipt(*row[-3:])) for row in self._database.execute(sql, reader.id, limit)]

    def count(self, items: Sequence[Item], at_most: int) -> int:
        sql = f"SELECT count(*) FROM (SELECT 1 FROM receipts WHERE {_OF_ITEMS} LIMIT ?)"
        return int(self._database.execute(sql, json.dumps([item.id for item in items]), at_most).fetchone()[0])


def _concerned(items: Sequence[Item]) -> str:
    """As CONCERNED, less those who were added when the items no longer held."""
    if any(item.is_due for item in items):
        return CONCERNED
    last = max(min(filter(None, (item.replaced, item.ends))) for item in items)
    return f"{CONCERNED} AND added <= {int(last)}"
