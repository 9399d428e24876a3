"""The interface's texts, dates and numbers. A book's own text is never translated.

Messages are written in English. Each feature has its own gettext catalogue under sv/.
"""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache, lru_cache
from io import StringIO
from pathlib import Path

from babel import Locale
from babel.dates import format_date
from babel.messages.pofile import read_po
from babel.numbers import format_decimal, parse_pattern

from linjebok.model.restriction import SWEDEN

LANGUAGES = ("sv", "en")

_locale = cache(Locale.parse)
_number_pattern = cache(parse_pattern)


@cache
def catalogue(code: str) -> dict[str, str]:
    """The files are read as one, less each one's header, which would take Babel as long as all the messages."""
    paths = sorted((Path(__file__).parent / code).glob("*.po"))
    entries = "\n".join(path.read_text(encoding="utf-8").partition("\n\n")[2] for path in paths)
    return {str(message.id): str(message.string) for message in read_po(StringIO(entries)) if message.id}


@dataclass(frozen=True, slots=True)
class Language:
    """Call it to translate: `_ = Language("sv")`, then `_("Edition {edition}", edition=2)`."""

    code: str = "sv"

    def __call__(self, message: str, /, **values: object) -> str:
        text = catalogue(self.code).get(message, message)
        return text.format(**values) if values else text

    def date(self, day: date) -> str:
        return _date(day, self.code)

    def moment(self, when: datetime) -> str:
        """A day and a time in Sweden."""
        local = when.astimezone(SWEDEN)
        return f"{self.date(local.date())} {local:%H:%M}"

    def number(self, value: int | Decimal | float, pattern: str | None = None) -> str:
        return format_decimal(value, _number_pattern(pattern) if pattern else pattern, locale=_locale(self.code))


@lru_cache(maxsize=256)
def _date(day: date, code: str) -> str:
    """Every page names the edition's first and last day."""
    return format_date(day, "d MMMM y", locale=code)
