"""Restrictions and notices: against the listing, the other direction and the calendar."""

from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator, Sequence
from datetime import datetime, timedelta
from functools import cache
from math import inf

from linjebok.model.book import Book
from linjebok.model.bulletin import Entry, kind_of, spans_of
from linjebok.model.in_force import tracks_of
from linjebok.model.message import Message
from linjebok.model.notice import Notice, Span
from linjebok.model.problem import AcceptableWarning, warning
from linjebok.model.restriction import Restriction, midnight
from linjebok.model.route import Route
from linjebok.model.text import format_km, slug
from linjebok.reader.bulletin.ruler import Ruler

# These are told of a new entry only, so they depend on the day and on the previous build.
CALENDAR_WARNINGS = ("late-start", "late-notice", "already-ended", "ended-row")

_YEAR, _MONTH = timedelta(days=365), timedelta(days=31)
_Row = Restriction | Notice


def check_bulletin(book: Book, now: datetime, published: Container[str] | None = None) -> Iterator[AcceptableWarning]:
    """For a book and its earlier editions. `published` has the previous build's entry ids, if there is one.

    An entry that has ended gets no warning unless it is new, so that it never keeps a later one from the site.
    """
    editions = [*book.earlier, book]
    idle: dict[object, AcceptableWarning | None] = {}
    one_way: dict[object, AcceptableWarning] = {}
    for edition, successor in zip(editions, [*editions[1:], None], strict=True):
        since = max(now, midnight(edition.valid_from)) if edition.valid_from else now
        until = midnight(successor.valid_from) if successor and successor.valid_from else None
        entries = [
            entry
            for entry in edition.bulletin.entries
            if entry.phase(since) != "ended" and not (until and max(entry.starts, now) >= until)
        ]
        for row, found in _idle(edition, entries):
            idle[row.source] = found if idle.get(row.source, found) else None
        one_way |= {found.source: found for found in _directions(edition, entries)}
    yield from filter(None, idle.values())
    yield from one_way.values()
    every = {entry.id: entry for edition in editions for entry in edition.bulletin.entries}
    yield from _calendar(book, sorted(every.values(), key=lambda entry: entry.rows[0].source), now, published)


def _subject(row: _Row) -> str:
    place = row.place.name if isinstance(row, Notice) and row.place else ""
    km = format_km(row.written_km[0]) if row.written_km else ""
    return " ".join(filter(None, (row.route, km, place, str(_kmh(row) or kind_of(row)))))


def _kmh(row: _Row) -> int:
    return row.kmh if isinstance(row, Restriction) else 0


def _idle(book: Book, entries: Sequence[Entry]) -> Iterator[tuple[Restriction, AcceptableWarning | None]]:
    """Each restriction, with a warning if it lowers nothing."""
    distances = cache(lambda route: [point.distance for point in book.route[route].points])
    for row in (row for entry in entries for row in entry.rows if isinstance(row, Restriction)):
        first = max(bisect_right(distances(row.route), row.from_distance) - 1, 0)
        over = slice(first, max(bisect_left(distances(row.route), row.to_distance), first + 1))
        speeds = [point.speed for column in book.route[row.route].columns.values() for point in column.points[over]]
        if all(speed.kmh and (speed.excess or speed.kmh) <= row.kmh for speed in speeds):
            message = Message(
                "sth {speed} lowers nothing, since the listing has {listed} here", speed=row.kmh, listed=str(speeds[0])
            )
            yield row, warning(row.source, "idle-restriction", _subject(row), message)
        else:
            yield row, None


def _directions(book: Book, entries: Sequence[Entry]) -> Iterator[AcceptableWarning]:
    """Each row that the other direction has nothing as strict for. A message may well be for one direction."""
    rulers = cache(lambda route: Ruler(book.route[route]))
    for entry in (entry for entry in entries if entry.kind != "message"):
        stretches = {(span.route, span.to_km, span.from_km) for span in entry.spans}
        for row, span in [(one, span) for one in entry.rows if one.route for span in spans_of(one)]:
            route = book.route[span.route]
            opposite = book.route.get(route.opposite or "")
            if not (opposite and opposite.rows) or (opposite.id, span.from_km, span.to_km) in stretches:
                continue
            if not row.written_km and any(other.route == opposite.id for other in entry.spans):
                continue
            shared = (place for place in route.places if place in opposite.places)
            near = min(shared, key=lambda one: abs(route.places[one].distance - span.from_distance), default=None)
            for part in rulers(opposite.id).parts(rulers(route.id), span, near):
                if found := _against_opposite(book, entry, row, span, part):
                    yield found


