"""A brake table covers its ranges once, and better brakes never give a worse answer."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from linjebok.model.book import Book
from linjebok.model.brake_tables import BrakeCell, BrakeForceTable, BrakePercentTable, BromstalTable, Span
from linjebok.model.message import Message
from linjebok.model.problem import Problem, Source, warning
from linjebok.model.table import Table

# The printed weights are force × 100 / bromstal, rounded to 5 or 10 tonnes.
_ROUNDING_TONNES, _ROUNDING_SHARE = 5, 0.02
_Grid = Sequence[Sequence[int | None]]


def check_brake_tables(book: Book) -> Iterator[Problem]:
    for table, percent in book.tables_of(BrakePercentTable):
        yield from _ranges(percent.percents, [row.source for row in table.rows], "bromsprocent")
        yield from _ranges(percent.lengths, [table.source] * len(percent.lengths), Message("train length"))
        ranks = [[_rank(cell) for cell in row] for row in percent.cells]
        down, across = Message("better brakes give a lower speed"), Message("a longer train gets a higher speed")
        yield from _trend(table, ranks, (percent.percents, percent.lengths), (1, down), (-1, across))
    for table, bromstal in book.tables_of(BromstalTable):
        heads = (bromstal.gradients, bromstal.speeds)
        yield from _rising(table, heads, ("lutning", Message("speed")))
        down, across = Message("a steeper gradient needs less braking"), Message("a higher speed needs less braking")
        yield from _trend(table, bromstal.cells, heads, (1, down), (1, across))
    for table, force in book.tables_of(BrakeForceTable):
        yield from _rising(table, (force.bromstal, force.forces), ("bromstal", Message("brake force")))
        yield from _weights(table, force)


def _rank(cell: BrakeCell) -> int | None:
    return cell if isinstance(cell, int) else {"not_allowed": -1, "by_management": 0}.get(cell)


def _ranges(spans: Sequence[Span], sources: Sequence[Source], what: str) -> Iterator[Problem]:
    for (before, span), source in zip(pairwise(spans), sources[1:], strict=True):
        if span.low < before.low:
            fault = Message(
                "{span} comes after {before}; write the ranges from the lowest up", span=span, before=before
            )
        elif before.high is None or span.low <= before.high:
            fault = Message("{span} overlaps {before}", span=span, before=before)
        elif span.low > before.high + 1:
            missing = span.low - 1 if span.low == before.high + 2 else Span(before.high + 1, span.low - 1)
            fault = Message(
                "no range covers {missing}, between {before} and {span}", missing=missing, before=before, span=span
            )
        else:
            continue
        yield Problem(source, what + ": " + fault, code="brake-range")


def _rising(
    table: Table, heads: tuple[Sequence[int | Decimal], Sequence[int]], names: tuple[str, str]
) -> Iterator[Problem]:
    sources = ([row.source for row in table.rows], [table.source] * len(heads[1]))
    for values, where, name in zip(heads, sources, names, strict=True):
        for (before, value), source in zip(pairwise(values), where[1:], strict=True):
            if value <= before:
                yield Problem(
                    source,
                    Message(
                        "{name}: {value} comes after {before}; each must be higher",
                        name=name,
                        value=value,
                        before=before,
                    ),
                    code="brake-range",
                )


def _trend(
    table: Table,
    grid: _Grid,
    heads: tuple[Sequence[object], Sequence[object]],
    down: tuple[int, str],
    across: tuple[int, str],
) -> Iterator[Problem]:
    """Compares each cell with the nearest figure above it and to its left. The signs tell which way they may go."""
    above: dict[int, int] = {}
    for row, head, cells in zip(table.rows, heads[0], grid, strict=True):
        left = None
        for column, cell in enumerate(cells):
            if cell is None:
                continue
            for earlier, (sign, fault) in ((above.get(column), down), (left, across)):
                if earlier is not None and (cell - earlier) * sign < 0:
                    message = Message(
                        "{fault}: {shown} after {earlier}, in the column {heads}",
                        fault=fault,
                        shown=_shown(cell),
                        earlier=_shown(earlier),
                        heads=heads[1][column],
                    )
                    subject = f"{table.name} {head} {heads[1][column]} {_shown(cell)}"
                    yield warning(row.source, "brake-trend", subject, message)
                    break
            above[column] = left = cell


def _shown(rank: int) -> str:
    return {-1: "—", 0: "*"}.get(rank, str(rank))


def _weights(table: Table, data: BrakeForceTable) -> Iterator[Problem]:
    for row, bromstal, cells in zip(table.rows, data.bromstal, data.cells, strict=True):
        for force, weight in zip(data.forces, cells, strict=True):
            exact = force * 100 / max(bromstal, 1)
            if weight is not None and abs(weight - exact) > max(_ROUNDING_TONNES, exact * _ROUNDING_SHARE):
                message = Message(
                    "{weight} t for a brake force of {force} t is far from {force} × 100 / {bromstal} = {exact:.0f}",
                    weight=weight,
                    force=force,
                    bromstal=bromstal,
                    exact=exact,
                )
                yield warning(row.source, "brake-weight", f"{table.name} {bromstal} {force} {weight}", message)
