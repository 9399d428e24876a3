"""Lengths, gradients, the contact line, ETCS and categories: in one listing, and against the other direction."""

from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import Literal

from linjebok.checks.naming import about
from linjebok.checks.profiles import side_by_side
from linjebok.model.lengths import Span, spans
from linjebok.model.message import Message
from linjebok.model.problem import AcceptableWarning, warning
from linjebok.model.route import Point, Route
from linjebok.model.text import format_km, slug

# A place may have its km at another spot in each direction, so the directions never line up to the metre.
_TOLERANCE = 100
# What is further from a row than this, plus its length, is another object.
_SAME_OBJECT = 1000
# How the row types begin, and the field of Conditions that they set.
_SYSTEMS = {"kontaktledning": "power", "etcs": "etcs"}


def check_main_line(route: Route) -> Iterator[AcceptableWarning]:
    for row in route.rows:
        if row.type.length == "expected" and not row.length:
            yield about(
                route,
                row,
                "no-length",
                Message("the {kind} has no längd, so a driver cannot tell where it ends", kind=row.kind),
            )
    for system in _SYSTEMS:
        for before, point in pairwise(_limits(route, system)):
            one, two = before.row, point.row
            if (one.kind, one.track) == (two.kind, two.track) and (two.kind.endswith("slutar") or one.text == two.text):
                message = Message(
                    "the {system} row before, on line {line}, says the same; is a row missing between?",
                    system=system,
                    line=one.source.line,
                )
                yield about(route, two, "system-twice", message)


