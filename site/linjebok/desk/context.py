"""The desk's parts, put together for one content folder and one data folder."""

import shutil
from typing import cast

from filelock import FileLock
from flask import abort, current_app
from werkzeug.local import LocalProxy

from linjebok.desk.publishing.publisher import Publisher
from linjebok.desk.publishing.reader import Inspected, Reader
from linjebok.desk.settings import Settings
from linjebok.desk.store.accounts import Accounts
from linjebok.desk.store.database import Database
from linjebok.desk.store.invitations import Invitations
from linjebok.desk.store.items import Items
from linjebok.desk.store.log import Log
from linjebok.desk.store.prints import Prints
from linjebok.desk.store.readers import Readers
from linjebok.desk.store.receipts import Receipts
from linjebok.desk.store.reports import Reports
from linjebok.desk.store.states import States
from linjebok.language import Language
from linjebok.model.book import Book


class Desk:
    """Raises filelock.Timeout if another desk has the data folder, and DatabaseError."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        data = settings.data
        data.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._running = FileLock(data / "desk.lock", blocking=False, thread_local=False)
        self._running.acquire()
        self.scratch = data / "scratch"
        shutil.rmtree(self.scratch, ignore_errors=True)
        self.scratch.mkdir(exist_ok=True)
        self.database = Database(data)
        self.accounts = Accounts(self.database, Language())
        self.log = Log(self.database)
        self.states = States(self.database)
        self.prints = Prints(self.database)
        self.reader = Reader(self.states, self.scratch)
        self.publisher = Publisher(settings, self.log, self.states, self.reader)
        self.readers = Readers(self.database)
        self.invitations = Invitations(self.database, data)
        self.items = Items(self.database, self.log, settings.out)
        self.receipts = Receipts(self.database)
        self.reports = Reports(self.database)
        self.publisher.after_publish.append(self.items.follow)

    def published(self, book: str) -> Inspected | None:
        """The book as drivers have it."""
        event = self.log.publication(book)
        return self.reader.inspect(book, event.published) if event and event.published else None

    def published_books(self) -> list[Book]:
        """In the site's order."""
        books = [one.book for one in map(self.published, self.log.books()) if one]
        return sorted(books, key=lambda book: (book.order is None, book.order or 0, book.id))

    def close(self) -> None:
        self.database.close()
        self._running.release()


# The desk that the present request is for.
desk = cast(Desk, LocalProxy(lambda: current_app.extensions["desk"]))


def published_book(book: str) -> Book:
    """For a view: a book that is not on the site gives 404."""
    return (desk.published(book) or abort(404)).book
