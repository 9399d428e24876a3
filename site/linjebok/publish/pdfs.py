"""Makes a site's PDFs while its pages are being written."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from threading import Lock

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.pdf import PdfJob, Pool, site_pdfs
from linjebok.publish.cores import cores
from linjebok.publish.reuse.earlier import Earlier, pdf_record
from linjebok.publish.reuse.inputs import digest, program_hash
from linjebok.web import PdfFile
from linjebok.web.site import editions_of

_Made = tuple[bytes, dict[str, str | None]]


class Pdfs:
    """`files` is keyed by an edition's folder. Asking for a file's size waits for that file."""

    def __init__(self, earlier: Earlier, language: Language) -> None:
        self.files: dict[str, tuple[PdfFile, ...]] = {}
        self._earlier, self._language = earlier, language
        self._made: dict[str, Future[_Made]] = {}
        self._pool = Pool(cores())
        # Each mostly waits for the pool, and one more than its processes keeps them fed.
        self._jobs = ThreadPoolExecutor(cores() + 1)
        self._preparing = Lock()

    def start(self, book: Book, made_from: str | None) -> None:
        """`made_from` is the hash of the book's files, the language and the program."""
        for edition in editions_of(book):
            for job in site_pdfs(edition.book, self._language):
                path = f"{edition.base}pdf/{job.name}"
                if found := self._earlier.pdf(path, made_from):
                    self._made[path] = Future()
                    self._made[path].set_result(_with_record(*found, made_from))
                else:
                    self._made[path] = self._jobs.submit(self._make, path, job, made_from)
                file = PdfFile(job.name, job.title, job.route, partial(self._size, path))
                self.files[edition.base] = (*self.files.get(edition.base, ()), file)

    def __len__(self) -> int:
        return len(self._made)

    def results(self) -> Iterator[tuple[str, bytes, dict[str, str | None]]]:
        """Each one's path, its bytes and its entry in the build's record. Raises ContentError."""
        for path in sorted(self._made):
            yield path, *self._made[path].result()

    def close(self) -> None:
        self._jobs.shutdown(wait=False, cancel_futures=True)
        self._pool.close()

    def _size(self, path: str) -> int:
        return len(self._made[path].result()[0])

    def _make(self, path: str, job: PdfJob, made_from: str | None) -> _Made:
        # Threads take turns at Python code, so side by side all would be ready as late as the last.
        with self._preparing:
            prepared = job.prepare()
            says = digest(program_hash(), prepared.digest())
        if program_hash() and (found := self._earlier.pdf(path, says)):
            return _with_record(*found, made_from)
        return _with_record(job.render(prepared, self._pool), says, made_from)


def _with_record(pdf: bytes, says: str, made_from: str | None) -> _Made:
    return pdf, pdf_record(pdf, made_from, says)
