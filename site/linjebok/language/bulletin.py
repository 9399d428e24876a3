"""The words for an entry of the bulletin, in pages, print and `diff`."""

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry, Kind
from linjebok.model.notice import Span
from linjebok.model.text import format_km


def kind_words(kind: Kind, _: Language) -> str:
    return {
        "restriction": _("Temporary restriction"),
        "closure": _("Closure"),
        "warning": _("Warning"),
        "message": _("Message"),
    }[kind]


def entry_name(entry: Entry, _: Language) -> str:
    """`Tillfällig nedsättning 30` or `Avstängning`."""
    return f"{kind_words(entry.kind, _)} {entry.kmh or ''}".rstrip()


def end_words(entry: Entry, _: Language) -> str:
    if entry.kmh:
        return _("Temporary restriction {speed} ends", speed=entry.kmh)
    return _("{notice} ends", notice=kind_words(entry.kind, _))


def km_words(span: Span) -> str:
    """`km 20.100–20.300`, `km 14.250`, or nothing where the book gives no km."""
    ends = dict.fromkeys(format_km(km) for km in (span.from_km, span.to_km) if km is not None)
    return f"km {'–'.join(ends)}" if ends else ""


def where_words(book: Book, entry: Entry, _: Language, span: Span | None = None) -> str:
    """As the rows name it. With a `span`, for that direction alone."""
    if entry.whole_book:
        return _("The whole book")
    place = entry.place.name if entry.place else ""
    if not any(row.written_km for row in entry.rows) and not entry.kmh:
        return place or _("The whole line")
    stretches: dict[frozenset[object], str] = {}
    for one in [span] if span else entry.spans:
        line = min(one.route, book.route[one.route].opposite or one.route)
        stretches.setdefault(frozenset((line, one.from_km, one.to_km)), km_words(one))
    return ", ".join(filter(None, (place, *stretches.values())))


def between_words(book: Book, span: Span) -> str:
    """The places on each side of a span: `Ekeryd–Forsön`."""
    places = [(point.distance, place) for place, point in book.route[span.route].places.items()]
    before = [place for distance, place in places if distance <= span.from_distance][-1:]
    after = [place for distance, place in places if distance >= span.to_distance][:1]
    return "–".join(place.name for place in dict.fromkeys((*before, *after)))


def direction_words(book: Book, entry: Entry, _: Language) -> str:
    """Says when an entry does not hold both ways."""
    routes = [book.route[route] for route in dict.fromkeys(span.route for span in entry.spans)]
    ids = {route.id for route in routes}
    alone = [route.title for route in routes if route.opposite and route.opposite not in ids]
    return _("Only {route}", route=", ".join(alone)) if alone and any(row.route for row in entry.rows) else ""
