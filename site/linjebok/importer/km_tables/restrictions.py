"""A table of restrictions beside the listings, as restrictions.csv."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import accumulate, pairwise

from linjebok.importer.findings import Findings
from linjebok.importer.km_tables.reading import SPOT_DOUBT, KmRow, KmTable
from linjebok.importer.km_tables.remarks import Remark
from linjebok.importer.listings.draft import DraftRoute, shown
from linjebok.importer.listings.kilometres import Section, sections_of
from linjebok.importer.listings.words import metres
from linjebok.model.message import Message
from linjebok.model.speed import UNKNOWN, Speed
from linjebok.model.text import slug
from linjebok.reader.files import dates
from linjebok.reader.report import Unreadable

COLUMNS = ("rutt", "från", "till", "vid", "sth", "gäller från", "gäller till", "orsak")
_OPEN_ENDED = ("", "tills-vidare", "t-v", "tv")

# A restriction's first and last km in the order they are met, and the rows from its start to its end.
_Part = tuple[str, str, Section]


def _value(km: str) -> int:
    return metres(km) or 0


class _Course:
    """A route with what is looked up for each restriction. `places` has their km by the slugs of their names."""

    def __init__(self, route: DraftRoute) -> None:
        sections = sections_of(route.rows)
        self.route, self.counts_anew = route, len(sections) > 1
        self.sections = [section for section in sections if len(section) > 1]
        self.index = {id(row): at for at, row in enumerate(route.rows)}
        self.has_tracks = any(row.track for row in route.rows)
        self.holding = [*accumulate((row.speeds for row in route.rows), lambda before, new: before | new)]
        self.place_rows = [at for at, row in enumerate(route.rows) if row.mention]
        self.places = {
            slug(name): km
            for section in sections
            for row, km in section
            if row.mention
            for name in (row.mention.name, row.signature)
            if name
        }

    def covered(self, rows: Section) -> range:
        """These rows of the route, with those that share their km."""
        every, end = self.route.rows, self.index[id(rows[-1][0])]
        end = next((at for at in range(end + 1, len(every)) if every[at].km not in ("", "?")), len(every))
        return range(self.index[id(rows[0][0])], end)

    def speeds(self, rows: Section) -> Iterator[Speed]:
        return (speed for at in self.covered(rows) for speed in self.holding[at].values())

    def nearest_place(self, rows: Section) -> str:
        start = self.covered(rows).start
        after = bisect_left(self.place_rows, start)
        near = min(self.place_rows[max(after - 1, 0) : after + 1], key=lambda at: abs(at - start), default=None)
        return "" if near is None else self.route.rows[near].signature


def restriction_rows(
    tables: list[KmTable], routes: list[DraftRoute], first_day: str, findings: Findings
) -> list[list[str]]:
    """`first_day` is for a row that gives none. A row that is not applied stays in its chapter."""
    lines: list[list[str]] = []
    courses = [_Course(route) for route in routes] if tables else []
    for table in tables:
        kept, is_of_spots = [], table.is_of_spots
        for row in table.rows:
            found = list(_applied(row, is_of_spots, courses, first_day, findings))
            target = f"restrictions.csv:{len(lines) + 2}"
            if found:
                names = ", ".join(dict.fromkeys(line[0] for line in found))
                where = Message(
                    "km {first}–{last} on {routes}", first=shown(found[0][1]), last=shown(found[0][2]), routes=names
                )
                findings.add(
                    row.origin,
                    Message("sth {speed} is applied at {where}", speed=row.kmh, where=where),
                    target,
                    about_speed=True,
                )
            lines += found
            kept += [] if found else [row]
        table.replace_with("", kept)
    return lines


def doubt_remarks(remarks: list[Remark], routes: list[DraftRoute]) -> None:
    courses = [_Course(route) for route in routes] if remarks else []
    for remark in remarks:
        near = [one for one in courses if not remark.places or any(name in one.places for name in remark.places)]
        near = [one for one in near if one.route.title in remark.text] or near
        for course, (_, _, rows) in ((one, part) for one in near for part in _parts(one, *remark.kms)):
            # The speed of a signal, or one that is not known, claims no figure.
            if any((speed.kmh or 0) > remark.kmh for speed in course.speeds(rows)):
                english = f"{remark.origin} gives sth {remark.kmh} at km {shown(remark.kms[0])}, but no row does"
                rows[0][0].doubt(remark.swedish, english, about_speed=True)


def _applied(
    row: KmRow, is_spot: bool, courses: list[_Course], first_day: str, findings: Findings
) -> Iterator[list[str]]:
    spans = [(one, row.span(one.places) or (row.spot() if is_spot else None)) for one in _facing(row, courses)]
    parts = [(course, part) for course, span in spans if span for part in _parts(course, *span)]
    kmh, is_read = row.kmh, any(span for _, span in spans)
    if not parts:
        cause = Message("no listing has its km") if is_read else Message("its km cannot be read")
        findings.add(
            row.origin,
            Message("this restriction is not applied, since {cause}; it is kept in a chapter", cause=cause),
            "",
            True,
        )
        for route in () if is_read or not any(row.speeds) else (course.route for course in courses):
            swedish = f"En nedsättning i underlaget går inte att placera: {' '.join(filter(None, row.source.texts))}"
            route.rows[0].doubt(swedish, "a restriction in a table may lie anywhere on this route", True)
        return
    starts, ends = _moment(row, "starts", dates.start, findings), _moment(row, "ends", dates.end, findings)
    if ends and dates.end(ends) <= dates.start(starts or first_day):
        # With no first day of its own, it is over already. With one, either may be wrong.
        findings.add(
            row.origin,
            Message("the restriction ends {ends}, before {starts}", ends=ends, starts=starts or first_day),
            "",
            True,
        )
        starts, ends = ("", "") if starts else (ends, ends)
    for course, (first, last, rows) in parts:
        if kmh is None:
            _make_unknown(course, rows, f"Nedsättning km {shown(first)}–{shown(last)} har sth ”{' '.join(row.speeds)}”")
        elif _lowers(course, rows, kmh):
            near, words = course.nearest_place(rows) if course.counts_anew else "", row.words("reason", "direction")
            if is_spot and not row.span():
                words = ". ".join(filter(None, (words, SPOT_DOUBT)))
                findings.add(
                    row.origin, Message("the restriction has only one km; give it its start and end"), "", True
                )
            yield [course.route.id, first, last, near, str(kmh), starts or first_day, ends, words]


def _moment(row: KmRow, name: str, read: Callable[[str], datetime], findings: Findings) -> str:
    """Empty for one that cannot be read, so that the restriction holds from now or until further notice."""
    if slug(row[name]) in _OPEN_ENDED:
        return ""
    try:
        read(row[name])
    except Unreadable as error:
        findings.add(
            row.origin, Message("{cause}; the restriction holds without it", cause=error.message), about_speed=True
        )
        return ""
    return row[name]


def _facing(row: KmRow, courses: list[_Course]) -> list[_Course]:
    """It holds in every direction, unless it says `mot Norrby` or `Holm → Norrby` of a route."""
    said = slug(row["direction"])
    titles = [(course, course.route.title) for course in courses if said]
    return [one for one, title in titles if said in (slug(title), slug(f"mot {title.rpartition('→')[2]}"))] or courses


def _parts(course: _Course, one: str, other: str) -> list[_Part]:
    """Every stretch of the route that the two km may mean."""
    sections = course.sections

    def has(section: Section, km: str) -> bool:
        low, high = sorted((_value(section[0][1]), _value(section[-1][1])))
        return low <= _value(km) <= high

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
    start = bisect_right(section, position(first), key=lambda entry: position(entry[1])) - 1
    end = bisect_left(section, position(last), key=lambda entry: position(entry[1]))
    return first, last, section[start : max(end, start + 1)]


def _lowers(course: _Course, rows: Section, kmh: int) -> bool:
    """A table of all the line's speeds may repeat what the listing says."""
    speeds = course.speeds(rows)
    return course.has_tracks or any(speed.kmh is None or (speed.excess or speed.kmh) > kmh for speed in speeds)


def _make_unknown(course: _Course, rows: Section, swedish: str) -> None:
    within = [course.route.rows[at] for at in course.covered(rows)]
    for row in within:
        if row.speeds or row is within[0]:
            row.speeds = dict.fromkeys(course.route.categories, UNKNOWN)
            row.doubt(swedish, "a restriction from here on has a speed that cannot be read", about_speed=True)
