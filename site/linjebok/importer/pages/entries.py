"""Tells a document's listing rows and headers from everything else in it."""

import re
from collections import Counter

from linjebok.importer.document import Block, Document, Paragraph, Table
from linjebok.importer.findings import Findings
from linjebok.importer.km_tables.reading import is_of_spans
from linjebok.importer.listings.headings import is_description, is_heading, is_name
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import PAGE_NUMBER
from linjebok.importer.pages.lines import HEADER, join, line_header, line_row
from linjebok.importer.pages.printed import Entry, Header, PrintedRow
from linjebok.importer.pages.tables import table_entries, tables_within
from linjebok.model.message import Message

# How many lines of other text a listing may have between two of its rows.
LONGEST_GAP = 8
_SPANS_HEADER = re.compile(r"(?i)(?:km )?från(?: km)? (?:km )?till\b")


def entries_of(document: Document, findings: Findings) -> list[Entry]:
    return _Sorter(document, findings).sort()


class _Sorter:
    def __init__(self, document: Document, findings: Findings) -> None:
        self.document, self.findings = document, findings
        self.blocks: list[Block] = []
        self.after_blank: set[int] = set()
        for block in document.blocks:
            if isinstance(block, Paragraph) and block.is_empty:
                self.after_blank.add(len(self.blocks))
            else:
                self.blocks += tables_within(block) if isinstance(block, Table) else [block]
        self.texts = [block.text if isinstance(block, Paragraph) else "" for block in self.blocks]
        self.rows = [line_row(block) if isinstance(block, Paragraph) else None for block in self.blocks]
        self.entries: list[Entry] = []
        # The header of the listing that is being read, and how many other lines have come since its last row.
        self.header: Header | None = None
        self.gap = 0
        self.last_page = -1
        self.headers = self._headers()
        self.margins = self._margins()

    def sort(self) -> list[Entry]:
        for at, block in enumerate(self.blocks):
            if at in self.headers:
                self._listed([line_header(self.texts[at], _origin(block))] if self.headers[at] else [])
            elif isinstance(block, Table):
                self._table(at, block)
            elif not (isinstance(block, Paragraph) and self._line(at, block)):
                self._other(block)
        return self.entries

    def _headers(self) -> dict[int, bool]:
        """The lines that hold a header, and whether it starts there: its three cells may have a line each."""
        found = {}
        for at, text in enumerate(self.texts):
            if HEADER.fullmatch(text):
                found[at] = True
            elif text.lower() == "km" and HEADER.fullmatch(" ".join(self.texts[at : at + 3])):
                found |= {at: True, at + 1: False, at + 2: False}
        return found

    def _margins(self) -> set[str]:
        """The lines that come back just above the header, page after page."""
        seen: Counter[str] = Counter()
        for top in (at for at, starts in self.headers.items() if starts):
            for at in range(top - 1, max(top - 6, -1), -1):
                row = self.rows[at]
                if not self.texts[at] or (row and (row.has_km or row.text)):
                    break
                if not (row or starts_with_object(self.texts[at]) or self._is_heading(at)):
                    seen[_pattern(self.texts[at])] += 1
        pages = sum(self.headers.values())
        return {text for text, count in seen.items() if count > max(1, pages / 4) and not text[0].islower()}

    def _is_heading(self, at: int) -> bool:
        below = "".join(self.texts[at + 1 : at + 2])
        return is_heading(self.texts[at]) or (is_name(self.texts[at]) and is_description(below))

    def _listed(self, entries: list[Entry]) -> None:
        self.entries += entries
        self.header = next((one for one in entries[::-1] if isinstance(one, Header)), self.header or Header())
        self.gap = 0

    def _other(self, block: Block) -> None:
        self.entries.append(block)
        is_near = isinstance(block, Paragraph) and (not block.level or is_heading(block.text) or is_name(block.text))
        self.gap += 1 if is_near else LONGEST_GAP + 1
        if self.gap > LONGEST_GAP:
            self.header = None

    def _table(self, at: int, table: Table) -> None:
        unbroken = self.document.is_text and self._above(at) is not None
        entries = (
            None
            if is_of_spans(table, "".join(self.texts[at - 1 : at]))
            else table_entries(table, self.header, unbroken)
        )
        if entries is None:
            if all(sum(map(bool, row.texts)) == 1 and is_heading(" ".join(row.texts).strip()) for row in table.rows):
                self.entries += [line for row in table.rows for line in row.lines if not line.is_empty]
            else:
                self._other(table)
            return
        above = self._above(at)
        if above and entries and isinstance(entries[0], PrintedRow) and join(above, entries[0]):
            del entries[0]
        self._listed(entries)
        for line in (line for row in table.rows for line in row.lines if line.pictures):
            if not any(isinstance(entry, Table) or entry is line for entry in entries):
                self.entries.append(Paragraph((), line.origin, pictures=line.pictures))
                self.findings.add(line.origin, Message("a listing cannot show a picture, so it is put in a chapter"))

    def _above(self, at: int) -> PrintedRow | None:
        """The row that the line may belong to. A blank line ends a row that has its words."""
        last = self.entries[-1] if self.entries else None
        return last if isinstance(last, PrintedRow) and (at not in self.after_blank or not last.text) else None

    def _line(self, at: int, line: Paragraph) -> bool:
        """Takes the line if it is part of a listing."""
        row = self.rows[at]
        is_head = _pattern(line.text) in self.margins and any(top in self.headers for top in range(at, at + 6))
        if _SPANS_HEADER.match(line.text):
            self.header = None
        if line.level or line.pictures or not (self.header or is_head or self._starts_listing(at)):
            return False
        if self._is_margin(at):
            self.findings.leave_out(Message("page numbers and page headers of listings"), line.origin)
            self.document.margins += [] if PAGE_NUMBER.fullmatch(line.text) else [line.text]
            return True
        above = self._above(at)
        if row and above and above.words.endswith(" km") and not (row.has_sth or starts_with_object(row.words)):
            # The sentence above has wrapped between "km" and its figure.
            row = None
        if row and not row.has_km and self.gap and not self._goes_on(at):
            return False
        if row:
            self._listed([] if above and join(above, row) else [row])
            return True
        # A row of a real table is whole, but pasted text breaks a cell of several lines.
        is_open = above is not None and (not above.aligned or self.document.is_text) and not line.marker
        if above is None or not is_open or not (above.has_km or above.text) or not self._belongs(at, above):
            return False
        above.text.append(line)
        above.notes += line.notes
        above.boxes += line.boxes
        return True

    def _belongs(self, at: int, above: PrintedRow) -> bool:
        text = self.texts[at]
        if not above.text or above.words.endswith(" km"):
            return True
        if self._is_heading(at) or (re.match(r"\S{1,3}\) ", text) and text.split()[0] not in str(above.sth)):
            return False
        return starts_with_object(text) or text[:1].islower() or self._goes_on(at, unbroken=True)

    def _starts_listing(self, at: int) -> bool:
        row = self.rows[at]
        if row is None or not row.has_km:
            return False
        near = range(at, min(at + 2 * LONGEST_GAP, len(self.rows) - 1))
        plain = sum(one.is_plainly_listed for one in self.rows[at : at + LONGEST_GAP] if one)
        cell_by_cell = sum(
            bool((one := self.rows[next_at]) and not one.text and starts_with_object(self.texts[next_at + 1]))
            for next_at in near
        )
        return plain >= 2 if row.text else cell_by_cell >= 3

    def _goes_on(self, at: int, unbroken: bool = False) -> bool:
        """Whether more of the listing follows soon."""
        for later in range(at + 1, min(at + 1 + LONGEST_GAP, len(self.blocks))):
            row, block = self.rows[later], self.blocks[later]
            if later in self.headers or (row and row.has_km):
                return True
            if isinstance(block, Table):
                return table_entries(Table(block.rows[:5]), self.header) is not None
            if unbroken and later in self.after_blank and later > at + 1:
                return False
        return False

    def _is_margin(self, at: int) -> bool:
        text = self.texts[at]
        if not text.isdecimal():
            return bool(PAGE_NUMBER.fullmatch(text)) or _pattern(text) in self.margins
        # A figure alone is a speed, unless it stands where a page number does and is no round figure or the next page.
        last = self.entries[-1] if self.entries else None
        awaited = isinstance(last, Header) or (isinstance(last, PrintedRow) and not last.text)
        at_foot = any(later in self.headers for later in range(at + 1, at + 5)) or not self._goes_on(at)
        if len(text) < 4 and at_foot and not awaited and (int(text) % 5 or int(text) == self.last_page + 1):
            self.last_page = int(text)
            return True
        return False


def _origin(block: Block) -> str:
    return block.origin if isinstance(block, Paragraph) else ""


def _pattern(text: str) -> str:
    return re.sub(r"\d+", "#", text)
