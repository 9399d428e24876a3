"""Warnings, and the words by which accepted.csv knows them."""

import re
from dataclasses import dataclass

from linjebok.model.problem import Problem, Source


@dataclass(frozen=True, slots=True)
class Caution(Problem):
    """A warning. `subject` names what it is about without a line number, so that accepted.csv can point to it."""

    subject: str = ""


def warning(source: Source, code: str, subject: str, message: str) -> Caution:
    return Caution(source, message, "warning", code, subject=pasteable(subject))


def pasteable(subject: str) -> str:
    """One cell in any CSV dialect, and never a formula."""
    return " ".join(re.sub(r'[,;"]', " ", subject).split()).lstrip("=+-@ ")
