"""A PDF, read by where its words stand.

`page` reads a page's words and `legibility` doubts those that do not show. `margins` sets running heads aside,
`gutters` parts a page that is set in columns, and `regions` finds the tables, whose `header`, `columns` and `rows` make
`tables`. The rest is `prose`.
"""

import io
import logging
import threading
import zlib
from contextlib import suppress

import pdfplumber
from pdfminer.pdfdocument import PDFPasswordIncorrect
from pdfminer.pdftypes import PDFStream
from pdfplumber.pdf import PDF

from linjebok.importer.document import Document
from linjebok.importer.findings import Findings
from linjebok.importer.limits import Deadline
from linjebok.importer.sources.pdf.blocks import document_of
from linjebok.importer.sources.pdf.layout import Page
from linjebok.importer.sources.pdf.page import read_page
from linjebok.importer.unclear import Cause
from linjebok.model.message import Message
from linjebok.progress import progress
from linjebok.reader.files import sizes
from linjebok.reader.report import Unreadable

# A full page of a listing has about 3,000 letters, and takes 100 kB to draw.
_MOST_LETTERS = 50_000
_MOST_STREAM_BYTES = 10 * sizes.MB
# PDFium, which draws the pages, is not safe for threads.
_ONE_AT_A_TIME = threading.Lock()

# It logs each small fault that it mends in a file.
logging.getLogger("pdfminer").setLevel(logging.ERROR)


def read_pdf(data: bytes, name: str, findings: Findings, most_pages: int, deadline: Deadline) -> Document:
    try:
        with _ONE_AT_A_TIME, pdfplumber.open(io.BytesIO(data)) as pdf:
            pages = _pages(pdf, name, findings, most_pages, deadline)
    except Unreadable:
        raise
    except Exception as error:
        # The parser lets any kind of error through from a damaged file.
        if any(isinstance(cause, PDFPasswordIncorrect) for cause in (error, *error.args)):
            raise Unreadable(Message("the PDF is locked with a password; save a copy without one")) from error
        raise Unreadable(Message("this is not a readable PDF; save or download it again")) from error
    unread = [page for page in pages if not _has_text(page) and (page.is_scan or page.pictures or page.lines)]
    if not any(map(_has_text, pages)):
        raise Unreadable(
            Message(
                "the PDF has no text that can be read, only pictures of its pages, as a scan has, or text on its side; "
                "import the file that it was made from, or run text recognition (OCR) on it first"
            )
        )
    for page in unread:
        findings.add(
            page.origin, Message("the page has no text that can be read; any speeds on it are missing"), "", True
        )
        page.lines, page.is_unread = [], True
    return document_of(pages, name, findings)


def _has_text(page: Page) -> bool:
    """A scanned page may have its number stamped on it as text."""
    words = [word for line in page.lines for word in line.whole.words]
    read = sum(word.runs[0][1].unclear not in (Cause.GLYPH, Cause.PICTURE) for word in words)
    return 2 * read > len(words) and (len(page.lines) > 2 or not page.is_scan)


def _pages(pdf: PDF, name: str, findings: Findings, most_pages: int, deadline: Deadline) -> list[Page]:
    if len(pdf.pages) > most_pages:
        raise Unreadable(Message("the PDF has more than the limit of {limit} pages", limit=most_pages))
    _refuse_large_streams(pdf)
    pages = []
    for page in progress(pdf.pages, f"Reading {name}"):
        deadline.check()
        if len(page.chars) > _MOST_LETTERS:
            raise Unreadable(
                Message(
                    "page {page} has more than the limit of {limit} letters", page=page.page_number, limit=_MOST_LETTERS
                )
            )
        pages.append(read_page(page, name, findings))
        page.close()
    return pages


def _refuse_large_streams(pdf: PDF) -> None:
    """The parser would unpack a stream of any size."""
    for number in {number for table in pdf.doc.xrefs for number in table.get_objids()}:
        with suppress(zlib.error, LookupError):
            stream = pdf.doc.getobj(number)
            if isinstance(stream, PDFStream) and stream.rawdata and "Width" not in stream and "Length1" not in stream:
                unpacker = zlib.decompressobj()
                unpacker.decompress(stream.rawdata, _MOST_STREAM_BYTES)
                if unpacker.unconsumed_tail:
                    limit = _MOST_STREAM_BYTES // sizes.MB
                    raise Unreadable(
                        Message("a part of the PDF unpacks to more than the limit of {limit} MB", limit=limit)
                    )
