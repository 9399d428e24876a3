"""Loads books: reads and checks every edition, sets accepted warnings aside, and stops what may not be published."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from linjebok.checks import check_book, strict_checks
from linjebok.checks.bulletin import check_bulletin
from linjebok.checks.gate import bearing_on_speed
from linjebok.model.book import Book
from linjebok.model.editions import published, today
from linjebok.model.message import Message
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.model.text import slug
from linjebok.reader.accepted import Acceptance, acceptances_beside_draft, sift, unused
from linjebok.reader.book import Edition, read_edition
from linjebok.reader.book_folders import book_folders, folder_name
from linjebok.reader.book_workbook import BULLETIN_TABLES
from linjebok.reader.bulletin import with_bulletin
from linjebok.reader.editions import book_folder_of, check_succession, is_draft, read_earlier
from linjebok.reader.files.folder import EDITIONS, Folder
from linjebok.reader.report import Report

# The site's own top-level addresses. The last four are spare: an id that a release has allowed cannot be taken back.
RESERVED_IDS = ("static", "kiosk", "status", "larm", "sok", "anteckningar", "installningar")


@dataclass(frozen=True, slots=True)
class Inspection:
    """`book` is None if there is an error. `problems` leaves out the warnings that are `accepted`.

    `blocking` has the warnings that keep an official book from being published, or its draft from being approved.
    `left_out` tells of a draft that was not read. If it is the book's only edition, there is no `book`.
    """

    book: Book | None
    problems: tuple[Problem, ...]
    accepted: tuple[Problem, ...] = ()
    blocking: tuple[Problem, ...] = ()
    left_out: Problem | None = None

    @property
    def errors(self) -> tuple[Problem, ...]:
        return tuple(problem for problem in self.problems if problem.severity == "error")

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return tuple(problem for problem in self.problems if problem.severity == "warning")

    @property
    def obstacles(self) -> tuple[Problem, ...]:
        """Why the book may not be published: its errors, or else the blocking warnings and a line that says so."""
        if self.book is None or not self.blocking:
            return self.errors
        message = Message(
            "the book is official, and the warnings above bear on a speed; correct each, or accept it as "
            "`linjebok check` shows"
        )
        return (*self.blocking, Problem(self.book.source, message, code="unaccepted"))


def inspect_book(folder: Path, drafts: bool = True, on_site: Container[str] | None = None) -> Inspection:
    """Every problem of the book, in the order of file and line. Without `drafts`, it is what a build publishes.

    `on_site` has the ids of the bulletin's entries that are published already, if that is known.
    """
    return _inspect(folder, drafts, with_warnings=True, on_site=on_site)


def load_book(folder: Path, drafts: bool = True) -> Book:
    """The folder's own edition, or without `drafts` the newest approved. Raises ContentError with every error."""
    inspection = _inspect(folder, drafts, with_warnings=False)
    if inspection.book is None:
        raise ContentError(inspection.errors or filter(None, [inspection.left_out]))
    return inspection.book


def load_books(content: Path) -> list[Book]:
    """One book or a folder of books, by `order` and then id. Raises ContentError with the errors of all."""
    inspections = [_inspect(folder, drafts=True, with_warnings=False) for folder in book_folders(content)]
    return _books(inspections, [error for inspection in inspections for error in inspection.errors])


def load_folders(
    folders: Iterable[Path],
    warned: Callable[[Problem], None],
    on_site: Mapping[str, Container[str]] | None = None,
    gated: bool = True,
) -> list[Book]:
    """The books as they may be published. `warned` is told of each warning, and of each draft that is left out.

    Without `gated`, only errors stop a book.
    """
    inspections = [_inspect(folder, False, gated, (on_site or {}).get(slug(folder_name(folder)))) for folder in folders]
    books = _books(
        inspections, [problem for one in inspections for problem in (one.obstacles if gated else one.errors)]
    )
    if not books:
        raise ContentError(replace(one.left_out, severity="error") for one in inspections if one.left_out)
    for inspection in inspections:
        for problem in filter(None, (*inspection.warnings, inspection.left_out)):
            warned(problem)
    return books


def load_to_print(folder: Path, edition: str | None = None) -> tuple[Book, tuple[Problem, ...]]:
    """An edition by its name, or else the folder's own, and the warnings. Only a draft is printed despite them."""
    root = book_folder_of(folder)
    inspection = inspect_book(folder if edition is None else root, drafts=edition is None)
    if edition is not None and inspection.left_out and not _named(inspection.book, edition):
        inspection = inspect_book(root)
    if inspection.book is None:
        raise ContentError(inspection.errors)
    book = inspection.book if edition is None else _named(inspection.book, edition)
    if book is None:
        names = ", ".join(one.edition for one in (*inspection.book.earlier, inspection.book))
        message = Message("the book has no edition '{name}'; it has {names}", name=edition, names=names)
        raise ContentError([Problem(inspection.book.source, message, code="no-edition")])
    if edition is not None and not any(one.edition == book.edition for one in published(inspection.book, today())):
        return load_to_print(Path(book.source.path).parent)
    if inspection.obstacles and not book.draft:
        raise ContentError(inspection.obstacles)
    return book, inspection.warnings


def draft_note(folder: Path) -> Problem | None:
    """What a build says of the folder's draft, if it has one."""
    message = Message("this edition is a draft, and is left out; `linjebok approve` releases it")
    return Problem(Source(str(folder / "book.toml")), message, "warning", "draft") if is_draft(folder) else None


def id_fault(folder: Path) -> Message | None:
    """Why the folder's name cannot be a book's id, if it cannot."""
    name = folder_name(folder)
    if slug(name) and slug(name) not in RESERVED_IDS:
        return None
    return Message(
        "the folder's name is the book's id, and '{name}' will not do: {cause}; give the folder another name",
        name=name,
        cause=Message("the site uses that address itself") if slug(name) else Message("it has no letter or digit"),
    )


