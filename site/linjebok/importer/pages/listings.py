"""Joins the pages of each listing, and parts one listing from the next."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from linjebok.importer.document import Block, Document, Moved, Paragraph, Table
from linjebok.importer.findings import Findings
from linjebok.importer.km_tables.reading import is_of_spans
from linjebok.importer.listings import headings
from linjebok.importer.listings.objects import objects_in, starts_with_object
from linjebok.importer.listings.words import KM, MARK, TERMS, kind_at, marks_in, metres
from linjebok.importer.pages.entries import LONGEST_GAP, entries_of
from linjebok.importer.pages.lines import line_row, lost_columns
from linjebok.importer.pages.printed import Header, HeadingRow, PrintedListing, PrintedRow
from linjebok.model.message import Message
from linjebok.model.text import slug

# No two rows of a listing lie further apart than this, in metres.
_LONGEST_STEP = 80_000
_ROWS_ON_A_PAGE = 80
# Where more listings than this go on from the km of the one before, page heads have been taken for titles.
_MOST_CUTS = 3


@dataclass(slots=True)
class _Part:
    """Rows that follow each other unbroken. `lines` are the headings just above them, and `gap` what is above those."""

    gap: list[Block] = field(default_factory=list)
    lines: list[Paragraph] = field(default_factory=list)
    rows: list[PrintedRow] = field(default_factory=list)
    has_header: bool = False
    opens_document: bool = False


def take_listings(documents: list[Document], findings: Findings) -> list[PrintedListing]:
    """Leaves in each document what is not part of a listing."""
    listings: list[PrintedListing] = []
    for document in documents:
        parts, first = _parts(document, findings), len(listings)
        document.blocks = []
        for part in parts:
            if listings and not part.opens_document:
                _take_footnotes(part, listings[-1])
            if part.rows:
                _place(part, listings)
            if lost := _like_a_row(part.gap):
                findings.add(
                    lost, Message("this looks like a row of a listing, but is kept in a chapter"), about_speed=True
                )
            document.blocks += [*part.gap, Moved()] if part.rows else [*part.gap, *part.lines]
        if document.is_text:
            _refuse_guesses(listings[first:], findings)
    return listings


def _refuse_guesses(listings: list[PrintedListing], findings: Findings) -> None:
    """Text with no tabs has only its wording to show what is a title, a page's head or a speed."""
    rows = [[row for row in listing.rows if isinstance(row, PrintedRow)] for listing in listings]
    untabbed = [one for one in rows if 2 * sum(row.aligned for row in one) < len(one)]
    cut = [below for above, below in pairwise(untabbed) if _flow(above[-_ROWS_ON_A_PAGE:], below) == "on"]
    if len(cut) > _MOST_CUTS:
        raise lost_columns(cut[0][0].origin)
    if untabbed:
        message = Message(
            "the text has no columns, so each row is read by its wording; a PDF is better imported as it is"
        )
        findings.add(untabbed[0][0].origin, message)


def _parts(document: Document, findings: Findings) -> list[_Part]:
    parts = [_Part(opens_document=True)]
    for entry in entries_of(document, findings):
        if isinstance(entry, PrintedRow):
            entry.page_top = parts[-1].has_header and not parts[-1].rows
            entry.shortens_km = document.shortens_km
            parts[-1].rows.append(entry)
            continue
        parts += [_Part()] if parts[-1].rows else []
        if isinstance(entry, Header):
            parts[-1].has_header = True
        elif isinstance(entry, HeadingRow):
            parts[-1].lines.append(entry.paragraph)
        else:
            parts[-1].gap += [*parts[-1].lines, entry]
            parts[-1].lines = []
    for part in (part for part in parts if part.rows):
        while part.gap and isinstance(line := part.gap[-1], Paragraph) and _heads(line, part.lines):
            part.lines.insert(0, line)
            part.gap.pop()
    return parts


