"""Temporary speed restrictions."""

from dataclasses import dataclass, field
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from linjebok.model.problem import NOWHERE, Source

SWEDEN = ZoneInfo("Europe/Stockholm")


def midnight(day: date) -> datetime:
    """When `day` begins in Sweden."""
    return datetime.combine(day, time(), SWEDEN)


def milliseconds(when: datetime) -> int:
    """Since 1970, as a phone's clock counts."""
    return int(when.timestamp() * 1000)


@dataclass(frozen=True, slots=True)
class Restriction:
    """It holds from `starts` up to, not including, `ends`; no end is until further notice.

    `from_distance` and `to_distance` are the two km as metres travelled along the route. They are those of the
    row, `written_km`, unless this edition has only a part of its stretch.
    """

    route: str
    from_km: int
    to_km: int
    from_distance: int
    to_distance: int
    kmh: int
    starts: datetime
    ends: datetime | None
    reason: str
    source: Source = field(default=NOWHERE, compare=False)
    number: str = ""
    written_km: tuple[int, int] | None = None
