"""What a look-up gives, and which table it is made in."""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from linjebok.brakes.numbers import BadInput, Words
from linjebok.model.book import Book
from linjebok.model.brake_tables import BrakeForceTable, BrakePercentTable, BromstalTable
from linjebok.model.footnotes import split_marks
from linjebok.model.table import Table

Outcome = Literal["ok", "not_allowed", "does_not_occur", "by_management", "outside_table"]
Result = Outcome | Literal["permit", "no_figure"]
Grid = TypeVar("Grid", BrakePercentTable, BromstalTable, BrakeForceTable)

# The gravest first.
RESULTS: tuple[Result, ...] = (
    "not_allowed",
    "does_not_occur",
    "permit",
    "by_management",
    "outside_table",
    "no_figure",
    "ok",
)


@dataclass(frozen=True, slots=True)
class Faster:
    """The next higher speed, and the bromsprocent or bromstal that it needs."""

    speed: int
    needs: int


@dataclass(frozen=True, slots=True)
class Answer:
    """`value` is None unless `outcome` is `ok`. `cell` is a row and a column of figures in `table`, counted from 0.

    `remark` is the doubt and the footnotes of the cell's row; it is also the last step.
    """

    outcome: Outcome
    value: int | None
    steps: tuple[str, ...]
    table: str | None = None
    cell: tuple[int, int] | None = None
    faster: Faster | None = None
    remark: str = ""

    @property
    def why(self) -> str:
        return " ".join(self.steps)


@dataclass(frozen=True)
class Lookup(Generic[Grid]):
    """A look-up under way in one table, with the steps taken so far."""

    table: Table
    data: Grid
    steps: list[str]

    @property
    def label(self) -> str:
        return self.data.label or self.table.title

    def end(
        self,
        outcome: Outcome,
        step: str,
        value: int | None = None,
        cell: tuple[int, int] | None = None,
        faster: Faster | None = None,
    ) -> Answer:
        remark = row_remark(self.table, cell[0]) if cell else ""
        steps = tuple(filter(None, (*self.steps, step, remark)))
        return Answer(outcome, value, steps, self.table.name, cell, faster, remark)

    def no_row(self, value: object, _: Words) -> Answer:
        return self.end("outside_table", _("Table {table} has no row for {value}.", table=self.label, value=value))


def row_remark(table: Table, index: int) -> str:
    row = table.rows[index]
    marks = tuple(mark for cell in row.cells for mark in split_marks(cell)[1])
    return " ".join(filter(None, (row.doubt, *(note for note in table.notes if note.startswith(marks)))))


def is_general(data: BrakePercentTable | BromstalTable | BrakeForceTable) -> bool:
    """It holds wherever no other table is assigned."""
    return isinstance(data, BrakeForceTable) or not data.stretches


def start(book: Book, kind: type[Grid], name: str | None, _: Words) -> Lookup[Grid] | None:
    """In the table with that name or label; with no name, in the general table or the only one."""
    tables = book.tables_of(kind)
    if not tables:
        return None
    if name:
        fitting = [(table, data) for table, data in tables if name in (table.name, data.label)]
    else:
        fitting = [(table, data) for table, data in tables if is_general(data) or len(tables) == 1]
    if not fitting:
        names = ", ".join(table.name for table, _data in tables)
        raise BadInput("table", _("Choose one of the tables {names}.", names=names))
    return Lookup(*fitting[0], [])


def no_table(_: Words) -> Answer:
    return Answer("outside_table", None, (_("The book has no table for this question."),))


def wrong_group(look: Lookup[BrakePercentTable] | Lookup[BromstalTable], group: str, _: Words) -> Answer | None:
    groups = look.data.groups
    if not group or not groups or group.upper() in map(str.upper, groups):
        return None
    step = _(
        "Table {table} is for the brake groups {groups}, not {group}.",
        table=look.label,
        groups=", ".join(groups),
        group=group,
    )
    return look.end("outside_table", step)