def _heads(line: Paragraph, below: list[Paragraph]) -> bool:
    if line.notes or line.boxes or line.pictures or line.is_title:
        return False
    described = bool(below) and headings.is_description(below[0].text)
    return headings.is_heading(line.text) or (described and headings.is_name(line.text))


def _take_footnotes(part: _Part, listing: PrintedListing) -> None:
    """A note under the table goes to the rows that have its mark."""
    while part.gap and isinstance(line := part.gap[0], Paragraph) and not line.level:
        mark = re.match(rf"{MARK}(?= )", line.numbered_text)
        rows = [row for row in listing.rows[-_ROWS_ON_A_PAGE:] if isinstance(row, PrintedRow)]
        marked = [row for row in rows if mark and _awaits_note(row, mark[0])]
        if not marked:
            return
        for row in marked:
            row.notes.append(line.numbered_text)
        del part.gap[0]


def _awaits_note(row: PrintedRow, mark: str) -> bool:
    cells = (*row.km, *(line for lines in row.sth.values() for line in lines), re.sub(r"\([^()]*\)", "", row.words))
    return marks_in(mark) <= marks_in(" ".join(cells)) and not any(note.startswith(mark) for note in row.notes)


def _place(part: _Part, listings: list[PrintedListing]) -> None:
    title, ends = _title(part)
    if not listings or _starts_anew(part, title, ends, listings[-1]):
        is_rubrik = title is not None and not headings.has_arrow(title.text) and _is_described(title, part)
        listings.append(PrintedListing(part.rows[0].origin, [] if is_rubrik else ends))
    elif not part.opens_document and len(part.gap) <= LONGEST_GAP and all(map(_is_plain_line, part.gap)):
        lines = [line for line in part.gap if isinstance(line, Paragraph)]
        listings[-1].rows += [
            PrintedRow(line.origin, text=[line], notes=[*line.notes], boxes=[*line.boxes], outside=True)
            for line in lines
        ]
        part.gap = []
    elif lost := _like_a_row(part.gap):
        note = Paragraph.of("Rader ur underlaget kan saknas här; de står i ett kapitel", lost)
        listings[-1].rows.append(PrintedRow(lost, sth={"": ["?"]}, text=[note], outside=True))
    listing = listings[-1]
    says_more = title is not None and (_is_described(title, part) or headings.has_remark(title.text))
    if title and _same(ends, listing.ends):
        repeats = [line for line in part.lines if line is not title and headings.has_arrow(line.text)]
        repeats = [line for line in repeats if _same(ends, headings.stretch_ends(line.text))]
        part.lines = [line for line in part.lines if line not in repeats and (says_more or line is not title)]
    # The heading of a stretch is printed again on each of its pages.
    last_heading = _last_heading(listing) if part.lines else []
    if not part.has_header or [_bare(line) for line in part.lines] != last_heading:
        listing.rows += [line for line in part.lines if not (headings.is_continued(line.text) and last_heading)]
    listing.rows += part.rows


def _like_a_row(blocks: list[Block]) -> str:
    """The origin of the first line that has a km and an object, if any has."""
    lines = [(block.text, block.origin) for block in blocks if isinstance(block, Paragraph)]
    tables = (block for block in blocks if isinstance(block, Table) and not is_of_spans(block))
    lines += [(" ".join(_km_first(row.texts)), row.origin) for table in tables for row in table.rows]
    rows = (line_row(Paragraph.of(text, origin)) for text, origin in lines)
    return next((row.origin for row in rows if row and row.is_plainly_listed and re.search(r"\d{3}$", row.km[0])), "")


def _km_first(texts: list[str]) -> list[str]:
    """A signal or a board may have its km in any column."""
    signs = [text for text in texts if (named := kind_at(text)) and named[0] in TERMS]
    kms = [text for text in texts if re.fullmatch(KM, text)]
    return [kms[0], signs[0]] if kms and signs else texts


def _bare(line: Paragraph) -> str:
    return slug(line.text).removesuffix("-forts")


