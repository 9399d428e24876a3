"""`linjebok import`: the book that a railway already has, as a book's folder."""

from datetime import datetime
from pathlib import Path

from linjebok.editing.table_text import csv_text
from linjebok.importer.document import Document, Paragraph, Table
from linjebok.importer.findings import Findings
from linjebok.importer.km_tables import restrictions
from linjebok.importer.km_tables.lines import lines_of
from linjebok.importer.km_tables.reading import km_tables
from linjebok.importer.km_tables.remarks import Remark, remarks_in
from linjebok.importer.limits import Deadline, Limits
from linjebok.importer.listings.routes import routes_of
from linjebok.importer.output import tables
from linjebok.importer.output.folder import Files, mend
from linjebok.importer.output.report import ENGLISH, REPORT_FILE, Report
from linjebok.importer.pages.listings import take_listings
from linjebok.importer.prose.cover import Cover, cover_of
from linjebok.importer.prose.files import add_prose
from linjebok.importer.prose.sections import take_title
from linjebok.importer.sources import read_documents
from linjebok.language import Language
from linjebok.model.message import Message
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.model.restriction import SWEDEN
from linjebok.reader.report import Unreadable

__all__ = ["Limits", "Report", "import_book"]


def import_book(paths: list[Path], folder: Path, limits: Limits | None = None, language: Language = ENGLISH) -> Report:
    """Raises ContentError, and writes nothing, if a file cannot be read or is past the limits.

    `language` is that of the report that is left in the folder.
    """
    limits, findings, files = limits or Limits(), Findings(), Files()
    deadline = Deadline(limits.seconds)
    documents = read_documents(paths, findings, limits, deadline)
    sources = [path.name.encode(errors="replace").decode() for path in paths]
    try:
        report = _convert(documents, sources, files, findings, deadline)
    except Unreadable as error:
        raise ContentError([Problem(Source(str(paths[0])), error.message, code="unreadable")]) from error
    files.texts[REPORT_FILE] = report.text(whole=True, language=language)
    files.write(folder)
    return report


def _convert(
    documents: list[Document], sources: list[str], files: Files, findings: Findings, deadline: Deadline
) -> Report:
    cover = cover_of(documents[0]) if documents else Cover()
    title = take_title(documents)
    listings = take_listings(documents, findings)
    routes, places = routes_of(listings, _text_of(documents), findings)
    deadline.check()
    others = list(km_tables(documents))
    lines = [] if routes else lines_of(others, _remarks(documents), places, files, findings)
    today = datetime.now(SWEDEN).date()
    spans = [table for table in others if routes and table.is_of_spans]
    restricted = restrictions.restriction_rows(spans, routes, str(min(cover.first_day or today, today)), findings)
    restrictions.doubt_remarks(_remarks(documents) if routes else [], routes)
    if restricted:
        files.texts["restrictions.csv"] = csv_text([restrictions.COLUMNS, *restricted])
    if not cover.edition:
        findings.add("", Message("the source names no edition, so it is called 1"), "book.toml")
    first = routes[0].title if routes else lines[0].rising[1] if lines else ""
    title = title or f"Linjebok {first.replace(' → ', '–') or Path(sources[0]).stem}"
    files.texts["book.toml"] = tables.settings_text(title, cover, sources, routes, lines)
    files.texts["places.csv"] = tables.places_text(places)
    counts = {"place": len(places.all)} | add_prose(documents, places, files, findings)
    problems = mend(files, routes, findings, deadline)
    for route in routes:
        tables.report_doubts(route, findings)
    return Report(sources, routes, lines, counts, findings, problems)


def _remarks(documents: list[Document]) -> list[Remark]:
    return [remark for document in documents for remark in remarks_in(document.blocks)]


def _text_of(documents: list[Document]) -> str:
    blocks = [block for document in documents for block in document.blocks]
    cells = (text for block in blocks if isinstance(block, Table) for row in block.rows for text in row.texts)
    return "\n".join((*(block.text for block in blocks if isinstance(block, Paragraph)), *cells))
