"""Tells how far a long build has come. A short one says nothing."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic

QUIET_SECONDS = 1.0
# A log gets whole lines, so it gets fewer.
_SECONDS_APART = {"terminal": 0.1, "log": 3.0}


class Progress:
    def __init__(self) -> None:
        self._terminal = sys.stderr is not None and sys.stderr.isatty()
        self._next = monotonic() + QUIET_SECONDS

    @contextmanager
    def count(self, label: str, total: int) -> Iterator[Callable[[int], None]]:
        """Yields a function to call with the number reached."""
        line = ""

        def tell(done: int) -> None:
            nonlocal line
            if monotonic() >= self._next:
                self._next = monotonic() + _SECONDS_APART["terminal" if self._terminal else "log"]
                line = f"{label}: {done} of {total}"
                _say(line + ("\r" if self._terminal else "\n"))

        try:
            yield tell
        finally:
            if line and self._terminal:
                _say(" " * len(line) + "\r")


def _say(text: str) -> None:
    """A build goes on though no one reads this."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(text, end="", file=sys.stderr, flush=True)
