"""Days and times as people write them, in Swedish time."""

import re
from datetime import UTC, date, datetime, time, timedelta

from linjebok.model.message import Message
from linjebok.model.restriction import SWEDEN, midnight
from linjebok.reader.report import Unreadable

_SWEDISH = "januari februari mars april maj juni juli augusti september oktober november december"
_ENGLISH = "january february march april may june july august september october november december"
_MONTHS = {
    spelling: number
    for names in (_SWEDISH, _ENGLISH)
    for number, name in enumerate(names.split(), 1)
    for spelling in (name, name[:3], name[:4])
}
_CLOCK = re.compile(
    r"(?P<day>.*\d)(?:t|,? (?:kl\.? ?)?)(?P<hour>\d\d?)[:.](?P<minute>\d\d)(?::\d\d(?:\.\d+)?)?"
    r" ?(?P<half>[ap]m)? ?(?P<zone>z|[+-]\d\d:?\d\d)?"
)


def day(text: str) -> date:
    try:
        found = date(*_numbers(text))
    except Unreadable:
        raise
    except ValueError as error:
        raise Unreadable(Message("'{text}' is not a day in the calendar", text=text)) from error
    if not 1800 <= found.year <= 2200:
        raise Unreadable(Message("the year in '{text}' is not between 1800 and 2200", text=text))
    return found


def _numbers(text: str) -> tuple[int, int, int]:
    """Year, month and day."""
    plain = text.lower().removeprefix("den ").strip()
    if found := re.fullmatch(r"(\d{4})[-–/. ](\d\d?)[-–/. ](\d\d?)", plain) or re.fullmatch(
        r"(\d{4})(\d\d)(\d\d)", plain
    ):
        return int(found[1]), int(found[2]), int(found[3])
    if found := re.fullmatch(r"(\d\d?)([-/.])(\d\d?)([-/. ]+)(\d{4})", plain):
        first, second, year = int(found[1]), int(found[3]), int(found[5])
        # 1.6.2026 and the Swedish 1/6 2026 always have the day first; 1/6/2026 may be American.
        if found[2] == "." or found[2] != found[4] or first > 12 or first == second:
            return year, second, first
        if second > 12:
            return year, first, second
        either = Message(
            "{year}-{second:02}-{first:02} or {year}-{first:02}-{second:02}", year=year, second=second, first=first
        )
        raise Unreadable(Message("'{text}' can be read in two ways; write {either}", text=text, either=either))
    if re.fullmatch(r"\d{5}([.,]\d+)?", plain):
        raise Unreadable(
            Message(
                "'{text}' is a spreadsheet's number for a day; format the cell as a date, or type 2026-06-01", text=text
            )
        )
    words = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th|:[ae])\b", "", plain))
    if len(words) == 3 and re.fullmatch(r"\d{4}", words[2]):
        for number, month in (words[:2], words[1::-1]):
            if number.isdecimal() and len(number) <= 2 and month in _MONTHS:
                return int(words[2]), _MONTHS[month], int(number)
    raise Unreadable(Message("'{text}' is not a date with a four-digit year; write it as 2026-06-01", text=text))


def start(text: str) -> datetime:
    """A day with no time starts at midnight."""
    return _with_clock(text, fold=0) or midnight(day(text))


def end(text: str) -> datetime:
    """A last day with no time counts whole."""
    return _with_clock(text, fold=1) or midnight(day(text) + timedelta(days=1))


def _with_clock(text: str, fold: int) -> datetime | None:
    """In the hour that autumn repeats, `fold` picks the reading that keeps a restriction longest."""
    found = _CLOCK.fullmatch(text.lower())
    if not found:
        return None
    hour, minute, when = int(found["hour"]), int(found["minute"]), day(found["day"])
    if found["half"] and hour <= 12:
        hour = hour % 12 + (12 if found["half"] == "pm" else 0)
    if (hour, minute) == (24, 0):
        hour, when = 0, when + timedelta(days=1)
    try:
        clock = time(hour, minute)
        if found["zone"]:
            return datetime.fromisoformat(f"{when}T{clock}{found['zone'].upper()}").astimezone(SWEDEN)
    except ValueError as error:
        raise Unreadable(
            Message("'{text}' has no such time of day; write it as 2026-06-01 06:00", text=text)
        ) from error
    moment = datetime.combine(when, clock, SWEDEN)
    if moment.astimezone(UTC).astimezone(SWEDEN).hour != hour:
        raise Unreadable(Message("'{text}' does not exist, since the clocks go forward then", text=text))
    return moment.replace(fold=fold) if moment.replace(fold=1).utcoffset() != moment.utcoffset() else moment
