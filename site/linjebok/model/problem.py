"""Faults in the content, and where they stand."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import total_ordering
from typing import Literal

from linjebok.model.message import Message, translated


@total_ordering
@dataclass(frozen=True, slots=True)
class Source:
    """A spot in a file. `path` is as the user would type it; lines count from 1.

    `sheet` is given in a workbook that has a sheet for each table.
    """

    path: str = ""
    line: int = 1
    sheet: str = ""

    def __str__(self) -> str:
        return f"{self.path}[{self.sheet}]:{self.line}" if self.sheet else f"{self.path}:{self.line}"

    def __lt__(self, other: "Source") -> bool:
        return (self.path, self.sheet, self.line) < (other.path, other.sheet, other.line)


NOWHERE = Source()


@dataclass(frozen=True, slots=True)
class Problem:
    source: Source
    message: Message
    severity: Literal["error", "warning"] = "error"
    code: str = ""
    column: str = ""

    def __str__(self) -> str:
        prefix = "warning: " if self.severity == "warning" else ""
        return f"{self.source}: {prefix}{self.message}"

    def text(self, language: Callable[..., str]) -> str:
        """The message in a Language."""
        return translated(self.message, language)


@dataclass(frozen=True, slots=True)
class AcceptableWarning(Problem):
    """`subject` names what it is about without a line number, so that accepted.csv can point to it."""

    subject: str = ""


def warning(source: Source, code: str, subject: str, message: Message) -> AcceptableWarning:
    return AcceptableWarning(source, message, "warning", code, subject=pasteable(subject))


def pasteable(subject: str) -> str:
    """One cell in any CSV dialect, and never a formula."""
    return " ".join(re.sub(r'[,;"]', " ", subject).split()).lstrip("=+-@ ")


class ContentError(Exception):
    """The content has errors. The command line prints them and exits with 1."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))
