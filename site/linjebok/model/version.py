"""Version marks: short codes that follow from content, by which a print is compared with the app."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass, replace
from datetime import date, time
from decimal import Decimal
from functools import cache, cached_property
from hashlib import sha256

from linjebok.model.book import Book
from linjebok.model.journey import Leg

# No vowels, so that no mark is a word, and none of the signs that are taken for each other.
_SIGNS = "23456789CDFHJKMNPRTVWX"


class Versions:
    """The marks of one edition with its bulletin. They do not depend on the folder, the files' form or the language."""

    def __init__(self, book: Book) -> None:
        self._book = book

    @cached_property
    def edition(self) -> str:
        """The checksum of all that is printed, the bulletin aside. A table's `data` only repeats its rows."""
        book = self._book
        tables = [replace(table, data=None) for table in book.tables.values()]
        left_out = replace(book, id="", tables={}, tracks={}, earlier=(), restrictions=(), notices=())
        return checksum(replace(left_out, order=None, warn_after_hours=None), tables)

    def mark(self, legs: Iterable[Leg] | None = None) -> str:
        """`K7M2-W9XD`. With `legs`, only the restrictions and notices that are met on them count."""
        bulletin = self._book.bulletin
        entries = bulletin.entries if legs is None else [met.entry for met in bulletin.for_journey(legs)]
        signs = short_mark(checksum(self.edition, sorted({entry.digest for entry in entries})), 8)
        return f"{signs[:4]}-{signs[4:]}"


def version_mark(book: Book) -> str:
    return Versions(book).mark()


def short_mark(hexadecimal: str, length: int) -> str:
    number = int(hexadecimal, 16)
    return "".join(_SIGNS[number // len(_SIGNS) ** position % len(_SIGNS)] for position in range(length))


def checksum(*values: object) -> str:
    """Of plain data and the model's objects. Where something stands in its file does not count."""
    return sha256(json.dumps(values, default=_plain).encode()).hexdigest()


def _plain(value: object) -> object:
    kind: type = type(value)
    if is_dataclass(kind):
        # A field at its default is left out, so that a release that adds one leaves the marks as they are.
        own = ((name, getattr(value, name), default) for name, default in _compared_fields(kind))
        return {name: item for name, item, default in own if item is not default and item != default}
    if isinstance(value, bytes):
        return sha256(value).hexdigest()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, date | time | Decimal):
        return str(value)
    raise TypeError(f"{kind.__name__} has no checksum")


@cache
def _compared_fields(kind: type) -> list[tuple[str, object]]:
    return [(field.name, field.default) for field in fields(kind) if field.compare]
