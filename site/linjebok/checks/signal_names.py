"""A signal's name that a spreadsheet may have changed. The reader refuses those that it certainly has."""

import re
from collections.abc import Iterator

from linjebok.checks.naming import about
from linjebok.model.message import Message
from linjebok.model.problem import AcceptableWarning
from linjebok.model.route import Route
from linjebok.model.row_types import CROSSING_KINDS

_DAY, _MONTH, _YEAR = r"(?:0?[1-9]|[12]\d|3[01])", r"(?:0?[1-9]|1[0-2])", r"(?:2[4-9]|3\d)"
# Three signals may be called 1/3/25, so a date with a short year is no error.
_SHORT_DATE = re.compile(rf"(?:{_DAY}[-/.]{_MONTH}|{_MONTH}/{_DAY})[-/.]{_YEAR}|{_YEAR}-\d\d-\d\d")
# What is left of an imported cell's zero-width space, once the file is saved as Windows-1252.
_LOST_SIGN = re.compile(r"\?\d")


def check_signal_names(route: Route) -> Iterator[AcceptableWarning]:
    for row in route.rows:
        if not row.type.named or row.kind in CROSSING_KINDS:
            continue
        if _SHORT_DATE.fullmatch(row.text):
            cause = Message(
                "may be a date that a spreadsheet made of a name such as 1/5; format the column as Text and retype it"
            )
        elif _LOST_SIGN.match(row.text):
            cause = Message("starts with a ? that saving may have put there; remove it, and save as CSV UTF-8 or .xlsx")
        else:
            continue
        yield about(
            route, row, "signal-name", Message("the signal '{text}' {cause}", text=row.text, cause=cause), row.text
        )
