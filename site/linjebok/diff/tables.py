"""Changes to table cells."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from linjebok.diff.change import Change
from linjebok.diff.matter import compare
from linjebok.model.book import Book
from linjebok.model.table import Table, TableRow

_SPEED_KINDS = ("brake-percent", "vehicle-speed", "class-speed", "place-speeds", "line-limits")


def table_changes(old: Book, new: Book) -> Iterator[Change]:
    for name, table in new.tables.items():
        if name in old.tables:
            yield from _cell_changes(old.tables[name], table)
            yield from _frame_changes(old.tables[name], table)
        else:
            yield Change("table", "added", table.title, target=name)
    yield from (Change("table", "removed", table.title) for name, table in old.tables.items() if name not in new.tables)


def _cell_changes(old: Table, new: Table) -> Iterator[Change]:
    was, now = _by_label(old), _by_label(new)
    # A row that comes or goes, as when a range is moved, can lower the speed of the trains that it covers.
    sets_speed = new.kind in (*_SPEED_KINDS, "bromstal")
    for label in {**now, **was}:
        where = f"{new.title}, {label}"
        if label not in now:
            yield Change("table", "removed", where, old=_line(was[label][1]), target=new.name, lowered=sets_speed)
            continue
        index, row = now[label]
        if label not in was:
            yield Change(
                "table", "added", where, new=_line(row), target=new.name, anchor=str(index), lowered=sets_speed
            )
            continue
        for column, action, before, after in compare(_cells(old, was[label][1]), _cells(new, row)):
            lowered = _lowers_a_speed(new.kind, before, after)
            yield Change("table", action, f"{where}, {column}", before, after, new.name, str(index), lowered=lowered)


def _frame_changes(old: Table, new: Table) -> Iterator[Change]:
    was, now = (
        {"title": table.title, "notes": " ".join(table.notes), **{key: str(v) for key, v in table.options.items()}}
        for table in (old, new)
    )
    for key, action, before, after in compare(was, now):
        yield Change("table", action, f"{new.title}, {key}", before, after, new.name)


def _distinct(labels: Sequence[str]) -> list[str]:
    seen: Counter[str] = Counter()
    distinct = []
    for label in labels:
        seen[label] += 1
        distinct.append(label if seen[label] == 1 else f"{label} ({seen[label]})")
    return distinct


def _by_label(table: Table) -> dict[str, tuple[int, TableRow]]:
    return dict(zip(_distinct([row.cells[0] for row in table.rows]), enumerate(table.rows), strict=True))


def _cells(table: Table, row: TableRow) -> dict[str, str]:
    return {**dict(zip(_distinct(table.header), row.cells, strict=False)), "osäker": row.doubt}


def _line(row: TableRow) -> str:
    return " · ".join(filter(None, row.cells[1:]))


def _lowers_a_speed(kind: str, before: str, after: str) -> bool:
    """A change to or from a sign such as `x` or `—` counts, since it may be lower."""
    if kind not in (*_SPEED_KINDS, "bromstal"):
        return False
    was, now = (re.match(r"\d+", cell) for cell in (before, after))
    # In `line-limits` a higher figure is stricter in two columns of three.
    if not (was and now) or kind == "line-limits":
        return True
    return int(now[0]) > int(was[0]) if kind == "bromstal" else int(now[0]) < int(was[0])
