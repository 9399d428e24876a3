"""Printed rows as one object a row, each with its km and the speed that is printed beside it."""

import re
from dataclasses import replace
from itertools import pairwise

from linjebok.importer.document import Paragraph
from linjebok.importer.findings import Doubt
from linjebok.importer.listings.draft import DraftRoute, DraftRow, Figure, shown
from linjebok.importer.listings.figures import assign_figures
from linjebok.importer.listings.further_columns import take_further_cells
from linjebok.importer.listings.headings import headings_of
from linjebok.importer.listings.kilometres import Km, kms_in
from linjebok.importer.listings.objects import Thing, leads_on, objects_in, starts_with_object
from linjebok.importer.listings.words import DASH, KM, further_column_of, marks_in, speeds_in
from linjebok.importer.pages.printed import PrintedListing, PrintedRow
from linjebok.importer.unclear import doubt_in, without_unclear
from linjebok.progress import progress

_BOTH_SIDES = re.compile(rf"\(?(?:[Kk]m )?({KM}) ?(?:=|{DASH}) ?(?:[Kk]m )?({KM})\)?")
# A row that is taller than a page cannot be printed.
_LONGEST_TEXT = 900
# Words beside the speed that is repeated at a page break, or alone there.
_CARRIED_OVER = re.compile(
    r"\(?(?:(?:sth )?(?:gäller |forts\w*\.? )?(?:från|på|till) (?:föreg\w*\.?|förra|nästa) (?:sida|blad)"
    r"|forts(?:ättning|ätter)?|transport)\.?\)?",
    re.IGNORECASE,
)
_DOUBT_NOTE = re.compile(r"(?:^|\W )osäkert?: ", re.IGNORECASE)
_NO_TEXT = Doubt("Raden har ingen text i underlaget", "the row has no text")


def draft_route(listing: PrintedListing) -> DraftRoute:
    printed = [row for row in listing.rows if isinstance(row, PrintedRow)]
    categories = list(dict.fromkeys(name for row in printed for name in row.sth if name)) or [""]
    # A spreadsheet drops the last zeros of every km. Among km that have theirs, a short one has lost a digit.
    keeps_zeros = any(re.search(r"[.,]\d\d0\b", line) for row in printed if not row.shortens_km for line in row.km)
    # Where most pages start with no speed, a figure at the top of one is its row's own.
    tops = [row for row in printed[1:] if row.page_top]
    for row in tops if 2 * sum(not row.has_sth for row in tops) >= len(tops) else ():
        row.page_top = not row.has_km
    rows: list[DraftRow] = []
    lines: list[tuple[str, str]] = []
    waiting: dict[str, list[Figure]] = {}
    for entry in progress(_joined(listing.rows), f"Reading the listing at {listing.origin}"):
        if isinstance(entry, Paragraph):
            lines.append((entry.text, entry.origin))
            continue
        entry.sth = {name: entry.sth.get(name) or entry.sth.get("", []) for name in categories}
        for part in _level_rows(entry):
            if not part.has_km and _CARRIED_OVER.fullmatch(part.words):
                part.text, part.notes = [], []
            if _is_speed_alone(part):
                for name, cell in part.sth.items():
                    speeds = speeds_in(" ".join(cell)) or []
                    waiting.setdefault(name, []).extend(Figure(speed, True, part.page_top) for speed in speeds)
            elif new := _rows(part, keeps_zeros):
                new[0].figures = {name: waiting.get(name, []) + new[0].figures.get(name, []) for name in categories}
                new[0].headings, lines, waiting = headings_of(lines), [], {}
                rows += new
    _doubt_split_rows(rows)
    rows += [DraftRow(origin, "", "övrigt", text) for text, origin in lines]
    if any(waiting.values()):
        rows.append(DraftRow(printed[-1].origin, "", "övrigt", figures=waiting))
    return DraftRoute(
        listing.origin, listing.ends, [piece for row in rows for piece in _within_a_page(row)], categories
    )


