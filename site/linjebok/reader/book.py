"""One edition's folder as a Book."""

import re
from dataclasses import replace
from datetime import date
from typing import NamedTuple, cast, get_args

from linjebok.model.book import FORMAT, Book, Status
from linjebok.model.message import Message
from linjebok.model.problem import Source
from linjebok.model.route import Route
from linjebok.model.table import Table
from linjebok.model.text import slug
from linjebok.reader.abbreviations import read_abbreviations
from linjebok.reader.accepted import Acceptance, read_accepted
from linjebok.reader.book_workbook import BULLETIN_TABLES, add_sheets
from linjebok.reader.documents import read_prose
from linjebok.reader.errata import read_errata
from linjebok.reader.files import cells, dates
from linjebok.reader.files.folder import Folder
from linjebok.reader.files.toml import Settings, read_settings
from linjebok.reader.kinds.line_kinds import LINE_KINDS
from linjebok.reader.kinds.table_input import TableInput
from linjebok.reader.phones import read_phones
from linjebok.reader.places import Places, name, read_places
from linjebok.reader.report import Report, Unreadable, suggestion
from linjebok.reader.routes import read_route
from linjebok.reader.row_types import read_row_types
from linjebok.reader.second_copies import set_copies_aside
from linjebok.reader.tables import read_tables, table_names
from linjebok.reader.track.files import read_tracks
from linjebok.reader.unread import report_unread

_REQUIRED = ("format", "title", "edition", "status")
_OPTIONAL = (
    "publisher",
    "valid_from",
    "valid_to",
    "description",
    "origin",
    "order",
    "warn_after_hours",
    "draft",
    "approved_by",
    "approved_on",
    "routes",
    "lines",
    "row_types",
)


class Edition(NamedTuple):
    """`book` has no bulletin yet: reader/bulletin/ reads that for all editions at once."""

    book: Book
    settings: Settings
    folder: Folder
    accepted: list[Acceptance]


def read_edition(folder: Folder, book_id: str) -> Edition | None:
    """None when book.toml or places.csv cannot be read, since everything else refers to them."""
    settings = _read_book_toml(folder)
    if settings is None:
        return None
    book = _front(settings, book_id)
    set_copies_aside(folder)
    entries = settings.tables("routes")
    readable = add_sheets(folder, [slug(str(entry.values.get("id", ""))) for entry in entries])
    places = read_places(folder) if readable else None
    if places is None:
        return None
    tables = read_tables(folder, places)
    own_types = read_row_types(settings)
    typed = [route for entry in entries if (route := read_route(folder, entry, places, own_types))]
    routes = _linked([*typed, *_derived_routes(settings, places, tables)], folder.report)
    prose = read_prose(folder, places, set(table_names(folder)))
    for table in BULLETIN_TABLES:
        folder.reserve(table)
    book = replace(
        book,
        places=places.all,
        routes=tuple(routes.values()),
        phones=read_phones(folder, places),
        rules=prose.rules,
        chapters=prose.chapters,
        tables={table.name: table for table, _ in tables},
        images=prose.images,
        abbreviations=read_abbreviations(folder),
        errata=read_errata(folder),
        tracks=read_tracks(folder, routes, places),
    )
    edition = Edition(book, settings, folder, read_accepted(folder))
    report_unread(folder)
    return edition


def _derived_routes(settings: Settings, places: Places, tables: list[tuple[Table, TableInput]]) -> list[Route]:
    """A book with only typed listings does not wait for `derive` to load."""
    if "lines" not in settings.values and not any(table.kind in LINE_KINDS for table, _ in tables):
        return []
    from linjebok.reader.lines import read_lines

    return read_lines(settings, places, tables)


def _read_book_toml(folder: Folder) -> Settings | None:
    file = folder.take("book.toml")
    if file is None:
        message = Message("book.toml is missing, so this is not a book's folder; `linjebok new DIR` starts one")
        folder.report.error(Source(str(folder.root / "book.toml")), "missing-file", message)
    settings = file and read_settings(folder, file)
    if not settings:
        return None
    version = settings.get("format", cells.whole)
    if version is not None and version != FORMAT:
        remedy = (
            Message("upgrade Linjebok to read it")
            if version > FORMAT
            else Message("write format = {format}", format=FORMAT)
        )
        settings.error(
            "format",
            Message(
                "the book has format {version} and this Linjebok reads {format}; {remedy}",
                version=version,
                format=FORMAT,
                remedy=remedy,
            ),
            "format",
        )
        return None
    return settings


def _front(settings: Settings, book_id: str) -> Book:
    settings.expect(_REQUIRED, _OPTIONAL)
    valid_from, valid_to = settings.get("valid_from", _day, "bad-date"), settings.get("valid_to", _day, "bad-date")
    if valid_from and valid_to and valid_to < valid_from:
        settings.error(
            "valid_to",
            Message("{valid_to} is before valid_from, {valid_from}", valid_to=valid_to, valid_from=valid_from),
            "bad-date",
        )
    if isinstance(settings.values.get("edition"), float):
        settings.error("edition", Message("put it in quotes, since 1.10 is otherwise read as 1.1"))
    return Book(
        id=book_id,
        title=settings.text("title"),
        edition=settings.get("edition", name) or "",
        status=cast("Status", settings.get("status", cells.one_of(get_args(Status), Message("status"))) or "sample"),
        publisher=settings.text("publisher"),
        valid_from=valid_from,
        valid_to=valid_to,
        description=settings.text("description"),
        origin=settings.text("origin"),
        order=settings.get("order", lambda text: -cells.whole(text[1:]) if text[0] == "-" else cells.whole(text)),
        source=settings.source,
        warn_after_hours=settings.get("warn_after_hours", _hours),
        draft=bool(settings.flag("draft")),
        approved_by=settings.text("approved_by"),
        approved_on=settings.get("approved_on", _day, "bad-date"),
    )


def _hours(text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,4}", text):
        raise Unreadable(Message("'{text}' is not a whole number of hours from 1 to 99999", text=text))
    return int(text)


def _day(text: str) -> date:
    return dates.day(re.sub(r"[ T]00:00(:00)?$", "", text))


def _linked(found: list[Route], report: Report) -> dict[str, Route]:
    """Routes by id. An `opposite` given on one side only holds for both."""
    routes: dict[str, Route] = {}
    for route in found:
        if routes.setdefault(route.id, route) is not route:
            report.error(route.source, "duplicate", Message("two routes have the id '{route}'", route=route.id), "id")
    for route in list(routes.values()):
        for key, target in (("opposite", route.opposite), ("next", route.next)):
            if target and (target not in routes or target == route.id):
                others = [other for other in routes if other != route.id]
                message = Message(
                    "{key}: there is no other route '{target}'{hint}",
                    key=key,
                    target=target,
                    hint=suggestion(target, others),
                )
                report.error(route.source, "unknown-route", message, key)
        other = routes.get(route.opposite or "")
        if other and other.opposite is None:
            routes[other.id] = replace(other, opposite=route.id)
        elif other and other.opposite != route.id and other.opposite in routes:
            message = Message(
                "opposite: '{other}' has '{opposite}' as its opposite, not '{route}'",
                other=other.id,
                opposite=other.opposite,
                route=route.id,
            )
            report.error(route.source, "unknown-route", message, "opposite")
    return routes
