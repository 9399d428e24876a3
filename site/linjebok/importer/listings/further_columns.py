"""The columns beyond the three: a track, a gradient, a length or a signature. What fits no column stays as text."""

import re

from linjebok.importer.findings import Findings
from linjebok.importer.listings.draft import DraftRoute, DraftRow
from linjebok.importer.listings.words import DASH, further_column_of, speeds_in
from linjebok.importer.pages.printed import FurtherCell, PrintedListing, PrintedRow
from linjebok.model.message import Message
from linjebok.model.row_types import ROW_TYPES
from linjebok.reader import main_line
from linjebok.reader.report import Unreadable

_TRACK = re.compile(r"(?:spår )?([a-zåäö]|[a-zåäö]?\d{1,3}[a-z]?|upp|ned)(?:spår)?", re.IGNORECASE)
_EVERY_TRACK = re.compile(r"alla|båda|u ?[/+,] ?n|n ?[/+,] ?u", re.IGNORECASE)
_NAMES_TRAINS = re.compile(r"tåg|gods|resande|lok\b|vagn|rälsbuss|stax|atc|km/[ht]|hastighet|sth", re.IGNORECASE)
_SIGNS = {"fall": "-", "stigning": "+"}
_SIGN_IN_WORDS = re.compile("|".join(_SIGNS), re.IGNORECASE)
_HAS_SIGN = re.compile(rf"^(?:\+|{DASH}) ?\d|{_SIGN_IN_WORDS.pattern}", re.IGNORECASE)


def settle_gradient_signs(listing: PrintedListing, findings: Findings) -> None:
    """Where no gradient has a sign, `10` may be a fall as well as a rise."""
    rows = [row for row in listing.rows if isinstance(row, PrintedRow)]
    cells = [cell for row in rows for cell in row.others if further_column_of(cell.title) == "lutning"]
    has_signs = any(_HAS_SIGN.search(cell.text) for cell in cells)
    for row in rows:
        row.signs_gradients = has_signs
    if has_signs:
        findings.add(
            listing.origin, Message("a gradient with no minus is taken to rise in the direction of travel; is it so?")
        )
    elif cells:
        findings.add(
            listing.origin, Message("no gradient has a sign to tell a rise from a fall, so they are kept as text")
        )


def take_further_cells(rows: list[DraftRow], printed: PrintedRow, one_spot: bool) -> None:
    """`rows` are the printed row's objects. Unless they are at `one_spot`, nothing shows which a cell belongs to."""
    for cell in printed.others:
        column = further_column_of(cell.title)
        if column == "lutning" and printed.signs_gradients:
            is_taken = _take_gradient(rows[0], cell, one_spot)
        else:
            take = _TAKERS.get(column)
            is_taken = bool(take and one_spot and take(rows, cell.text))
        if not is_taken:
            words = cell.text if column == "anmärkning" else f"{cell.title}: {cell.text}"
            rows[0].text = ". ".join(filter(None, (rows[0].text, words)))
            for row in rows:
                row.for_some |= column == "spår"
            if column == "sth":
                english = f"'{cell.title}' is for one direction, and is kept as text; give each direction a listing"
                rows[0].doubt("Underlaget har en sth-kolumn för varje riktning", english, about_speed=True)
            elif _NAMES_TRAINS.search(cell.title) and speeds_in(cell.text):
                english = f"'{words}' may be a speed, but is kept as text; call the column Sth {cell.title}"
                rows[0].doubt(f"”{words}” kan gälla hastigheten", english, about_speed=True)
    if rows[0].gradient and rows[0].kind == "övrigt" and not (printed.words or printed.has_sth or rows[0].track):
        rows[0].kind = "lutning"


def _take_gradient(row: DraftRow, cell: FurtherCell, one_spot: bool) -> bool:
    word = _SIGN_IN_WORDS.search(cell.text)
    text = (_SIGNS[word[0].lower()] if word else "") + _SIGN_IN_WORDS.sub("", cell.text).strip()
    try:
        gradient = main_line.gradient_of(text) if one_spot else None
    except Unreadable:
        gradient = None
    row.gradient = "?" if gradient is None else str(gradient).replace(".", ",")
    if gradient is None:
        row.doubt(f"Underlaget anger lutning ”{cell.text}”", f"'{cell.text}' is not one gradient at one km")
    return gradient is not None


def _take_track(rows: list[DraftRow], text: str) -> bool:
    found = _TRACK.fullmatch(text)
    if not found or any(row.kind in main_line.FOR_EVERY_TRACK for row in rows):
        return bool(_EVERY_TRACK.fullmatch(text))
    for row in rows:
        row.track = {"upp": "U", "ned": "N"}.get(found[1].lower(), found[1].capitalize())
    return True


def _take_length(rows: list[DraftRow], text: str) -> bool:
    long = [row for row in rows if ROW_TYPES.get(row.kind, ROW_TYPES["dp"]).length != "no"]
    if len(long) != 1:
        return False
    try:
        long[0].length = str(main_line.length_of(text))
    except Unreadable:
        return False
    return True


def _take_signature(rows: list[DraftRow], text: str) -> bool:
    places = [row.mention for row in rows if row.mention]
    if len(places) != 1 or places[0].signature not in ("", text) or not re.fullmatch(r"[A-ZÅÄÖ][^\W_]{0,5}", text):
        return False
    places[0].signature = text
    return True


_TAKERS = {"spår": _take_track, "längd": _take_length, "signatur": _take_signature}


def settle_tracks(route: DraftRoute) -> None:
    """A speed on a line of its own is for every track, so the row that takes it can name its track only in words."""
    for row in route.rows:
        if row.track and any(figure.above for figures in row.figures.values() for figure in figures):
            row.text = ". ".join(filter(None, (row.text, f"Spår: {row.track}")))
            row.track, row.for_some = "", True