def _doubt_split_rows(rows: list[DraftRow]) -> None:
    """A speed with no km starts at the km above it, unless a km with no object of its own stands just below."""
    for row, below in pairwise(rows):
        is_bare = below.km and below.kind == "övrigt" and not below.text[:1].isupper()
        if is_bare and not row.km and any(not one.above for cell in row.figures.values() for one in cell):
            row.km = "?"
            row.doubt(f"Sth kan börja vid km {shown(below.km)}", "the row's km may be the one below it", True)


def _is_speed_alone(row: PrintedRow) -> bool:
    readable = all(speeds_in(" ".join(cell)) is not None for cell in row.sth.values())
    return readable and not (row.has_km or row.words or row.notes or row.boxes or row.others or row.for_some)


def _joined(entries: list[PrintedRow | Paragraph]) -> list[PrintedRow | Paragraph]:
    """Makes one row of those that share a cell: `312.445-` above `167.181`, or three km beside one text."""
    joined: list[PrintedRow | Paragraph] = []
    for row in entries:
        above = joined[-1] if joined else None
        if not (isinstance(row, PrintedRow) and isinstance(above, PrintedRow) and _is_rest_of(row, above)):
            joined.append(row)
            continue
        above.km += row.km
        above.text += row.text
        above.notes += row.notes
        above.boxes += row.boxes
        above.others += row.others
        above.doubts += row.doubts
        above.for_some |= row.for_some
        above.sth = {name: above.sth.get(name, []) + row.sth.get(name, []) for name in above.sth | row.sth}
        above.aligned = False
    return joined


def _is_rest_of(row: PrintedRow, above: PrintedRow) -> bool:
    if not row.has_km:
        return False
    cell = " ".join(above.km).strip()
    if re.search(rf"\d ?(?:{DASH}|=)$", cell) or (cell and row.km[0].startswith("=")):
        return True
    return not row.words and not row.page_top and 0 < len(kms_in(cell)) < len(_things(above.text))


def _level_rows(row: PrintedRow) -> list[PrintedRow]:
    """Parts a row of several lines at each km, where its lines show what belongs to which."""
    tops = [at for at, line in enumerate(row.km) if line]
    if not row.aligned or tops in ([], [0]) or any(re.search(rf"(?:{DASH}|=)$|^=", line) for line in row.km):
        return [row]
    filled = [at for at, line in enumerate(row.text) if line.text]
    speeds = [at for cell in row.sth.values() for at, line in enumerate(cell) if line]
    # A text that wraps takes up lines that its cell does not have, and the other cells then have too many.
    if not filled or not set(tops) <= set(filled) or max(speeds, default=0) > filled[-1]:
        return [row]
    cuts = sorted({0, *tops, *speeds})
    parts = [
        replace(
            row,
            km=row.km[start:end],
            sth={name: cell[start:end] for name, cell in row.sth.items()},
            text=row.text[start:end],
            notes=[],
            boxes=[],
            others=[],
            page_top=row.page_top and not start,
            for_some=row.for_some or any(further_column_of(cell.title) == "spår" for cell in row.others),
            aligned=False,
        )
        for start, end in zip(cuts, [*cuts[1:], None], strict=True)
    ]
    for note in row.notes:
        marked = (part for part in parts if note.split()[0] in f"{part.km} {part.sth} {part.words}")
        next(marked, parts[-1]).notes.append(note)
    parts[-1].boxes, parts[-1].others = row.boxes, row.others
    return parts


def _things(lines: list[Paragraph]) -> list[Thing]:
    """A line that starts with no object goes on with the one before."""
    things: list[Thing] = []
    runs: list[list[Paragraph]] = []
    for line in (line for line in lines if line.text):
        above = runs[-1][-1] if runs else None
        after_place = (
            above is not None and line.text[0].isupper() and bool(re.search(r"\*$", above.text) or above.underlined)
        )
        if above is None or after_place or _starts_anew(line.text, above.text):
            runs.append([])
        runs[-1].append(line)
    for run in runs:
        things += objects_in(" ".join(line.text for line in run), " ".join(line.underlined for line in run).strip())
    return things


