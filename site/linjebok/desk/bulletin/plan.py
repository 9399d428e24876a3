"""Works out a change of the bulletin on a copy of the book, so that it can be shown first and published after."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from linjebok.desk.bulletin.form import Wanted, where_cells
from linjebok.desk.context import desk, published_book
from linjebok.desk.editions import from_now_on
from linjebok.desk.errors import RefusedError
from linjebok.desk.publishing.reader import Inspected
from linjebok.editing.accept import accept
from linjebok.editing.bulletin import carry_bulletin, move_to_csv, write_rows, written_rows
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry
from linjebok.model.notice import NOTICE_TYPES
from linjebok.model.problem import AcceptableWarning, Problem, Source
from linjebok.model.restriction import SWEDEN
from linjebok.reader.bulletin.files import identity
from linjebok.reader.bulletin.rows import WrittenRow

_ = Language()
# Phones would otherwise carry every entry that has ever been issued. The log keeps them.
_KEPT_AFTER_END = timedelta(days=30)
_TYPE_CELLS = {kind: cell for cell, kind in NOTICE_TYPES.items()}


@dataclass(frozen=True, slots=True)
class Plan:
    """`folder` and `published` are the states that it leads to. `old` is None for a new entry, and `new` for a lifted.

    `edition` is the first that has the entry, and `warnings` are those that the change brings about. `outside` has
    the entries that were added, changed or removed in the folder since the last publication, and go out with it.
    """

    folder: str
    published: str
    edition: Book
    old: Entry | None
    new: Entry | None
    warnings: list[Problem]
    moved: list[str]
    outside: list[Entry]


def current_entries(book: Book, now: datetime) -> dict[str, tuple[Book, Entry]]:
    """By id, what is in force or coming, each with the first edition from now on that has it."""
    found: dict[str, tuple[Book, Entry]] = {}
    for edition in from_now_on(book, now):
        for entry in edition.bulletin.entries:
            if entry.phase(now) != "ended":
                found.setdefault(entry.id, (edition, entry))
    return found


def plan(book: str, state: str, now: datetime, wanted: Wanted | None, old: Entry | None, by: str) -> Plan:
    """`state` is the folder's. Raises RefusedError if `old` is no longer as given, and ContentError."""
    with _editing(book, state) as editing:
        before = editing.inspect()
        earlier = current_entries(before.book, now)
        edition, present = earlier.get(old.id if old else "", (None, None))
        if old and (not present or present.digest != old.digest):
            raise RefusedError(_("Someone else has just changed or lifted this entry. Look at the list again."))
        rows = written_rows(editing.root)
        own = _own_rows(before, editing.root, rows, old) if old else []
        number = old.number if old else str(_next_number(book, rows))
        table = "restrictions" if any(one and one.kmh for one in (wanted, old)) else "notices"
        new_rows = list(_cells(wanted, number, own)) if wanted else []
        write_rows(editing.root, table, new_rows, [row.source for row in own])
        _drop_long_ended(book, editing.root, now)

        after = editing.inspect()
        known = {_key(problem) for problem in before.inspection.problems}
        warnings = [problem for problem in after.inspection.warnings if _key(problem) not in known]
        entries = current_entries(after.book, now)
        added = [one for key, one in entries.items() if key not in earlier]
        edition, new = (old and entries.get(old.id)) or next(iter(added), (edition, None))
        if edition is None or bool(new) != bool(wanted):
            raise RefusedError(_("The book's files do not let the desk make this change. Tell the editor."))
        # An official book with a warning that no one has answered could not be built without the desk.
        for warning in (one for one in warnings if one in after.inspection.blocking):
            assert isinstance(warning, AcceptableWarning)
            editing.accept(after, warning, _("Confirmed at the desk by {name}.", name=by))
        return Plan(*editing.states(), edition, present, new, warnings, editing.moved, _outside(before.book, now))


