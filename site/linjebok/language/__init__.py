"""The interface's texts, dates and numbers. A book's own text is never translated.

Messages are written in English. Each feature has its own gettext catalogue under sv/.
"""

import json
import re
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from pathlib import Path

from linjebok.language.formats import format_date, format_number
from linjebok.model.restriction import SWEDEN

LANGUAGES = ("sv", "en")

_ENTRY = re.compile(r'^msgid ((?:".*"\n)+)msgstr ((?:".*"\n?)+)', re.MULTILINE)


@cache
def catalogue(code: str) -> dict[str, str]:
    """The files have neither plurals nor contexts. A test holds this to how Babel reads them."""
    texts = (path.read_text(encoding="utf-8") for path in sorted((Path(__file__).parent / code).glob("*.po")))
    entries = ((_unquoted(english), _unquoted(own)) for text in texts for english, own in _ENTRY.findall(text))
    return {english: own for english, own in entries if english}


def _unquoted(lines: str) -> str:
    quoted = lines.replace('"\n"', "").strip()
    return str(json.loads(quoted)) if "\\" in quoted else quoted[1:-1]


@dataclass(frozen=True, slots=True)
class Language:
    """Call it to translate: `_ = Language("sv")`, then `_("Edition {edition}", edition=2)`."""

    code: str = "sv"

    def __call__(self, message: str, /, **values: object) -> str:
        text = catalogue(self.code).get(message, message)
        return text.format(**values) if values else text

    def date(self, day: date) -> str:
        return format_date(day, self.code)

    def moment(self, when: datetime) -> str:
        """A day and a time in Sweden."""
        local = when.astimezone(SWEDEN)
        return f"{self.date(local.date())} {local:%H:%M}"

    def number(self, value: int | Decimal | float, pattern: str | None = None) -> str:
        return format_number(value, pattern, self.code)