def _starts_anew(line: str, above: str) -> bool:
    goes_on = above.endswith(",") or leads_on(f"{above} ") or (line[0].islower() and line[1:2] != ")")
    return not goes_on and starts_with_object(line)


def _rows(printed: PrintedRow, keeps_zeros: bool) -> list[DraftRow]:
    # A dash says that the book gives no km.
    kms = kms_in(re.sub(rf"^{DASH}$", "?", " ".join(printed.km).strip()))
    rows = _as_rows(_things(printed.text), printed)
    lines = [line for line in printed.text if line.text]
    if len(kms) == 2 and not kms[0].second and "?" not in (kms[0].first, kms[1].first) and _changes(rows):
        kms = [Km(f"{kms[0].printed}={kms[1].printed}", kms[0].first, kms[1].first)]
    if len(kms) > 1:
        by_line = [_as_rows(_things([line]), printed) for line in lines]
        groups = by_line if len(lines) == len(kms) else _by_point(rows, len(kms))
        rows = _share_out(groups or [[_wordless(printed)]], kms, keeps_zeros, len(lines) == len(kms))
    elif rows or kms or printed.has_sth or printed.others:
        rows = rows or [_wordless(printed)]
        rows = _at_km(rows, kms[0] if kms else None, keeps_zeros)
    if rows:
        assign_figures(rows, printed, len(kms) > 1)
        rows[0].doubts += printed.doubts
        if printed.has_sth and not kms and re.search(r"(?<![\d.,])\d+ ?[.,+] ?\d{3}\b", printed.words):
            rows[0].km = "?"
            rows[0].doubt("Radens km står kanske i texten", "the row has a speed, and a km only in its words", True)
        take_further_cells(rows, printed, one_spot=printed.aligned and len(kms) < 2)
        if rows[0].kind == "lutning":
            rows[0].doubts = [doubt for doubt in rows[0].doubts if doubt != _NO_TEXT]
    return rows + _remarks(printed, rows)


def _as_rows(things: list[Thing], printed: PrintedRow) -> list[DraftRow]:
    rows = [DraftRow(printed.origin, "", one.kind, one.text, one.mention, one.doubts) for one in things]
    for row in rows:
        if doubt := doubt_in(row.text, "the text", about_speed=True):
            row.text = without_unclear(row.text)
            row.doubts.append(doubt)
    for row in rows if printed.outside else ():
        row.doubt("Står utanför tabellen i underlaget", "this text stands between the listing's tables")
    return rows


def _changes(rows: list[DraftRow]) -> list[DraftRow]:
    return [row for row in rows if row.kind == "längdmätning"]


def _wordless(printed: PrintedRow) -> DraftRow:
    return DraftRow(printed.origin, "", "övrigt", doubts=[_NO_TEXT])


def _by_point(rows: list[DraftRow], points: int) -> list[list[DraftRow]]:
    """Where objects outnumber km: an S-tavla has the km of its driftplats, and a remark that of its object."""
    groups: list[list[DraftRow]] = []
    for row in rows:
        shares_km = bool(groups) and (row.kind == "anmärkning" or (row.kind == "s-tavla" and groups[-1][0].mention))
        groups += [] if shares_km and len(rows) > points else [[]]
        groups[-1].append(row)
    return groups