def _against_opposite(book: Book, entry: Entry, row: _Row, span: Span, part: Span) -> AcceptableWarning | None:
    """`part` is the span as the opposite route has it."""
    starts, ends = _period(entry)
    there = [
        (other, its)
        for other, its in book.bulletin.along(part.route)
        if its and its.from_distance <= part.to_distance and part.from_distance <= its.to_distance
        if other.kind in (entry.kind, "closure")
    ]
    reached = part.from_distance
    for other, its in there:
        as_strict = (other.kmh or 0) <= (entry.kmh or 0) and _period(other)[0] <= starts and ends <= _period(other)[1]
        if as_strict and its.from_distance <= reached:
            reached = max(reached, its.to_distance)
            if reached >= part.to_distance:
                return None
    is_notice = entry.kind == "warning"
    twins = [other for other, _ in there if other.kind == entry.kind and _is_twin(entry, other)]
    if twins:
        line = next(one.source.line for one in twins[0].rows if any(s.route == part.route for s in spans_of(one)))
        message = Message(
            "{route} has another speed, km or period for this stretch, on line {line}", route=part.route, line=line
        )
        return warning(row.source, "one-way-notice" if is_notice else "directions-disagree", _subject(row), message)
    if not _is_single_track(book.route[span.route], span):
        return None
    message = Message("this is single track, and {route} has no such row; add one for that direction", route=part.route)
    return warning(row.source, "one-way-notice" if is_notice else "one-direction", _subject(row), message)


def _period(entry: Entry) -> tuple[float, float]:
    return entry.starts.timestamp(), entry.ends.timestamp() if entry.ends else inf


def _is_twin(entry: Entry, other: Entry) -> bool:
    """Whether two entries on one stretch look meant to be the same."""
    if entry.number and other.number:
        return entry.number == other.number
    return _period(other)[0] < _period(entry)[1] and _period(entry)[0] < _period(other)[1]


def _is_single_track(route: Route, span: Span) -> bool:
    """Anywhere along the span, by the headings. Where they do not say, a listing that names tracks has several."""
    states = [tracks_of(route.rows) == ("",)]
    for point in route.points:
        for title in (slug(heading.title) for heading in point.row.headings if point.distance <= span.to_distance):
            is_single = "enkelspar" in title
            if is_single or any(word in title for word in ("dubbelspar", "flerspar", "trespar", "fyrspar")):
                states = [is_single] if point.distance <= span.from_distance else [*states, is_single]
    return any(states)


def _calendar(
    book: Book, entries: Sequence[Entry], now: datetime, published: Container[str] | None
) -> Iterator[AcceptableWarning]:
    """`entries` are in the order of their files.

    With no previous build to tell what is new, a row is taken for new if it is out of order, or its file's last
    and long over. It then stops a book only if next year's date would have been about now.
    """
    horizon = (max(now, midnight(book.valid_from)) if book.valid_from else now) + _YEAR - _MONTH
    last = {entry.rows[0].source.path: entry for entry in entries}
    latest: dict[str, datetime] = {}
    for entry in entries:
        row, is_limit = entry.rows[0], entry.kind in ("restriction", "closure")
        above = latest.get(row.source.path, entry.starts)
        latest[row.source.path] = max(above, entry.starts) if entry.starts <= now else above
        if published is not None and entry.id in published:
            continue
        subject = f"{_subject(row)} {entry.starts:%Y-%m-%d}"
        if entry.starts > horizon:
            message = Message("it does not start until {day}; is the year right?", day=str(entry.starts.date()))
            yield warning(row.source, "late-start" if is_limit else "late-notice", subject, message)
        elif entry.ends and entry.ends <= now:
            is_slip = now < entry.ends + _YEAR + timedelta(days=1) and abs(entry.starts + _YEAR - now) <= _MONTH
            is_last = last[row.source.path] is entry and (is_slip or now - entry.ends > _MONTH)
            if published is not None or is_last or (is_slip and above - entry.starts > _YEAR - 2 * _MONTH):
                stops = is_limit and (published is not None or is_slip)
                message = Message("it has already ended, so no driver sees it; correct its dates, or delete it")
                yield warning(row.source, "already-ended" if stops else "ended-row", subject, message)


def check_unapplied_tables(book: Book) -> Iterator[AcceptableWarning]:
    """Tables under tables/ that look like restrictions or notices, but are only shown."""
    applied = cache(lambda: {(row.source.path, row.source.sheet) for route in book.routes for row in route.rows})
    for table in book.tables.values():
        titles = set(map(slug, table.header))
        is_named = table.name in ("restrictions", "notices") or "tillfallig" in slug(f"{table.name} {table.title}")
        has_columns = {"rutt", "sth"} <= titles or ("galler-fran" in titles and bool(titles & {"sth", "typ"}))
        if table.kind == "restrictions" and not has_columns:
            if table.rows and (table.source.path, table.source.sheet) not in applied():
                message = Message("no listing gets these restrictions; name each row's line under linje")
                yield warning(table.source, "unapplied-restrictions", table.name, message)
        elif has_columns or (is_named and not table.kind and titles & {"sth", "hastighet", "km", "fran"}):
            message = Message(
                "this table is only shown, and changes no speed; temporary restrictions go in restrictions.csv and "
                "closures in notices.csv, beside book.toml"
            )
            yield warning(table.source, "unapplied-restrictions", table.name, message)
