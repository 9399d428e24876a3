"""Axles, wagon weights, gradients and the line's own limits per stretch."""

import re
from fractions import Fraction

from linjebok.model.limits import AxleLimits, Gradient, Gradients, LineLimit, LineLimits, WagonWeight, WagonWeights
from linjebok.model.message import Message
from linjebok.reader.files import cells
from linjebok.reader.kinds.speeds import class_columns
from linjebok.reader.kinds.table_input import Kind, TableInput
from linjebok.reader.report import Unreadable


def _axles(given: TableInput) -> AxleLimits:
    limits = []
    for record in given.grid.records:
        stretch = given.required(record, "sträcka", given.places.stretch)
        axles = given.optional(record, "axlar", cells.whole)
        if stretch and axles is not None:
            limits.append((stretch, axles))
    in_a_row = given.settings.table("in_a_row")
    if in_a_row is None:
        return AxleLimits(tuple(limits))
    in_a_row.expect(("classes", "most"), ())
    return AxleLimits(tuple(limits), in_a_row.each("classes", str), in_a_row.get("most", cells.whole))


def _weight(text: str) -> tuple[int, int | None]:
    found = re.fullmatch(r"([\d ]*\d) ?\((\d[\d ]*)\)", text)
    return (cells.whole(found[1]), cells.whole(found[2].strip())) if found else (cells.whole(text), None)


def _share(text: str) -> Fraction:
    if not re.fullmatch(r"\d{1,3}/[1-9]\d{0,2}|[01](\.\d{1,3})?", text) or not 0 < Fraction(text) <= 1:
        raise Unreadable(Message("'{text}' is not a share of the sum, such as \"4/5\"", text=text))
    return Fraction(text)


def _month(text: str) -> int:
    if not 1 <= cells.whole(text) <= 12:
        raise Unreadable(Message("{text} is not a month from 1 to 12", text=text))
    return cells.whole(text)


def _wagon_weight(given: TableInput) -> WagonWeights:
    columns = class_columns(given)
    weights = []
    for record in given.grid.records:
        stretch = given.required(record, "sträcka", given.places.stretch)
        for at, names in columns:
            tonnes, winter = given.optional(record, at, _weight) or (None, None)
            note = given.note(record[at], record["sträcka"], given.grid.header[at])
            if stretch:
                weights += [WagonWeight(stretch, name, tonnes, winter, note, record["osäker"]) for name in names]
    meaning = given.settings.get("meaning", cells.one_of(("most", "least"), Message("meaning")))
    return WagonWeights(
        tuple(weights),
        "least" if meaning == "least" else "most",
        given.settings.get("two_locomotives", _share),
        given.settings.each("winter_months", _month),
    )


def _gradient(given: TableInput) -> Gradients:
    directed = "stigning" in given.grid.named
    gradients = []
    for record in given.grid.records:
        stretch = given.required(record, "sträcka", given.places.stretch)
        fall = given.optional(record, "lutning", cells.decimal)
        rise = given.optional(record, "stigning", cells.decimal) if directed else fall
        if stretch and not stretch.one_way and fall != rise:
            record.error(
                "sträcka", "bad-value", Message("write it as A→B, to tell which way lutning falls and stigning rises")
            )
        if stretch:
            gradients.append(Gradient(stretch, fall, rise, record["osäker"]))
    return Gradients(tuple(gradients))


def _line_limits(given: TableInput) -> LineLimits:
    limits = []
    for record in given.grid.records:
        stretch = given.required(record, "sträcka", given.places.stretch)
        kmh = given.optional(record, "sth", cells.kmh)
        percent = given.optional(record, "minsta bromsprocent", cells.whole)
        gradient = given.optional(record, "lutning", cells.decimal)
        note = given.note(*(record[column] for column in LINE_LIMITS.columns))
        if stretch:
            limits.append(LineLimit(stretch, kmh, percent, gradient, note, record["osäker"]))
    return LineLimits(tuple(limits))


AXLES = Kind(_axles, ("sträcka", "axlar"), keys=("in_a_row",))
WAGON_WEIGHT = Kind(_wagon_weight, ("sträcka",), keys=("meaning", "two_locomotives", "winter_months"), figures=True)
GRADIENT = Kind(_gradient, ("sträcka", "lutning"), ("stigning",))
LINE_LIMITS = Kind(_line_limits, ("sträcka", "sth", "minsta bromsprocent"), ("lutning",))
