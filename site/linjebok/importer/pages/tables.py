"""A table's rows as a listing's, if it is one."""

import re
from dataclasses import replace
from itertools import zip_longest

from linjebok.importer.document import Cell, Paragraph, Span, Table, TableRow
from linjebok.importer.findings import Doubt
from linjebok.importer.listings.headings import is_description, is_heading, is_name, split_heading
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import KM, column_of, further_column_of, speeds_in, without_marks
from linjebok.importer.pages.headers import (
    assumed_header,
    has_other_titles,
    header_of,
    is_subtitle,
    names_third_column,
    with_headers_joined,
)
from linjebok.importer.pages.printed import Entry, FurtherCell, Header, HeadingRow, PrintedRow
from linjebok.importer.unclear import UNCLEAR, Cause
from linjebok.reader.files import sizes

_WORDS = re.compile(r"(?![Kk]m ?\d)[^\W\d_]{2}|\S\) \w")
# A dash or a ditto mark says that the speed is as above.
_AS_ABOVE = re.compile(r"[-–—\"”″]{1,3}")
_SCANNED = Doubt("Siffran är maskinläst från en bild", "the speed was read by machine from a picture", True)
_DRAWN_ON = Doubt("Något är ritat vid raden i underlaget", "a drawing on the row may strike or change it", True)


def table_entries(table: Table, header: Header | None, unbroken: bool = False) -> list[Entry] | None:
    """None for another kind of table. `header` is that of a listing just above, which the table may go on with.

    It does so for certain if it is `unbroken`: pasted text with not so much as an empty line between them.
    """
    table = with_headers_joined(table)
    headers = [header_of(row) for row in table.rows]
    if not any(headers) and has_other_titles(table):
        return None
    start = next((at for at, found in enumerate(headers) if found), 0)
    above = table.rows[:start]
    goes_on = _entries(above, headers[:start], header or Header())
    if not (_is_listing(goes_on, header is not None) or all(sum(map(bool, row.texts)) <= 1 for row in above)):
        goes_on = [Table(above)]
    elif not any(isinstance(entry, PrintedRow) and _could_be_listed(entry) for entry in goes_on):
        goes_on = [line for row in above for line in row.lines if not line.is_empty]
    entries = _entries(table.rows[start:], headers[start:], header or assumed_header(table))
    named = headers[start] is not None and names_third_column(table.rows[start])
    follows = header is not None and headers[start] in (None, header)
    named |= unbroken and any(isinstance(entry, PrintedRow) and _could_be_listed(entry) for entry in entries[:2])
    return goes_on + entries if named or _is_listing(entries, follows, headers[start] is not None) else None


def _is_listing(entries: list[Entry], follows: bool, headed: bool = False) -> bool:
    rows = [entry for entry in entries if isinstance(entry, PrintedRow)]
    plain = sum(row.is_plainly_listed for row in rows)
    if follows:
        return 2 * sum(_could_be_listed(row) for row in rows) > len(rows) or (bool(entries) and not rows)
    # A list of crossings or signals in a chapter has km and objects too, but no speeds.
    has_speed = any(speeds_in(" ".join(cell)) for row in rows for cell in row.sth.values())
    return (headed or has_speed) and plain >= (1 if headed else 2) and 3 * plain >= len(rows)


def _could_be_listed(row: PrintedRow) -> bool:
    if row.has_km:
        has_speeds = all(speeds_in(" ".join(cell)) is not None for cell in row.sth.values())
        km = " ".join(row.km).strip()
        return (km[0].isdigit() and starts_with_object(row.words)) or (has_speeds and bool(re.match(KM, km)))
    return starts_with_object(row.words) or (row.has_sth and not row.words)


