"""What the approver reads: how each edition would differ from what drivers have, raised speeds first."""

from datetime import date
from typing import NamedTuple

from linjebok.diff import Change, diff
from linjebok.diff.wording import change_sentence
from linjebok.language import Language
from linjebok.model.book import Book


class Comparison(NamedTuple):
    """`old` is None for a first edition, and `new` for one that would be taken away."""

    old: Book | None
    new: Book | None
    raised: list[Change]
    lowered: list[Change]
    others: list[Change]

    @property
    def is_moved(self) -> bool:
        """Whether a published edition gets other days, which `diff` leaves out."""
        old, new = self.old, self.new
        return bool(old and new and old.edition == new.edition and _days(old) != _days(new))


def _days(book: Book) -> tuple[date | None, date | None]:
    return book.valid_from, book.valid_to


def compare(published: Book | None, proposed: Book) -> list[Comparison]:
    """An edition is compared with the published one of its name, and a new one with the edition before it."""
    before = {one.edition: one for one in (*published.earlier, published)} if published else {}
    series = [*proposed.earlier, proposed]
    found: list[Comparison] = []
    for previous, new in zip([None, *series], series, strict=False):
        old = before.get(new.edition, previous)
        changes = diff(old, new) if old else []
        comparison = _sorted(old, new, changes)
        if previous and found and found[-1].new is previous and {previous.edition, new.edition} <= before.keys():
            found += _raised_again(before[previous.edition], before[new.edition], previous, new)
        if changes or new.edition not in before or comparison.is_moved:
            found.append(comparison)
    # Drivers would go from an edition that is taken away to the newest that is left.
    gone = [old for name, old in before.items() if all(one.edition != name for one in series)]
    return found + [_sorted(old, None, diff(old, proposed)) for old in gone]


def _raised_again(was_first: Book, was_next: Book, first: Book, following: Book) -> list[Comparison]:
    """The speeds that would now go up when one published edition follows another, and did not before."""
    known = _sorted(None, None, diff(was_first, was_next)).raised
    said = {change_sentence(change, Language()) for change in known}
    raised = _sorted(None, None, diff(first, following)).raised
    new = [change for change in raised if change_sentence(change, Language()) not in said]
    return [Comparison(first, following, new, [], [])] if new else []


def _sorted(old: Book | None, new: Book | None, changes: list[Change]) -> Comparison:
    groups: tuple[list[Change], list[Change], list[Change]] = [], [], []
    for change in changes:
        lifts = change.area == "speed" or (change.area in ("restriction", "closure") and change.action != "added")
        groups[1 if change.lowered else 0 if lifts else 2].append(change)
    return Comparison(old, new, *groups)
