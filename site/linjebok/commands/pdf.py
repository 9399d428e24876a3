"""linjebok pdf"""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime
from difflib import get_close_matches
from pathlib import Path

import click

from linjebok.commands.options import BookFolder, lang_option
from linjebok.disk import move
from linjebok.language import Language
from linjebok.language.ways import journey_title, several_ways, way_offer
from linjebok.library import inspect_book, load_book, load_to_print
from linjebok.model.book import Book
from linjebok.model.place import Place
from linjebok.model.problem import ContentError, Problem
from linjebok.model.restriction import SWEDEN
from linjebok.model.route import Route
from linjebok.model.text import slug
from linjebok.model.ways import Via, find_via, find_ways
from linjebok.pdf import book_pdf, bulletin_pdf, edition_on, replacement_pdf
from linjebok.pdf.documents import Journey, editions
from linjebok.pdf.pages.context import PAPERS
from linjebok.pdf.typesetting.booklet import booklet as fold
from linjebok.reader.files import dates
from linjebok.reader.report import Unreadable


def _day(_context: click.Context, _parameter: click.Parameter, typed: str | None) -> date | None:
    try:
        return None if typed is None else dates.day(typed)
    except Unreadable as error:
        raise click.BadParameter(str(error)) from error


@click.command("pdf")
@click.argument("folder", metavar="BOOK", type=BookFolder())
@click.option("--out", required=True, type=click.Path(dir_okay=False, path_type=Path), help="The PDF to write.")
@click.option("--edition", metavar="NAME", help="The edition to print.  [default: the folder's own, the newest]")
@click.option(
    "--since", metavar="OLD", type=BookFolder(), help="Only the leaves that differ from a print of this folder."
)
@click.option("--bulletin", is_flag=True, help="Only the day's sheet of restrictions and notices.")
@click.option("--on", "day", metavar="DATE", callback=_day, help="The day of --bulletin.  [default: today]")
@click.option("--route", "route_id", metavar="ID", help="Only this route, with its rules and phone numbers.")
@click.option("--from", "start", metavar="SIG", help="Only the journey from this place: a signature or a name.")
@click.option("--to", "end", metavar="SIG", help="Where the journey ends.")
@click.option(
    "--via",
    metavar="SIG",
    multiple=True,
    help="A place that the journey passes, or the id of a route that it takes. Repeat it in the order of travel.",
)
@click.option(
    "--paper",
    type=click.Choice(list(PAPERS), case_sensitive=False),
    default="a5",
    show_default=True,
    help="The size of a page.",
)
@click.option("--booklet", is_flag=True, help="Two A5 pages a side of A4, in the order for folding.")
@lang_option
def command(
    folder: Path,
    out: Path,
    edition: str | None,
    since: Path | None,
    bulletin: bool,
    day: date | None,
    route_id: str | None,
    start: str | None,
    end: str | None,
    via: tuple[str, ...],
    paper: str,
    booklet: bool,
    lang: str,
) -> None:
    """Print a book, a route or a journey; its replacement pages; or its sheet for the day."""
    misuses = {
        "--from and --to go together; give both or neither": (start is None) != (end is None),
        "--via chooses the way of a journey; give --from and --to as well": via and start is None,
        "--booklet folds A4 sheets into A5 pages; leave out --paper a4": booklet and paper != "a5",
        "--on chooses the day of the day's sheet; give --bulletin as well": day and not bulletin,
        "--since and --bulletin are two different prints; give one of them": since and bulletin,
        "--since prints loose leaves for a book or a --route; leave out --from, --to and --booklet": (
            since and (start is not None or booklet)
        ),
    }
    if misuse := next((message for message, made in misuses.items() if made), None):
        raise click.UsageError(misuse)
    if not out.name or (out.exists() and not out.is_file()):
        raise click.BadParameter(f"{out} is not a file", param_hint="--out")
    now, language = datetime.now(SWEDEN), Language(lang)
    day = day or now.date()
    book, warnings = _in_force(folder, day) if bulletin and edition is None else load_to_print(folder, edition)
    for warning in warnings:
        click.echo(warning, err=True)
    route = None if route_id is None else _route(book, route_id)
    part = route_id if start is None or end is None else _journey(book, route, start, end, via, language)
    if bulletin:
        pdf = bulletin_pdf(replace(book, earlier=()), day, now, part, language=language, paper=paper)
    elif since:
        pdf = replacement_pdf(_old(since, book, route_id), book, route_id, language=language, paper=paper)
    else:
        pdf = book_pdf(book, part, language=language, paper=paper)
    _write(out, fold(pdf) if booklet else pdf)
    click.echo(f"Wrote {out}")
    if book.draft:
        others = f" For an approved one, give --edition {book.earlier[-1].edition}." if book.earlier else ""
        click.echo(f"Edition {book.edition} is a draft, and every page says so.{others}", err=True)
    elif not bulletin and (in_force := edition_on(book, day).edition) != book.edition:
        advice = f"For the one that is, give --edition {in_force}."
        click.echo(f"Edition {book.edition} is not in force today. {advice}", err=True)


