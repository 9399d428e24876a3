"""The interface's texts, dates and numbers. A book's own text is never translated.

Messages are written in English. Each feature has its own gettext catalogue under sv/.
"""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from pathlib import Path

from babel.dates import format_date
from babel.messages.pofile import read_po
from babel.numbers import format_decimal

from linjebok.model.restriction import SWEDEN

LANGUAGES = ("sv", "en")


@cache
def catalogue(code: str) -> dict[str, str]:
    """The translations of all the features, by their English."""
    found: dict[str, str] = {}
    for path in sorted((Path(__file__).parent / code).glob("*.po")):
        with path.open("rb") as file:
            found |= {str(message.id): str(message.string) for message in read_po(file) if message.id}
    return found


@dataclass(frozen=True, slots=True)
class Language:
    """Call it to translate: `_ = Language("sv")`, then `_("Edition {edition}", edition=2)`."""

    code: str = "sv"

    def __call__(self, message: str, /, **values: object) -> str:
        text = catalogue(self.code).get(message, message)
        return text.format(**values) if values else text

    def date(self, day: date) -> str:
        return format_date(day, "d MMMM y", self.code)

    def moment(self, when: datetime) -> str:
        """A day and a time in Sweden."""
        local = when.astimezone(SWEDEN)
        return f"{self.date(local.date())} {local:%H:%M}"

    def number(self, value: int | Decimal | float, pattern: str | None = None) -> str:
        return format_decimal(value, pattern, self.code)