def _entries(rows: tuple[TableRow, ...], headers: list[Header | None], header: Header) -> list[Entry]:
    entries: list[Entry] = []
    for at, (row, found) in enumerate(zip(rows, headers, strict=True)):
        below = " ".join(rows[at + 1].texts).strip() if at + 1 < len(rows) else ""
        if found:
            entries.append(header := found)
        elif is_subtitle(row):
            continue
        elif _is_heading_row(row, header, below):
            entries += [HeadingRow(line) for line in row.lines if line.text]
            notes = _printed(row, header)
            entries += (
                [PrintedRow(row.origin, notes=notes.notes, boxes=notes.boxes)] if notes.notes + notes.boxes else []
            )
        elif not all(line.is_empty for line in row.lines):
            _add(entries, row, header)
    return entries


def _is_heading_row(row: TableRow, header: Header, below: str) -> bool:
    filled = [cell for cell in row.cells if cell.text]
    if not filled or any(cell.text[0].isdigit() for cell in filled):
        return False
    if starts_with_object(filled[0].text) and not (split_heading(filled[0].text)[1] and is_heading(filled[0].text)):
        return False
    if any(re.search(UNCLEAR, cell.text) for cell in filled):
        return False
    text = " ".join(cell.text for cell in filled)
    if is_heading(text) or (is_name(text) and is_description(below)):
        return True
    # Words across the figures' columns are a heading, unless they are a remark on speed.
    in_km_column = any(cell.text for cell in _by_column(row, header).get(("km", ""), ()))
    return len(filled) == 1 and in_km_column and len(text) < 200 and not re.search(r"\d|\?|hsi", text, re.IGNORECASE)


def _by_column(row: TableRow, header: Header) -> dict[tuple[str, str], list[Cell]]:
    """Borders that were dragged a little give a table many narrow grid columns, so the cells' order goes first."""
    grid = [(column, name) for column, name, width in header.columns for _ in range(width)]
    if len(row.cells) == len(header.columns):
        keys = [(column, name) for column, name, _ in header.columns]
    else:
        keys = [grid[start] if start < len(grid) else ("text", "") for start in row.starts]
    found: dict[tuple[str, str], list[Cell]] = {}
    for at, (key, cell) in enumerate(zip(keys, row.cells, strict=True)):
        found.setdefault(key, []).append(cell)
        # One figure merged across the categories' columns holds for each of them.
        if key[0] == "sth" and len(row.cells) < len(header.columns):
            start = row.starts[at]
            for other in {one for one in grid[start : start + cell.columns] if one[0] == "sth"} - {key}:
                found.setdefault(other, []).append(cell)
    return found


def _printed(row: TableRow, header: Header) -> PrintedRow:
    printed = PrintedRow(row.origin)
    printed.notes = [note for line in row.lines for note in line.notes]
    printed.boxes = [box for line in row.lines for box in line.boxes]
    printed.doubts += [_SCANNED] if row.is_scanned and any(re.match(r"\d{2,3}$", text) for text in row.texts) else []
    printed.doubts += [_DRAWN_ON] if any(not one.data for line in row.lines for one in line.pictures) else []
    strays: list[Cell] = []
    texts: list[Cell] = []
    for (column, name), cells in _by_column(row, header).items():
        if column == "text":
            texts = [cell for cell in cells if cell.text]
        elif column == "other":
            printed.others += [FurtherCell(name, cell.text or '"') for cell in cells if cell.text or cell.continues]
        elif column == "km" and sum(map(bool, row.texts)) == 1 and _WORDS.match(cells[0].text):
            strays += cells
        elif column == "km":
            printed.km, rest = _km_lines(cells)
            strays += rest
        else:
            strays += [cell for cell in cells if _is_wording(cell.text)]
            cells = [cell for cell in cells if not _is_wording(cell.text)]
            printed.sth[name] = _side_by_side(cells)
            if any(line.pictures for cell in cells for line in cell.lines):
                printed.sth[name].append(Cause.PICTURE.mark)
            printed.for_some |= len(cells) > 1 and len({cell.text for cell in cells}) > 1
    # A cell too many pushes the speed into the column after its own.
    pushed = [cell for (column, *_), cell in zip(header.columns, row.cells[1:], strict=False) if column == "sth"]
    is_pushed = any(cell is text for cell in pushed for text in texts[:1])
    if is_pushed and not printed.has_sth and speeds_in(texts[0].text) and set(printed.sth) <= {""}:
        printed.sth[""] = _side_by_side([texts.pop(0)])
    printed.text = _text_lines([*strays, *texts])
    return printed


