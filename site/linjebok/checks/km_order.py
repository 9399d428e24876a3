"""Km counts one way, except across a längdmätning or vändning."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from linjebok.model.message import Message
from linjebok.model.problem import Problem
from linjebok.model.route import Route
from linjebok.model.row import Row
from linjebok.model.text import format_km, long_post

_Section = list[tuple[int, Row]]
# Fewer steps than this the other way, with rows beyond them, are more likely mistyped rows than a turn.
_STEPS_OF_A_TURN = 3


def check_km_order(route: Route) -> Iterator[Problem]:
    before = 0
    for section in _sections(route):
        if fault := _open_long_km(section):
            yield fault
            before = 0
            continue
        for number, part in enumerate(_split_at_turns(section)):
            steps = [after - km for (km, _), (after, _) in pairwise(part) if after != km]
            if not steps:
                continue
            votes = sum(1 if step > 0 else -1 for step in steps) or sum(steps) or steps[0]
            way = 1 if votes > 0 else -1
            km, start = part[0]
            if number:
                message = Message(
                    "km turns at {km}: it {verb} before this row and {other_verb} after it; add a vändning row "
                    "here if the train reverses, or a längdmätning {km}={km} if not",
                    km=format_km(km),
                    verb=_verb(-way),
                    other_verb=_verb(way),
                )
                yield _fault(start, message)
            elif start.kind == "vändning" and start.km_after is None and way == before:
                yield _fault(start, Message("km must count the other way after a vändning"))
            yield from _out_of_order(part, way)
            before = way


def _fault(row: Row, message: Message) -> Problem:
    return Problem(row.source, message, code="km-order", column="km")


def _verb(way: int) -> str:
    return Message("rises") if way > 0 else Message("falls")


def _split_at_turns(section: _Section) -> list[_Section]:
    """Each part after the first begins with the row at which km turns."""
    steps = [(at, after > km) for at, ((km, _), (after, _)) in enumerate(pairwise(section)) if after != km]
    runs = [[at for at, _ in run] for _, run in groupby(steps, key=lambda step: step[1])]
    steady = [len(run) >= (2 if run in (runs[0], runs[-1]) else _STEPS_OF_A_TURN) for run in runs]
    turns = [runs[number][0] for number in range(1, len(runs)) if steady[number - 1] and steady[number]]
    return [section[first : last + 1] for first, last in pairwise((0, *turns, len(section)))]


def _open_long_km(section: _Section) -> Problem | None:
    """Only a längdmätning tells how long the kilometre is. Without one, every distance across it would be wrong."""
    for km, row in section:
        post = long_post(km)
        if post is None:
            continue
        beyond = next((other for at, other in section if at >= (post + 1) * 1000 and long_post(at) != post), None)
        if beyond is None:
            return None
        closed = [at for at, other in section if other.km_after is not None and long_post(at) == post]
        if closed and beyond.km is not None and beyond.km_after is None and beyond.km <= max(closed):
            meant = f"{post}+{beyond.km - post * 1000}"
            return _fault(
                beyond,
                Message(
                    "km {km} lies within the long km {post}; is it {meant}?", km=beyond.km_label, post=post, meant=meant
                ),
            )
        sides = (f"{post}+{km - post * 1000 + 100}", f"{post + 1}+000")
        example = "=".join(sides[::-1] if beyond.source.line < row.source.line else sides)
        return _fault(
            row,
            Message(
                "{km} makes km {post} longer than 1,000 m; correct it, or tell its length with a längdmätning "
                "such as {example} between this row and line {line}",
                km=format_km(km),
                post=post,
                example=example,
                line=beyond.source.line,
            ),
        )
    return None


def _sections(route: Route) -> list[_Section]:
    """The parts along which km must count one way. A längdmätning or vändning ends one and starts the next."""
    sections: list[_Section] = [[]]
    for row in route.rows:
        if row.km is not None:
            sections[-1].append((row.km, row))
        if row.km_after is not None or row.kind == "vändning":
            start = row.km_onward
            sections.append([] if start is None else [(start, row)])
    return sections


def _out_of_order(section: _Section, way: int) -> Iterator[Problem]:
    distinct = [entry for at, entry in enumerate(section) if not at or entry[0] != section[at - 1][0]]
    kms = [km * way for km, _ in distinct]
    for at in range(1, len(kms)):
        if kms[at] >= kms[at - 1]:
            continue
        # The upper row is the odd one out if it is also beyond the row after the lower.
        upper_is_odd = at + 1 < len(kms) and kms[at + 1] < kms[at - 1] and (at < 2 or kms[at - 2] <= kms[at])
        (km, row), (other_km, other) = (
            (distinct[at - 1], distinct[at]) if upper_is_odd else (distinct[at], distinct[at - 1])
        )
        message = Message(
            "km {km} is out of order: km {verb} here, and line {line} has {other_km}; correct it, or add a "
            "längdmätning or vändning row",
            km=format_km(km),
            verb=_verb(way),
            line=other.source.line,
            other_km=format_km(other_km),
        )
        yield _fault(row, message)
