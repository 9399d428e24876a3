"""Divides a page into tables and lines of other text."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median

from linjebok.importer.listings.headings import is_heading, is_route_title
from linjebok.importer.listings.words import column_of
from linjebok.importer.sources.pdf.columns import FIGURE, Column, columns_of, has_figure, km_column, moved_to_fit
from linjebok.importer.sources.pdf.header import header_at, titles_of
from linjebok.importer.sources.pdf.layout import Line, Page
from linjebok.importer.sources.pdf.prose import marker_of

# In lines of text: the widest gap within a table, and the most that stands across it between two rows.
_WIDEST_GAP, _MOST_ACROSS = 3.5, 5
# Rows that have a km are known by it, however far apart they stand.
_WIDEST_GAP_BY_KM = 6


@dataclass(slots=True)
class Region:
    """A table's lines on one page. It `goes_on` with the columns of an earlier table where it has no header."""

    columns: list[Column]
    lines: list[Line]
    has_header: bool = False
    goes_on: bool = False


def regions_of(page: Page, earlier: list[Column]) -> Iterator[Region | Line]:
    """`earlier` are the columns of the table that ended the page before."""
    lines = page.lines
    headers: dict[int, range] = {}
    for at in range(len(lines)):
        if not any(at in one for one in headers.values()) and (found := header_at(lines, at)):
            headers[found.start] = found
    at = 0
    while at < len(lines):
        limit = min((start for start in headers if start > at), default=len(lines))
        region, end = None, at + 1
        if header := headers.get(at):
            titles = titles_of(lines[at : header.stop])
            columns = columns_of(titles, [], page.down, [])
            end = _end(lines, header.stop, max(limit, header.stop), columns)
            body = lines[header.stop : end]
            region = Region(columns_of(titles, body, page.down, []), body, has_header=True)
        elif region := _continuation(page, at, limit, earlier) or _new_table(page, at, limit):
            end = at + len(region.lines)
        yield region or lines[at]
        is_listing = km_column(earlier) is not None
        earlier = (region.columns if region.has_header or region.goes_on else []) if region else earlier * is_listing
        at = end


def _continuation(page: Page, at: int, limit: int, earlier: list[Column]) -> Region | None:
    """Only a page's first lines may be the rest of a row. Further down, a table goes on at a figure."""
    lines = page.lines
    if not earlier or (at and not (has_figure(lines[at], earlier) and len(lines[at].phrases) > 1)):
        return None
    columns = moved_to_fit(earlier, lines[at : min(at + 8, limit)])
    body = lines[at : _end(lines, at, limit, columns)] if columns else []
    if not body or _is_header(body[0]) or not (columns := moved_to_fit(earlier, body)):
        return None
    if _is_in_first(lines[at], columns) and len(lines[at].phrases) < 2 and not FIGURE.match(lines[at].text):
        return None
    return Region(columns_of([], body, page.down, columns), body, goes_on=True)


def _new_table(page: Page, at: int, limit: int) -> Region | None:
    first = page.lines[at]
    if not _has_cells(first):
        return None
    body = page.lines[at : _end(page.lines, at + 1, limit, [Column(phrase.box) for phrase in first.phrases])]
    columns = columns_of([], body, page.down, [])
    return Region(columns, body) if len(columns) > 1 and sum(map(_has_cells, body)) > 1 else None


def _has_cells(line: Line) -> bool:
    return len(line.phrases) > 1 + bool(marker_of(line))


def _is_header(line: Line) -> bool:
    return len(line.phrases) > 1 and line.whole.is_bold and not FIGURE.match(line.text) and not is_heading(line.text)


def _end(lines: list[Line], start: int, limit: int, columns: list[Column]) -> int:
    """Where the table ends. Lines across it are part of it if more rows follow."""
    end, has_km = start, km_column(columns) is not None
    sizes = [phrase.size for line in lines[max(start - 1, 0) : start + 1] for phrase in line.phrases] or [10]
    for at in range(start, limit):
        line, size = lines[at], median(sizes)
        gap = (line.box.top - lines[at - 1].box.bottom) / size if at else 0
        is_title = (
            not FIGURE.match(line.text) and len(line.phrases) == 1 and line.whole.size > 1.2 * max(size, sizes[-1])
        )
        if (
            gap > (_WIDEST_GAP_BY_KM if has_km else _WIDEST_GAP)
            or at - end > _MOST_ACROSS
            or is_title
            or (has_km and _titles_speeds(line))
            or (len(line.phrases) == 1 and is_route_title(line.text))
        ):
            break
        in_first = _is_in_first(line, columns, size / 2)
        if has_km:
            is_row = has_figure(line, columns) and (len(line.phrases) > 1 or len(line.text) < 20)
            is_row = is_row and not marker_of(line)
        else:
            is_row = _has_cells(line)
        if is_row and not has_km and (gap > 1.6 or at > end) and (_is_header(line) or not _is_aligned(line, columns)):
            break
        is_wrapped = (not in_first and (gap < 1.6 or len(line.phrases) > 1)) or (
            not has_km and gap < 0.5 and line.box.right < columns[1].box.left if len(columns) > 1 else False
        )
        if is_row or (
            is_wrapped
            and (
                at == end
                or (has_km and not in_first and _is_near_row(lines[at + 1 : min(at + _MOST_ACROSS, limit)], columns))
            )
        ):
            end = at + 1
            sizes += [line.phrases[-1].size] if is_row else []
    return end


def _is_in_first(line: Line, columns: list[Column], slack: float = 0) -> bool:
    """Whether the line starts where a row does. Words that stand left of the km may be a wrapped cell's."""
    km = km_column(columns)
    if km and not columns[0].is_for_figures:
        return any(phrase.box.shared_width(columns[km].box) > 0 for phrase in line.phrases)
    return line.box.left < columns[0].box.right + slack


def _titles_speeds(line: Line) -> bool:
    """It is then the header of another table."""
    is_words = len(line.phrases) > 2 and not any(map(str.isdigit, line.text))
    return is_words and any(column_of(phrase.text) == "sth" for phrase in line.phrases)


def _is_near_row(below: list[Line], columns: list[Column]) -> bool:
    return any(has_figure(line, columns) for line in below)


def _is_aligned(line: Line, columns: list[Column]) -> bool:
    return len(line.phrases) <= len(columns) and all(
        sum(column.box.shared_width(phrase.box) > 0 for column in columns) == 1 for phrase in line.phrases
    )
