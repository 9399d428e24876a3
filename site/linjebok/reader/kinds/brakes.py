"""The three kinds of brake table."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import TypeVar

from linjebok.model.brake_tables import BrakeCell, BrakeForceTable, BrakePercentTable, BromstalTable, Span
from linjebok.model.message import Message
from linjebok.model.place import Stretch
from linjebok.reader.files import cells
from linjebok.reader.kinds.table_input import Kind, TableInput
from linjebok.reader.report import Unreadable

Value = TypeVar("Value")


def _span(text: str) -> Span:
    found = re.fullmatch(rf"(\d{{1,5}})(?: ?([{cells.DASHES}]) ?(\d{{1,5}})?)?", text)
    if not found:
        raise Unreadable(Message("'{text}' is not a range such as 22-60, or 150- with no upper end", text=text))
    low = int(found[1])
    high = int(found[3]) if found[3] else None if found[2] else low
    if high is not None and high < low:
        raise Unreadable(Message("the range '{text}' ends before it starts", text=text))
    return Span(low, high)


def _brake_cell(text: str) -> BrakeCell:
    if cells.is_dash(text):
        return "not_allowed"
    if text == "/":
        return "does_not_occur"
    return "by_management" if text == "*" else cells.kmh(text)


def _stretches(given: TableInput) -> tuple[Stretch, ...]:
    return given.settings.each("stretches", given.places.stretch, "unknown-place")


def _row_heads(given: TableInput, column: str, parse: Callable[[str], Value]) -> tuple[Value, ...]:
    heads = (given.required(record, column, parse) for record in given.grid.records)
    return tuple(head for head in heads if head is not None)


def _rising_columns(given: TableInput, parse: Callable[[str], int]) -> list[tuple[int, int]]:
    """A table written from right to left is turned round. Any other disorder is a slip, for the checks to report."""
    columns = given.headings(parse)
    return columns[::-1] if all(left[1] > right[1] for left, right in pairwise(columns)) else columns


def _figures(given: TableInput, columns: list[tuple[int, int]]) -> tuple[tuple[int | None, ...], ...]:
    return tuple(tuple(given.optional(record, at, cells.whole) for at, _ in columns) for record in given.grid.records)


def _brake_percent(given: TableInput) -> BrakePercentTable:
    columns = sorted(given.headings(_span), key=lambda column: column[1].low)
    return BrakePercentTable(
        label=given.settings.text("label"),
        percents=_row_heads(given, "bromsprocent", _span),
        lengths=tuple(span for _, span in columns),
        cells=tuple(
            tuple(given.required(record, at, _brake_cell) or "not_allowed" for at, _ in columns)
            for record in given.grid.records
        ),
        groups=given.settings.each("groups", str),
        ep_length=given.settings.get("ep_length", cells.whole),
        stretches=_stretches(given),
    )


def _bromstal(given: TableInput) -> BromstalTable:
    groups = given.settings.each("groups", str)
    group_limits = {}
    if limits := given.settings.table("group_limits"):
        limits.expect((), groups)
        group_limits = {group: limit for group in groups if (limit := limits.get(group, cells.kmh, "bad-speed"))}
    unit = given.settings.get("unit", cells.one_of(("bromstal", "axles"), Message("unit")))
    columns = _rising_columns(given, cells.kmh)
    return BromstalTable(
        label=given.settings.text("label"),
        gradients=_row_heads(given, "lutning", cells.decimal),
        speeds=tuple(speed for _, speed in columns),
        cells=_figures(given, columns),
        groups=groups,
        group_limits=group_limits,
        unit="axles" if unit == "axles" else "bromstal",
        stretches=_stretches(given),
    )


def _brake_force(given: TableInput) -> BrakeForceTable:
    columns = _rising_columns(given, cells.whole)
    return BrakeForceTable(
        label=given.settings.text("label"),
        bromstal=_row_heads(given, "bromstal", cells.whole),
        forces=tuple(force for _, force in columns),
        cells=_figures(given, columns),
    )


BRAKE_PERCENT = Kind(
    _brake_percent, ("bromsprocent",), keys=("label", "groups", "ep_length", "stretches"), figures=True
)
BROMSTAL = Kind(_bromstal, ("lutning",), keys=("label", "groups", "group_limits", "unit", "stretches"), figures=True)
BRAKE_FORCE = Kind(_brake_force, ("bromstal",), keys=("label",), figures=True)
