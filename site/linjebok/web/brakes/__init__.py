"""The brake calculators, Mitt tåg and the train sheet: those of them that a book's tables support."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import pairwise

from flask import Blueprint, render_template

from linjebok.brakes import Sections, port
from linjebok.brakes.bromstal import rising_speed
from linjebok.brakes.sheet import sheet_rules, standard_loads
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.brake_tables import BrakeForceTable, BrakePercentTable, BromstalTable
from linjebok.model.limits import AxleLimits, Gradients, LineLimits, VehicleSpeeds, WagonWeights
from linjebok.model.place import by_name
from linjebok.model.route import Route
from linjebok.model.sheet_tables import StandardLoads, VehicleBrakes
from linjebok.model.text import swedish_order
from linjebok.web.assets import scripts
from linjebok.web.listing import main_line
from linjebok.web.site import Edition, Site
from linjebok.web.urls import IN_EDITION, Url
from linjebok.web.view import View, compact, current_view

blueprint = Blueprint("brakes", __name__, url_prefix=IN_EDITION)

_BRAKES = (BrakePercentTable, BromstalTable, BrakeForceTable)
_CLASSES = (VehicleSpeeds, WagonWeights)
_USED = (*_BRAKES, *_CLASSES, AxleLimits, Gradients, LineLimits, VehicleBrakes, StandardLoads)


def urls(site: Site) -> Iterator[Url]:
    for edition in site.all_editions:
        if pages := _endpoints(edition.book):
            yield from ((endpoint, {"edition": edition}) for endpoint in (*pages, "brakes.module", "brakes.limits"))


@blueprint.get("/tag/")
def train() -> str:
    view = current_view()
    return render_template(
        "brakes/line-only.html" if _is_line_only(view.book) else "brakes/train.html", **_context(view)
    )


@blueprint.get("/tagsedel/")
def sheet() -> str:
    return render_template("brakes/sheet.html", **_context(current_view()))


@blueprint.get("/broms/")
def calculator() -> str:
    return render_template("brakes/calculator.html", **_context(current_view()))


@blueprint.get("/brakes.js")
def module() -> str:
    """The look-ups of static/js/brakes/port/, with the book's tables in place of book.js."""
    view = current_view()
    folder = scripts.FOLDER / "brakes" / "port"
    tables = f"const BOOK={compact(port.tables(view.book, view.language))};"
    code = scripts.joinable([folder / "index.js"], view.language) | {folder / "book.js": tables}
    return "\n".join(code.values())


@blueprint.get("/limits.json")
def limits() -> str:
    view = current_view()
    return compact(port.limits(_sections(view.edition)) | {"lineOnly": _is_line_only(view.book)})


def tools(book: Book, _: Language) -> list[tuple[str, str, str]]:
    """The endpoint, title and one-line description of each of the book's tools. The first is the navigation's."""
    words = {
        "brakes.train": (_("My train"), _("Your train's speed in the listing, and its limits on the way")),
        "brakes.sheet": (_("Train sheet"), _("Wagon weight, brake force and speed, vehicle by vehicle")),
        "brakes.calculator": (_("Brakes"), _("Look it up in the brake tables, step by step")),
    }
    return [(endpoint, *words[endpoint]) for endpoint in _endpoints(book)]


def limit_borders(edition: Edition, route: Route) -> set[int]:
    """The rows where some train's own limit may change."""
    facts = _sections(edition).rows[route.id] if _with_tables(edition.book) else []
    return {
        index for index, (before, after) in enumerate(pairwise(facts), 1) if before is not after and before != after
    }


def _endpoints(book: Book) -> list[str]:
    return ["brakes.train", *_with_tables(book)] if _is_line_only(book) else _with_tables(book)


def _is_line_only(book: Book) -> bool:
    """No table limits a train, but the listings have something to tell of its way."""
    return {"brakes.train", "brakes.sheet"}.isdisjoint(_with_tables(book)) and main_line.bears_on_a_train(book)


def _with_tables(book: Book) -> list[str]:
    """A train that is added up in the train sheet becomes the reader's train there, and needs no second form."""
    kinds = book.table_types
    sheet, classes = VehicleBrakes in kinds, not kinds.isdisjoint(_CLASSES)
    supported = {
        "brakes.train": classes and (BrakePercentTable in kinds or not sheet),
        "brakes.sheet": sheet,
        "brakes.calculator": not kinds.isdisjoint(_BRAKES),
    }
    return [endpoint for endpoint, has in supported.items() if has]


@lru_cache(maxsize=4)
def _sections(edition: Edition) -> Sections:
    return Sections(edition.book)


def _context(view: View) -> Mapping[str, object]:
    book = view.book
    percent, bromstal = book.tables_of(BrakePercentTable), book.tables_of(BromstalTable)
    speeds = [data for _, data in book.tables_of(VehicleSpeeds)]
    classes = {one.vehicle for data in speeds for one in data.vehicles}
    classes |= {one.vehicle for _, data in book.tables_of(WagonWeights) for one in data.weights}
    places = {place for section in _sections(view.edition).all for place in (section.start, section.end)}
    return {
        "percent_tables": percent,
        "bromstal_tables": sorted(bromstal, key=lambda item: bool(item[1].stretches)),
        "force_tables": book.tables_of(BrakeForceTable),
        "percent_groups": _groups(data for _, data in percent),
        "bromstal_groups": _groups(data for _, data in bromstal),
        "counts_axles": [table for table, data in bromstal if data.unit == "axles"],
        "rising_speed": rising_speed(book),
        "has_stax_d": any(data.stax_d for data in speeds),
        "has_axles": bool(book.tables_of(AxleLimits)),
        "classes": sorted(classes, key=swedish_order),
        "places": by_name(places),
        "rules": sheet_rules(book),
        "loads": standard_loads(book),
        "used": [table for table in book.tables.values() if isinstance(table.data, _USED)],
    }


def _groups(tables: Iterable[BrakePercentTable | BromstalTable]) -> list[str]:
    return list(dict.fromkeys(group for data in tables for group in data.groups))