def check_main_line_directions(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    if set(one.categories) != set(other.categories):
        ours, theirs = (", ".join(route.categories) or "none" for route in (one, other))
        message = Message(
            "the categories are {ours} in {one} but {theirs} in {other}; where one lacks, the lowest holds",
            ours=ours,
            one=one.id,
            theirs=theirs,
            other=other.id,
        )
        yield warning(one.source, "opposite-categories", f"{one.id} {ours} / {theirs}", message)
    yield from _gradients(one, other)
    for system in _SYSTEMS:
        yield from _system(one, other, system)
    yield from _spans(one, other)
    yield from _platforms(one, other)


def _limits(route: Route, system: str) -> list[Point]:
    return [point for point in route.points if point.row.kind in (f"{system}-börjar", f"{system}-slutar")]


def _gradients(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    changes = (
        [next(run) for _, run in groupby(route.points, key=lambda point: point.conditions.gradient)]
        for route in (one, other)
    )
    for ours, theirs, length in side_by_side(one, other, *changes):
        here, there = ours.conditions.gradient, theirs.conditions.gradient
        if here is not None and there is not None and here != -there and length > _TOLERANCE:
            message = Message(
                "lutning {here} holds for {length} m where {other} has {there}, from its line {line}; a rise "
                "in one direction is the same fall in the other",
                here=here,
                length=length,
                other=other.id,
                there=there,
                line=theirs.row.source.line,
            )
            yield about(one, ours.row, "opposite-gradient", message, f"{here} {there}")


def _system(one: Route, other: Route, system: str) -> Iterator[AcceptableWarning]:
    our_limits, their_limits = _limits(one, system), _limits(other, system)
    if not (our_limits and their_limits):
        route, opposite = (one, other) if our_limits else (other, one)
        for point in (our_limits or their_limits)[:1]:
            yield about(
                route,
                point.row,
                "opposite-missing",
                Message("{opposite} says nothing of {system}", opposite=opposite.id, system=system),
            )
        return
    for ours, theirs, length in side_by_side(
        one, other, [one.points[0], *our_limits], [other.points[0], *their_limits]
    ):
        if _tracks_differ(ours, system) or _tracks_differ(theirs, system):
            continue
        here, there = _state(ours, our_limits), _state(theirs, their_limits)
        differ = slug(here) != slug(there) if here and there else (here is False) != (there is False)
        if differ and length > _TOLERANCE:
            words = [
                Message("none") if state is False else f"'{state}'" if state else Message("it")
                for state in (here, there)
            ]
            message = Message(
                "the directions differ on {system} for {length} m: {one} has {words} from this row, and "
                "{other} has {other_words} from its line {line}",
                system=system,
                length=length,
                one=one.id,
                words=words[0],
                other=other.id,
                other_words=words[1],
                line=theirs.row.source.line,
            )
            yield about(one, ours.row, "opposite-system", message, f"{system} {length}")


def _tracks_differ(point: Point, system: str) -> bool:
    """As beyond a siding's end of contact line, where the last row does not speak for the whole line."""
    return len({getattr(own, _SYSTEMS[system]) for _, own in point.conditions.by_track} - {None}) > 1


def _state(point: Point, limits: list[Point]) -> str | Literal[False]:
    """False where there is none. Above the first limit, the opposite of what it says holds."""
    if point.index < limits[0].index:
        return False if limits[0].row.kind.endswith("börjar") else ""
    return point.row.text if point.row.kind.endswith("börjar") else False


def _spans(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    """A row's km is the end that is met first, so the other direction has the other end."""
    ours, theirs = _fixed_spans(one), _fixed_spans(other)
    for route, own, opposite, others in ((one, ours, other, theirs), (other, theirs, one, ours)):
        kms = [row.km for row in opposite.rows if row.km is not None]
        tracks = {"", *(row.track for row in opposite.rows)}
        for span in own:
            row, end = span.point.row, span.end_km
            if end is None or row.track not in tracks or not kms or not min(kms) <= end <= max(kms):
                continue
            twin = _twin(span, others)
            if twin is None:
                message = Message(
                    "{opposite} has no {kind} with a längd at km {km}, where this one ends",
                    opposite=opposite.id,
                    kind=row.kind,
                    km=format_km(end),
                )
                yield about(route, row, "opposite-missing", message)
            elif route is one and (twin.point.row.km, twin.length) != (end, span.length):
                figures = Message("{length} m from km {km}", length=twin.length, km=twin.point.row.km_label)
                message = Message(
                    "the {kind} is {length} m long and ends at km {km}, but {opposite} has {figures}, line "
                    "{line}; its km is the end that is met first",
                    kind=row.kind,
                    length=span.length,
                    km=format_km(end),
                    opposite=opposite.id,
                    figures=figures,
                    line=twin.point.row.source.line,
                )
                yield about(route, row, "opposite-extent", message, f"{span.length} {figures}")


def _fixed_spans(route: Route) -> list[Span]:
    """A platform is listed at its place, and a type of the book's own may face one way."""
    return [
        span
        for span in spans(route)
        if span.point.row.kind not in ("plattform", "övrigt") and not span.point.row.own_type
    ]


def _twin(span: Span, others: list[Span]) -> Span | None:
    row = span.point.row

    def apart(other: Span) -> int:
        return abs((other.point.row.km or 0) - (span.end_km or 0))

    alike = (
        other for other in others if other.point.row.kind == row.kind and apart(other) <= span.length + _SAME_OBJECT
    )
    return min(alike, key=lambda other: (other.point.row.track != row.track, apart(other)), default=None)


def _platforms(one: Route, other: Route) -> Iterator[AcceptableWarning]:
    ours, theirs = (
        {(row.place, row.track): row for row in route.rows if row.kind == "plattform" and row.place and row.track}
        for route in (one, other)
    )
    for key, row in ours.items():
        twin = theirs.get(key)
        if twin and row.length and twin.length and row.length != twin.length:
            message = Message(
                "the plattform is {length} m here but {other_length} in {other}, line {line}",
                length=row.length,
                other_length=twin.length,
                other=other.id,
                line=twin.source.line,
            )
            yield about(one, row, "opposite-extent", message, f"{row.track} {row.length} {twin.length}")
