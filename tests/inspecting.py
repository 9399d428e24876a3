"""Tells what `check` finds in a book."""

import re
import shutil
from pathlib import Path

from linjebok.editing.new import STARTER
from linjebok.language import Language
from linjebok.library import inspect_book

UP, DOWN = "routes/ekeryd-granvik.csv", "routes/granvik-ekeryd.csv"


def found(folder, severity=None):
    """Each problem as `path:line: code: message`, with the path from the book's folder."""
    problems = inspect_book(folder).problems
    for problem in problems:
        assert_is_translated(problem)
    return [
        f"{Path(p.source.path).relative_to(folder).as_posix()}:{p.source.line}: {p.code}: {p.message}"
        for p in problems
        if severity in (None, p.severity)
    ]


def assert_is_translated(problem):
    """No part of the message has lost its template. What a library says, or the editor typed, stays as it is."""
    swedish = problem.text(Language("sv"))
    own = re.sub(r"”.*”|\(teknisk orsak: .*", "", swedish)
    assert swedish != problem.message and not re.search(r" (the|is|of|it|or|and|has) ", own), swedish


def assert_finds(folder, start, words="", severity="error"):
    problems = found(folder, severity)
    assert any(problem.startswith(start) and words in problem for problem in problems), found(folder)


def copy_starter(tmp_path):
    return Path(shutil.copytree(STARTER, tmp_path / "provbanan"))
