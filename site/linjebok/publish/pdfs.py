"""Makes a site's PDFs while its pages are being written, and keeps their sections for the next build."""

import json
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path

from linjebok.model.book import Book
from linjebok.model.text import slug
from linjebok.model.version import checksum
from linjebok.pdf.documents import editions, printout
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.sections import Page, Typeset
from linjebok.pdf.typesetting.binding import bind
from linjebok.pdf.typesetting.typesetter import THREADS, Typesetter
from linjebok.progress import progress
from linjebok.publish.options import Options
from linjebok.publish.output import SECTIONS
from linjebok.publish.reuse import PreviousBuild
from linjebok.web.site import PdfFile, editions_of

# Each section's file is named by its checksum. This file has that name by the checksum of what it was made from.
_INDEX = f"{SECTIONS}/index"


def pdf_files(book: Book) -> tuple[PdfFile, ...]:
    """The whole book, then one for each route. The names are ASCII, and unique in the book."""
    taken: set[str] = set()

    def file_name(wanted: str) -> str:
        stem, count = slug(wanted) or "linjebok", 1
        while (name := f"{stem}.pdf" if count == 1 else f"{stem}-{count}.pdf") in taken:
            count += 1
        taken.add(name)
        return name

    wanted = [(book.id, book.title, None), *((route.id, route.title, route.id) for route in book.routes)]
    return tuple(PdfFile(file_name(name), title, route) for name, title, route in wanted)


class Pdfs:
    """Starts on them at once. `files` is what the pages link to, by an edition's folder."""

    def __init__(self, books: Iterable[Book], previous: PreviousBuild, options: Options) -> None:
        self.files: dict[str, tuple[PdfFile, ...]] = {}
        self._previous = previous
        self._index: dict[str, str] = json.loads(self._read(_INDEX) or "{}")
        self._made: dict[str, Future[tuple[str, bytes | None]]] = {}
        self._stack = ExitStack()
        self._typesetter = self._stack.enter_context(Typesetter(self._kept))
        # Each mostly waits for the typesetter, and one more than its threads keeps them fed.
        self._jobs = ThreadPoolExecutor(THREADS + 1)
        for book in books if options.pdfs else ():
            with_earlier = {one.edition: one for one in editions(book)}
            for edition in editions_of(book):
                context = Context(with_earlier[edition.book.edition], options.language)
                self.files[edition.base] = pdf_files(edition.book)
                for file in self.files[edition.base] if options.typeset else ():
                    name = f"{edition.base}pdf/{file.name}"
                    self._made[name] = self._jobs.submit(self._make, name, context, file.route)

    def write(self, folder: Path) -> dict[str, str]:
        """Gives the checksum of each one's content, by its file name. Raises ContentError."""
        contents = {}
        for name in progress(sorted(self._made), "Writing PDFs"):
            contents[name], pdf = self._made.pop(name).result()
            _write(folder / name, pdf or (self._previous.folder / name).read_bytes())
        if sections := self._typesetter.results():
            for name, section in {_file_of(one.checksum): one for one in sections.values()}.items():
                if not self._previous.copy(name, folder):
                    _write(folder / name, json.dumps(section[:-1]).encode() + b"\n" + section.pdf)
            _write(folder / _INDEX, json.dumps({key: one.checksum for key, one in sections.items()}).encode())
        return contents

    def close(self) -> None:
        self._jobs.shutdown(wait=False, cancel_futures=True)
        self._stack.close()

    def _make(self, name: str, context: Context, route: str | None) -> tuple[str, bytes | None]:
        """The checksum of its content, and the PDF, or None if the previous build's will do."""
        title, _, sections = printout(context, self._typesetter, route)
        content = checksum(title, context.book.publisher, [section.checksum for section in sections])
        if self._previous.pdfs.get(name) == content and self._previous.is_intact(name):
            return content, None
        return content, bind(sections, title, context.book.publisher)

    def _kept(self, key: str) -> Typeset | None:
        if not (data := self._read(_file_of(self._index.get(key, key)))):
            return None
        layout, _, pdf = data.partition(b"\n")
        code, own, pages, anchors, headings = json.loads(layout)
        return Typeset(code, own, [Page(*page) for page in pages], anchors, headings, pdf)

    def _read(self, name: str) -> bytes | None:
        """A file of the previous build, if it is intact."""
        with suppress(OSError):
            if name in self._previous.files:
                data = (self._previous.folder / name).read_bytes()
                return data if self._previous.had(name, data) else None
        return None


def _file_of(section_checksum: str) -> str:
    return f"{SECTIONS}/{section_checksum}"


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)
