"""The pages of a PDF as one document."""

import re

from linjebok.importer.document import Block, Document, Paragraph, Table, TableRow, cell_of
from linjebok.importer.findings import Findings
from linjebok.importer.listings.headings import is_route_title, stretch_ends
from linjebok.importer.listings.words import PAGE_NUMBER, column_of
from linjebok.importer.sources.looks import with_symbols
from linjebok.importer.sources.pdf.columns import Column
from linjebok.importer.sources.pdf.gutters import in_reading_order
from linjebok.importer.sources.pdf.layout import Line, Page
from linjebok.importer.sources.pdf.margins import take_margins
from linjebok.importer.sources.pdf.prose import Ranks, Text
from linjebok.importer.sources.pdf.regions import Region, regions_of
from linjebok.importer.sources.pdf.tables import joined_over_break, tables_of
from linjebok.importer.unclear import Cause
from linjebok.model.message import Message

_CONTENTS = re.compile(r"innehåll(?:sförteckning)?:?", re.IGNORECASE)


def document_of(pages: list[Page], name: str, findings: Findings) -> Document:
    take_margins(pages)
    flow = _Flow(findings)
    for page in pages:
        for column in in_reading_order(page):
            flow.add_page(column)
    items = [item for item in flow.items if item is not flow.contents]
    ranks = Ranks([item for item in items if isinstance(item, Text)], pages)
    blocks = [ranks.paragraph(item, findings) if isinstance(item, Text) else item for item in items]
    headings = {block.text for block in blocks if isinstance(block, Paragraph) and block.level}
    margins = dict.fromkeys(text for page in pages for text in _margin_texts(page))
    kept = [text for text in margins if not (PAGE_NUMBER.fullmatch(text) or stretch_ends(text) or text in headings)]
    return Document(name, blocks, kept)


def _margin_texts(page: Page) -> list[str]:
    return [with_symbols(phrase.text) for line in page.margins for phrase in line.phrases]


class _Flow:
    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self.items: list[Block | Text] = []
        self.columns: list[Column] = []
        self.contents: Text | None = None
        # The route that the running head names. It is None while a title on the page itself is the latest.
        self.route: str | None = ""

    def add_page(self, page: Page) -> None:
        above = self.items[-1] if self.items else None
        if page.is_unread and isinstance(above, Table) and any(column_of(one.title) == "sth" for one in self.columns):
            # The speed of the page before must not hold on over the rows that are missing.
            texts = (Cause.PICTURE.mark if column_of(one.title) == "sth" else "" for one in self.columns)
            missing = TableRow(tuple(cell_of(text, page.origin) for text in texts), page.origin)
            self.items[-1] = Table((*above.rows, missing))
            return
        parts = list(regions_of(page, self.columns))
        right = max((line.box.right for line in page.lines), default=0)
        right = max(right, page.box.right - 1.5 * min((line.box.left for line in page.lines), default=0))
        self._add_route_title(page, parts)
        pictures = sorted(page.pictures, key=lambda pair: pair[0].top)
        for at, part in enumerate(parts):
            while pictures and isinstance(part, Line) and pictures[0][0].top < part.box.top:
                self.items.append(Paragraph((), page.origin, pictures=(pictures.pop(0)[1],)))
            above = self.items[-1] if self.items else None
            if isinstance(part, Region):
                self._add_table(part, page, not at)
            elif isinstance(above, Text) and above.takes(part, page, right):
                above.lines.append(part)
                above.page = page if at else above.page
            else:
                self.items.append(Text(page, [part]))
        self.items += [Paragraph((), page.origin, pictures=(picture,)) for _, picture in pictures]
        regions = [part for part in parts[-4:] if isinstance(part, Region)]
        self.columns = regions[-1].columns if regions else []

    def _add_route_title(self, page: Page, parts: list[Region | Line]) -> None:
        """A book may name its routes only in the running head."""
        if not any(isinstance(part, Region) and (part.has_header or part.goes_on) for part in parts):
            return
        head = next(filter(is_route_title, _margin_texts(page)), "")
        if any(isinstance(part, Line) and is_route_title(with_symbols(part.text)) for part in parts):
            self.route = None
        elif head:
            self.items += [Paragraph.of(head, page.origin)] if self.route not in (None, head) else []
            self.route = head

    def _add_table(self, region: Region, page: Page, at_top: bool) -> None:
        above = self.items[-1] if self.items else None
        if isinstance(above, Text) and _CONTENTS.fullmatch(above.lines[0].text):
            self.findings.leave_out(Message("lines of the table of contents"), page.origin)
            self.contents = above
            return
        tables = tables_of(region, page, self.findings)
        if len(tables) == 1 and at_top and isinstance(above, Table):
            above, below = joined_over_break(above, tables[0], region)
            self.items[-1] = Table(above.rows + below.rows) if region.goes_on else above
            tables = [below] if below.rows and not region.goes_on else []
        self.items += tables
