"""Gäller nu: the bulletin as a page, and as data for the scripts."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from flask import Blueprint, render_template

from linjebok.language import Language, terms
from linjebok.language import bulletin as words
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry
from linjebok.model.restriction import midnight
from linjebok.model.text import format_km
from linjebok.web.listing.marks import anchor, period
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url, in_every_edition
from linjebok.web.view import compact, current_view

_ENDED_SHOWN = 20

blueprint = Blueprint("bulletin", __name__, url_prefix=IN_EDITION)


def urls(site: Site) -> Iterator[Url]:
    return in_every_edition(site, "bulletin.page", "bulletin.data")


@blueprint.get("/galler-nu/")
def page() -> str:
    """What had ended before the day of the build is set apart, for a reader with scripts off."""
    view = current_view()
    morning = midnight(view.site.day)
    ended = [entry for entry in view.edition.bulletin.entries if entry.phase(morning) == "ended"]
    return render_template(
        "bulletin/bulletin.html",
        entries=[entry for entry in view.edition.bulletin.entries if entry.phase(morning) != "ended"],
        ended=sorted(ended, key=lambda entry: entry.ends or morning, reverse=True)[:_ENDED_SHOWN],
    )


@blueprint.get("/bulletin.json")
def data() -> str:
    """The `Entry` of static/js/bulletin/entries.js. A later release's worker reads this, so only add to it.

    `omitted` has the ids of the entries that ended long ago, so that the next build does not take them for new.
    """
    view = current_view()
    book, bulletin = view.book, view.edition.bulletin
    places = defaultdict(list)
    for place in book.places:
        for entry in bulletin.at(place):
            places[entry.id].append(place.slug)
    entries = (shipped(book, entry, view.language) | {"places": places[entry.id]} for entry in bulletin.entries)
    omitted = [name for name in book.bulletin.entry if name not in bulletin.entry]
    return '{"entries":[\n' + ",\n".join(map(compact, entries)) + f'\n],"omitted":{compact(omitted)}}}'


@blueprint.app_template_global("bulletin_entry")
def shipped(book: Book, entry: Entry, _: Language) -> dict[str, Any]:
    starts, ends = period(entry)
    has_km = entry.kmh or any(row.written_km for row in entry.rows)
    return {
        "id": entry.id,
        "hash": entry.digest,
        "kind": entry.kind,
        "number": entry.number,
        "kmh": entry.kmh,
        "starts": starts,
        "ends": ends,
        "text": entry.text,
        "place": entry.place and {"slug": entry.place.slug, "name": entry.place.name},
        "general": entry.whole_book,
        "name": words.entry_name(entry, _),
        "where": words.where_words(book, entry, _),
        "only": words.direction_words(book, entry, _),
        "period": terms.period_words(entry, _),
        "spans": [
            {
                "route": span.route,
                "title": book.route[span.route].title,
                "anchor": anchor(entry, span),
                "km": "" if span.from_km is None else format_km(span.from_km),
                "toKm": "" if span.to_km is None else format_km(span.to_km),
                "from": span.from_distance,
                "to": span.to_distance,
                "where": words.where_words(book, entry, _, span),
                "between": words.between_words(book, span) if has_km or not entry.place else "",
            }
            for span in entry.spans
        ],
    }
