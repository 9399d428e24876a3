"""The bulletin: restrictions.csv and notices.csv. They lie once in the book's folder and hold in every edition."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from functools import cache

from linjebok.model.book import Book
from linjebok.model.message import Message
from linjebok.model.problem import Problem
from linjebok.model.restriction import midnight
from linjebok.reader.book import Edition, read_edition
from linjebok.reader.bulletin.files import identity, own_rows, stored_rows, stricter
from linjebok.reader.bulletin.placing import Layout, Misfit, Position, with_rows
from linjebok.reader.bulletin.rows import WrittenRow
from linjebok.reader.files.folder import Folder
from linjebok.reader.report import Report

_Placed = list[tuple[WrittenRow, Position]]


def with_bulletin(root: Folder, editions: Sequence[Edition], now: datetime | None = None) -> list[Book]:
    """The editions' books, oldest first, each with the bulletin. Faults go to `root.report`.

    `root` is the book's folder. Its own edition is missing from `editions` when it is a draft that is left out.
    `now` only decides whether a row that fits no edition is an error; the books do not depend on it.
    """
    if not editions:
        return []
    books = [edition.book for edition in editions]
    rows = _rows(root, editions)
    placer = _Placer(root, editions, now or datetime.now(UTC), rows)
    placed: list[_Placed] = [[] for _ in books]
    lacking: list[tuple[WrittenRow, int, Problem]] = []
    for row, reach in rows:
        for number, found in enumerate(placer.positions(row)[:reach]):
            if isinstance(found, Position):
                placed[number].append((row, found))
            elif _overlaps(row, books, number):
                lacking.append((row, number, found))
    # A route that was laid out anew has a row for each edition.
    terms = [{(row.kind, row.kmh, row.starts) for row, _ in own} for own in placed]
    for row, number, misfit in lacking:
        if (row.kind, row.kmh, row.starts) not in terms[number] and not row.has_ended(placer.now):
            message = Message(
                "the row holds while edition {edition} is in force, but cannot be shown there ({cause}); "
                "add a row with that edition's route and km, or change the period",
                edition=books[number].edition,
                cause=misfit.message,
            )
            root.report.warn(row.source, "restriction-edition", row.subject, message)
    return [with_rows(book, own) for book, own in zip(books, placed, strict=True)]


def _rows(root: Folder, editions: Sequence[Edition]) -> list[tuple[WrittenRow, int]]:
    """Each row, and how many editions it holds in, from the oldest.

    A row that only the newest stored copy has holds in all. One that only an older copy has was dropped after it.
    """
    rows = [(row, len(editions)) for row in own_rows(root, editions)]
    is_newest = True
    for number, edition in reversed(list(enumerate(editions))):
        stored = [] if edition.folder.root == root.root else stored_rows(edition, root.report)
        known: dict[tuple[object, ...], list[int]] = {}
        for at, (row, _) in enumerate(rows if stored else ()):
            known.setdefault(identity(row), []).append(at)
        replaced = _period([one.book for one in editions], number)[1]
        for row in stored:
            same = known.get(identity(row), [])
            if any(stricter(rows[at][0], row, replaced) == rows[at][0] for at in same):
                continue
            if same:
                rows[same[0]] = stricter(rows[same[0]][0], row, replaced), rows[same[0]][1]
                message = Message(
                    "this copy is stricter than {other}, so it holds; put what is right there, and delete this row",
                    other=str(rows[same[0]][0].source),
                )
            else:
                rows.append((row, len(editions) if is_newest else number + 1))
                message = Message("the book's own file lacks this row; move it there, or delete it if it is lifted")
            root.report.warn(row.source, "stored-copy", row.subject, message)
        is_newest = is_newest and not stored
    return rows


def _period(books: Sequence[Book], number: int) -> tuple[datetime | None, datetime | None]:
    days = books[number].valid_from, books[number + 1].valid_from if number + 1 < len(books) else None
    begins, ends = (midnight(day) if day else None for day in days)
    return begins, ends


def _overlaps(row: WrittenRow, books: Sequence[Book], number: int) -> bool:
    """Whether the row holds while an edition is in force."""
    begins, ends = _period(books, number)
    return not (begins and row.has_ended(begins)) and not (ends and row.starts >= ends)


class _Placer:
    def __init__(
        self, root: Folder, editions: Sequence[Edition], now: datetime, rows: Sequence[tuple[WrittenRow, int]]
    ) -> None:
        self.now = now
        self._report = root.report
        self._layouts = [Layout(edition.book) for edition in editions]
        self._latest_start = max((row.starts for row, _ in rows), default=now)
        is_left_out = not any(edition.folder.root == root.root for edition in editions)
        self._draft = cache(lambda: _read_draft(root, editions[0].book.id) if is_left_out else (None, False))

    def positions(self, row: WrittenRow) -> list[Position | Problem]:
        """Where the row lies in each edition, or why it does not. Empty if it fits none, which is reported."""
        found = [_position(layout, row) for layout in self._layouts]
        fitting = [(layout, one) for layout, one in zip(self._layouts, found, strict=True) if isinstance(one, Position)]
        if not fitting and (draft := self._draft()[0]) and isinstance(there := _position(draft, row), Position):
            fitting = [(draft, there)]
        if fitting:
            found = [
                one if isinstance(one, Position) else layout.remainder(row, *fitting[-1]) or one
                for layout, one in zip(self._layouts, found, strict=True)
            ]
        if any(isinstance(one, Position) for one in found):
            return found
        self._report_misfit(row, next(one for one in reversed(found) if isinstance(one, Problem)), bool(fitting))
        return []

    def _report_misfit(self, row: WrittenRow, misfit: Problem, fits_draft: bool) -> None:
        # A draft that cannot be read may explain any row that is not yet urgent.
        if fits_draft or (self._draft()[1] and row.starts > self.now + timedelta(days=1)):
            message = Message("the row is not shown until the draft is approved ({cause})", cause=misfit.message)
            self._report.warn(row.source, "draft-row", row.subject, message)
        elif row.has_ended(self.now) and row.starts < self._latest_start:
            message = Message("the row has ended and fits no edition ({cause}); delete it", cause=misfit.message)
            self._report.warn(row.source, "old-row", row.subject, message)
        else:
            self._report.error(misfit.source, misfit.code, misfit.message, misfit.column)


def _position(layout: Layout, row: WrittenRow) -> Position | Problem:
    try:
        return layout.position(row)
    except Misfit as misfit:
        return misfit.problem


def _read_draft(root: Folder, book_id: str) -> tuple[Layout | None, bool]:
    """As much of it as can be read, and whether it has errors."""
    report = Report()
    draft = read_edition(Folder(root.root, report), book_id)
    return draft and Layout(draft.book), report.errors > 0
