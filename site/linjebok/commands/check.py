"""linjebok check"""

import json
from collections import Counter
from dataclasses import replace
from pathlib import Path

import click

from linjebok.commands.options import BookFolder, json_option
from linjebok.library import Inspection, inspect_book
from linjebok.model.editions import published, today
from linjebok.model.problem import AcceptableWarning, Problem
from linjebok.pdf import print_problems
from linjebok.reader.accepted import COLUMNS, EVERY, ONE_BY_ONE, accepting_folder
from linjebok.reader.book_folders import book_folders
from linjebok.reader.book_workbook import table_and_workbook
from linjebok.reader.editions import book_folder_of, is_draft
from linjebok.reader.files.decoding import decode
from linjebok.reader.files.folder import WORKBOOK_ENDINGS
from linjebok.reader.files.grids import delimiter_of

_MANY = 10


@click.command("check")
@click.argument("book", type=BookFolder())
@click.option("--strict", is_flag=True, help="Fail on warnings that accepted.csv does not accept.")
@json_option
def command(book: Path, strict: bool, as_json: bool) -> None:
    """Report every error and warning in BOOK, as path:line: message."""
    inspections = {folder: _inspect(folder) for folder in book_folders(book)}
    problems = [problem for inspection in inspections.values() for problem in inspection.problems]
    failed = any(strict or problem.severity == "error" for problem in problems)
    if as_json:
        accepted = [problem for inspection in inspections.values() for problem in inspection.accepted]
        blocking = [problem for inspection in inspections.values() for problem in inspection.blocking]
        result = {
            "ok": not failed,
            "problems": [*map(_as_json, problems)],
            "accepted": [*map(_as_json, accepted)],
            "blocking": [*map(_as_json, blocking)],
        }
        click.echo(json.dumps(result, ensure_ascii=False, indent=2))
    else:
        for folder, inspection in inspections.items():
            _print(folder, inspection)
    if failed:
        raise SystemExit(1)


def _inspect(folder: Path) -> Inspection:
    inspection = inspect_book(folder)
    editions = published(inspection.book, today()) if inspection.book else []
    if unprintable := dict.fromkeys(problem for edition in editions for problem in print_problems(edition)):
        problems = sorted((*inspection.problems, *unprintable), key=lambda problem: problem.source)
        return replace(inspection, book=None, problems=tuple(problems))
    return inspection


def _as_json(problem: Problem) -> dict[str, object]:
    return {
        "path": problem.source.path,
        **({"sheet": problem.source.sheet} if problem.source.sheet else {}),
        "line": problem.source.line,
        "column": problem.column or None,
        "severity": problem.severity,
        "code": problem.code,
        "message": problem.message,
        "subject": (problem.subject or None) if isinstance(problem, AcceptableWarning) else None,
    }


def _print(folder: Path, inspection: Inspection) -> None:
    for problem in inspection.problems:
        click.echo(str(problem))
    rows: dict[Path, list[tuple[str, str, str]]] = {}
    for one in () if inspection.errors else inspection.problems:
        if isinstance(one, AcceptableWarning) and one.subject:
            rows.setdefault(accepting_folder(book_folder_of(folder), one), []).append((one.code, one.subject, ""))
    for edition, acceptable in rows.items():
        _print_rows(edition, acceptable)
    if rows:
        click.echo()
    if inspection.blocking:
        codes = ", ".join(dict.fromkeys(problem.code for problem in inspection.blocking))
        click.echo(f"The book is official, and is not published until these are corrected or accepted: {codes}.")
    if is_draft(folder):
        click.echo("The newest edition is a draft. A build leaves it out until `linjebok approve` releases it.")
    counts = [_count(len(inspection.errors), "error"), _count(len(inspection.warnings), "warning")]
    counts += [f"{len(inspection.accepted)} accepted"] if inspection.accepted else []
    click.echo(f"Checked {folder}: {', '.join(counts)}.")


def _print_rows(folder: Path, acceptable: list[tuple[str, str, str]]) -> None:
    home, delimiter, exists = _acceptances(folder)
    click.echo(f"\nWhere the book is right, paste the warning's row into {home} and end it with the reason:")
    for row in dict.fromkeys(acceptable if exists else (COLUMNS, *acceptable)):
        click.echo(delimiter.join(row))
    for code, count in Counter(code for code, _, _ in acceptable).items():
        if count >= _MANY and code not in ONE_BY_ONE:
            click.echo(f"\nIf {code} does not suit this railway, one row accepts all {count}, and any later ones:")
            click.echo(delimiter.join((code, EVERY, "")))


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"


def _acceptances(folder: Path) -> tuple[str, str, bool]:
    """Where they go, the delimiter that pastes into the editor's own files, and whether the table is there yet."""
    table, workbook = table_and_workbook(folder, "accepted")
    if table and table.sheet:
        return f"the sheet {table.sheet.name} of {table.path}", "\t", True
    if table and table.key.endswith(WORKBOOK_ENDINGS):
        return str(table.path), "\t", True
    if workbook and not table:
        return f"a new sheet called accepted in {workbook.path}", "\t", False
    example = table.path if table else folder / "places.csv"
    delimiter = delimiter_of(decode(example.read_bytes()) if example.is_file() else "")
    return str(table.path if table else folder / "accepted.csv"), delimiter, table is not None
