"""Tells how far a long build has come. A short one says nothing."""

import sys
from collections.abc import Iterable, Iterator
from time import monotonic
from typing import TypeVar

Item = TypeVar("Item")

QUIET_SECONDS = 1.0
# A log gets whole lines, so it gets fewer.
_SECONDS_APART = {"terminal": 0.1, "log": 3.0}


class Progress:
    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._next = monotonic() + QUIET_SECONDS

    def count(self, label: str, items: Iterable[Item], total: int) -> Iterator[Item]:
        line = ""
        try:
            for done, item in enumerate(items, 1):
                if monotonic() >= self._next:
                    self._next = monotonic() + _SECONDS_APART["terminal" if self._terminal else "log"]
                    line = f"{label}: {done} of {total}"
                    print(line, end="\r" if self._terminal else "\n", file=sys.stderr, flush=True)
                yield item
        finally:
            if line and self._terminal:
                print(" " * len(line), end="\r", file=sys.stderr, flush=True)
