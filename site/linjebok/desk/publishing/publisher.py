"""A change reaches the folder, the log and the site, or none of them.

The site is built from a copy of each book's last published state, in `published/` in the data folder. So neither a
draft nor a fault in another book's folder can hold up a change, and the log knows exactly what the site has had.

A change is first logged as unfinished, then written to the folder, then built, and last marked as done. After a kill,
`_settle` completes a change that had reached the folder whole, and undoes one that had not.
"""

import logging
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from threading import BoundedSemaphore

from filelock import FileLock

from linjebok.desk.errors import RefusedError
from linjebok.desk.publishing import child
from linjebok.desk.publishing.folders import clear_scratch, replacing_files
from linjebok.desk.publishing.reader import Reader
from linjebok.desk.settings import Settings
from linjebok.desk.store.log import Event, Log, listed
from linjebok.desk.store.states import States, differing
from linjebok.editing.bulletin import is_bulletin_file
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.problem import ContentError
from linjebok.model.text import slug
from linjebok.publish.build import Options, build
from linjebok.reader.book_folders import book_folders, folder_name
from linjebok.reader.files.folder import is_litter

# Each change that waits holds one of the server's threads, and phones need the rest.
MOST_WAITING = 6
_logger = logging.getLogger(__name__)


def change_lock(data: Path) -> FileLock:
    """Held while a book's folder or the site changes."""
    return FileLock(data / "change.lock")


def content_folders(content: Path) -> dict[str, Path]:
    """The books' folders, by id. `content` is a book or a folder of books, and may be empty."""
    is_book = any(path.name.lower() == "book.toml" for path in content.iterdir())
    return {slug(folder_name(folder)): folder for folder in book_folders(content) if is_book or folder != content}


