"""Reads the books, and writes the site's files."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from linjebok.library import load_folders
from linjebok.model.book import Book
from linjebok.model.problem import Problem
from linjebok.publish.cores import counted, in_threads, meanwhile, share
from linjebok.publish.options import Options
from linjebok.publish.packs import file_name, packs
from linjebok.publish.progress import Progress
from linjebok.publish.reuse.earlier import Earlier
from linjebok.publish.reuse.inputs import Inputs, digest
from linjebok.publish.writer import Writer, Written
from linjebok.web import Site, SiteFiles, assets
from linjebok.web.offline import WORKER

if TYPE_CHECKING:
    from linjebok.publish.pdfs import Pdfs

# A fork ends up with its own copy of most of the books. This is about three times all of Sweden.
_MOST_PAGES_SHARED = 3000


class Done(NamedTuple):
    """`pdfs` has each one's entry in the build's record."""

    books: int
    pages: int
    files: list[Written]
    pdfs: dict[str, dict[str, str | None]]
    warnings: list[Problem]


def write_books(inputs: Inputs, writer: Writer, options: Options) -> Done:
    progress = Progress()
    warnings: list[Problem] = []
    static = assets.files(options.language)
    with ExitStack() as stack:
        static_written = stack.enter_context(meanwhile(lambda path: writer.write(path, static[path]), list(static)))
        pdfs = stack.enter_context(closing(_pdf_maker(writer.earlier, options))) if options.pdfs else None
        books, hashes = _load(inputs, writer.earlier, pdfs, warnings.append)
        files = SiteFiles(Site(books, options.language, options.base_url, pdfs.files if pdfs is not None else {}))
        own = [path for path in files.paths if path not in static]
        made_from = {book: one and digest(one, options.settings) for book, one in hashes.items()}
        written = [*_write_pages(files, own, made_from, writer, progress), *static_written()]
        pdf_records = _write_pdfs(pdfs, writer.folder, progress) if pdfs is not None else {}
    lists = packs(writer.folder, (path for path in files.paths if path != WORKER), [WORKER, *pdf_records])
    written += in_threads(lambda one: writer.write(one[0], lambda: one[1]), lists)
    return Done(len(books), sum(file_name(path) != path for path in own), written, pdf_records, warnings)


def _pdf_maker(earlier: Earlier, options: Options) -> "Pdfs":
    # Typst takes time to load.
    from linjebok.publish.pdfs import Pdfs

    return Pdfs(earlier, options.language)


def _load(
    inputs: Inputs, earlier: Earlier, pdfs: "Pdfs | None", warned: Callable[[Problem], None]
) -> tuple[tuple[Book, ...], dict[str, str | None]]:
    """The books, and their hashes by id. A changed one is read first, so that its PDFs are soon under way."""
    hashes = {}

    def loaded(folder: Path, book: Book) -> None:
        hashes[book.id] = inputs.confirm(folder)
        if pdfs is not None:
            pdfs.start(book, hashes[book.id])

    folders = sorted(inputs.books, key=lambda one: earlier.has_book(inputs.books[one]))
    return tuple(load_folders(folders, loaded, warned)), hashes


def _write_pages(
    files: SiteFiles, paths: list[str], made_from: Mapping[str, str | None], writer: Writer, progress: Progress
) -> list[Written]:
    def write(path: str) -> Written:
        book = files.only_book(path)
        return writer.write(file_name(path), partial(files.render, path), book and made_from[book])

    with progress.count("Writing pages", len(paths)) as tell:
        if not files.site.pdfs and len(paths) <= _MOST_PAGES_SHARED:
            return share(write, paths, tell)
        # With PDFs, Typst has the cores. A listing and a book's own page tell the size of a PDF, and so wait for it.
        ordered = sorted(paths, key=lambda path: (path in files.site.pdfs, "/linje/" in path))
        return counted(map(write, ordered), tell)


def _write_pdfs(pdfs: "Pdfs", folder: Path, progress: Progress) -> dict[str, dict[str, str | None]]:
    records: dict[str, dict[str, str | None]] = {}
    with progress.count("Writing PDFs", len(pdfs)) as tell:
        for path, pdf, record in pdfs.results():
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_bytes(pdf)
            records[path] = record
            tell(len(records))
    return records
