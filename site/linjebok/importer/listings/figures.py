"""Which object of a printed row its Sth cell belongs to."""

import re

from linjebok.importer.findings import Doubt
from linjebok.importer.listings.draft import DraftRow, Figure
from linjebok.importer.listings.words import TYPES, marks_in, speeds_in, without_marks
from linjebok.importer.pages.printed import PrintedRow
from linjebok.importer.unclear import doubt_in
from linjebok.model.row_types import SIGNAL_KINDS
from linjebok.model.speed import BY_SIGNAL, UNKNOWN, Speed

BOARDS = ("hatavla", "nedsättning")


def can_set(kind: str, speed: Speed) -> bool:
    return speed == UNKNOWN or (kind in SIGNAL_KINDS if speed == BY_SIGNAL else TYPES[kind].sets_speed)


def assign_figures(rows: list[DraftRow], printed: PrintedRow, several_km: bool) -> None:
    for name, cell in printed.sth.items():
        words = " ".join(filter(None, cell))
        speeds = speeds_in(re.sub(r"^Sth ", "", without_marks(words)[0]))
        doubt = doubt_in(words, "the speed", about_speed=True)
        if marks_in("".join(re.findall("[⁰¹²³⁴-⁹]+ ?", words))) - marks_in(" ".join((printed.words, *printed.notes))):
            doubt = Doubt(
                f"Underlaget anger sth ”{words}”", f"'{words}' has a raised digit that no note explains", True
            )
        if speeds is None or doubt:
            row = _owners(rows, UNKNOWN)[0]
            row.doubts.append(doubt or Doubt(f"Underlaget anger sth ”{words}”", f"'{words}' is not a speed", True))
            row.figures.setdefault(name, []).append(Figure(UNKNOWN))
        elif speeds:
            _assign(rows, name, speeds, printed, several_km)


def _owners(rows: list[DraftRow], speed: Speed) -> list[DraftRow]:
    """A figure is a board's before it is a signal's."""
    boards = [] if speed.kind in ("signal", "etcs") else [row for row in rows if row.kind in BOARDS]
    return boards or [row for row in rows if can_set(row.kind, speed)] or rows[:1]


def _assign(rows: list[DraftRow], name: str, speeds: list[Speed], printed: PrintedRow, several_km: bool) -> None:
    if printed.page_top and not printed.for_some and len(speeds) > max(1, sum(row.kind in BOARDS for row in rows)):
        # The first may be the speed that is repeated at the top of a page.
        repeat, *speeds = speeds
        _owners(rows, speeds[0])[0].figures[name] = [Figure(repeat, page_top=True)]
    elif printed.page_top and len(speeds) == 1 and _owners(rows, speeds[0])[0].kind not in BOARDS:
        row = rows[0] if several_km else _owners(rows, speeds[0])[0]
        row.figures[name] = [Figure(speeds[0], several_km or not can_set(row.kind, speeds[0]), page_top=True)]
        return
    boards = [row for row in rows if row.kind in BOARDS]
    one_each = len(boards) > 1 and len(boards) == len(speeds) and not printed.for_some
    for at, speed in enumerate(speeds):
        owners = _owners(rows, speed)
        row = boards[at] if one_each else owners[0]
        row.figures.setdefault(name, []).append(Figure(speed, page_top=printed.page_top and len(speeds) == 1))
        row.for_some |= printed.for_some
        if several_km or (len(boards) > 1 and not one_each):
            row.doubt(
                f"Sth {speed} står vid flera objekt i underlaget", f"sth {speed} stands beside several objects", True
            )
