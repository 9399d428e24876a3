"""The build: books in, a static site out."""

import warnings
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from flask import Flask
from flask_frozen import Freezer, MissingURLGeneratorWarning

from linjebok.checks.bulletin import CALENDAR_WARNINGS
from linjebok.library import load_folders
from linjebok.model.problem import Problem
from linjebok.progress import progress
from linjebok.publish.changes import changes_for_drivers
from linjebok.publish.compress import compress
from linjebok.publish.inputs import Inputs
from linjebok.publish.options import Options
from linjebok.publish.output import add_git_files, check_output, file_names, keep_files_of_others
from linjebok.publish.packs import file_name, packs
from linjebok.publish.pdfs import Pdfs
from linjebok.publish.published_entries import published_entries
from linjebok.publish.reuse import PreviousBuild, write_record
from linjebok.publish.staging import staging_folder, swap
from linjebok.reader.book_folders import book_folders
from linjebok.web.app import create_app, urls
from linjebok.web.bulletin_use import entries_shown
from linjebok.web.offline import WORKER
from linjebok.web.site import Site

__all__ = ["Built", "Options", "build"]


@dataclass(frozen=True, slots=True)
class Built:
    """`changes` tells, in lines of text, what is different for drivers."""

    books: int
    pages: int
    pdfs: int
    unchanged: bool = False
    warnings: tuple[Problem, ...] = ()
    changes: tuple[str, ...] = ()


def build(content: Path, out: Path, options: Options) -> Built:
    """Raises ContentError or OutputError. Whatever stops it, `out` is the old site or the new one, whole."""
    check_output(out, content)
    # One build at a time has this folder and reads the books, so the one that finishes last has read last.
    with staging_folder(out) as folder:
        inputs = Inputs(book_folders(content), options)
        previous = PreviousBuild(out) if options.fresh else PreviousBuild.read(out)
        found: list[Problem] = []
        if previous.is_whole_site(inputs.site):
            book_count, pages, pdf_count, warning_count = previous.counts
            # A warning may quote private text, so the site's record has only their number.
            if warning_count:
                load_folders(inputs.folders, found.append, published_entries(out))
            return Built(book_count, pages, pdf_count, True, tuple(found), changes_for_drivers(out, out))

        books = load_folders(inputs.folders, found.append, published_entries(out), options.gated)
        inputs.forget_changed()

        # Typst works in other threads while this one writes the pages.
        with closing(Pdfs(books, previous, options)) as pdfs:
            site = Site(tuple(books), options.language, options.base_url, pdfs.files, inputs.day, options.has_desk)
            app = create_app(site)
            paths: dict[str, str | None] = app.config["PATHS"]
            page_hashes = inputs.pages(paths, entries_shown(app, site))
            for path in (path for path, made_from in page_hashes.items() if previous.pages.get(path) == made_from):
                previous.copy(file_name(path), folder)
            _freeze(app, site, folder)
            pdf_hashes = pdfs.write(folder)

        for name, data in packs(folder, (path for path in paths if path != WORKER), [WORKER, *pdf_hashes]):
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_bytes(data)
        if options.compressed:
            compress(folder, file_names(folder), previous)

        counts = (len(books), sum(file_name(path) != path for path in paths), len(pdf_hashes))
        add_git_files(folder, out)
        lasting = sum(warning.code not in CALENDAR_WARNINGS for warning in found)
        write_record(folder, inputs, (*counts, lasting), page_hashes, pdf_hashes)
        keep_files_of_others(folder, out)
        changes = changes_for_drivers(out, folder)
        swap(folder, out)
    return Built(*counts, warnings=tuple(found), changes=changes)


def _freeze(app: Flask, site: Site, folder: Path) -> None:
    """Writes each page that is not in the folder already."""
    app.config.update(
        FREEZER_DESTINATION=folder,
        FREEZER_SKIP_EXISTING=True,
        FREEZER_REMOVE_EXTRA_FILES=False,
        # The system's table of types may be wrong; see web/file_types.py.
        FREEZER_IGNORE_MIMETYPE_WARNINGS=True,
    )
    freezer = Freezer(app, with_static_files=False, with_no_argument_rules=False, log_url_for=False)
    freezer.register_generator(lambda: urls(site))
    freezer.register_generator(lambda: (f"/{path}" for path in app.config["FORMER_PAGES"]))
    # No book has every kind of page.
    with warnings.catch_warnings(action="ignore", category=MissingURLGeneratorWarning):
        for _page in progress(freezer.freeze_yield(), "Writing pages", len(app.config["PATHS"])):
            pass
