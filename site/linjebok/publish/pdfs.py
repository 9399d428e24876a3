"""Makes a site's PDFs while its pages are being written."""

import os
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from threading import Lock

from linjebok.model.book import Book
from linjebok.pdf import PdfJob, Pool, site_pdfs
from linjebok.progress import progress
from linjebok.publish.inputs import Inputs, digest
from linjebok.publish.options import Options
from linjebok.publish.reuse import PreviousBuild
from linjebok.web.site import PdfFile, editions_of

# Each process takes memory, and more would only wait for the one that feeds them.
_PROCESSES = min(os.cpu_count() or 1, 4)


class Pdfs:
    """Starts on them at once. `files` is what the pages link to, by an edition's folder."""

    def __init__(self, books: Iterable[Book], inputs: Inputs, previous: PreviousBuild, options: Options) -> None:
        self.files: dict[str, tuple[PdfFile, ...]] = {}
        self._previous = previous
        self._made: dict[str, Future[tuple[str, bytes | None]]] = {}
        self._pool = Pool(_PROCESSES)
        # Each mostly waits for the pool, and one more than its processes keeps them fed.
        self._jobs = ThreadPoolExecutor(_PROCESSES + 1)
        self._preparing = Lock()
        for edition in (edition for book in books for edition in editions_of(book) if options.pdfs):
            unchanged = previous.has_book(edition.book.id, inputs.books[edition.book.id])
            jobs = site_pdfs(edition.book, options.language)
            self.files[edition.base] = tuple(PdfFile(job.name, job.title, job.route) for job in jobs)
            for job in jobs if options.typeset else ():
                name = f"{edition.base}pdf/{job.name}"
                self._made[name] = self._jobs.submit(self._make, name, job, unchanged)

    def write(self, folder: Path) -> dict[str, str]:
        """Gives the hash of each one's content, by its file name. Raises ContentError."""
        hashes = {}
        for name in progress(sorted(self._made), "Writing PDFs"):
            hashes[name], pdf = self._made.pop(name).result()
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(pdf or (self._previous.folder / name).read_bytes())
        return hashes

    def close(self) -> None:
        self._jobs.shutdown(wait=False, cancel_futures=True)
        self._pool.close()

    def _make(self, name: str, job: PdfJob, book_is_unchanged: bool) -> tuple[str, bytes | None]:
        """The hash of its content, and the PDF, or None if the previous build's will do."""
        before = self._previous.pdfs.get(name) if self._previous.is_intact(name) else None
        if before and book_is_unchanged:
            return before, None
        # Threads take turns at Python code, so side by side all would be ready as late as the last.
        with self._preparing:
            prepared = job.prepare()
            content = digest(prepared.digest())
        return content, None if content == before else job.render(prepared, self._pool)
