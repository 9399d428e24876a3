"""PDFs that staff ask for: the day's sheet, replacement pages, and the proof of a draft."""

import io
from datetime import date
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, render_template, request, send_file

from linjebok.desk import editions
from linjebok.desk.access import requires
from linjebok.desk.context import desk, published_book
from linjebok.desk.errors import RefusedError
from linjebok.desk.printing import jobs
from linjebok.desk.printing.trip import Trip, via_words
from linjebok.desk.publishing import child
from linjebok.desk.store.log import Event
from linjebok.desk.store.prints import Print
from linjebok.language import Language
from linjebok.language.ways import way_words
from linjebok.model.place import by_name
from linjebok.model.text import slug
from linjebok.pdf import edition_on
from linjebok.pdf.pages.context import PAPERS
from linjebok.reader.files import dates
from linjebok.reader.report import Unreadable
from linjebok.web import CONTENT_SECURITY_POLICY

_ = Language()
blueprint = Blueprint("printing", __name__, url_prefix="/<book>")


@blueprint.get("/utskrift")
@requires("duty")
def choices(book: str) -> str:
    now, published = editions.now(), published_book(book)
    coming = editions.from_now_on(published, now)
    return render_template(
        "printing/choices.html",
        book=published,
        editions=coming,
        places=by_name({place.slug: place for edition in coming for place in edition.routes_through}.values()),
        today=now.date(),
    )


@blueprint.get("/dagsblad.pdf")
@requires("duty")
def day_sheet(book: str) -> Response | str:
    """For the book, the listing `rutt`, or the journey `fran`, `till` and any `via`."""
    now, route = editions.now(), request.args.get("rutt") or None
    try:
        day: date = dates.day(request.args["dag"]) if request.args.get("dag") else now.date()
    except Unreadable:
        abort(400)
    event, edition, trip = _latest(book), edition_on(published_book(book), day), _trip()
    if trip:
        choice = trip.choice(edition)
        if not choice.ways:
            raise RefusedError(_("That day's edition has no way between those places."))
        if not choice.settled:
            ways = {_with_via(via_words(edition, way)): way_words(edition, way, _) for way in choice.ways}
            return render_template("printing/ways.html", book=edition, trip=trip, ways=ways)
    elif route and route not in edition.route:
        raise RefusedError(_("That day's edition has no such listing."))
    with desk.reader.copy(book, event.published) as root:
        pdf = child.run(jobs.day_sheet, root, day, now, trip or route, _paper())
    return _if_current(event, pdf, f"{book}-{day}.pdf")


def _trip() -> Trip | None:
    start, end = request.args.get("fran", ""), request.args.get("till", "")
    if bool(start) != bool(end):
        raise RefusedError(_("Choose where the journey begins and where it ends."))
    return Trip(start, end, tuple(request.args.getlist("via"))) if start else None


def _with_via(via: list[str]) -> str:
    return "?" + urlencode(request.args.to_dict() | {"via": via}, doseq=True)


@blueprint.get("/ersattningssidor.pdf")
@requires("duty")
def replacement_pages(book: str) -> Response:
    """Brings a binder up to the edition `utgava` as it is now."""
    event, route, paper = _latest(book), request.args.get("rutt") or None, _paper()
    assert event.published
    old = _binder(book, route)
    coming = {one.edition: one for one in editions.from_now_on(published_book(book), editions.now())}
    new = coming.get(request.args.get("utgava") or next(iter(coming))) or abort(404)
    was = desk.reader.inspect(book, old.state).book
    compared = new, *(one for one in (*was.earlier, was) if one.edition == old.edition)
    if route and any(route not in one.route for one in compared):
        raise RefusedError(_("The two editions do not both have that listing. Print it anew."))
    with desk.reader.copy(book, old.state) as before, desk.reader.copy(book, event.published) as after:
        pdf, mark = child.run(jobs.replacement_pages, before, after, old.edition, new.edition, route, paper)
    desk.prints.add(Print(book, event.published, new.edition, route), mark)
    return _if_current(event, pdf, f"{book}-ersattningssidor.pdf")


def _binder(book: str, route: str | None) -> Print:
    """By the `version` on its cover, or else as the book was at `tid`, in the edition that was then in force."""
    if typed := slug(request.args.get("version", "")).replace("-", "").upper().removeprefix("VERSION"):
        if found := desk.prints.with_mark(book, route, f"{typed[:4]}-{typed[4:]}"):
            return found
        raise RefusedError(
            _("The desk has printed no such version of it. Check the cover and what the binder holds, or give a time.")
        )
    try:
        printed = dates.start(request.args.get("tid", ""))
    except Unreadable as error:
        raise RefusedError(_("Write the version on the binder's cover, or when it was printed.")) from error
    old = desk.log.publication(book, printed.timestamp())
    if not (old and old.published):
        raise RefusedError(_("The desk had published nothing by then."))
    in_force = editions.from_now_on(desk.reader.inspect(book, old.published).book, printed)[0]
    return Print(book, old.published, in_force.edition, route)


def _paper() -> str:
    paper = request.args.get("papper", "a5")
    return paper if paper in PAPERS else abort(400)


@blueprint.get("/korrektur/<string(length=64):state>.pdf")
@requires("editor")
def proof(book: str, state: str) -> Response:
    if book not in desk.log.books() or not desk.states.is_state(state):
        abort(404)
    with desk.reader.copy(book, state) as root:
        return _pdf(child.run(jobs.proof, root, request.args.get("utgava", "")), f"{book}-utkast.pdf")


def _latest(book: str) -> Event:
    return desk.log.publication(book) or abort(404)


def _if_current(event: Event, pdf: bytes, name: str) -> Response:
    if _latest(str(event.book)) != event:
        raise RefusedError(_("The book was changed while the PDF was being made. Ask for it again."))
    return _pdf(pdf, name)


def _pdf(pdf: bytes, name: str) -> Response:
    response = send_file(io.BytesIO(pdf), "application/pdf", download_name=name)
    # A browser's own viewer needs what the policy for the desk's pages forbids.
    response.headers["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
    response.headers["Cache-Control"] = "no-store"
    return response
