"""The duty officer's job: to issue, change and lift restrictions, closures and notices."""

from datetime import datetime
from hashlib import sha256
from urllib.parse import quote, urlencode

from flask import Blueprint, Response, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from linjebok.desk import access, editions
from linjebok.desk.access import requires
from linjebok.desk.bulletin.excerpt import excerpts
from linjebok.desk.bulletin.form import EntryForm, Wanted, is_filled_in
from linjebok.desk.bulletin.plan import Plan, current_entries, plan
from linjebok.desk.bulletin.questions import overlapping, questions
from linjebok.desk.bulletin.stretch import landmarks
from linjebok.desk.context import desk, published_book
from linjebok.desk.errors import RefusedError
from linjebok.desk.forms import OnceForm, form_token
from linjebok.desk.preview import allow_preview
from linjebok.desk.preview.pages import pages_of
from linjebok.desk.store.log import Event
from linjebok.language import Language, terms
from linjebok.language import bulletin as words
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry, Kind

_ = Language()
blueprint = Blueprint("bulletin", __name__, url_prefix="/<book>")
KINDS: dict[str, Kind] = {
    "nedsattning": "restriction",
    "avstangning": "closure",
    "varning": "warning",
    "meddelande": "message",
}


@blueprint.get("/")
@requires("duty")
def entries(book: str) -> str:
    now, published = editions.now(), published_book(book)
    return render_template(
        "bulletin/entries.html",
        book=published,
        entries=current_entries(published, now).values(),
        latest=desk.log.since(book, 0, "issued", "changed", "lifted", limit=5),
        now=now,
    )


@blueprint.route(f"/<any({', '.join(KINDS)}):kind>/ny", methods=["GET", "POST"])
@requires("duty")
@access.keeps_fields
def new(book: str, kind: str) -> ResponseReturnValue:
    return _done_already() or _edit(published_book(book), KINDS[kind], None)


@blueprint.get("/platser")
@requires("duty", scripts=True)
def places(book: str) -> Response:
    """The places and crossings of the listing `rutt`, for the form's lists."""
    route = request.args.get("rutt", "")
    coming = editions.from_now_on(published_book(book), editions.now())
    found = next((edition.route[route] for edition in coming if route in edition.route), None) or abort(404)
    return jsonify([spot.label for spot in landmarks(found)])


@blueprint.route("/post/<entry>", methods=["GET", "POST"])
@requires("duty")
@access.keeps_fields
def change(book: str, entry: str) -> ResponseReturnValue:
    if done := _done_already():
        return done
    old = _entry(book, entry)[1]
    return _edit(published_book(book), old.kind, old)


@blueprint.route("/post/<entry>/upphav", methods=["GET", "POST"])
@requires("duty")
def lift(book: str, entry: str) -> ResponseReturnValue:
    if done := _done_already():
        return done
    (edition, old), form, now = _entry(book, entry), OnceForm(), editions.now()
    if not form.validate_on_submit():
        return render_template("bulletin/lift.html", book=edition, entry=old, form=form, now=now)
    with desk.publisher.changing(book) as state:
        return _done_already() or _publish(plan(book, state, now, None, old, access.account().name))


@blueprint.get("/klart/<int(max=999999999):number>")
@requires("duty")
def done(book: str, number: int) -> str:
    event = desk.log.get(number)
    if not event or event.book != book or "entry" not in event.details:
        abort(404)
    now, published = editions.now(), published_book(book)
    edition, entry = current_entries(published, now).get(event.details["entry"], (published, None))
    is_current = (entry.digest if entry else None) == event.details["digest"]
    return render_template("bulletin/done.html", book=edition, entry=entry, event=event, is_current=is_current, now=now)


def _entry(book: str, entry: str) -> tuple[Book, Entry]:
    """As the user saw it, if a form is sent."""
    found = current_entries(published_book(book), editions.now()).get(entry)
    if not found or (is_filled_in() and found[1].digest != request.values.get("version")):
        raise RefusedError(_("Someone else has just changed or lifted this entry. Look at the list again."))
    return found


