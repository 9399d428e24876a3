"""Dates and numbers in each language. Loading Babel for them would be a twelfth of a small book's build.

A test holds them to what Babel gives.
"""

from datetime import date
from decimal import Decimal

_MONTHS = {
    "sv": "januari februari mars april maj juni juli augusti september oktober november december",
    "en": "January February March April May June July August September October November December",
}
_SIGNS = {"sv": str.maketrans(",.", "\u00a0,"), "en": {}}


def format_date(day: date, language: str) -> str:
    return f"{day.day} {_MONTHS[language].split()[day.month - 1]} {day.year}"


def format_number(value: int | Decimal | float, pattern: str | None, language: str) -> str:
    """`pattern` shows the decimals, as "0" and "0.0" do. With none there are up to three, and thousands are grouped."""
    exact = Decimal(str(value))
    text = f"{exact:.{len(pattern.partition('.')[2])}f}" if pattern else f"{exact:,.3f}".rstrip("0").rstrip(".")
    return text.translate(_SIGNS[language])
