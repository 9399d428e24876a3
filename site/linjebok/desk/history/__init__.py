"""The log, and what the site had at any moment."""

from datetime import datetime

from flask import Blueprint, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from linjebok.desk import access
from linjebok.desk.access import requires
from linjebok.desk.bulletin.plan import current_entries
from linjebok.desk.context import desk
from linjebok.desk.editions import from_now_on
from linjebok.desk.editor import changes
from linjebok.desk.editor.drafts import content_of
from linjebok.desk.store.log import Event
from linjebok.reader.files import dates
from linjebok.reader.report import Unreadable

blueprint = Blueprint("history", __name__, url_prefix="/logg")
_PAGE = 50


@blueprint.get("")
@requires("editor")
def log() -> str:
    book = request.args.get("bok") or None
    events = desk.log.page(book, min(max(request.args.get("fore", 0, type=int), 0), 2**62), _PAGE + 1)
    older = events[_PAGE - 1].id if events[_PAGE:] else None
    return render_template("history/log.html", events=events[:_PAGE], older=older, book=book, books=desk.log.books())


@blueprint.get("/vid")
@requires("editor")
def at_time() -> str:
    try:
        moment = dates.start(request.args.get("tid", ""))
    except Unreadable:
        abort(400)
    found = (desk.log.publication(book, moment.timestamp()) for book in desk.log.books())
    return _states(moment, [event for event in found if event])


@blueprint.get("/<int(max=999999999):number>")
@requires("editor")
def after(number: int) -> str:
    event = _publication(number)
    return _states(event.moment, [event])


@blueprint.post("/<int(max=999999999):number>/publicera")
@requires("editor")
def publish_again(number: int) -> ResponseReturnValue:
    event = _publication(number)
    assert event.book
    changes.publish_again(event.book, event, access.account().name)
    return redirect(url_for("editor.review", book=event.book, kind="rattelse"), 303)


def _publication(number: int) -> Event:
    event = desk.log.get(number)
    return event if event and event.published else abort(404)


def _states(moment: datetime, events: list[Event]) -> str:
    states = []
    for event in events:
        assert event.book and event.published
        book, latest = desk.reader.inspect(event.book, event.published).book, desk.log.publication(event.book)
        states.append(
            {
                "event": event,
                "edition": from_now_on(book, moment)[0],
                "entries": current_entries(book, moment).values(),
                "differs": latest and content_of(latest.published) != content_of(event.published),
            }
        )
    return render_template("history/states.html", moment=moment, states=states)
