"""The PDFs. The same content gives the same bytes, and content that cannot be printed raises ContentError."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime
from typing import NamedTuple

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.journey import Leg, whole
from linjebok.model.problem import Problem
from linjebok.model.ways import Choice
from linjebok.pdf.pages import printouts, replacement
from linjebok.pdf.pages.context import PAPERS, Context
from linjebok.pdf.pages.day_sheet import day_sheet
from linjebok.pdf.pages.printouts import Printout
from linjebok.pdf.typesetting.binding import bind
from linjebok.pdf.typesetting.faults import unprintable
from linjebok.pdf.typesetting.preparation import prepare
from linjebok.pdf.typesetting.typesetter import Typesetter

_SWEDISH = Language()


class Journey(NamedTuple):
    """`choice` has the other ways between the same places."""

    title: str
    legs: Sequence[Leg]
    choice: Choice | None = None


def editions(book: Book) -> list[Book]:
    """Oldest first, each with those before it, so that an edition prints as it did when it was the newest."""
    return [*(replace(old, earlier=book.earlier[:number]) for number, old in enumerate(book.earlier)), book]


def edition_on(book: Book, day: date) -> Book:
    """The last approved edition that has begun by that day, or else the first."""
    series = editions(book)
    return next((one for one in reversed(series) if not one.draft and (one.valid_from or day) <= day), series[0])


def printout(context: Context, typesetter: Typesetter, part: str | Journey | None = None) -> Printout:
    """`part` is a route's id, a journey, or None for the whole book."""
    journey = _as_journey(context.book, part)
    return printouts.journey(context, typesetter, *journey) if journey else printouts.whole_book(context, typesetter)


def book_pdf(
    book: Book, route: str | Journey | None = None, *, language: Language = _SWEDISH, paper: str = "a5"
) -> bytes:
    """One edition with its bulletin: all of it, the route with this id, or a journey."""
    with Typesetter() as typesetter:
        made = printout(Context(book, language, PAPERS[paper]), typesetter, route)
    return bind(made.sections, made.title, book.publisher)


def bulletin_pdf(
    book: Book,
    day: date,
    printed: datetime,
    route: str | Journey | None = None,
    *,
    language: Language = _SWEDISH,
    paper: str = "a5",
) -> bytes:
    """The day's sheet, by the edition that is in force on that day. A `route` must be one of that edition's."""
    book = edition_on(book, day)
    context, journey = Context(book, language, PAPERS[paper]), _as_journey(book, route)
    title, legs, choice = journey or (book.title, None, None)
    with Typesetter() as typesetter:
        sheet = typesetter(context, [day_sheet(context, day, printed, title, legs, choice)])
    return bind(sheet, f"{title} – {language.date(day)}", book.publisher)


def replacement_pdf(
    old: Book, new: Book, route: str | None = None, *, language: Language = _SWEDISH, paper: str = "a5"
) -> bytes:
    """A sheet of instructions, and the leaves that make a print of `old` into one of `new`."""
    context = Context(new, language, PAPERS[paper])
    with Typesetter() as typesetter:
        before = printout(replace(context, with_bulletin=old), typesetter, route)
        after = printout(context, typesetter, route)
        # A draft's pages have the marks that they will have when approved, but must not stay in a binder.
        found = replacement.swaps(before, after, everything=old.draft and not new.draft)
        [sheet] = typesetter(context, [replacement.instructions(context, old, before, after, found)])
    wanted = {page.label for leaf in (sheet.pages, *(swap.into for swap in found)) for page in leaf}
    return bind([sheet, *after.sections], language("Replacement pages") + " – " + after.title, new.publisher, wanted)


def print_problems(book: Book) -> tuple[Problem, ...]:
    """The signs and pictures that would stop the book's PDFs. It lays out no page, so it is quick."""
    context = Context(book, _SWEDISH)
    changes, index = printouts.book_lists(context, [])
    sections = [printouts.book_cover(context, []), *changes, *printouts.book_body(context), *index]
    return tuple(unprintable(book, *(prepare(context, section) for section in sections)))


def _as_journey(book: Book, part: str | Journey | None) -> Journey | None:
    return Journey(book.route[part].title, [whole(book.route[part])]) if isinstance(part, str) else part
