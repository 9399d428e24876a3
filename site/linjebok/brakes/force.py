"""Bromstal, wagon weight and brake force: any one from the other two, by the printed cell and never by formula."""

from decimal import Decimal

from linjebok.brakes.answer import Answer, Lookup, no_table, start
from linjebok.brakes.numbers import ENGLISH, Number, Words, read_number
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.brake_tables import BrakeForceTable

_Look = Lookup[BrakeForceTable]


def required_force(
    book: Book, *, bromstal: Number, weight: Number, table: str | None = None, language: Language = ENGLISH
) -> Answer:
    """The brake force in tonnes that a wagon weight needs."""
    _ = Words(language)
    wanted = read_number(bromstal, "bromstal", "bromstal", _)
    tonnes = read_number(weight, "weight", "tonnes", _)
    look = start(book, BrakeForceTable, table, _)
    if look is None:
        return no_table(_)
    row = _row(look, wanted, _)
    if isinstance(row, Answer):
        return row
    columns = _holding(look, look.data.cells[row], tonnes, _)
    if isinstance(columns, Answer):
        return columns
    force = look.data.forces[columns[0]]
    return look.end("ok", _("It stands in the column {force} t.", force=force), force, (row, columns[0]))


def allowed_weight(
    book: Book, *, bromstal: Number, force: Number, table: str | None = None, language: Language = ENGLISH
) -> Answer:
    """The wagon weight in tonnes that a brake force is enough for."""
    _ = Words(language)
    wanted = read_number(bromstal, "bromstal", "bromstal", _)
    available = read_number(force, "force", "tonnes", _)
    look = start(book, BrakeForceTable, table, _)
    if look is None:
        return no_table(_)
    column = _column(look, available, _)
    if isinstance(column, Answer):
        return column
    row = _row(look, wanted, _)
    if isinstance(row, Answer):
        return row
    tonnes = look.data.cells[row][column]
    if tonnes is None:
        step = _("The cell in the column {column} is empty.", column=look.data.forces[column])
        return look.end("outside_table", step, None, (row, column))
    return look.end("ok", _("The cell gives {weight} t.", weight=tonnes), tonnes, (row, column))


def train_bromstal(
    book: Book, *, force: Number, weight: Number, table: str | None = None, language: Language = ENGLISH
) -> Answer:
    """The bromstal that a train has."""
    _ = Words(language)
    available = read_number(force, "force", "tonnes", _)
    return find_bromstal(book, available, read_number(weight, "weight", "tonnes", _), table, _)


def find_bromstal(book: Book, force: Decimal, weight: Decimal, table: str | None, _: Words) -> Answer:
    look = start(book, BrakeForceTable, table, _)
    if look is None:
        return no_table(_)
    column = _column(look, force, _)
    if isinstance(column, Answer):
        return column
    rows = _holding(look, tuple(cells[column] for cells in look.data.cells), weight, _)
    if isinstance(rows, Answer):
        return rows
    if len(rows) > 1:
        look.steps.append(_("It stands in several rows, and the one furthest down holds."))
    bromstal = look.data.bromstal[rows[-1]]
    look.steps.append(_("That row is bromstal {bromstal}.", bromstal=bromstal))
    ends = all(cells[column] is None for cells in look.data.cells[rows[-1] + 1 :])
    step = _("The column ends there, and gives no higher bromstal.") if ends else ""
    return look.end("ok", step, bromstal, (rows[-1], column))


def _row(look: _Look, bromstal: Decimal, _: Words) -> int | Answer:
    row = next((at for at, head in enumerate(look.data.bromstal) if head == bromstal), None)
    if row is None:
        return look.no_row(bromstal, _)
    look.steps.append(_("Table {table}: go to the row for bromstal {bromstal}.", table=look.label, bromstal=bromstal))
    return row


def _column(look: _Look, force: Decimal, _: Words) -> int | Answer:
    column = sum(head <= force for head in look.data.forces) - 1
    if column < 0:
        step = _("Table {table} has no column for as little as {force} t.", table=look.label, force=force)
        return look.end("outside_table", step)
    found = look.data.forces[column]
    look.steps.append(
        _("Table {table}: go to the column {force} t.", table=look.label, force=found)
        if found == force
        else _(
            "Table {table} has no column {force} t; the next lower is {found} t.",
            table=look.label,
            force=force,
            found=found,
        )
    )
    return column


def _holding(look: _Look, cells: tuple[int | None, ...], weight: Decimal, _: Words) -> list[int] | Answer:
    """Where the weight, or else the next higher one, stands among `cells`."""
    found = min((cell for cell in cells if cell is not None and cell >= weight), default=None)
    if found is None:
        return look.end("outside_table", _("No weight there is as high as {weight} t.", weight=weight))
    look.steps.append(
        _("Find {weight} t there.", weight=weight)
        if found == weight
        else _("{weight} t is not there; the next higher is {found} t.", weight=weight, found=found)
    )
    return [at for at, cell in enumerate(cells) if cell == found]
