"""The site's PDFs. A build leaves them out, so that phones do not wait, and each is made when it is first asked for."""

import logging
import re
import shutil
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path
from threading import BoundedSemaphore, Lock
from typing import NamedTuple
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug import Request, Response
from werkzeug.utils import send_file

from linjebok.desk.context import Desk
from linjebok.desk.printing import jobs
from linjebok.desk.publishing import child
from linjebok.desk.store.prints import Print
from linjebok.disk import move
from linjebok.language import Language
from linjebok.publish.pdfs import pdf_files
from linjebok.serve.host import HEADERS
from linjebok.web.site import editions_of

_PDF = re.compile(r"/([a-z0-9-]+)/(?:.+/)?pdf/[^/]+\.pdf")
# Each request that waits holds one of the server's threads, and phones need the rest.
_MOST_WAITING, _PATIENCE = 4, 90
_logger = logging.getLogger(__name__)


class _Job(NamedTuple):
    book: str
    state: str
    edition: str
    route: str | None
    path: str


class SitePdfs:
    """WSGI middleware. A PDF is kept under the state that it was made from, so an outdated one is never found."""

    def __init__(self, desk: Desk, site: WSGIApplication) -> None:
        self._desk, self._site, self._folder = desk, site, desk.scratch / "pdfs"
        self._maker, self._lock, self._room = ThreadPoolExecutor(1), Lock(), BoundedSemaphore(_MOST_WAITING)
        self._making: dict[_Job, Future[None]] = {}

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        job = self._job(path) if environ["REQUEST_METHOD"] in ("GET", "HEAD") else None
        return (self._answer(job, Request(environ)) if job else self._site)(environ, start_response)

    def _job(self, path: str) -> _Job | None:
        found = _PDF.fullmatch(path)
        event = self._desk.log.publication(found[1]) if found else None
        if not (event and event.book and event.published):
            return None
        for edition in editions_of(self._desk.reader.inspect(event.book, event.published).book):
            for file in pdf_files(edition.book):
                if path == f"/{edition.base}pdf/{file.name}":
                    return _Job(event.book, event.published, edition.book.edition, file.route, path)
        return None

    def _answer(self, job: _Job, request: Request) -> Response:
        _, file, failed = Language(), self._file(job), False
        if not file.exists():
            with self._lock:
                if job not in self._making:
                    self._making[job] = self._maker.submit(self._make, job)
                making = self._making[job]
            if self._room.acquire(blocking=False):
                wait([making], _PATIENCE)
                self._room.release()
            failed = making.done() and making.exception() is not None
        is_changing = any(event.book == job.book and event.published for event in self._desk.log.unfinished())
        if file.exists() and self._job(job.path) == job and not is_changing:
            response = send_file(file, request.environ, "application/pdf", etag=job.state)
            response.headers.update(HEADERS)
            del response.headers["Last-Modified"]
            return response
        if failed:
            return Response(_("The PDF could not be made. Tell the editor."), 500, {"Cache-Control": "no-store"})
        headers = {"Retry-After": "5", "Refresh": "5", "Cache-Control": "no-store"}
        return Response(_("The PDF is being made from the latest book. It opens here when it is ready."), 503, headers)

    def _file(self, job: _Job) -> Path:
        return self._folder / job.book / job.state / job.path[1:]

    def _make(self, job: _Job) -> None:
        try:
            if self._job(job.path) != job:
                return
            for outdated in (self._folder / job.book).glob("*"):
                if outdated.name != job.state:
                    shutil.rmtree(outdated, ignore_errors=True)
            with self._desk.reader.copy(job.book, job.state) as root:
                pdf, mark = child.run(jobs.edition, root, job.edition, job.route)
                self._desk.prints.add(Print(job.book, job.state, job.edition, job.route), mark)
                (root.parent / "made.pdf").write_bytes(pdf)
                self._file(job).parent.mkdir(parents=True, exist_ok=True)
                move(root.parent / "made.pdf", self._file(job))
        except Exception:
            _logger.exception("Could not make %s", job.path)
            raise
        finally:
            with self._lock:
                del self._making[job]