def _km_lines(cells: list[Cell]) -> tuple[list[str], list[Cell]]:
    """The km's lines, and the cells under its title that are no part of it. Km and metres may have a cell each."""
    first, *rest = cells
    rest = [cell for cell in rest if cell.text]
    metres = re.fullmatch(r"\+? ?(\d{1,3})", rest[0].text) if rest else None
    if metres and re.fullmatch(r"(?:\d{1,4} ?\+?)?", first.text):
        return [f"{first.text.rstrip('+ ')}+{metres[1].zfill(3)}"], rest[1:]
    return [line.text for line in first.lines], rest


def _as_above(cells: list[FurtherCell], entries: list[Entry]) -> list[FurtherCell]:
    """A ditto mark, or a cell merged with the one above, repeats a track, and elsewhere adds nothing.

    Nor does a dash, except that among gradients it may mean level.
    """
    above = next((entry.others for entry in reversed(entries) if isinstance(entry, PrintedRow)), [])
    found = []
    for cell in cells:
        column, is_dash = further_column_of(cell.title), not cell.text.strip("-–—")
        if not _AS_ABOVE.fullmatch(cell.text) or (is_dash and column == "lutning"):
            found.append(cell)
        elif column == "spår" and not is_dash:
            found.append(next((one for one in above if one.title == cell.title), cell))
    return found


def _is_wording(sth: str) -> bool:
    return starts_with_object(sth) and not speeds_in(without_marks(sth)[0]) and not re.fullmatch(r"Sth \d+", sth)


def _side_by_side(cells: list[Cell]) -> list[str]:
    columns = (["" if _AS_ABOVE.fullmatch(line.text) else line.numbered_text for line in cell.lines] for cell in cells)
    return [" ".join(filter(None, level)) for level in zip_longest(*columns)]


def _text_lines(cells: list[Cell]) -> list[Paragraph]:
    lines = [line for cell in cells for line in cell.lines]
    return [
        replace(line, spans=(Span(f"{line.marker} "), *line.spans)) if line.marker not in ("", "-") else line
        for line in lines
    ]


def _add(entries: list[Entry], row: TableRow, header: Header) -> None:
    """A text cell that is merged over several rows makes them one row of several lines."""
    printed, above = _printed(row, header), entries[-1] if entries else None
    printed.others = _as_above(printed.others, entries)
    merged = any(cell.continues for cell in _by_column(row, header).get(("text", ""), ()))
    if not (merged and isinstance(above, PrintedRow)) or printed.text:
        entries.append(printed)
        return
    above.km += printed.km
    for name, lines in printed.sth.items():
        above.sth.setdefault(name, []).extend(lines)
    above.notes += printed.notes
    above.boxes += printed.boxes
    above.others += printed.others
    above.doubts += printed.doubts
    above.for_some |= printed.for_some
    above.aligned = False


def tables_within(table: Table) -> list[Table]:
    """Each listing of a table that has two or more beside each other, and otherwise the table."""
    for row in table.rows[:10]:
        columns = [column_of(text) for text in row.texts]
        edges = [start for start, column in zip(row.starts, columns, strict=True) if column == "km"]
        if len(edges) > 1 and columns.count("sth") >= len(edges) and len(columns) >= 3 * len(edges):
            spans = zip([0, *edges[1:]], [*edges[1:], sizes.COLUMNS], strict=True)
            return [Table(tuple(_cut(one, range(*span)) for one in table.rows)) for span in spans]
    return [table]


def _cut(row: TableRow, columns: range) -> TableRow:
    return TableRow(tuple(cell for cell, at in zip(row.cells, row.starts, strict=True) if at in columns), row.origin)
