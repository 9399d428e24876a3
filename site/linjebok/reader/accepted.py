"""accepted.csv: the warnings that the editor has looked at."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from linjebok.model.message import Message
from linjebok.model.problem import AcceptableWarning, Problem, Source, pasteable, warning
from linjebok.reader.book_workbook import add_sheets
from linjebok.reader.files.columns import Columns
from linjebok.reader.files.folder import EDITIONS, Folder
from linjebok.reader.files.records import read_grid
from linjebok.reader.report import Report

COLUMNS = ("varning", "gäller", "skäl")
# Under gäller, this accepts every warning of the code.
EVERY = "*"
# Each of these is about content that the editor and the driver may see differently.
ONE_BY_ONE = ("hidden-cells", "left-out-speed")
# These come and go with the day and the previous build, so an acceptance of one is never called unused.
_PASSING = ("already-ended", "late-start", "ended-row", "late-notice")


class Acceptance(NamedTuple):
    code: str
    subject: str
    source: Source


def read_accepted(folder: Folder) -> list[Acceptance]:
    """The desk writes accepted.csv, so that file may stand beside a workbook's rows."""
    files = folder.table_files("accepted") or filter(None, [folder.take_table("accepted")])
    grids = [read_grid(folder, file, Columns(COLUMNS)) for file in files]
    found = []
    for record in (record for grid in grids if grid for record in grid.records):
        code, subject = record.required("varning", str.lower), record.required("gäller", _subject)
        if not record["skäl"]:
            record.error("skäl", "missing-value", Message("write why the book is right as it stands"))
        elif subject == EVERY and code in ONE_BY_ONE:
            record.error(
                "gäller",
                "bad-value",
                Message("{code} may hide a wrong speed, so accept each by its own row", code=code),
            )
        elif code and subject:
            found.append(Acceptance(code, subject, record.source))
    return found


def acceptances_beside_draft(root: Path) -> list[Acceptance]:
    """As many as can be read. They hold for the bulletin, which lies there too."""
    folder = Folder(root, Report())
    add_sheets(folder, ())
    return read_accepted(folder)


def accepting_folder(root: Path, problem: Problem) -> Path:
    """Where a warning is accepted: in the folder of the edition that it is about."""
    path = Path(problem.source.path)
    parts = path.relative_to(root).parts if path.is_relative_to(root) else ()
    return root.joinpath(*parts[:2]) if len(parts) > 2 and parts[0].lower() == EDITIONS else root


def sift(problems: Iterable[Problem], acceptances: Iterable[Acceptance]) -> tuple[list[Problem], list[Problem]]:
    """The problems that stand, and those that are accepted."""
    wanted = {(acceptance.code, acceptance.subject) for acceptance in acceptances}
    standing: list[Problem] = []
    accepted: list[Problem] = []
    for problem in problems:
        (accepted if _keys(problem) & wanted else standing).append(problem)
    return standing, accepted


def unused(acceptances: Iterable[Acceptance], accepted: Iterable[Problem]) -> Iterator[Problem]:
    used = {key for problem in accepted for key in _keys(problem)}
    for code, subject, source in acceptances:
        if (code, subject) not in used and code not in _PASSING:
            about = Message("is given") if subject == EVERY else Message("is about '{subject}'", subject=subject)
            message = Message("no warning {code} {about} any longer; remove the row", code=code, about=about)
            yield warning(source, "unused-acceptance", "", message)


def _keys(problem: Problem) -> set[tuple[str, str]]:
    return {(problem.code, problem.subject), (problem.code, EVERY)} if isinstance(problem, AcceptableWarning) else set()


def _subject(text: str) -> str:
    return EVERY if text.casefold() == "alla" else pasteable(text)
