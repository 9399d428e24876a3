"""A train's own speed: the lowest of the listing, its vehicles, Stax D, its brakes and the bulletin."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal

from linjebok.brakes.answer import RESULTS, Answer, Result
from linjebok.brakes.bromstal import speed_by_bromstal
from linjebok.brakes.facts import Facts, Figure
from linjebok.brakes.numbers import ENGLISH, Number, Words, is_given, read_number
from linjebok.brakes.percent import speed_by_percent
from linjebok.brakes.sections import Sections
from linjebok.model.book import Book
from linjebok.model.bulletin import rows_span
from linjebok.model.speed import Speed

Cause = Literal["line", "track", "vehicle", "stax_d", "brakes", "restriction", "closure"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Train:
    """`units` are the working traction units' classes, in order, and `axles` their driving axles in a row.

    A brake table takes `percent` and `length`, `bromstal`, or `axle_percent`, by its kind; without its figure
    the result is `no_figure`. `without_brakes` leaves the brakes out, which gives the locomotive class's speed.
    `bromstal_at_most` is for brakes that the table of forces gives no bromstal: it can refuse, and never allow.
    `category` chooses a listing's Sth column; with none, or on a route that lacks it, the lowest holds.
    """

    units: Sequence[str]
    percent: Number = None
    length: Number = None
    ep: bool = False
    bromstal: Number = None
    bromstal_at_most: Number = None
    axle_percent: Number = None
    group: str = ""
    without_brakes: bool = False
    stax_d: bool = False
    wagon_weight: Number = None
    axles: Number = None
    category: str = ""


@dataclass(frozen=True, slots=True)
class Limit:
    """`kmh` is None unless `outcome` is `ok`. `subject` is the vehicle's class, or the brake table's name.

    `needs` is the line's lowest brake percentage, when the train has less.
    """

    by: Cause
    outcome: Result
    kmh: int | None = None
    subject: str = ""
    stretch: str = ""
    note: str = ""
    doubt: str = ""
    needs: int | None = None


@dataclass(frozen=True, slots=True)
class TrainSpeed:
    """`speed` is None unless `outcome` is `ok`. Enl Hsi and an unknown speed stay so, and get a `ceiling`."""

    outcome: Result
    speed: Speed | None
    ceiling: int | None
    by: Cause


def train_speed(sections: Sections, train: Train, route: str, row: int, *, at: datetime | None = None) -> TrainSpeed:
    """From a row of a listing to the next. `row` counts from 0.

    A restriction or closure counts if it reaches in between them and is in force `at` that time, by default now.
    """
    line = sections.book.route[route].points[row].speed_for(train.category)
    temporary = _temporary(sections.book, route, row, at or datetime.now(UTC))
    limit = strictest([*temporary, *train_limits(sections.book, sections.rows[route][row], train)])
    if limit.kmh is None:
        return TrainSpeed(limit.outcome, None, None, limit.by)
    if line.kind in ("signal", "etcs", "unknown"):
        if line.ceiling and line.ceiling <= limit.kmh:
            return TrainSpeed("ok", line, line.ceiling, "line")
        return TrainSpeed("ok", line, limit.kmh, limit.by)
    if line.kmh is None or limit.kmh < line.kmh:
        return TrainSpeed("ok", Speed.of(limit.kmh), None, limit.by)
    excess = min(line.excess or 0, limit.kmh)
    return TrainSpeed("ok", Speed.of(line.kmh, excess if excess > line.kmh else None), None, "line")


def _temporary(book: Book, route: str, row: int, at: datetime) -> list[Limit]:
    along = book.bulletin.along(route)
    if not along:
        return []
    listing = book.route[route]
    own = rows_span(listing, row, min(row + 1, len(listing.rows) - 1))
    return [
        Limit("restriction", "ok", entry.kmh) if entry.kmh else Limit("closure", "not_allowed")
        for entry, span in along
        if span and span.to_distance >= own.from_distance
        # One that begins at the next row is that row's.
        if span.from_distance < own.to_distance or span.from_distance == own.from_distance
        if entry.kind in ("restriction", "closure") and entry.phase(at) == "now"
    ]


def strictest(limits: Sequence[Limit]) -> Limit:
    """Of two that are equal, the first."""
    return min(limits, key=lambda limit: (RESULTS.index(limit.outcome), limit.kmh or 0))


def train_limits(book: Book, facts: Facts, train: Train) -> list[Limit]:
    limits = [_limit("vehicle", facts.speeds.get(unit), unit) for unit in dict.fromkeys(train.units or [""])]
    if train.stax_d:
        limits.append(_limit("stax_d", facts.stax_d, ""))
    if train.without_brakes:
        return limits
    if least := facts.least_percent:
        if not is_given(train.percent):
            return [*limits, Limit("brakes", "no_figure", stretch=least.stretch, doubt=least.doubt)]
        if read_number(train.percent, "percent", "percent", Words(ENGLISH)) < least.percent:
            return [
                *limits,
                Limit("brakes", "not_allowed", stretch=least.stretch, doubt=least.doubt, needs=least.percent),
            ]
    if facts.brake or not least:
        answer = _brakes(book, facts, train)
        slope = facts.slope if facts.brake and facts.brake.unit != "percent" else None
        outcome: Result = answer.outcome if answer else "no_figure"
        limits.append(
            Limit(
                "brakes",
                outcome,
                answer.value if answer else None,
                facts.brake.table if facts.brake else "",
                slope.stretch if slope else "",
                answer.remark if answer else "",
                slope.doubt if slope else "",
            )
        )
    return limits


def _limit(by: Cause, figure: Figure | None, subject: str) -> Limit:
    if figure is None:
        return Limit(by, "no_figure", subject=subject)
    outcome: Result = "permit" if figure.kmh is None else "ok"
    return Limit(
        "track" if figure.track else by, outcome, figure.kmh, subject, figure.stretch, figure.note, figure.doubt
    )


def _brakes(book: Book, facts: Facts, train: Train) -> Answer | None:
    brake, slope = facts.brake, facts.slope
    if brake is None:
        return None
    has = {"percent": train.percent, "bromstal": train.bromstal, "axles": train.axle_percent}[brake.unit]
    most = train.bromstal_at_most if brake.unit == "bromstal" and not is_given(has) else has
    if not is_given(most):
        return None
    if brake.unit == "percent":
        return speed_by_percent(
            book, percent=has, length=train.length, group=train.group, ep=train.ep, table=brake.table
        )
    fall, rise = (slope.fall, slope.rise) if slope else (None, None)
    answer = speed_by_bromstal(book, bromstal=most, gradient=fall or 0, rise=rise, group=train.group, table=brake.table)
    # With a figure missing, what is refused at best is still refused.
    return answer if (is_given(has) and fall is not None) or answer.outcome == "not_allowed" else None