def _edit(book: Book, kind: Kind, old: Entry | None) -> ResponseReturnValue:
    form = EntryForm(book, kind, editions.now(), old)
    step = request.values.get("steg", "granska")
    publishes = request.method == "POST" and request.form.get("steg") == "publicera"
    # Every step short of publishing has an address of its own, so that Back and reload show it again.
    if request.method == "POST" and not publishes and form.validate():
        return redirect(f"{request.script_root}{quote(request.path)}?{urlencode(form.sent | {'steg': step})}", 303)
    wanted = form.wanted() if is_filled_in() and step != "andra" else None
    if wanted is None:
        return render_template("bulletin/form.html", book=book, form=form), 422 if form.errors else 200
    by = access.account().name
    if not publishes:
        return _preview(form, wanted, plan(book.id, desk.publisher.folder_state(book.id), form.now, wanted, old, by))
    with desk.publisher.changing(book.id) as state:
        if done := _done_already():
            return done
        planned = plan(book.id, state, form.now, wanted, old, by)
        asked = _asked(wanted, planned, form.now)
        if not asked or request.form.get("bekraftat") == _answer(asked):
            return _publish(planned)
    return _preview(form, wanted, planned)


def _asked(wanted: Wanted, planned: Plan, now: datetime) -> list[str]:
    return list(dict.fromkeys([*wanted.questions, *questions(planned, now)]))


def _answer(asked: list[str]) -> str:
    """A yes counts only for the questions that were shown."""
    return sha256("\n".join(asked).encode()).hexdigest()[:16]


def _preview(form: EntryForm, wanted: Wanted, planned: Plan) -> str:
    assert planned.new
    book, asked = planned.edition, _asked(wanted, planned, form.now)
    pages = pages_of(desk.reader.inspect(book.id, planned.published))
    allow_preview(planned.published)
    return render_template(
        "bulletin/preview.html",
        book=book,
        form=form,
        plan=planned,
        now=form.now,
        questions=asked,
        answer=_answer(asked),
        others=overlapping(planned, form.now),
        excerpts=excerpts(pages, book, planned.new, form.now),
    )


def _publish(planned: Plan) -> ResponseReturnValue:
    book, old, new = planned.edition, planned.old, planned.new
    if old and new:
        action, text = "changed", _("Changed {old} to: {new}", old=_described(book, old), new=_described(book, new))
    elif new:
        action, text = "issued", _("Issued: {entry}", entry=_described(book, new))
    else:
        assert old
        action, text = "lifted", _("Lifted the entry {entry}", entry=_described(book, old))
    if planned.moved:
        text += " " + _("The bulletin's rows were moved from {files} to CSV files.", files=", ".join(planned.moved))
    entry = new or old
    assert entry
    details = {"entry": entry.id, "number": entry.number, "digest": new and new.digest}
    states = planned.folder, planned.published
    event = Event(access.account().name, action, text, book.id, details, *states, form_token())
    return _to_done(desk.publisher.commit(event))


def _described(book: Book, entry: Entry) -> str:
    number = entry.number and _("No. {number}", number=entry.number)
    where = words.where_words(book, entry, _), words.direction_words(book, entry, _)
    return (
        ", ".join(filter(None, (number, words.entry_name(entry, _), *where, entry.text, terms.period_words(entry, _))))
        + "."
    )


def _done_already() -> ResponseReturnValue | None:
    """The answer to a second tap on the button, and to going back to a preview that has been published."""
    is_sent = is_filled_in() and request.values.get("steg") != "andra"
    event = desk.log.with_token(form_token()) if is_sent else None
    return _to_done(event) if event else None


def _to_done(event: Event) -> ResponseReturnValue:
    return redirect(url_for(".done", book=event.book, number=event.id), 303)