class Publisher:
    """Each of `after_publish` is called with the event and the book as published: after a change, and at each start."""

    def __init__(self, settings: Settings, log: Log, states: States, reader: Reader) -> None:
        self.after_publish: list[Callable[[Event, Book], None]] = []
        self._content, self._published, self._out = settings.content, settings.data / "published", settings.out
        # Each change has passed the checks. A warning that only the calendar has brought since must not stop the next.
        self._options = Options(Language(), settings.base_url, typeset=False, gated=False, has_desk=True)
        self._log, self._states, self._reader = log, states, reader
        self._lock, self._room = change_lock(settings.data), BoundedSemaphore(MOST_WAITING)

    def folders(self) -> dict[str, Path]:
        return content_folders(self._content)

    def folder(self, book: str) -> Path:
        return self.folders().get(book, self._content / book)

    def folder_state(self, book: str) -> str:
        """The book's folder as it is now."""
        with self._lock:
            return self._states.save(self.folder(book))

    def has_outside_changes(self, book: str, state: str) -> bool:
        """Whether the folder, whose state is given, has edits from outside the desk that the site lacks."""
        last = self._log.last(book, "outside", "loaded", "approved")
        return bool(last and last.action == "outside") or self._differs(self._log.folder_state(book), state)

    @contextmanager
    def changing(self, book: str) -> Iterator[str]:
        """Waits for other changes, and yields the state of the book's folder. Call `commit` within."""
        if not self._room.acquire(blocking=False):
            _ = Language()
            raise RefusedError(_("The desk is busy with other changes, so nothing was saved. Try again in a moment."))
        try:
            with self._lock:
                self._settle()
                yield self._note_folder(book)
        finally:
            self._room.release()

    def commit(self, event: Event) -> Event:
        """Gives the folder the state `event.folder`, and the site `event.published`. Either may be None.

        Raises ContentError, RefusedError or OSError, and then nothing has changed.
        """
        assert event.book and self._lock.is_locked
        if event.published:
            self._reader.inspect(event.book, event.published).require_sound()
        before = self._states.manifest(self._log.folder_state(event.book))
        after = self._states.manifest(event.folder) if event.folder else before
        row = self._log.add(event, done=False)
        try:
            with replacing_files(self._states, self.folder(event.book), before, after):
                if event.published:
                    self._build({event.book: event.published})
        except Exception:
            self._log.abandon(row)
            raise
        return self._finish(row, time.time())

    def start(self) -> list[ContentError]:
        """Publishes what the folders hold. A book with faults stays as last published, and its faults are returned."""
        with self._lock:
            self._settle()
            faults, events = [], []
            folders = self.folders()
            for book in folders:
                try:
                    events += self._loaded(book)
                except ContentError as error:
                    faults.append(error)
            if events or any(map(self._log.publication, folders)):
                events += [
                    self._withdrawn(book)
                    for book in self._log.books()
                    if book not in folders and self._log.publication(book)
                ]
            self._build({str(event.book): event.published for event in events})
            for event in events:
                self._log.add(event)
            for published in filter(None, map(self._log.publication, self._log.books())):
                self._announce(published)
        return faults

    def _loaded(self, book: str) -> list[Event]:
        """The event that publishes the folder, if the site lacks something in it."""
        _ = Language()
        published = self._log.publication(book)
        state = self._note_folder(book)
        last = self._log.last(book, "outside", "outside-bulletin", "loaded", "approved")
        if last and published and last.action in ("loaded", "approved"):
            return []
        found = self._reader.inspect(book, state)
        if found.inspection.left_out and not (found.inspection.book or found.inspection.errors):
            # Its only edition is a draft.
            return []
        found.publishable()
        return [Event("", "loaded", _("Published the book's folder when the desk started."), book, {}, state, state)]

    def _withdrawn(self, book: str) -> Event:
        _ = Language()
        text = _("Took the book off the site, since its folder is gone.")
        return Event("", "withdrawn", text, book, folder=self._states.save_manifest({}), published="")

    def _note_folder(self, book: str) -> str:
        """Logs what has been changed from outside the desk."""
        _ = Language()
        state, known = self._states.save(self.folder(book)), self._log.folder_state(book)
        names = differing(self._states.manifest(known), self._states.manifest(state))
        if names:
            action = "outside" if self._differs(known, state) else "outside-bulletin"
            text = (
                _("Changed outside the desk: {files}", files=listed(names)) if known else _("Found the book's folder.")
            )
            self._log.add(Event("", action, text, book, folder=state))
        return state

    def _differs(self, one: str | None, other: str) -> bool:
        """In more than the bulletin."""
        return not all(map(is_bulletin_file, differing(self._states.manifest(one), self._states.manifest(other))))

    def _build(self, changed: dict[str, str | None]) -> None:
        """Builds what is published, with `changed` in place of those books' states."""
        wanted = {
            book: event.published for book in self._log.books() if (event := self._log.publication(book))
        } | changed
        self._published.mkdir(exist_ok=True)
        with ExitStack() as stack:
            for book in wanted.keys() | {path.name for path in self._published.iterdir() if not is_litter(path.name)}:
                folder = self._published / book
                if not wanted.get(book):
                    shutil.rmtree(folder, ignore_errors=True)
                elif (present := self._states.save(folder)) != wanted[book]:
                    manifests = self._states.manifest(present), self._states.manifest(wanted[book])
                    stack.enter_context(replacing_files(self._states, folder, *manifests))
            if any(wanted.values()):
                self._run_build()

    def _run_build(self) -> None:
        before = self._site_id()
        try:
            child.run(build, self._published, self._out, self._options)
        except (RefusedError, OSError):
            # A build that is killed after its swap has published.
            if self._site_id() == before:
                raise

    def _site_id(self) -> int | None:
        return self._out.stat().st_ino if self._out.exists() else None

    def _finish(self, row: int, at: float) -> Event:
        event = self._log.finish(row, at)
        if event.published:
            self._announce(event)
        return event

    def _announce(self, event: Event) -> None:
        assert event.book and event.published
        for hook in self.after_publish:
            try:
                hook(event, self._reader.inspect(event.book, event.published).book)
            except Exception:
                # The change is on the site, and must not be reported as failed.
                _logger.exception("A hook failed after publishing")

    def _settle(self) -> None:
        for event in self._log.unfinished():
            assert event.book
            folder = self.folder(event.book)
            clear_scratch(folder)
            now = self._states.manifest(self._states.save(folder))
            before = self._states.manifest(self._log.folder_state(event.book))
            after = self._states.manifest(event.folder) if event.folder else before
            names = differing(before, after)
            written = [name for name in names if now.get(name) == after.get(name)]
            if written == names:
                self._complete(event)
                continue
            undone = {name: sha for name, sha in now.items() if name not in written}
            with replacing_files(
                self._states, folder, now, undone | {name: before[name] for name in written if name in before}
            ):
                pass
            self._log.abandon(event.id)

    def _complete(self, event: Event) -> None:
        """If the build fails, the change stays unfinished and is not undone, since phones may have it already."""
        at = event.at
        if event.published:
            self._build({str(event.book): event.published})
            at = max(at, self._out.stat().st_mtime)
        self._finish(event.id, at)
