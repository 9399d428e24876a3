"""Loads books: reads them, checks them and sets the accepted warnings aside."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from linjebok.checks import check_book, publishing_checks, strict_checks
from linjebok.model.book import Book
from linjebok.model.problem import AcceptableWarning, ContentError, Problem, Source, warning
from linjebok.model.text import slug
from linjebok.reader.accepted import EVERY, Acceptance
from linjebok.reader.book import read_edition
from linjebok.reader.book_folders import book_folders, folder_name
from linjebok.reader.bulletin import with_bulletin
from linjebok.reader.editions import read_earlier
from linjebok.reader.files.folder import Folder
from linjebok.reader.report import Report

# The site's own top-level addresses. The last four are spare: an id that a release has allowed cannot be taken back.
RESERVED_IDS = ("static", "kiosk", "status", "larm", "sok", "anteckningar", "installningar")
_ABOUT_RESTRICTIONS = ("idle-restriction", "restriction-edition")


@dataclass(frozen=True, slots=True)
class Inspection:
    """`book` is None if there is an error. `problems` leaves out the warnings that are `accepted`."""

    book: Book | None
    problems: tuple[Problem, ...]
    accepted: tuple[Problem, ...] = ()

    @property
    def errors(self) -> tuple[Problem, ...]:
        return tuple(problem for problem in self.problems if problem.severity == "error")

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return tuple(problem for problem in self.problems if problem.severity == "warning")


def inspect_book(folder: Path) -> Inspection:
    """Every problem of the book, warnings included, in the order of file and line."""
    return _inspect(folder, check_book)


def _inspect(folder: Path, check: Callable[[Book], Iterable[Problem]]) -> Inspection:
    report = Report()
    files = Folder(folder, report)
    refused = report.errors and not files.files
    if fault := id_fault(folder):
        report.error(Source(str(folder / "book.toml")), "bad-id", fault)
    edition = None if refused else read_edition(files, slug(folder_name(folder)))
    if edition is None:
        return Inspection(None, _in_order(report.problems))
    *earlier, book = with_bulletin(files, [*read_earlier(files, edition), edition])
    book = replace(book, earlier=tuple(earlier))
    # A row that could not be read in full would set off checks that only repeat its error.
    faulty = {problem.source for problem in report.problems if problem.severity == "error"}
    found = [*report.problems, *(problem for problem in check(book) if problem.source not in faulty)]
    found += [problem for old in book.earlier for problem in strict_checks(old) if problem.severity == "error"]
    sound = not any(problem.severity == "error" for problem in found)
    problems, accepted = _sift(_in_order(found), edition.accepted, sound)
    return Inspection(book if sound else None, _in_order(problems), tuple(accepted))


def load_book(folder: Path) -> Book:
    """Raises ContentError with every error of the reader and the checks."""
    inspection = _inspect(folder, strict_checks)
    if inspection.book is None:
        raise ContentError(inspection.errors)
    return inspection.book


def load_books(content: Path) -> list[Book]:
    """One book or a folder of books, by `order` and then id. Raises ContentError with the errors of all."""
    return load_folders(book_folders(content))


def load_folders(
    folders: Iterable[Path],
    loaded: Callable[[Path, Book], None] | None = None,
    warned: Callable[[Problem], None] | None = None,
) -> list[Book]:
    """As `load_books`. `loaded` is told of each book as soon as it is read, until an error is met.

    `warned` is told of each warning about a temporary restriction.
    """
    books: dict[str, Book] = {}
    errors: list[Problem] = []
    for folder in folders:
        inspection = _inspect(folder, publishing_checks if warned else strict_checks)
        for problem in inspection.warnings:
            if warned and problem.code in _ABOUT_RESTRICTIONS:
                warned(problem)
        errors += inspection.errors
        book = inspection.book
        if book and (other := books.setdefault(book.id, book)) is not book:
            message = f"the book gets the same id, '{book.id}', as {other.source.path}; rename one of the folders"
            errors.append(Problem(book.source, message, code="bad-id"))
        if book and loaded and not errors:
            loaded(folder, book)
    if errors:
        raise ContentError(errors)
    return sorted(books.values(), key=lambda book: (book.order is None, book.order or 0, book.id))


def id_fault(folder: Path) -> str | None:
    """Why the folder's name cannot be a book's id, if it cannot."""
    name = folder_name(folder)
    if slug(name) and slug(name) not in RESERVED_IDS:
        return None
    cause = "the site uses that address itself" if slug(name) else "it has no letter or digit"
    return f"the folder's name is the book's id, and '{name}' will not do: {cause}; give the folder another name"


def _in_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    return tuple(sorted(dict.fromkeys(problems), key=lambda problem: problem.source))


def _sift(found: Iterable[Problem], acceptances: list[Acceptance], sound: bool) -> tuple[list[Problem], list[Problem]]:
    wanted = {(acceptance.code, acceptance.subject) for acceptance in acceptances}
    problems: list[Problem] = []
    accepted: list[Problem] = []
    used: set[tuple[str, str]] = set()
    for problem in found:
        keys = (
            {(problem.code, problem.subject), (problem.code, EVERY)}
            if isinstance(problem, AcceptableWarning)
            else set()
        )
        used |= keys
        (accepted if keys & wanted else problems).append(problem)
    # An error can hide the warning that an acceptance is for.
    for acceptance in acceptances if sound else ():
        if (acceptance.code, acceptance.subject) not in used:
            about = "is given" if acceptance.subject == EVERY else f"is about '{acceptance.subject}'"
            message = f"no warning {acceptance.code} {about} any longer; remove the row"
            problems.append(warning(acceptance.source, "unused-acceptance", "", message))
    return problems, accepted
