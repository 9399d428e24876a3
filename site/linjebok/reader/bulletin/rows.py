"""The rows of restrictions.csv and notices.csv as they are written, before they are placed in any edition."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from typing import cast

from linjebok.model.bulletin import Kind
from linjebok.model.message import Message
from linjebok.model.notice import NOTICE_TYPES
from linjebok.model.problem import Source
from linjebok.model.text import format_km, slug
from linjebok.reader.files import cells, dates
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.records import Record, read_records
from linjebok.reader.report import Unreadable

COLUMNS = {
    "restrictions": Columns(("rutt", "från", "till", "sth", "gäller från", "gäller till"), ("vid", "orsak", "nr")),
    "notices": Columns(
        ("typ", "gäller från", "gäller till", "text"),
        ("rutt", "från", "till", "plats", "vid", "nr"),
        only_shown_type="meddelande",
    ),
}
_NUMBER_LENGTH = 20
_notice_type = cells.one_of(NOTICE_TYPES, "typ")


@dataclass(frozen=True, slots=True)
class WrittenRow:
    """`route`, `near` and `place` are the cells' text, and may be empty."""

    kind: Kind
    route: str
    km: tuple[int, int] | None
    near: str
    place: str
    kmh: int | None
    starts: datetime
    ends: datetime | None
    text: str
    number: str
    source: Source = field(compare=False)

    @property
    def subject(self) -> str:
        """What accepted.csv knows a warning about the row by."""
        where = self.route, format_km(self.km[0]) if self.km else "", self.place
        return " ".join(filter(None, (*where, str(self.kmh or self.kind), f"{self.starts:%Y-%m-%d}")))

    def has_ended(self, moment: datetime) -> bool:
        return self.ends is not None and self.ends.timestamp() <= moment.timestamp()


def read_rows(folder: Folder, table: str) -> list[WrittenRow]:
    """Those of `restrictions` or `notices` that can be read. The others are reported."""
    rows = []
    for record in read_records(folder, table, COLUMNS[table]):
        errors = folder.report.errors
        row = _restriction(record) if table == "restrictions" else _notice(record)
        if row and folder.report.errors == errors:
            rows.append(row)
    return rows


def _restriction(record: Record) -> WrittenRow | None:
    record.required("rutt", str)
    from_km, to_km = (record.required(column, cells.listing_km, "bad-km") for column in ("från", "till"))
    kmh = record.required("sth", cells.kmh, "bad-speed")
    km = None if from_km is None or to_km is None else (from_km, to_km)
    return _row(record, "restriction", km, kmh, record["orsak"])


def _notice(record: Record) -> WrittenRow | None:
    kind = NOTICE_TYPES.get(record.required("typ", _notice_type, "unknown-type") or "")
    # A closure says enough by itself.
    text = record["text"] if kind == "closure" else record.required("text", str)
    km = None
    if record["från"] or record["till"]:
        record.required("rutt", str)
        from_km = record.required("från", cells.listing_km, "bad-km")
        # A warning may be for one spot, such as a crossing. A closure with one end would leave the rest open.
        read_end = record.required if kind == "closure" else record.optional
        to_km = read_end("till", cells.listing_km, "bad-km")
        km = None if from_km is None else (from_km, from_km if to_km is None else to_km)
    elif record["vid"]:
        message = Message("it only settles a km that occurs twice; for a notice about a place, name it under plats")
        record.error("vid", "bad-value", message)
    return _row(record, cast("Kind", kind), km, None, text or "")


def _row(record: Record, kind: Kind, km: tuple[int, int] | None, kmh: int | None, text: str) -> WrittenRow | None:
    starts = record.required("gäller från", dates.start, "bad-date")
    open_ended = slug(record["gäller till"]) in ("tills-vidare", "t-v", "tv")
    ends = None if open_ended else record.optional("gäller till", dates.end, "bad-date")
    if starts and ends and ends.timestamp() <= starts.timestamp():
        record.error("gäller till", "bad-date", Message("it ends before it starts"))
    number = record.optional("nr", _number) or ""
    where = record["rutt"], km, record["vid"], record["plats"]
    return WrittenRow(kind, *where, kmh, starts, ends, text, number, record.source) if starts else None


def _number(text: str) -> str:
    if cells.is_dash(text):
        return ""
    if not slug(text) or len(text) > _NUMBER_LENGTH:
        raise Unreadable(
            Message(
                "'{text}' is not a number such as 12 or 2026:12, of at most {limit} characters",
                text=text[:40],
                limit=_NUMBER_LENGTH,
            )
        )
    # A spreadsheet may save 12 as 12.0 or 12,00.
    return re.sub(r"^(\d+)[.,]00?$", r"\1", text)
