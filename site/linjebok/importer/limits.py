"""How much an import may take on."""

import time
from dataclasses import dataclass

from linjebok.model.message import Message
from linjebok.reader.files import sizes
from linjebok.reader.report import Unreadable


@dataclass(frozen=True, slots=True)
class Limits:
    """`pages` and `bytes` are for each file, and `seconds` for the whole import."""

    pages: int = 1000
    bytes: int = sizes.FILE_BYTES
    seconds: float | None = None


class Deadline:
    """Is checked between files, between a PDF's pages, and between the steps that follow."""

    def __init__(self, seconds: float | None) -> None:
        self.seconds, self.started = seconds, time.monotonic()

    def check(self) -> None:
        if self.seconds is not None and time.monotonic() - self.started > self.seconds:
            raise Unreadable(Message("the import took longer than the limit of {limit} seconds", limit=self.seconds))
