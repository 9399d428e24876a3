"""How pages and print name the things in a book, so that both say the same."""

from datetime import time, timedelta
from decimal import Decimal

from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry
from linjebok.model.restriction import SWEDEN, Restriction
from linjebok.model.row import Heading, Row
from linjebok.model.row_types import row_type
from linjebok.model.text import format_km


def kind_label(kind: str) -> str:
    """What a listing prints for a place's type, or a row's that is the format's own: `Infsi`, `Hatavla`, `Hp`."""
    return row_type(kind).label


def row_words(row: Row) -> str:
    """A row's third column as one line of plain text."""
    return ", ".join(filter(None, (object_words(row), length_words(row), track_words(row.track))))


def object_words(row: Row) -> str:
    """What the row is, without its length and track."""
    if row.is_place:
        return ", ".join(filter(None, (str(row.place), row.type.label, row.text)))
    at = f"({row.place.signature or row.place.name})" if row.place else ""
    head = " ".join(filter(None, (row.type.label, at)))
    return (" " if row.type.named else ": ").join(filter(None, (head, row.text)))


def length_words(row: Row) -> str:
    return f"{row.length:,} m".replace(",", " ").replace(" ", "\N{NO-BREAK SPACE}") if row.length else ""


def gradient_words(gradient: Decimal | str | None) -> str:
    """Per mille with its sign, as the books print it: `+8`, `−12,5`, `±0`, or `?`."""
    if not isinstance(gradient, Decimal):
        return "?"
    return f"{gradient.normalize():+f}".replace(".", ",").replace("-", "−") if gradient else "±0"


def track_words(track: str) -> str:
    return track and f"spår {track}"


def heading_words(heading: Heading) -> str:
    """The line under a heading's title: traffic system and supervision."""
    system = f"System {heading.system}" if 0 < len(heading.system) <= 2 else heading.system
    return " · ".join(filter(None, (system, heading.supervision)))


def explanations(_: Language) -> dict[str, str]:
    """The format's abbreviations. A book adds its own in abbreviations.csv."""
    return {
        "Sth": _("Highest permitted speed, in km/h"),
        "Enl Hsi": _("The main signal decides the speed"),
        "Enl lok": _("The locomotive class decides the speed"),
        "Dp": _("Driftplats: a station, where trains can be signalled in and out"),
        "Lp": _("Linjeplats: points out on the line"),
        "Hp": _("Hållplats: a passenger stop on the line"),
        "Hst": _("Hållställe: a passenger stop within a driftplats"),
        "Hsi": _("Main signal"),
        "Infsi": _("Home signal"),
        "Msi": _("Intermediate signal"),
        "Utfsi": _("Exit signal"),
        "Ubsi": _("Exit block signal"),
        "Mbsi": _("Intermediate block signal"),
        "Lpsi": _("Linjeplats signal"),
        "Vsi": _("Level crossing with a V-signal"),
        "Hatavla": _("Speed board"),
        "S-tavla": _("Board at the end of the train's route"),
        "ATC": _("Automatic train control"),
        "Anm": _("Remark"),
    }


def _main_line_explanations(_: Language) -> dict[str, str]:
    """By the label of a row type, or a word of it. Only a book that has such a row gets its explanation."""
    return {
        "Enl ETCS": _("The cab display of ETCS gives the speed"),
        "ETCS": _("European Train Control System: signalling in the cab"),
        "Fsi": _("Distant signal"),
        "Vfsi": _("Distant signal for a level crossing"),
        "Brosi": _("Signal at a movable bridge"),
        "Signalpunktstavla": _("Marker board, where a movement authority of ETCS may end"),
        "Skyddssektion": _("Neutral section: the contact line has no power"),
        "Sänkt strömavtagare": _("A stretch that is passed with the pantograph lowered"),
    }


def book_explanations(book: Book, _: Language) -> dict[str, str]:
    """The format's abbreviations, and the further row types that the book uses."""
    rows = [row for route in book.routes for row in route.rows]
    types = dict.fromkeys(row.type for row in rows)
    used = {word for one in types for word in (one.label, *one.label.split())}
    used |= {str(speed) for row in rows for speed in row.written_speeds.values()}
    further = {term: meaning for term, meaning in _main_line_explanations(_).items() if term in used}
    return explanations(_) | further | {one.label: one.explanation for one in types if one.explanation}


def status_words(book: Book, _: Language) -> str:
    if book.draft:
        return _("Draft – not approved, not valid")
    return {
        "official": _("Official edition"),
        "sample": _("Not for operational use"),
        "historical": _("Historical – not for operational use"),
    }[book.status]


def edition_words(book: Book, _: Language) -> str:
    """`Utgåva 3`; an edition with a name of its own, such as `Tidtabell 140`, goes by that."""
    is_name = book.edition[:1].isalpha() and len(book.edition) > 3
    return book.edition if is_name else _("Edition {edition}", edition=book.edition)


def validity_words(book: Book, _: Language) -> str:
    if book.valid_from and book.valid_to:
        return _("Valid from {first} to {last}", first=_.date(book.valid_from), last=_.date(book.valid_to))
    if book.valid_from:
        return _("Valid from {first}", first=_.date(book.valid_from))
    if book.valid_to:
        return _("Valid to {last}", last=_.date(book.valid_to))
    return _("No period of validity is given")


def stretch_words(item: Restriction) -> str:
    return f"km {format_km(item.from_km)}–{format_km(item.to_km)}"


def period_words(item: Restriction | Entry, _: Language) -> str:
    starts = item.starts.astimezone(SWEDEN)
    first = _.date(starts.date()) if starts.time() == time() else _.moment(starts)
    if item.ends is None:
        return _("From {first} until further notice", first=first)
    ends = item.ends.astimezone(SWEDEN)
    if ends.time() == time():
        return _("Valid from {first} to {last}", first=first, last=_.date(ends.date() - timedelta(days=1)))
    return _("From {first} until {last}", first=first, last=_.moment(ends))
