"""A table of restrictions beside the listings, as restrictions.csv."""

from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import pairwise

from linjebok.importer.findings import Findings
from linjebok.importer.km_tables.reading import KmRow, KmTable
from linjebok.importer.listings.draft import DraftRoute, DraftRow, shown
from linjebok.importer.listings.kilometres import Section, sections_of
from linjebok.importer.listings.words import metres
from linjebok.model.speed import UNKNOWN
from linjebok.model.text import slug
from linjebok.reader.files import dates
from linjebok.reader.report import Unreadable

COLUMNS = ("rutt", "från", "till", "vid", "sth", "gäller från", "gäller till", "orsak")
_OPEN_ENDED = ("", "tills-vidare", "t-v", "tv")

# A restriction's first and last km in the order they are met, and the rows from its start to its end.
_Part = tuple[str, str, Section]


def restriction_rows(
    tables: list[KmTable], routes: list[DraftRoute], first_day: str, findings: Findings
) -> list[list[str]]:
    """`first_day` is for a row that gives none. A row that is not applied stays in its chapter."""
    lines: list[list[str]] = []
    for table in tables:
        kept = []
        for row in table.rows:
            found = list(_applied(row, routes, first_day, findings))
            target = f"restrictions.csv:{len(lines) + 2}"
            if found:
                names = ", ".join(dict.fromkeys(line[0] for line in found))
                where = f"km {shown(found[0][1])}–{shown(found[0][2])} on {names}"
                findings.add(row.origin, f"sth {row.kmh} is applied at {where}", target, about_speed=True)
            lines += found
            kept += [] if found else [row]
        table.replace_with("", kept)
    return lines


def _applied(row: KmRow, routes: list[DraftRoute], first_day: str, findings: Findings) -> Iterator[list[str]]:
    span, kmh = row.span(), row.kmh
    parts = [(route, part) for route in _facing(row, routes) for part in _parts(route, *span)] if span else []
    if not parts:
        cause = "no listing has its km" if span else "its km cannot be read"
        findings.add(row.origin, f"this restriction is not applied, since {cause}; it is kept in a chapter", "", True)
        for route in () if span else routes:
            swedish = f"En nedsättning i underlaget går inte att placera: {' '.join(filter(None, row.source.texts))}"
            route.rows[0].doubt(swedish, "a restriction in a table may lie anywhere on this route", True)
        return
    starts, ends = _moment(row, "starts", dates.start, findings), _moment(row, "ends", dates.end, findings)
    if ends and dates.end(ends) <= dates.start(starts or first_day):
        # With no first day of its own, it is over already. With one, either may be wrong.
        findings.add(row.origin, f"the restriction ends {ends}, before {starts or first_day}", "", True)
        starts, ends = ("", "") if starts else (ends, ends)
    for route, (first, last, rows) in parts:
        if kmh is None:
            _make_unknown(route, rows, f"Nedsättning km {shown(first)}–{shown(last)} har sth ”{' '.join(row.speeds)}”")
        elif _lowers(route, rows, kmh):
            near = _nearest_place(route, rows) if len(sections_of(route.rows)) > 1 else ""
            yield [route.id, first, last, near, str(kmh), starts or first_day, ends, row.words("reason", "direction")]


def _moment(row: KmRow, name: str, read: Callable[[str], datetime], findings: Findings) -> str:
    """Empty for one that cannot be read, so that the restriction holds from now or until further notice."""
    if slug(row[name]) in _OPEN_ENDED:
        return ""
    try:
        read(row[name])
    except Unreadable as error:
        findings.add(row.origin, f"{error}; the restriction holds without it", about_speed=True)
        return ""
    return row[name]


def _facing(row: KmRow, routes: list[DraftRoute]) -> list[DraftRoute]:
    """It holds in every direction, unless it says `mot Norrby` or `Holm → Norrby` of a route."""
    said = slug(row["direction"])
    titled = [route for route in routes if said in (slug(route.title), slug(f"mot {route.title.rpartition('→')[2]}"))]
    return titled or routes


def _value(km: str) -> int:
    return metres(km) or 0


def _parts(route: DraftRoute, one: str, other: str) -> list[_Part]:
    """Every stretch of the route that the two km may mean."""
    sections = [section for section in sections_of(route.rows) if len(section) > 1]

    def has(section: Section, km: str) -> bool:
        return min(_value(at) for _, at in section) <= _value(km) <= max(_value(at) for _, at in section)

    if whole := [section for section in sections if has(section, one) and has(section, other)]:
        return [part for section in whole if (part := _within(section, one, other))]
    for before, after in pairwise(sections):
        for first, last in ((one, other), (other, one)):
            if has(before, first) and has(after, last):
                halves = (_within(before, first, before[-1][1]), _within(after, after[0][1], last))
                return [(first, last, [entry for half in halves if half for entry in half[2]])]
    return [part for section in sections if (part := _within(section, one, other)) and part[0] != part[1]]


def _within(section: Section, one: str, other: str) -> _Part | None:
    way = 1 if _value(section[-1][1]) >= _value(section[0][1]) else -1

    def position(km: str) -> int:
        return _value(km) * way

    first, last = sorted((one, other), key=position)
    first, last = max(first, section[0][1], key=position), min(last, section[-1][1], key=position)
    if position(first) > position(last):
        return None
    start = max(at for at, (_, km) in enumerate(section) if position(km) <= position(first))
    inner = [entry for entry in section[start + 1 :] if position(entry[1]) < position(last)]
    return first, last, [section[start], *inner]


def _covered(route: DraftRoute, rows: Section) -> tuple[list[DraftRow], list[DraftRow]]:
    """The route's rows above these, and these with the rows that share their km."""
    start, end = (next(at for at, row in enumerate(route.rows) if row is one) for one, _ in (rows[0], rows[-1]))
    end = next((at for at in range(end + 1, len(route.rows)) if route.rows[at].km not in ("", "?")), len(route.rows))
    return route.rows[:start], route.rows[start:end]


def _lowers(route: DraftRoute, rows: Section, kmh: int) -> bool:
    """A table of all the line's speeds may repeat what the listing says."""
    above, within = _covered(route, rows)
    if any(row.track for row in route.rows):
        return True
    holding = {name: speed for row in (*above, within[0]) for name, speed in row.speeds.items()}
    speeds = (*holding.values(), *(speed for row in within for speed in row.speeds.values()))
    return any(speed.kmh is None or (speed.excess or speed.kmh) > kmh for speed in speeds)


def _make_unknown(route: DraftRoute, rows: Section, swedish: str) -> None:
    within = _covered(route, rows)[1]
    for row in within:
        if row.speeds or row is within[0]:
            row.speeds = dict.fromkeys(route.categories, UNKNOWN)
            row.doubt(swedish, "a restriction from here on has a speed that cannot be read", about_speed=True)


def _nearest_place(route: DraftRoute, rows: Section) -> str:
    start = len(_covered(route, rows)[0])
    places = [(abs(at - start), row.signature) for at, row in enumerate(route.rows) if row.mention]
    return min(places, default=(0, ""))[1]
