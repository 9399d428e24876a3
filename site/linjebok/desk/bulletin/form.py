"""The form for an entry, and the rows that it asks for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, TypeVar

from flask import request
from wtforms import Field, HiddenField, RadioField, SelectChoice, SelectField, StringField
from wtforms.validators import Length

from linjebok.desk.bulletin import stretch
from linjebok.desk.bulletin.shared_track import Shared, not_told, on_other_listings
from linjebok.desk.bulletin.stretch import Located, Spot, StretchError
from linjebok.desk.editions import from_now_on
from linjebok.desk.forms import OnceForm
from linjebok.language import Language
from linjebok.language.bulletin import km_words
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry, Kind
from linjebok.model.message import translated
from linjebok.model.notice import Span
from linjebok.model.place import by_name
from linjebok.model.restriction import SWEDEN
from linjebok.model.route import Route
from linjebok.model.text import format_km
from linjebok.reader.files import cells, dates
from linjebok.reader.files.decoding import tidy
from linjebok.reader.report import Unreadable

_ = Language()
Value = TypeVar("Value")
LONGEST_TEXT = 500
_FRESH_MINUTES, _MOST_SUGGESTED = 5, 4
_WHERE = ("omfattning", "rutt", "fran", "till", "plats", "riktning", "andra")


@dataclass(slots=True)
class Wanted:
    """`where` has the cells that say where, for each row. It is None for a changed entry that stays where it is."""

    kind: Kind
    kmh: int | None
    starts: datetime
    ends: datetime | None
    text: str
    where: list[dict[str, str]] | None = None
    questions: list[str] = field(default_factory=list)


def _typed(text: str | None) -> str:
    return " ".join("".join(sign if sign.isprintable() else " " for sign in tidy(text or "")).split())


def _line() -> Any:
    return StringField(filters=[_typed], validators=[Length(max=LONGEST_TEXT)])


class EntryForm(OnceForm):
    """`version` is the digest of the entry being changed, as the user saw it. `visad` is the preview's minute.

    It is filled in from the address too. Only a POST publishes, and the app checks every POST's CSRF token.
    """

    class Meta:
        csrf = False

    omfattning = RadioField(
        default="stracka",
        choices=[
            SelectChoice("stracka", _("A stretch")),
            SelectChoice("plats", _("A place")),
            SelectChoice("bok", _("The whole book")),
        ],
    )
    rutt = SelectField()
    fran = _line()
    till = _line()
    fran_val = HiddenField()
    till_val = HiddenField()
    plats = SelectField(default="")
    riktning = RadioField(
        default="bada",
        choices=[SelectChoice("bada", _("Both directions")), SelectChoice("en", _("Only the chosen direction"))],
    )
    andra = RadioField(
        default="alla",
        choices=[SelectChoice("alla", _("Get it too")), SelectChoice("inga", _("Do not get it"))],
    )
    sth = _line()
    orsak = _line()
    galler_fran = _line()
    galler_till = _line()
    version = HiddenField()
    visad = HiddenField()

    def __init__(self, book: Book, kind: Kind, now: datetime, entry: Entry | None = None) -> None:
        self.kind, self.now, self.entry = kind, now, entry
        self.editions = from_now_on(book, now)
        self.routes = {route.id: route for edition in reversed(self.editions) for route in edition.routes}
        self.shown = {"rutt": next(iter(self.routes), "")}
        if entry:
            self.shown = _values(self.routes, entry) | {"andra": "inga" if self._leaves_out_others(entry) else "alla"}
        super().__init__(formdata=request.values if is_filled_in() else None, data=self.shown)
        places = by_name({place.name: place for edition in self.editions for place in edition.places}.values())
        self.rutt.choices = [SelectChoice(route.id, route.title) for route in self.routes.values()] or [
            SelectChoice("", "")
        ]
        self.plats.choices = [
            SelectChoice("", _("Choose a place")),
            *(SelectChoice(place.name, str(place)) for place in places),
        ]
        # For a field whose text can mean several spots: those to choose among.
        self.choices: dict[str, list[Spot]] = {}

    @property
    def sent(self) -> dict[str, str]:
        """What the fields hold, as the preview sends it on."""
        return {control.name: control.data or "" for control in self}

    @property
    def has_several_lines(self) -> bool:
        return len({frozenset((route.id, route.opposite or route.id)) for route in self.routes.values()}) > 1

    def _leaves_out_others(self, entry: Entry) -> bool:
        book = next((one for one in self.editions if entry.id in one.bulletin.entry), None)
        if not book or not entry.spans or entry.place or entry.whole_book:
            return False
        route = book.route[entry.spans[0].route]
        is_alone = all(span.route in (route.id, route.opposite) for span in entry.spans)
        return is_alone and bool(on_other_listings(book, entry.spans[0], both_ways=False).located)

    def wanted(self) -> Wanted | None:
        """None if a field has a fault or a choice is needed, which the form then shows."""
        if not self.validate():
            return None
        kmh = self._read(self.sth, cells.kmh, _("Write the speed.")) if self.kind == "restriction" else None
        if self.kind in ("warning", "message"):
            self._read(self.orsak, str, _("Write what the drivers are to know."))
        wanted = Wanted(self.kind, kmh, *self._period(), self.orsak.data)
        if not self.entry or any((self[name].data or "") != self.shown[name] for name in _WHERE):
            wanted.where = self._where(wanted)
        return None if self.errors or any(not self._chosen(name) for name in self.choices) else wanted

    def _period(self) -> tuple[datetime, datetime | None]:
        present = self._present()
        starts = self._read(self.galler_fran, dates.start) or (
            min(self.entry.starts, present) if self.entry else present
        )
        ends = self._read(self.galler_till, dates.end)
        if ends and ends.timestamp() <= self.now.timestamp():
            self.galler_till.errors.append(_("That time has passed."))
        elif ends and ends.timestamp() <= starts.timestamp():
            self.galler_till.errors.append(_("The end must come after the start."))
        return starts, ends

    def _present(self) -> datetime:
        """The minute of a preview that is still fresh, so that the very rows that were shown are published."""
        minutes = (datetime.fromtimestamp(self.now.timestamp() - 60 * back, SWEDEN) for back in range(_FRESH_MINUTES))
        present = next((one for one in minutes if one.isoformat() == self.visad.data), self.now)
        self.visad.data = present.isoformat()
        return present

    def _where(self, wanted: Wanted) -> list[dict[str, str]]:
        scope = "stracka" if self.kind == "restriction" else self.omfattning.data
        if scope == "bok":
            return [where_cells()]
        if scope == "plats":
            return [where_cells(place=self._read(self.plats, str, _("Choose a place")) or "")]
        having = [edition for edition in self.editions if self.rutt.data in edition.route]
        if not having:
            self.rutt.errors.append(_("The book has no listing."))
            return []
        book = from_now_on(having[-1], wanted.starts)[0]
        book = book if self.rutt.data in book.route else having[0]
        try:
            located = self._stretch(book, book.route[self.rutt.data], wanted.questions)
        except StretchError as error:
            self.till.errors.append(str(error))
            return []
        return [
            where_cells(span.route, (span.from_km, span.to_km), near.name if near else "") for span, near in located
        ]

    def _stretch(self, book: Book, route: Route, questions: list[str]) -> list[Located]:
        first, last = self._ends(route)
        if not first or not last:
            return []
        typed = stretch.between(first, last)
        own = stretch.locate(route, typed)
        if own.span != typed:
            questions.append(_("The stretch is made longer, to {km}, since a km occurs twice.", km=km_words(own.span)))
        opposite = stretch.other_direction(book, own.span) if self.riktning.data == "bada" else []
        if self.riktning.data != "bada" and last.span.to_distance < first.span.from_distance:
            questions.append(
                _("You gave the ends in the other direction's order, but chose {route}.", route=route.title)
            )
        questions += stretch.left_out(book, own.span, [one.span for one in opposite])
        shared = on_other_listings(book, own.span, self.riktning.data == "bada")
        if self.andra.data == "inga":
            questions += [not_told(book.route[one.span.route]) for one in shared.located]
            shared = Shared()
        located = [own, *opposite, *shared.located]
        questions += shared.questions
        if (with_turns := stretch.with_second_passes(book, located)) != located:
            questions.append(_("The train turns here and passes these km twice, and gets it both times."))
        return with_turns

    def _ends(self, route: Route) -> tuple[Spot | None, Spot | None]:
        firsts = self._readings(route, self.fran, _("Write where it begins."))
        first = self._one_of(firsts, "fran")
        if not self.till.data and self.kind in ("warning", "message"):
            return first, first
        lasts = self._readings(route, self.till, _("Write where it ends."))
        # One choice settles both ends, where each reading of the first has just one of the last close by.
        if firsts[1:] and all(len(stretch.close_to(spot, lasts)) == 1 for spot in firsts):
            return first, stretch.close_to(first, lasts)[0] if first else None
        return first, self._one_of(lasts, "till")

    def _readings(self, route: Route, control: Field, missing: str) -> list[Spot]:
        spots = self._read(control, lambda text: stretch.readings(route, text), missing) or []
        if control.data and not spots:
            others = [one.title for one in self.routes.values() if stretch.is_on(one, control.data)]
            control.errors += [_("It is on {routes}.", routes=", ".join(others[:_MOST_SUGGESTED]))] if others else []
        return spots

    def _one_of(self, spots: list[Spot], name: str) -> Spot | None:
        if len(spots) > 1:
            self.choices[name] = spots
            return self._chosen(name)
        return spots[0] if spots else None

    def _chosen(self, name: str) -> Spot | None:
        return next((spot for spot in self.choices[name] if spot.key == self[f"{name}_val"].data), None)

    def _read(self, control: Field, parse: Callable[[str], Value], missing: str = "") -> Value | None:
        try:
            if control.data:
                return parse(control.data)
            control.errors += [missing] if missing else []
        except Unreadable as error:
            control.errors.append(stretch.sentence(translated(error.message, _)))
        except StretchError as error:
            control.errors.append(str(error))
        return None


def is_filled_in() -> bool:
    return request.method == "POST" or "steg" in request.args


def where_cells(
    route: str = "", km: Sequence[int | None] | None = None, near: str = "", place: str = ""
) -> dict[str, str]:
    """A spreadsheet leaves 17+300 alone, and may turn 17.300 into a date or into 17300."""
    first, last = ("" if one is None else format_km(one).replace(".", "+") for one in km or (None, None))
    return {"rutt": route, "från": first, "till": last, "vid": near, "plats": place}


def _values(routes: dict[str, Route], entry: Entry) -> dict[str, str]:
    """The entry as the form shows it."""
    spans = [span for span in entry.spans if span.route in routes]
    span = (
        spans[0]
        if spans and (entry.kmh or any(row.route for row in entry.rows))
        else Span(next(iter(routes), ""), None, None, 0, 0)
    )
    opposite = routes[span.route].opposite if span.route in routes else None
    return {
        "omfattning": "bok" if entry.whole_book else "stracka" if span.from_km is not None else "plats",
        "rutt": span.route,
        "fran": "" if span.from_km is None else format_km(span.from_km),
        "till": "" if span.to_km is None else format_km(span.to_km),
        "plats": entry.place.name if entry.place else "",
        "riktning": "en"
        if opposite and span.from_km is not None and all(one.route != opposite for one in spans)
        else "bada",
        "sth": str(entry.kmh or ""),
        "orsak": entry.text,
        "galler_fran": f"{entry.starts.astimezone(SWEDEN):%Y-%m-%dT%H:%M}",
        "galler_till": f"{entry.ends.astimezone(SWEDEN):%Y-%m-%dT%H:%M}" if entry.ends else "",
        "version": entry.digest,
    }
