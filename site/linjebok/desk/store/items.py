"""What a receipt can be for: each content that an entry or an edition has had on the site."""

import json
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from linjebok.desk.store.database import Database
from linjebok.desk.store.log import Event, Log
from linjebok.language import Language
from linjebok.model.book import Book

_ = Language()


@dataclass(frozen=True, slots=True)
class Item:
    """See the table `items`."""

    id: int
    book: str
    kind: str
    name: str
    hash: str
    title: str
    text: str
    ends: int | None
    event: int
    published: int
    replaced: int | None

    @property
    def is_due(self) -> bool:
        """Whether every reader should have read it. A lifted entry is no longer there to be read."""
        return bool(self.hash) and self.replaced is None and (self.ends is None or self.ends > time.time())


class _Content(NamedTuple):
    kind: str
    name: str
    hash: str
    title: str
    text: str
    ends: int | None


class Items:
    """They are read from the built site, so that their hashes are those that phones hold."""

    def __init__(self, database: Database, log: Log, site: Path) -> None:
        self._database, self._log, self._site = database, log, site
        self._followed: dict[str, int] = {}

    def get(self, number: int) -> Item | None:
        return next(iter(self._select("id = ?", number)), None)

    def due(self, book: str) -> list[Item]:
        """Newest first."""
        where = "book = ? AND replaced IS NULL AND hash != '' AND (ends IS NULL OR ends > ?) ORDER BY id DESC"
        return self._select(where, book, time.time())

    def published_by(self, event: Event) -> list[Item]:
        return self._select("book = ? AND event = ? ORDER BY id DESC", event.book, event.id)

    def with_content(self, book: str, kind: str, name: str, digest: str) -> list[Item]:
        """Oldest first. An entry that is changed and changed back has had the same content twice."""
        return self._select("book = ? AND kind = ? AND name = ? AND hash = ? ORDER BY id", book, kind, name, digest)

    def page(self, book: str, limit: int, offset: int) -> list[Item]:
        """Newest first."""
        return self._select("+book = ? ORDER BY id DESC LIMIT ? OFFSET ?", book, limit, offset)

    def count(self, book: str) -> int:
        return int(self._database.execute("SELECT count(*) FROM items WHERE book = ?", book).fetchone()[0])

    def published_within(self, book: str, first: float, last: float) -> list[Item]:
        return self._select("book = ? AND published >= ? AND published < ? ORDER BY id", book, first, last)

    def may_lag(self, book: str) -> bool:
        """Whether the site may have content that is not yet here."""
        if any(event.book == book for event in self._log.unfinished()):
            return True
        event = self._log.publication(book)
        return bool(event and self._followed.get(book) != event.id)

    def follow(self, event: Event, book: Book) -> None:
        """For the publisher's `after_publish`."""
        now = int(event.at)
        shown = {(one.kind, one.name): one for one in self._on_the_site(book.id)}
        with self._database.transaction():
            known = {(one.kind, one.name): one for one in self._select("book = ? AND replaced IS NULL", book.id)}
            for key, old in known.items():
                new = shown.get(key)
                if new and new.hash == old.hash:
                    # An edition learns its end when the next is published.
                    self._database.execute("UPDATE items SET ends = ? WHERE id = ?", new.ends, old.id)
                    del shown[key]
                    continue
                self._database.execute("UPDATE items SET replaced = ? WHERE id = ?", now, old.id)
                if new:
                    shown[key] = new._replace(title=_changed(new))
                elif old.kind == "entry" and old.is_due:
                    title = _("Lifted: {entry}", entry=old.title.removeprefix(_("Changed: {entry}", entry="")))
                    shown[key] = _Content(*key, "", title, old.text, None)
            for one in shown.values():
                values = book.id, *one, event.id, now, None if one.hash else now
                self._database.execute("INSERT INTO items VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", *values)
        self._followed[book.id] = event.id

    def _on_the_site(self, book: str) -> Iterator[_Content]:
        editions = json.loads((self._site / book / "speed-list.json").read_bytes())
        for edition, following in zip(editions, [*editions[1:], {"starts": None}], strict=True):
            title = _("Edition {edition}", edition=edition["name"])
            yield _Content("edition", edition["name"], edition["hash"], title, "", _seconds(following["starts"]))
            yield from map(_entry, json.loads((self._site / edition["base"] / "bulletin.json").read_bytes())["entries"])

    def _select(self, where: str, *values: object) -> list[Item]:
        return [Item(*row) for row in self._database.execute(f"SELECT * FROM items WHERE {where}", *values)]


def _entry(entry: dict[str, Any]) -> _Content:
    number = entry["number"] and _("No. {number}", number=entry["number"])
    title = ", ".join(filter(None, (number, entry["name"], entry["where"])))
    text = " · ".join(filter(None, (entry["only"], entry["text"], entry["period"])))
    return _Content("entry", entry["id"], entry["hash"], title, text, _seconds(entry["ends"]))


def _changed(content: _Content) -> str:
    if content.kind == "edition":
        return _("Edition {edition}, corrected", edition=content.name)
    return _("Changed: {entry}", entry=content.title)


def _seconds(milliseconds: int | None) -> int | None:
    return None if milliseconds is None else milliseconds // 1000
