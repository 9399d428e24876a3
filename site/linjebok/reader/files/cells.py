"""What a cell can hold. Each parser takes its text and raises Unreadable with the cause."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import lru_cache

from linjebok.model.message import Message
from linjebok.model.speed import BY_ETCS, BY_SIGNAL, UNKNOWN, Speed
from linjebok.model.text import LongKm, format_km, slug
from linjebok.reader.report import Unreadable, suggestion

TOP_SPEED = 350
DASHES = "-‐‑‒–—−"
DATE_HINT = Message(
    "looks like something a spreadsheet turned into a date; format the column as Text and type it again"
)

_MONTH = r"(?:jan|feb|mar|apr|ma[jy]|jun|jul|aug|sep|o[kc]t|nov|dec)\.?"
_DATE = re.compile(
    rf"(?:\d{{4}}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d{{4}})(?:[ T][\d:]+)?"
    rf"|\d\d?[-/. ]+{_MONTH}(?:[-/ ]\d+)?|{_MONTH}[-/ ]\d+",
    re.IGNORECASE,
)
_KM = re.compile(r"([-−]?)(\d{1,4})(?:[.,](\d{1,3})0*| ?\+ ?(\d{3}))?")


def looks_like_date(text: str) -> bool:
    return bool(_DATE.fullmatch(text))


def is_dash(text: str) -> bool:
    return 0 < len(text) <= 2 and not text.strip(DASHES)


def km(text: str) -> int:
    """`17.300`, `17,3` or `17+300`, as whole metres."""
    if re.fullmatch(r"\d{4,7}|\d{1,4} \d{3}", text):
        digits = int(text.replace(" ", ""))
        other = Message(" or {digits}.000", digits=digits) if digits < 10_000 else ""
        raise Unreadable(
            Message(
                "'{text}' has no decimal sign, so it may be metres; write {km}{other}",
                text=text,
                km=format_km(digits),
                other=other,
            )
        )
    found = _KM.fullmatch(text)
    if not found:
        raise Unreadable(Message("'{text}' is not a km; write it as 17.300, 17,3 or 17+300", text=text))
    metres = int(found[2]) * 1000 + int((found[3] or found[4] or "").ljust(3, "0"))
    return -metres if found[1] else metres


def listing_km(text: str) -> int:
    """As `km`, or `482+3205` within a kilometre that is longer than 1,000 m."""
    found = re.fullmatch(r"(\d{1,4}) ?\+ ?([1-9]\d{3,4})", text)
    return LongKm.at(int(found[1]), int(found[2])) if found else km(text)


def whole(text: str) -> int:
    found = re.fullmatch(r"(\d{1,7}|\d{1,3} \d{3})(?:[.,]00?)?", text)
    if not found:
        raise Unreadable(Message("'{text}' is not a whole number", text=text))
    return int(found[1].replace(" ", ""))


def decimal(text: str) -> Decimal:
    if not re.fullmatch(r"\d{1,4}(?:[.,]\d{1,2})?", text):
        raise Unreadable(Message("'{text}' is not a number such as 12 or 12.5", text=text))
    return Decimal(text.replace(",", "."))


def kmh(text: str) -> int:
    found = re.fullmatch(r"(\d{1,7})(?:[.,]00?)?(?: ?km/h)?", text)
    if not found:
        raise Unreadable(Message("'{text}' is not a speed in km/h", text=text))
    value = int(found[1])
    if not 0 < value <= TOP_SPEED:
        raise Unreadable(
            Message(
                "{value} km/h is not a possible speed; it must be from 1 to {top_speed}",
                value=value,
                top_speed=TOP_SPEED,
            )
        )
    return value


@lru_cache(maxsize=256)
def speed(text: str) -> Speed:
    """The Sth column."""
    if text == "?":
        return UNKNOWN
    if slug(text) in ("enl-hsi", "enligt-hsi"):
        return BY_SIGNAL
    if slug(text) in ("enl-etcs", "enligt-etcs"):
        return BY_ETCS
    if not text[0].isdigit():
        raise Unreadable(Message("'{text}' is not a speed; write 80, 140/160, Enl Hsi, Enl ETCS or ?", text=text))
    first, slash, second = (part.strip() for part in text.partition("/"))
    if not slash or second == "h":
        return Speed.of(kmh(text))
    low, high = kmh(first), kmh(second)
    if high <= low:
        raise Unreadable(Message("in '{text}' the second speed must be the higher, as in 140/160", text=text))
    return Speed.of(low, high)


def one_of(choices: Iterable[str], what: str) -> Callable[[str], str]:
    """Any case and any spelling of the spaces and hyphens will do."""
    spellings = {slug(choice): choice for choice in choices}
    exact = set(spellings.values())

    def parse(text: str) -> str:
        if text in exact:
            return text
        if slug(text) not in spellings:
            raise Unreadable(
                Message(
                    "unknown {what} '{text}'{hint}", what=what, text=text, hint=suggestion(text, spellings.values())
                )
            )
        return spellings[slug(text)]

    return parse


def classes(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]
