"""The build: books in, a static site out."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from linjebok.language import Language
from linjebok.library import book_folders, load_folders
from linjebok.model.book import Book
from linjebok.publish.cores import counted, in_threads, meanwhile, share
from linjebok.publish.output import check_output, replacing, write_record
from linjebok.publish.packs import file_name, packs
from linjebok.publish.progress import Progress
from linjebok.publish.reuse.earlier import Earlier, site_hash
from linjebok.publish.reuse.inputs import Inputs, digest
from linjebok.publish.staging import clear_abandoned
from linjebok.publish.writer import Writer, Written
from linjebok.web import Site, SiteFiles, assets
from linjebok.web.offline import WORKER

if TYPE_CHECKING:
    from linjebok.publish.pdfs import Pdfs


@dataclass(frozen=True, slots=True)
class Options:
    """`fresh` reuses nothing from an earlier build."""

    language: Language
    base_url: str | None = None
    pdfs: bool = True
    compressed: bool = True
    fresh: bool = False


@dataclass(frozen=True, slots=True)
class Built:
    books: int
    pages: int
    pdfs: int
    unchanged: bool = False


def build(content: Path, out: Path, options: Options) -> Built:
    """Raises ContentError or OutputError. Whatever stops it, `out` is the old site or the new one, whole."""
    check_output(out, content)
    earlier = Earlier(out) if options.fresh else Earlier.read(out)
    inputs = Inputs(book_folders(content), options.language.code)
    settings = (options.base_url, options.pdfs, options.compressed)
    if earlier.is_site(inputs.site(settings)):
        clear_abandoned(out.resolve())
        book_count, pages, pdf_count = earlier.record["counts"]
        return Built(book_count, pages, pdf_count, unchanged=True)

    progress = Progress()
    with ExitStack() as stack:
        writer = Writer(stack.enter_context(replacing(out)), earlier, options.compressed)
        static = assets.files(options.language)
        static_written = stack.enter_context(meanwhile(lambda path: writer.write(path, static[path]), list(static)))
        pdfs = stack.enter_context(closing(_pdf_maker(earlier, options))) if options.pdfs else None
        books, hashes = _load(inputs, earlier, pdfs)
        site = Site(books, options.language, options.base_url, pdfs.files if pdfs is not None else {})
        files = SiteFiles(site)
        own = [path for path in files.paths if path not in static]
        made_from = {book: one and digest(one, settings) for book, one in hashes.items()}
        written = [*_write_pages(files, own, made_from, writer, progress), *static_written()]
        pdf_records = _write_pdfs(pdfs, writer.folder, progress) if pdfs is not None else {}
        lists = packs(writer.folder, (path for path in files.paths if path != WORKER), [WORKER, *pdf_records])
        written += in_threads(lambda one: writer.write(one[0], lambda: one[1]), lists)
        built = Built(len(books), sum(file_name(path) != path for path in own), len(pdf_records))
        write_record(writer.folder, out, partial(_record, writer.folder, inputs, settings, built, written, pdf_records))
    return built


def _record(
    folder: Path,
    inputs: Inputs,
    settings: object,
    built: Built,
    written: Sequence[Written],
    pdfs: Mapping[str, object],
    names: list[str],
) -> dict[str, object]:
    """What `Earlier` reads."""
    made_from, counts = inputs.site(settings), [built.books, built.pages, built.pdfs]
    known = {one.name + suffix: sha for one in written for suffix, sha in one.hashes.items()}
    return {
        "made_from": made_from,
        "books": sorted(filter(None, inputs.books.values())),
        "pdfs": pdfs,
        "seals": {one.name: one.seals for one in written},
        "counts": counts,
        "seal": digest(made_from, site_hash(folder, names, known), counts),
    }


def _pdf_maker(earlier: Earlier, options: Options) -> "Pdfs":
    # Typst takes time to load.
    from linjebok.publish.pdfs import Pdfs

    return Pdfs(earlier, options.language)


def _load(inputs: Inputs, earlier: Earlier, pdfs: "Pdfs | None") -> tuple[tuple[Book, ...], dict[str, str | None]]:
    """The books, and their hashes by id. A changed one is read first, so that its PDFs are soon under way."""
    hashes = {}

    def loaded(folder: Path, book: Book) -> None:
        hashes[book.id] = inputs.confirm(folder)
        if pdfs is not None:
            pdfs.start(book, hashes[book.id])

    folders = sorted(inputs.books, key=lambda one: earlier.has_book(inputs.books[one]))
    return tuple(load_folders(folders, loaded)), hashes


def _write_pages(
    files: SiteFiles, paths: list[str], made_from: Mapping[str, str | None], writer: Writer, progress: Progress
) -> list[Written]:
    def write(path: str) -> Written:
        book = files.only_book(path)
        return writer.write(file_name(path), partial(files.render, path), book and made_from[book])

    with progress.count("Writing pages", len(paths)) as tell:
        if not files.site.pdfs:
            return share(write, paths, tell)
        # Typst has the cores. A listing and a book's own page tell the size of a PDF, and so wait for it.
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
