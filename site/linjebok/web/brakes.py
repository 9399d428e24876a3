"""The brake calculators, Mitt tåg and the train sheet: those of them that a book's tables support.

`linjebok.brakes` is imported where it is used. Of a build's processes only one needs it, and none for some books.
"""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import pairwise
from typing import TYPE_CHECKING

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.brake_tables import BrakeForceTable, BrakePercentTable, BromstalTable
from linjebok.model.limits import AxleLimits, Gradients, VehicleSpeeds, WagonWeights
from linjebok.model.place import by_name
from linjebok.model.route import Route
from linjebok.model.sheet_tables import StandardLoads, VehicleBrakes
from linjebok.model.text import swedish_order
from linjebok.web import main_line
from linjebok.web.assets import joinable
from linjebok.web.page import Page, View, compact, html
from linjebok.web.site import Edition

if TYPE_CHECKING:
    from linjebok.brakes import Sections

_TEMPLATES = {"tag/": "brakes/train.html", "tagsedel/": "brakes/sheet.html", "broms/": "brakes/calculator.html"}
_BRAKES = (BrakePercentTable, BromstalTable, BrakeForceTable)
_CLASSES = (VehicleSpeeds, WagonWeights)
_USED = (*_BRAKES, *_CLASSES, AxleLimits, Gradients, VehicleBrakes, StandardLoads)


def pages(edition: Edition) -> Iterator[Page]:
    paths = _paths(edition.book)
    for path in paths:
        line_only = path == "tag/" and _is_line_only(edition.book)
        yield html(path, "brakes/line-only.html" if line_only else _TEMPLATES[path], _context)
    if paths:
        yield Page("brakes.js", _module)
        yield Page("limits.json", _limits)


def tools(book: Book, _: Language) -> list[tuple[str, str, str]]:
    """The path, title and one-line description of each of the book's tools. The first is the navigation's."""
    words = {
        "tag/": (_("My train"), _("Your train's speed in the listing, and its limits on the way")),
        "tagsedel/": (_("Train sheet"), _("Wagon weight, brake force and speed, vehicle by vehicle")),
        "broms/": (_("Brakes"), _("Look it up in the brake tables, step by step")),
    }
    return [(path, *words[path]) for path in _paths(book)]


def limit_borders(edition: Edition, route: Route) -> set[int]:
    """The rows where some train's own limit may change."""
    facts = _sections(edition).rows[route.id] if _with_tables(edition.book) else []
    return {
        index for index, (before, after) in enumerate(pairwise(facts), 1) if before is not after and before != after
    }


def _paths(book: Book) -> list[str]:
    return ["tag/", *_with_tables(book)] if _is_line_only(book) else _with_tables(book)


def _is_line_only(book: Book) -> bool:
    """No table limits a train, but the listings have something to tell of its way."""
    return {"tag/", "tagsedel/"}.isdisjoint(_with_tables(book)) and main_line.bears_on_a_train(book)


def _limits(view: View) -> str:
    from linjebok.brakes import port

    return compact(port.limits(_sections(view.edition)) | {"lineOnly": _is_line_only(view.book)})


def _with_tables(book: Book) -> list[str]:
    """A train that is added up in the train sheet becomes the reader's train there, and needs no second form."""
    kinds = book.table_types
    sheet, classes = VehicleBrakes in kinds, not kinds.isdisjoint(_CLASSES)
    supported = {
        "tag/": classes and (BrakePercentTable in kinds or not sheet),
        "tagsedel/": sheet,
        "broms/": not kinds.isdisjoint(_BRAKES),
    }
    return [path for path, has in supported.items() if has]


@lru_cache(maxsize=4)
def _sections(edition: Edition) -> "Sections":
    from linjebok.brakes import Sections

    return Sections(edition.book)


def _module(view: View) -> str:
    from linjebok.brakes import port

    return port.module(view.book, view.language, partial(joinable, _=view.language))


def _context(view: View) -> Mapping[str, object]:
    from linjebok.brakes.bromstal import rising_speed
    from linjebok.brakes.sheet import sheet_rules, standard_loads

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
