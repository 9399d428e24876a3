"""Generates what the browser calculates with: a book's ES module, and its limits by section as JSON.

The module is the book's tables followed by the look-ups in static/js/brakes/port/, which mirror this package file
for file. tests/browser/brakes/test_parity.py holds the two together.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from decimal import Decimal
from functools import cache
from itertools import groupby
from typing import Any

from linjebok.brakes.answer import RESULTS, Grid, is_general, row_remark
from linjebok.brakes.bromstal import rising_speed
from linjebok.brakes.facts import Facts
from linjebok.brakes.numbers import QUANTITIES, Words
from linjebok.brakes.sections import Sections
from linjebok.brakes.sheet import sheet_rules, standard_loads
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.brake_tables import BrakeForceTable, BrakePercentTable, BromstalTable
from linjebok.model.place import Place


def tables(book: Book, language: Language) -> dict[str, Any]:
    """The `Book` of static/js/brakes/port/book.js."""
    return {
        "decimalSign": Words(language).decimal_sign,
        "quantities": plain(QUANTITIES),
        "percent": _tables(book, BrakePercentTable),
        "bromstal": _tables(book, BromstalTable),
        "force": [{**table, "cells": list(map(_steps, table["cells"]))} for table in _tables(book, BrakeForceTable)],
        "risingSpeed": rising_speed(book),
        "sheet": plain(sheet_rules(book)),
        "loads": plain(standard_loads(book)),
    }


def _tables(book: Book, kind: type[Grid]) -> list[dict[str, Any]]:
    return [
        {
            **{name: value for name, value in plain(data).items() if name != "stretches"},
            "name": table.name,
            "title": table.title,
            "general": is_general(data),
            "remarks": {at: remark for at in range(len(table.rows)) if (remark := row_remark(table, at))},
        }
        for table, data in book.tables_of(kind)
    ]


def _steps(cells: list[int | None]) -> list[int | None]:
    """Each cell as its difference from the figure before, which compresses to a quarter."""
    steps: list[int | None] = []
    last = 0
    for cell in cells:
        steps.append(None if cell is None else cell - last)
        last = last if cell is None else cell
    return steps


def limits(sections: Sections) -> dict[str, object]:
    """The `Shipped` of static/js/train/limits.js. Each distinct part of a `Facts` stands once, in `pool`."""
    book = sections.book
    pool: dict[str, int] = {}

    # Sections share their facts, and the facts their parts, so each object is spelt out once.
    seen: dict[int, int] = {}
    # Most of the figures by class of vehicle recur in other sections.
    figure = cache(plain)

    def part(value: object) -> int:
        if id(value) not in seen:
            spelt = {name: figure(one) for name, one in value.items()} if isinstance(value, Mapping) else plain(value)
            seen[id(value)] = _position(pool, spelt)
        return seen[id(value)]

    def pooled(facts: Facts) -> int:
        if id(facts) not in seen:
            seen[id(facts)] = _position(pool, {key: part(getattr(facts, name)) for key, name in _keys(Facts)})
        return seen[id(facts)]

    rows = {
        route: [[next(run)[0], pooled(facts)] for facts, run in groupby(enumerate(rows), lambda item: item[1])]
        for route, rows in sections.rows.items()
    }
    return {
        "title": book.title,
        "results": RESULTS,
        "sections": [
            [one.start.slug, one.end.slug, one.route, one.first, one.last, one.line, pooled(one.facts)]
            + ([one.doubts, one.onward, one.gap] if one.doubts or one.onward else [])
            for one in sections.all
        ],
        "rows": rows,
        # By the section's position, for those that have any.
        "lines": {at: list(one.lines.items()) for at, one in enumerate(sections.all) if one.lines},
        "platforms": {at: plain(one.platforms) for at, one in enumerate(sections.all) if one.platforms},
        "pool": [json.loads(entry) for entry in pool],
    }


def _position(pool: dict[str, int], value: object) -> int:
    return pool.setdefault(json.dumps(value), len(pool))


def plain(value: Any) -> Any:
    """As JavaScript has it: a place is its slug, and a field's name camelCase."""
    if value is None or type(value) in (str, int, bool):
        return value
    if isinstance(value, Place):
        return value.slug
    if isinstance(value, Decimal):
        return float(value) if value % 1 else int(value)
    if is_dataclass(value):
        kind: type = type(value)
        return {key: plain(getattr(value, name)) for key, name in _keys(kind)}
    if isinstance(value, Mapping):
        return {name: plain(item) for name, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, list | tuple) else value


@cache
def _keys(kind: type) -> list[tuple[str, str]]:
    """The fields that are shipped, each as JavaScript and as Python names it."""
    return [(camel_case(one.name), one.name) for one in fields(kind) if one.compare]


@cache
def camel_case(name: str) -> str:
    return re.sub("_(.)", lambda found: found[1].upper(), name)