def _share_out(groups: list[list[DraftRow]], kms: list[Km], keeps_zeros: bool, by_line: bool) -> list[DraftRow]:
    """Several km in one cell go to its objects in order, if they are as many."""
    cell = ", ".join(km.printed for km in kms)
    if len(groups) == len(kms):
        rows = [row for group, km in zip(groups, kms, strict=True) for row in _at_km(group, km, keeps_zeros)]
        for row in () if by_line else rows:
            row.doubt(f"Delar rad med andra i underlaget, med km {cell}", "km is paired with its object by their order")
        return rows
    rows = [row for group in groups for row in group]
    pairs = [km for km in kms if km.second]
    for row in rows:
        row.km = "?"
        row.doubt(f"Det framgår inte vilken km som gäller: {cell}", f"it is not clear which km is meant: {cell[:60]}")
    if len(pairs) == len(_changes(rows)):
        for row, km in zip(_changes(rows), pairs, strict=True):
            row.km, row.km_after = km.first, km.second
    return rows


def _at_km(rows: list[DraftRow], km: Km | None, keeps_zeros: bool) -> list[DraftRow]:
    first, changes = rows[0], _changes(rows)
    if km:
        first.km = "?" if keeps_zeros and km.printed.isdecimal() and km.printed != "0" else km.first
        if doubt := doubt_in(km.printed, "the km"):
            first.doubts.append(doubt)
        elif first.km == "?" and km.printed != "?":
            first.doubt(f"Underlaget anger km ”{km.printed}”", f"'{km.printed}' is not a km")
        elif keeps_zeros and km.is_short and km.printed != "0":
            first.doubt(f"Underlaget anger km ”{km.printed}”", f"km '{km.printed}' may have lost a digit")
    if km and km.second and not changes and "=" in km.printed:
        rows.append(DraftRow(first.origin, "", "längdmätning"))
        changes = rows[-1:]
    if km and km.second and changes:
        changes[0].km, changes[0].km_after = km.first, km.second
    elif km and km.second:
        first.km_end = km.second
        first.text = ", ".join(filter(None, (first.text, f"km {shown(km.first)}–{shown(km.second)}")))
    for change in changes:
        sides = None if change.km_after else _BOTH_SIDES.search(change.text)
        if sides and (pair := kms_in(f"{sides[1]}={sides[2]}")[0]).second:
            change.km, change.km_after = pair.first, pair.second
            change.text = change.text.replace(sides[0], "").strip(" .,")
    return rows


def _remarks(printed: PrintedRow, rows: list[DraftRow]) -> list[DraftRow]:
    """Footnotes and text boxes, as rows of their own."""
    remarks = []
    for note in printed.notes:
        text, *doubts = _DOUBT_NOTE.split(note, maxsplit=1) if rows else (note,)
        remarks += [DraftRow(printed.origin, "", "anmärkning", text.rstrip("."))] if text else []
        for doubt in doubts:
            rows[0].doubt(doubt, f"the source itself has a doubt: {doubt[:60]}", printed.has_sth)
    for box in printed.boxes:
        remarks.append(DraftRow(printed.origin, "", "anmärkning", box))
        remarks[-1].doubt(
            "Står i en textruta vid raden i underlaget",
            "this is a text box near the row; no speed or km is taken from it",
            about_speed=bool(re.search(r"\d", box)),
        )
    explained = marks_in(" ".join((printed.words, *printed.notes)))
    for cell in (printed.km, *printed.sth.values()):
        if rows and not printed.notes and marks_in(" ".join(cell)) - explained and not _is_doubted(rows, cell):
            text = " ".join(cell).strip()
            rows[0].doubt(f"Underlaget har ”{text}”, utan förklaring", f"no note explains the mark in '{text}'", True)
    return remarks


def _is_doubted(rows: list[DraftRow], cell: list[str]) -> bool:
    return any(f"”{' '.join(cell).strip()}”" in doubt.swedish for row in rows for doubt in row.doubts)


def _within_a_page(row: DraftRow) -> list[DraftRow]:
    pieces = re.findall(rf"\S.{{0,{_LONGEST_TEXT}}}(?!\S)|\S{{1,{_LONGEST_TEXT}}}", row.text)
    row.text = "".join(pieces[:1])
    return [row, *(DraftRow(row.origin, "", "övrigt", piece) for piece in pieces[1:])]
