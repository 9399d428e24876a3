"""The footnote marks that a table's cell may end in."""

import re

_MARKS = re.compile(r"(?:(?:^| )(?:\d{1,2}|\*{1,4}|[a-z†‡])\),?){1,9}$")


def split_marks(text: str) -> tuple[str, list[str]]:
    """`60 2) *)` is `60`, and the footnote marks `2)` and `*)`."""
    found = _MARKS.search(text) if text.endswith(")") else None
    # The end of `(spår 2)` is no mark.
    if not found or text.count("(", 0, found.start()) > text.count(")", 0, found.start()):
        return text, []
    return text[: found.start()].strip(), found[0].replace(",", "").split()
