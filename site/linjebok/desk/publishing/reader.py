"""Reads stored states as books, and keeps the latest in memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from linjebok.desk.store.states import States
from linjebok.disk import scratch_folder
from linjebok.library import Inspection, inspect_book
from linjebok.model.book import Book
from linjebok.model.problem import AcceptableWarning, ContentError, Source


@dataclass(frozen=True, slots=True, eq=False)
class Inspected:
    """`root` is where the state lay while it was read, which the paths of its rows and problems begin with."""

    inspection: Inspection
    root: Path

    @property
    def book(self) -> Book:
        return self.require_sound()

    def require_sound(self) -> Book:
        """Raises ContentError if the state has errors."""
        if self.inspection.book is None:
            raise ContentError(self.inspection.errors)
        return self.inspection.book

    def publishable(self) -> Book:
        """Raises ContentError with all that would stop a build."""
        if faults := (*self.inspection.errors, *self.inspection.blocking):
            raise ContentError(faults)
        return self.book

    def path(self, source: Source) -> str:
        """From the book's folder."""
        return Path(source.path).relative_to(self.root).as_posix()

    def moved_to(self, root: Path, problem: AcceptableWarning) -> AcceptableWarning:
        """The warning as another copy of the book has it."""
        return replace(problem, source=replace(problem.source, path=str(root / self.path(problem.source))))


class Reader:
    def __init__(self, states: States, scratch: Path) -> None:
        self._states, self._scratch = states, scratch
        self._inspect = lru_cache(maxsize=16)(self._read)

    def inspect(self, book: str, state: str, drafts: bool = False) -> Inspected:
        """Without `drafts`, it is what a build would publish."""
        return self._inspect(book, state, drafts)

    @contextmanager
    def copy(self, book: str, state: str | None) -> Iterator[Path]:
        """A folder that holds the state, and is removed afterwards."""
        with scratch_folder(self._scratch, "copy-") as scratch:
            yield self._states.write(state, scratch / book)

    def _read(self, book: str, state: str, drafts: bool) -> Inspected:
        with self.copy(book, state) as root:
            return Inspected(inspect_book(root, drafts=drafts), root)
