"""Spellings shared by every output."""

import re
import unicodedata

_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "ß": "ss", "đ": "d", "ŋ": "n", "ŧ": "t"})
_SWEDISH_ORDER = str.maketrans({"å": "{", "ä": "|", "ö": "}", "é": "e", "ü": "y"})


def slug(text: str) -> str:
    """Lower-case ASCII with hyphens: `Jämtlands Sikås` gives `jamtlands-sikas`."""
    letters = unicodedata.normalize("NFKD", text.lower().translate(_LETTERS))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[^a-z0-9]+", "-", bare).strip("-")


def swedish_order(text: str) -> str:
    """A sort key that puts å, ä and ö last, in that order."""
    return text.lower().translate(_SWEDISH_ORDER)


def format_km(metres: int) -> str:
    """17300 gives `17.300`."""
    sign = "-" if metres < 0 else ""
    return f"{sign}{abs(metres) // 1000}.{abs(metres) % 1000:03d}"