def _outside(book: Book, now: datetime) -> list[Entry]:
    in_folder, on_site = (
        {entry.digest: entry for _edition, entry in current_entries(one, now).values()}
        for one in (book, published_book(book.id))
    )
    differing = (
        entry for digest, entry in (on_site | in_folder).items() if (digest in on_site) != (digest in in_folder)
    )
    return list({entry.id: entry for entry in differing}.values())


class _Editing:
    """A copy of the folder. The site gets its bulletin, but no draft and no edit that awaits approval."""

    def __init__(self, book: str, root: Path, site: Path | None) -> None:
        self.root, self._book, self._site = root, book, site
        self.moved = move_to_csv(root)

    def states(self) -> tuple[str, str]:
        if self._site:
            carry_bulletin(self.root, self._site)
        folder = desk.states.save(self.root)
        return folder, desk.states.save(self._site) if self._site else folder

    def inspect(self) -> Inspected:
        return desk.reader.inspect(self._book, self.states()[1])

    def accept(self, found: Inspected, warning: AcceptableWarning, reason: str) -> None:
        for root in filter(None, (self.root, self._site)):
            accept(root, found.moved_to(root, warning), reason)


@contextmanager
def _editing(book: str, state: str) -> Iterator[_Editing]:
    event = desk.log.publication(book)
    assert event
    with desk.reader.copy(book, state) as root:
        if event.published == state:
            yield _Editing(book, root, None)
        else:
            with desk.reader.copy(book, event.published) as site:
                yield _Editing(book, root, site)


def _key(problem: Problem) -> tuple[str, str]:
    return problem.code, getattr(problem, "subject", "")


def _own_rows(found: Inspected, root: Path, rows: list[WrittenRow], entry: Entry) -> list[WrittenRow]:
    """The entry's rows for every edition, and the copies of them that a folder of the first release has."""
    editions = (*found.book.earlier, found.book)
    in_editions = (one.bulletin.entry[entry.id] for one in editions if entry.id in one.bulletin.entry)
    sources = {Source(str(root / found.path(row.source)), row.source.line) for one in in_editions for row in one.rows}
    own = [row for row in rows if row.source in sources]
    return [
        row
        for row in rows
        if row in own or any(identity(row) == identity(one) and row.source.path != one.source.path for one in own)
    ]


def _cells(wanted: Wanted, number: str, own: list[WrittenRow]) -> Iterator[dict[str, str]]:
    period = {"gäller från": _time_cell(wanted.starts), "gäller till": _time_cell(wanted.ends)}
    if wanted.kind == "restriction":
        terms = {"nr": number, "sth": str(wanted.kmh), "orsak": wanted.text, **period}
    else:
        terms = {"nr": number, "typ": _TYPE_CELLS[wanted.kind], "text": wanted.text, **period}
    distinct = {(row.route, row.km, row.near, row.place): row for row in own}
    for where in wanted.where or [where_cells(row.route, row.km, row.near, row.place) for row in distinct.values()]:
        yield where | terms


def _time_cell(moment: datetime | None) -> str:
    return f"{moment.astimezone(SWEDEN):%Y-%m-%d %H:%M}" if moment else ""


def _issued(book: str) -> set[str]:
    return {event.details["number"] for event in desk.log.since(book, 0, "issued")}


def _next_number(book: str, rows: list[WrittenRow]) -> int:
    """A number is never given twice, even when its rows are gone."""
    numbers = {row.number for row in rows} | _issued(book)
    numbers |= {event.details["number"] for event in desk.log.since(book, 0, "lifted")}
    return max((int(number) for number in numbers if number.isdecimal()), default=0) + 1


def _drop_long_ended(book: str, root: Path, now: datetime) -> None:
    """Only what the desk itself has issued."""
    ended = [row for row in written_rows(root) if row.number and row.has_ended(now - _KEPT_AFTER_END)]
    issued = _issued(book) if ended else set()
    write_rows(root, "restrictions", [], [row.source for row in ended if row.kmh and row.number in issued])
    write_rows(root, "notices", [], [row.source for row in ended if not row.kmh and row.number in issued])
