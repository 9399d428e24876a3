"""Many readers at once. The admin sees what a spreadsheet would change before anything does."""

from pathlib import PureWindowsPath
from typing import NamedTuple

from flask import Blueprint, current_app, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.utils import secure_filename

from linjebok.desk import access
from linjebok.desk.access import requires, takes_files
from linjebok.desk.context import desk
from linjebok.desk.errors import RefusedError
from linjebok.desk.forms import new_token
from linjebok.desk.problems import shown
from linjebok.desk.readers.staff_table import StaffTable, read_staff
from linjebok.desk.store.log import Event
from linjebok.desk.store.readers import Details, Reader
from linjebok.disk import scratch_folder
from linjebok.language import Language
from linjebok.model.message import Message
from linjebok.model.problem import ContentError, Problem, Source
from linjebok.reader.files import sizes

_ = Language()
blueprint = Blueprint("staff", __name__)
UPLOAD_BYTES = 5 * sizes.MB


class Change(NamedTuple):
    new: Details
    old: Reader | None


@blueprint.route("/kalkylblad", methods=["GET", "POST"])
@requires("admin")
@takes_files(UPLOAD_BYTES)
def upload() -> ResponseReturnValue:
    file = request.files.get("fil")
    if not file:
        return render_template("readers/upload.html")
    given = PureWindowsPath(file.filename or "")
    name = (secure_filename(given.stem)[:80] or "personal") + "." + secure_filename(given.suffix)[:10]
    titles = {book.id: book.title for book in desk.published_books()}
    try:
        with scratch_folder(desk.scratch, "copy-") as scratch:
            (scratch / "staff").mkdir()
            file.save(scratch / "staff" / name)
            table = read_staff(scratch / "staff", titles)
        changes = _changes(table)
    except ContentError as error:
        return render_template("readers/upload.html", problems=shown(error.problems)), 422
    token = new_token()
    _uploads()[access.account().id] = token, table
    return render_template(
        "readers/preview.html", table=table, changes=changes, token=token, titles=titles, warnings=shown(table.warnings)
    )


@blueprint.post("/kalkylblad/spara")
@requires("admin")
def save() -> ResponseReturnValue:
    account, sent = access.account(), request.form.get("token", "")
    with desk.database.transaction():
        event = desk.log.with_token(sent)
        if event is None:
            token, table = _uploads().get(account.id, ("", None))
            if table is None or token != sent:
                raise RefusedError(_("The desk no longer has that file. Upload it again."))
            changes = _changes(table)
            for new, old in changes:
                saved = desk.readers.save(new, old)
                if not old:
                    desk.invitations.new(saved.id)
            added = sum(not old for _new, old in changes)
            text = _(
                "From a spreadsheet: {added} added and {changed} changed.", added=added, changed=len(changes) - added
            )
            event = Event(account.name, "reader", text, token=token)
            desk.log.add(event)
    _uploads().pop(account.id, None)
    flash(event.text)
    return redirect(url_for("readers.invitations.slips"), 303)


def _uploads() -> dict[int, tuple[str, StaffTable]]:
    """Each admin's last table, until it is saved. It is kept in memory, so that no file of names stays on the disk."""
    uploads: dict[int, tuple[str, StaffTable]] = current_app.extensions.setdefault("staff_uploads", {})
    return uploads


def _changes(table: StaffTable) -> list[Change]:
    """A reader that exists gets the table's columns and keeps the rest. No one is removed."""
    changes = []
    for source, details in table.rows:
        old = _known(source, details, table)
        if old is None:
            changes.append(Change(details, None))
        elif (new := old.details._replace(**{name: getattr(details, name) for name in table.given})) != old.details:
            changes.append(Change(new, old))
    return changes


def _known(source: Source, details: Details, table: StaffTable) -> Reader | None:
    """A receipt must not pass to a namesake, and one person must not become two, so a doubt is an error."""
    if same := desk.readers.same_as(details):
        return same
    namesakes = desk.readers.namesakes(details.name)
    if len(namesakes) == 1 and "staff_number" not in table.given:
        return namesakes[0]
    if any(not (one.staff_number and details.staff_number) for one in namesakes):
        message = Message(
            "{name} is a reader already; give the same staff number in the table as at the desk, or two that differ",
            name=details.name,
        )
        raise ContentError([Problem(source, message, code="duplicate")])
    return None
