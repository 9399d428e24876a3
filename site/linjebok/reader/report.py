"""Collects problems, and words the hints that many of them share."""

from collections.abc import Iterable
from difflib import get_close_matches

from linjebok.model.message import Message
from linjebok.model.problem import Problem, Source, warning

# A suggestion costs a pass over every candidate, and is of no use in a flood of errors.
MOST_SUGGESTIONS = 100


class Unreadable(ValueError):
    """A value or a file cannot be read. Whoever catches it knows where, and reports it."""

    def __init__(self, message: Message, line: int = 1) -> None:
        super().__init__(message)
        self.message, self.line = message, line


class Report:
    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.errors = 0

    def error(self, source: Source, code: str, message: Message, column: str = "") -> None:
        self.errors += 1
        self.problems.append(Problem(source, message, "error", code, column))

    def warn(self, source: Source, code: str, subject: str, message: Message) -> None:
        self.problems.append(warning(source, code, subject, message))


def closest(word: str, candidates: Iterable[str], cutoff: float = 0.6) -> str | None:
    spellings = {candidate.casefold(): candidate for candidate in candidates}
    found = get_close_matches(word.casefold()[:100], spellings, n=1, cutoff=cutoff)
    return spellings[found[0]] if found else None


def suggestion(word: str, candidates: Iterable[str]) -> str:
    """`; did you mean 'x'?`, or else the choices if they are few."""
    choices = list(candidates)
    if found := closest(word, choices):
        return Message("; did you mean '{found}'?", found=found)
    return Message("; use one of: {names}", names=", ".join(choices)) if 0 < len(choices) <= 20 else ""