def _named(book: Book | None, name: str) -> Book | None:
    series = [*book.earlier, book] if book else []
    found = (
        replace(one, earlier=tuple(series[:at])) for at, one in enumerate(series) if slug(one.edition) == slug(name)
    )
    return next(found, None)


def _books(inspections: Iterable[Inspection], errors: list[Problem]) -> list[Book]:
    books: dict[str, Book] = {}
    for book in (inspection.book for inspection in inspections):
        if book and (other := books.setdefault(book.id, book)) is not book:
            message = Message(
                "the book gets the same id, '{id}', as {path}; rename one of the folders",
                id=book.id,
                path=other.source.path,
            )
            errors.append(Problem(book.source, message, code="bad-id"))
    if errors:
        raise ContentError(errors)
    return sorted(books.values(), key=lambda book: (book.order is None, book.order or 0, book.id))


def _inspect(folder: Path, drafts: bool, with_warnings: bool, on_site: Container[str] | None = None) -> Inspection:
    """For BOOK/editions/1 the whole book is read, since the bulletin lies in BOOK, and that edition is given."""
    root = Folder(book_folder_of(folder), Report())
    is_outgoing = root.root != folder
    left_out = None if drafts and not is_outgoing else draft_note(root.root)
    editions, problems = _read(root, bool(left_out))
    if not editions:
        return Inspection(None, _in_order(problems), left_out=left_out)
    # From here on, what is reported about the book's folder is about the bulletin.
    root.report = Report()
    *earlier, book = with_bulletin(root, editions)
    book = replace(book, earlier=tuple(earlier))
    asked = [one for one in (*earlier, book) if is_outgoing and Path(one.source.path).parent.samefile(folder)]
    if is_outgoing and not asked:
        message = Message("this folder cannot be read as one of the book's editions")
        problems.append(Problem(Source(str(folder)), message, code="edition"))
    in_full = [*published(book, today()), *asked] if with_warnings else []
    # A row that could not be read leaves its other direction alone, which would only repeat the error.
    if with_warnings and not root.report.errors:
        root.report.problems += check_bulletin(book, datetime.now(UTC), on_site)
    inspection = _checked(book, editions, root, problems, {one.source for one in in_full})
    shown = _named(book, asked[0].edition) if asked else book
    return replace(inspection, book=None if inspection.errors else shown, left_out=left_out)


def _read(root: Folder, is_left_out: bool) -> tuple[list[Edition], list[Problem]]:
    """The editions, oldest first, and the errors of all. Their warnings stay in each one's report."""
    is_refused = root.report.errors and not root.files
    if is_left_out and not is_refused:
        root.report.problems = [one for one in root.report.problems if not _is_drafts_own(root.root, one)]
    if fault := id_fault(root.root):
        root.report.error(Source(str(root.root / "book.toml")), "bad-id", fault)
    book_id = slug(folder_name(root.root))
    own = None if is_refused or is_left_out else read_edition(root, book_id)
    if is_refused or not (own or is_left_out):
        return [], root.report.problems
    editions, reports = read_earlier(root, book_id)
    editions += [own] if own else []
    check_succession(editions)
    return editions, [one for report in (root.report, *reports) for one in report.problems if one.severity == "error"]


def _is_drafts_own(root: Path, problem: Problem) -> bool:
    name = Path(problem.source.path).relative_to(root).as_posix().lower()
    return not name.startswith((EDITIONS, *BULLETIN_TABLES))


def _checked(
    book: Book, editions: Sequence[Edition], root: Folder, errors: list[Problem], in_full: set[Source]
) -> Inspection:
    """The editions whose source is `in_full` get every check. Of the others, only the errors count.

    An edition's warnings are accepted in its own folder, or in that of a later one that is no draft. The bulletin's
    are accepted in any.
    """
    books = (*book.earlier, book)
    has_own = editions[-1].folder is root
    in_root = editions[-1].accepted if has_own else acceptances_beside_draft(root.root) if in_full else []
    about_bulletin = list(root.report.problems)
    # A row that could not be read in full would set off checks that only repeat its error.
    faulty = {problem.source for problem in (*errors, *about_bulletin) if problem.severity == "error"}
    problems: list[Problem] = []
    accepted: list[Problem] = []
    blocking: list[Problem] = []

    def add(edition: Book, found: list[Problem], acceptances: list[Acceptance], is_official: bool) -> None:
        standing, set_aside = sift(found, acceptances)
        problems.extend(standing)
        accepted.extend(set_aside)
        blocking.extend(bearing_on_speed(edition, standing) if is_official else ())

    for at, (edition, one) in enumerate(zip(editions, books, strict=True)):
        is_full = one.source in in_full
        found = [problem for problem in (check_book if is_full else strict_checks)(one) if problem.source not in faulty]
        found = [p for p in (*edition.settings.report.problems, *found) if is_full or p.severity == "error"]
        later = [row for other in editions[at + 1 :] if not other.book.draft for row in other.accepted]
        add(one, found, edition.accepted + later, one.status == "official")
    anywhere = in_root + [acceptance for edition in editions for acceptance in edition.accepted]
    add(book, about_bulletin, anywhere, any(one.status == "official" and one.source in in_full for one in books))
    problems += errors
    # An error can hide the warning that an acceptance is for.
    if has_own and not any(problem.severity == "error" for problem in problems):
        problems += unused(in_root, accepted)
    return Inspection(book, _in_order(problems), _in_order(accepted), _in_order(blocking))


def _in_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    return tuple(sorted(dict.fromkeys(problems), key=lambda problem: problem.source))
