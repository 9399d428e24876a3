"""A listing's columns for categories, tracks, gradients and lengths."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import Literal

from linjebok.model.message import Message
from linjebok.model.row import Row
from linjebok.model.speed import lowest
from linjebok.model.text import slug
from linjebok.reader.files import cells
from linjebok.reader.files.records import Grid, Record
from linjebok.reader.report import Unreadable

COLUMNS = ("spår", "lutning", "längd")
FOR_EVERY_TRACK = ("lutning", "längdmätning", "vändning")
_MOST_CATEGORIES = 32
_LONGEST_CATEGORY = 30
_MOST_TRACKS = 40
_STEEPEST = 500
_LONGEST = 60_000
_SEVERAL_TRACKS = re.compile(r"[,;/+&]|\b(och|alla|båda|bägge|samtliga)\b|\d[-– ]\d|^[un][- ]?[un]$", re.IGNORECASE)
_NEEDS_TEXT = {"radio": Message("the network or channel to change to, such as GSM-R 1308")}


def read_categories(grid: Grid) -> tuple[str, ...]:
    """The names of the columns `sth <category>`."""
    names = [column.removeprefix("sth ") for column in grid.named if column.startswith("sth ")]
    seen: set[str] = set()
    for name in names:
        column, folded = f"sth {name}", name.casefold()
        if folded in seen:
            grid.report.error(
                grid.source, "duplicate", Message("the column '{column}' occurs twice", column=column), column
            )
        elif slug(name) in ("km-h", "km-t", "i-km-h", "kmh"):
            grid.report.error(
                grid.source,
                "unknown-column",
                Message("unknown column '{column}'; did you mean 'sth'?", column=column),
                column,
            )
        elif len(name) > _LONGEST_CATEGORY:
            message = Message(
                "the category '{name}' must fit on a phone; use {longest_category} characters at most",
                name=name,
                longest_category=_LONGEST_CATEGORY,
            )
            grid.report.error(grid.source, "bad-value", message, column)
        seen.add(folded)
    if names and "sth" in grid.named:
        message = Message(
            "a listing has either 'sth' or columns such as 'sth {names}'; name the trains that 'sth' is for",
            names=names[0],
        )
        grid.report.error(grid.source, "duplicate", message, "sth")
    if len(names) > _MOST_CATEGORIES:
        message = Message(
            "{count} categories are more than the limit of {most_categories}",
            count=len(names),
            most_categories=_MOST_CATEGORIES,
        )
        grid.report.error(grid.source, "too-large", message)
    return tuple(names[:_MOST_CATEGORIES])


class Tracks:
    """Reads the column `spår`. `u` and `Upp` are the track `U` once that is met, so a slip makes no new track."""

    def __init__(self) -> None:
        self.spellings: dict[str, str] = {}

    def __call__(self, text: str) -> str:
        name = re.sub(r"^spår\s+", "", text, flags=re.IGNORECASE)
        if _SEVERAL_TRACKS.search(name) or len(name) > 12 or not slug(name):
            raise Unreadable(
                Message(
                    "'{text}' is not one track, such as U or 2; give each a row, or leave it empty for all", text=text
                )
            )
        key = _track_key(name)
        if key not in self.spellings and len(self.spellings) == _MOST_TRACKS:
            raise Unreadable(Message("a listing names {most_tracks} tracks at most", most_tracks=_MOST_TRACKS))
        return self.spellings.setdefault(key, name)


def _track_key(name: str) -> str:
    """Two spellings of one track would pass for both tracks, and raise the speed of the other."""
    key = re.sub(r"[\s-]|(?<!\d)0+(?=\d)|\.$", "", name.casefold())
    return re.sub(r"^(upp|ned|ner|[un])(spår(et)?)?(?=\d*$)", lambda found: found[0][0], key)


def with_main_line_cells(row: Row, record: Record, categories: tuple[str, ...], tracks: Tracks) -> Row:
    if not (categories or row.kind in ("lutning", *_NEEDS_TEXT) or any(record[column] for column in COLUMNS)):
        return row
    track = record.optional("spår", tracks) or ""
    found = [(name, record.optional(f"sth {name}", cells.speed, "bad-speed")) for name in categories]
    written = {name: speed for name, speed in found or [("", row.speed if track else None)] if speed}
    read_gradient = record.required if row.kind == "lutning" else record.optional
    gradient, length = read_gradient("lutning", gradient_of), record.optional("längd", length_of)
    if length and row.type.length == "no":
        message = Message(
            "a row of type {kind} has no length; give the tunnel, bro or plattform a row of its own", kind=row.kind
        )
        record.error("längd", "bad-value", message)
    if track and row.kind in FOR_EVERY_TRACK:
        record.error(
            "spår",
            "bad-value",
            Message("a {kind} holds for every track of the listing; leave the cell empty", kind=row.kind),
        )
    if row.kind in _NEEDS_TEXT and not row.text:
        record.error("text", "missing-value", Message("write {needs_text}", needs_text=_NEEDS_TEXT[row.kind]))
    speed = lowest(written.values()) if written else row.speed
    return replace(row, speed=speed, speed_cells=tuple(written.items()), track=track, gradient=gradient, length=length)


def gradient_of(text: str) -> Decimal | Literal["?"]:
    if text == "?":
        return "?"
    found = re.fullmatch(rf"([+{re.escape(cells.DASHES)}]?) ?(\d{{1,4}}(?:[.,]\d{{1,3}})?) ?‰?", text)
    if not found:
        raise Unreadable(
            Message("'{text}' is not a gradient in per mille; write 8 for a rise, -12,5 for a fall, 0 or ?", text=text)
        )
    value = Decimal(found[2].replace(",", "."))
    if value > _STEEPEST:
        raise Unreadable(Message("{text} per mille is steeper than any railway", text=text))
    return -value if value and found[1] not in ("", "+") else value


def length_of(text: str) -> int:
    bare = text.removesuffix("m").strip()
    if not re.fullmatch(r"(\d{1,6}|\d{1,2} \d{3})([.,]00?)?", bare) or not 0 < cells.whole(bare) <= _LONGEST:
        raise Unreadable(
            Message(
                "'{text}' is not a length in whole metres, from 1 to {longest}, such as 1450",
                text=text,
                longest=_LONGEST,
            )
        )
    return cells.whole(bare)
