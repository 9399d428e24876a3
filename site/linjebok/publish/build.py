"""The build: books in, a static site out."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from linjebok.model.problem import Problem
from linjebok.publish.options import Options as Options
from linjebok.publish.output import check_output, replacing, write_record
from linjebok.publish.reuse.earlier import Earlier, site_hash
from linjebok.publish.reuse.inputs import Inputs, digest
from linjebok.publish.staging import clear_abandoned
from linjebok.publish.writer import Writer, Written
from linjebok.reader.book_folders import book_folders


@dataclass(frozen=True, slots=True)
class Built:
    """`warnings` are those about temporary restrictions. An `unchanged` site's books are not read, and give none."""

    books: int
    pages: int
    pdfs: int
    unchanged: bool = False
    warnings: tuple[Problem, ...] = ()


def build(content: Path, out: Path, options: Options) -> Built:
    """Raises ContentError or OutputError. Whatever stops it, `out` is the old site or the new one, whole."""
    check_output(out, content)
    earlier = Earlier(out) if options.fresh else Earlier.read(out)
    inputs = Inputs(book_folders(content), options.language.code)
    if earlier.is_site(inputs.site(options.settings)):
        clear_abandoned(out.resolve())
        book_count, pages, pdf_count = earlier.record["counts"]
        return Built(book_count, pages, pdf_count, unchanged=True)

    with ExitStack() as stack:
        writer = Writer(stack.enter_context(replacing(out)), earlier, options.compressed)
        # Loading the reader and the pages is a fifth of a small book's build, so another core gets its work first.
        from linjebok.publish.books import write_books

        done = write_books(inputs, writer, options)
        built = Built(done.books, done.pages, len(done.pdfs), warnings=tuple(done.warnings))
        record = partial(_record, writer.folder, inputs, options.settings, built, done.files, done.pdfs)
        write_record(writer.folder, out, record)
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