def _in_force(folder: Path, day: date) -> tuple[Book, tuple[Problem, ...]]:
    """A draft, whatever its faults, has no bearing on the day's sheet."""
    inspection = inspect_book(folder, drafts=False)
    if inspection.obstacles:
        raise ContentError(inspection.obstacles)
    return (edition_on(inspection.book, day), inspection.warnings) if inspection.book else load_to_print(folder)


def _old(folder: Path, new: Book, route_id: str | None) -> Book:
    """The folder's copy of the edition that is printed, or else its newest approved. Its warnings stop nothing."""
    approved = None if new.draft else inspect_book(folder, drafts=False).book
    series = editions(approved or load_book(folder))
    old = next((one for one in series if one.edition == new.edition), series[-1])
    if route_id is not None and route_id not in old.route:
        raise click.BadParameter(f"{folder} has no route {route_id}; print all of it", param_hint="--since")
    return old


def _journey(book: Book, route: Route | None, start: str, end: str, words: Sequence[str], _: Language) -> Journey:
    first, last = _place(book, start, "--from"), _place(book, end, "--to")
    within = replace(book, routes=(replace(route, next=None),)) if route else book
    searched = f"the route {route.id}" if route else book.id
    choice = find_ways(within, first, last, [_via(book, word) for word in words])
    if not choice.ways and not choice.others:
        raise click.UsageError(_why_no_journey(within, first, last, searched))
    if not choice.ways:
        asked = f"{searched} has no way from {first} to {last} via {' and then '.join(words)}. It has:"
        raise click.UsageError("\n".join([asked, *(way_offer(book, way, "--via") for way in choice.others)]))
    if not choice.settled:
        raise click.UsageError(several_ways(book, first, last, choice, "--via"))
    return Journey(journey_title(book, first, last, choice.ways[0], _), choice.ways[0].legs, choice)


def _why_no_journey(book: Book, first: Place, last: Place, searched: str) -> str:
    if first == last:
        return f"--from and --to are both {first}"
    for place in (first, last):
        if place not in book.routes_through:
            return f"{place} is in no listing of {searched}"
    return f"{searched} has no way from {first} to {last}"


def _route(book: Book, route_id: str) -> Route:
    if route_id not in book.route:
        hint = _suggestions(route_id, {name: name for name in book.route})
        hint = hint or (f"Its routes are {', '.join(book.route)}." if book.routes else "It has no routes.")
        raise click.BadParameter(f"{book.id} has no route {route_id}. {hint}", param_hint="--route")
    return book.route[route_id]


def _place(book: Book, name: str, option: str) -> Place:
    if place := book.find_place(name):
        return place
    hint = _suggestions(name, _spellings(book)) or "Give a signature or a name from places.csv."
    raise click.BadParameter(f"{book.id} has no place {name}. {hint}", param_hint=option)


def _via(book: Book, word: str) -> Via:
    if via := find_via(book, word):
        return via
    hint = _suggestions(word, _spellings(book) | {name: name for name in book.route})
    hint = hint or "Give a signature or a name from places.csv, or a route's id."
    raise click.BadParameter(f"{book.id} has no place or route {word}. {hint}", param_hint="--via")


def _spellings(book: Book) -> dict[str, str]:
    return {slug(word): str(place) for place in book.places for word in (place.signature, place.name) if word}


def _suggestions(typed: str, spellings: Mapping[str, str]) -> str:
    """`spellings` maps slugs to what is suggested, so that Ostersund finds Östersund."""
    wanted = slug(typed)
    begun = [spelling for spelling in spellings if len(wanted) > 2 and spelling.startswith(wanted)]
    found = list(dict.fromkeys(spellings[spelling] for spelling in (*begun, *get_close_matches(wanted, spellings))))
    return f"Did you mean {' or '.join(found[:4])}?" if found else ""


def _write(out: Path, pdf: bytes) -> None:
    """All or nothing: a full disk or an interruption leaves the file that was there."""
    target = out.resolve()
    draft = target.with_name(f".linjebok-{os.getpid()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(pdf)
            move(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise click.BadParameter(f"cannot write {out}: {error.strerror}", param_hint="--out") from error
