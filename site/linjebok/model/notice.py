"""Closures, warnings and messages."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from linjebok.model.place import Place
from linjebok.model.problem import NOWHERE, Source

NoticeKind = Literal["closure", "warning", "message"]
# As the column `typ` of notices.csv has them.
NOTICE_TYPES: dict[str, NoticeKind] = {"avstängning": "closure", "varning": "warning", "meddelande": "message"}


@dataclass(frozen=True, slots=True)
class Span:
    """A part of one route, with its ends as km and as metres travelled. A row that has no km gives None."""

    route: str
    from_km: int | None
    to_km: int | None
    from_distance: int
    to_distance: int


@dataclass(frozen=True, slots=True)
class Notice:
    """A row of notices.csv. It holds from `starts` up to, not including, `ends`; no end is until further notice.

    `route`, `written_km` and `place` are what the row names, and with none of them it is for the whole book. `spans`
    is where that lies in this edition. A warning or a message for the whole book has none; a closure covers all.
    """

    kind: NoticeKind
    route: str
    written_km: tuple[int, int] | None
    place: Place | None
    spans: tuple[Span, ...]
    starts: datetime
    ends: datetime | None
    text: str
    number: str = ""
    source: Source = field(default=NOWHERE, compare=False)
