"""The search page, and the `Index` of static/js/search/index.js."""

from bisect import bisect_left
from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.language import Language
from linjebok.language.terms import kind_label, row_words
from linjebok.model.place import Phone, Place
from linjebok.model.references import passages
from linjebok.model.route import Route
from linjebok.model.text import shipped_km
from linjebok.web.chapters import prose, tables
from linjebok.web.listing.main_line import folded_rows
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url, in_every_edition
from linjebok.web.view import View, compact, current_view

blueprint = Blueprint("search", __name__, url_prefix=IN_EDITION)

# Their cells are figures that mean nothing without the row and column.
_GRIDS = ("brake-percent", "bromstal", "brake-force")


def urls(site: Site) -> Iterator[Url]:
    return in_every_edition(site, "search.page", "search.index")


@blueprint.get("/sok/")
def page() -> str:
    return render_template("search/search.html")


@blueprint.get("/search.json")
def index() -> str:
    view = current_view()
    book = view.book
    return compact(
        {
            "places": [[place.name, place.signature, _about(view, place), place.slug] for place in book.places],
            "phones": [_phone(phone, view.language) for phone in book.phones],
            "texts": list(_texts(view)),
            "routes": [
                {"id": route.id, "title": route.title, "rows": _rows(route, view.language)} for route in book.routes
            ],
        }
    )


def _phone(phone: Phone, _: Language) -> list[str]:
    """Whose it is, the number, its network, what a phone dials, and its anchor."""
    owner = _("Alarm number") if phone.is_alarm else phone.place.name if phone.place else phone.group
    dial = "" if phone.gsm_r else phone.dial
    return [", ".join(filter(None, (owner, phone.role))), phone.number, phone.network, dial, phone.anchor]


def _about(view: View, place: Place) -> str:
    """Its kind, and its estimated position if its lines agree on one."""
    labels = {route.places[place].row.estimate_label for route in view.book.routes_through.get(place, ())}
    estimate = _estimated(labels.pop(), view.language) if len(labels) == 1 else ""
    return f"{kind_label(place.kind)} · {estimate}".strip() if estimate else kind_label(place.kind)


def _estimated(label: str, _: Language) -> str:
    return label and _("km {km}, estimated", km=label)


def _texts(view: View) -> Iterator[list[str]]:
    for passage in passages(view.book):
        title = " – ".join(dict.fromkeys((passage.document.title, passage.section.title)))
        yield [title, passage.section.plain, prose.passage_path(passage)]
    for table in view.book.tables.values():
        rows = () if table.kind in _GRIDS else table.rows
        # A line with no listing has its km only here.
        km = {at for at, title in enumerate(table.header) if "km" in title.lower().split() and not table.kind}
        cells = (cell for row in rows for at, cell in enumerate(row.cells) if at in km or any(map(str.isalpha, cell)))
        words = dict.fromkeys(filter(None, cells))
        yield [table.title, " · ".join((*table.header, *words, *table.notes)), tables.paths(view.edition)[table.name]]


def _rows(route: Route, _: Language) -> list[list[object]]:
    """Km, km after, words and the nearest place. A place's own row has no words: it is found as a place."""
    places = list(route.places.items())
    indexes = [point.index for _place, point in places]
    rows: list[list[object]] = []
    folded = folded_rows(route)
    for point in route.points:
        if point.index in folded:
            # It is drawn as part of the row above, so its km is found as lying between two rows.
            rows.append([None, None, "", ""])
            continue
        at = bisect_left(indexes, point.index)
        around = places[max(0, at - 1) : at + 1]
        if all(stop.row.km is not None for _place, stop in around):
            around = sorted(around, key=lambda item: abs(item[1].distance - point.distance))[:1]
        row = point.row
        words = row.text if row.is_place else row_words(row)
        near = row.place.name if row.estimate and row.place else "–".join(place.name for place, _stop in around)
        rows.append(
            [
                shipped_km(row.km),
                shipped_km(row.km_after),
                words,
                " · ".join(filter(None, (near, _estimated(row.estimate_label, _)))),
            ]
        )
    return rows
