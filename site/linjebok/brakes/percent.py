"""Bromsprocent, and the speed that it allows a train of a given length."""

from decimal import Decimal
from math import ceil, floor

from linjebok.brakes.answer import Answer, Faster, no_table, start, wrong_group
from linjebok.brakes.numbers import ENGLISH, Number, Words, read_number
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.brake_tables import BrakePercentTable


def brake_percent(book: Book, *, brake_weight: Number, weight: Number, language: Language = ENGLISH) -> Answer:
    """Bromsvikt / tågvikt × 100, rounded down."""
    _ = Words(language)
    braked = read_number(brake_weight, "brake_weight", "tonnes", _)
    total = read_number(weight, "weight", "tonnes", _)
    if not book.tables_of(BrakePercentTable):
        return no_table(_)
    return in_per_cent(braked, total, _)


def in_per_cent(part: Decimal, whole: Decimal, _: Words) -> Answer:
    percent = int(part * 100 // whole)
    step = _("{part} / {whole} × 100 is {percent} %, rounded down.", part=part, whole=whole, percent=percent)
    return Answer("ok", percent, (step,))


def speed_by_percent(
    book: Book,
    *,
    percent: Number,
    length: Number,
    group: str = "",
    ep: bool = False,
    table: str | None = None,
    language: Language = ENGLISH,
) -> Answer:
    """The speed in km/h. A part of a per cent is dropped, and a part of a metre rounds the length up."""
    _ = Words(language)
    share = floor(read_number(percent, "percent", "percent", _))
    metres = ceil(read_number(length, "length", "metres", _))
    look = start(book, BrakePercentTable, table, _)
    if look is None:
        return no_table(_)
    if refusal := wrong_group(look, group, _):
        return refusal
    data = look.data
    row = next((at for at, span in enumerate(data.percents) if share in span), None)
    if row is None:
        return look.no_row(share, _)
    look.steps.append(
        _("Table {table}: {percent} % is in the row {row}.", table=look.label, percent=share, row=data.percents[row])
    )
    if ep and data.ep_length:
        metres = data.ep_length
        look.steps.append(_("With EP brake the length counts as {length} m.", length=metres))
    elif ep:
        look.steps.append(_("The table has no rule for EP brake."))
    column = next((at for at, span in enumerate(data.lengths) if metres in span), None)
    if column is None:
        return look.end("outside_table", _("The table has no column for {length} m.", length=metres))
    look.steps.append(_("{length} m is in the column {column}.", length=metres, column=data.lengths[column]))
    cell, faster = data.cells[row][column], _faster(data, row, column)
    if isinstance(cell, int):
        return look.end("ok", _("The cell gives {speed} km/h.", speed=cell), cell, (row, column), faster)
    step = {
        "not_allowed": _("The cell says that it is not allowed."),
        "does_not_occur": _("The cell says that it does not occur."),
        "by_management": _("The cell says that management sets the speed."),
    }[cell]
    return look.end(cell, step, None, (row, column), faster)


def _faster(data: BrakePercentTable, row: int, column: int) -> Faster | None:
    now = data.cells[row][column]
    for span, cells in zip(data.percents[row + 1 :], data.cells[row + 1 :], strict=True):
        cell = cells[column]
        if isinstance(cell, int) and (not isinstance(now, int) or cell > now):
            return Faster(cell, span.low)
    return None
