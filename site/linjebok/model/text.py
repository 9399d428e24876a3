"""Spellings shared by every output."""

import re
import unicodedata
from functools import lru_cache
from itertools import filterfalse

_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "ß": "ss", "đ": "d", "ŋ": "n", "ŧ": "t"})
_SWEDISH_ORDER = str.maketrans({"å": "{", "ä": "|", "ö": "}", "é": "e", "ü": "y"})


@lru_cache(maxsize=4096)
def slug(text: str) -> str:
    """Lower-case ASCII with hyphens: `Jämtlands Sikås` gives `jamtlands-sikas`."""
    letters = unicodedata.normalize("NFKD", text.lower().translate(_LETTERS))
    bare = letters if letters.isascii() else "".join(filterfalse(unicodedata.combining, letters))
    return re.sub(r"[^a-z0-9]+", "-", bare).strip("-")


def swedish_order(text: str) -> str:
    """A sort key that puts å, ä and ö last, in that order."""
    return text.lower().translate(_SWEDISH_ORDER)


class LongKm(int):
    """`482+3205`: 3,205 m beyond the post of a kilometre that is longer than 1,000 m.

    It counts as 485205, so distances need no special case, and it remembers its post so as to be shown as written.
    """

    post: int

    @classmethod
    def at(cls, post: int, metres: int) -> "LongKm":
        km = cls(post * 1000 + metres)
        km.post = post
        return km


def long_post(km: int | None) -> int | None:
    """The 482 of `482+3205`, and None for an ordinary km."""
    return km.post if isinstance(km, LongKm) else None


def shipped_km(km: int | None) -> int | list[int] | None:
    """The `Km` of static/js/shared/site.js."""
    return [int(km), km.post] if isinstance(km, LongKm) else km


def format_km(metres: int) -> str:
    """17300 gives `17.300`."""
    if isinstance(metres, LongKm):
        return f"{metres.post}+{metres - metres.post * 1000}"
    sign = "-" if metres < 0 else ""
    return f"{sign}{abs(metres) // 1000}.{abs(metres) % 1000:03d}"
