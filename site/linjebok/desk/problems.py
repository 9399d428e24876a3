"""The checks' messages as the desk shows them."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from linjebok.language import Language
from linjebok.model.problem import Problem

# What stands before a file's own path, in the copy of the book that was read.
_COPY = re.compile(r"(?:[A-Za-z]:)?[\\/][^\n']*?[\\/]scratch[\\/]copy-[0-9a-f]+[\\/][^\\/\s]+[\\/]?")


class Shown(NamedTuple):
    where: str
    text: str
    problem: Problem


def shown(problems: Iterable[Problem]) -> list[Shown]:
    _ = Language()
    found = []
    for problem in problems:
        source = problem.source
        file = _COPY.sub("", source.path) + (f" [{source.sheet}]" if source.sheet else "")
        where = _("{file}, row {row}", file=file, row=source.line) if file else ""
        found.append(Shown(where, _COPY.sub("", problem.text(_)), problem))
    return found