def _last_heading(listing: PrintedListing) -> list[str]:
    found: list[str] = []
    for row in reversed(listing.rows):
        if isinstance(row, Paragraph):
            found.insert(0, _bare(row))
        elif found:
            break
    return found


def _is_plain_line(block: Block) -> bool:
    return isinstance(block, Paragraph) and not (block.level or block.pictures)


def _title(part: _Part) -> tuple[Paragraph | None, list[str]]:
    """The line that names the listing's two ends. A few paragraphs may stand between a styled heading and its table."""
    styled = [block for block in part.gap[-LONGEST_GAP:] if isinstance(block, Paragraph)]
    styled = [line for line in styled if line.level or headings.has_arrow(line.text)][-1:]
    candidates = sorted((*part.lines, *styled), key=lambda line: not headings.has_arrow(line.text))
    if candidates and headings.has_arrow(candidates[0].text):
        first = headings.stretch_ends(candidates[0].text)
        same = [line for line in candidates if first and _same(first, headings.stretch_ends(line.text))]
        candidates[:0] = sorted(same, key=lambda line: -len(line.text))[:1]
    for line in candidates:
        if ends := headings.stretch_ends(headings.split_heading(line.text)[0]):
            return line, ends
    return None, []


def _is_described(title: Paragraph, part: _Part) -> bool:
    below = [after.text for line, after in pairwise(part.lines) if line is title]
    return bool(headings.split_heading(title.text)[1]) or any(map(headings.is_description, below))


def _same(ends: list[str], others: list[str]) -> bool:
    """A running head may give the ends by their signatures."""
    return len(ends) == len(others) and all(map(_is_one_place, map(slug, ends), map(slug, others)))


def _is_one_place(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    return short == long or (0 < len(short) <= 4 and bool(re.match(".*".join(short), long)))


def _starts_anew(part: _Part, title: Paragraph | None, ends: list[str], listing: PrintedListing) -> bool:
    above = [row for row in listing.rows[-_ROWS_ON_A_PAGE:] if isinstance(row, PrintedRow)]
    flow = _flow(above, part.rows)
    if title and not _same(ends, listing.ends) and not headings.is_continued(title.text):
        is_chapter = bool(title.level) and not _is_described(title, part)
        return headings.has_arrow(title.text) or is_chapter or flow != "on"
    has_break = part.opens_document or any(isinstance(block, Paragraph) and block.level for block in part.gap)
    if flow == "back":
        return has_break or bool(set(_places(part.rows)[:1]) & set(_places(above)[-2:]))
    return flow == "jump" and has_break


def _places(rows: list[PrintedRow]) -> list[str]:
    return [thing.mention.name for row in rows for thing in objects_in(row.words) if thing.mention]


def _flow(above: list[PrintedRow], below: list[PrintedRow]) -> str:
    """Whether km goes `on` from the rows above, counts `back`, or makes a `jump`."""
    before, after = _kms(above[::-1])[::-1], _kms(below)
    if not before or not after:
        return "on"
    way, next_way = _way(before), _way(after)
    if way * next_way < 0:
        return "back"
    step = after[0] - before[-1]
    return "on" if step * (way or next_way) >= 0 and abs(step) <= _LONGEST_STEP else "jump"


def _kms(rows: list[PrintedRow]) -> list[int]:
    """The first few km, up to where km starts anew."""
    found: list[int] = []
    for row in rows:
        kinds = {thing.kind for thing in objects_in(row.words)} if starts_with_object(row.words) else set()
        if len(found) > 6 or kinds & {"längdmätning", "vändning"} or "=" in "".join(row.km):
            break
        # A whole number beside no object may be a page's.
        figure = rf"{KM}|^\d+$" if kinds or row.shortens_km else KM
        found += [km for text in re.findall(figure, " ".join(row.km))[:1] if (km := metres(text)) is not None]
    return found


def _way(kms: list[int]) -> int:
    votes = sum((after > km) - (after < km) for km, after in pairwise(kms))
    return (votes > 0) - (votes < 0)
