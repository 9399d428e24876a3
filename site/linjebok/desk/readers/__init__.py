"""The admin's list of readers. The log cannot be changed and a person can be erased, so it has their numbers only."""

from flask import Blueprint, Response, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from linjebok.desk import access
from linjebok.desk.access import requires
from linjebok.desk.context import desk
from linjebok.desk.forms import form_token
from linjebok.desk.paging import Paging, searched
from linjebok.desk.readers import export, invitations, staff
from linjebok.desk.readers.form import ReaderForm
from linjebok.desk.store.log import Event
from linjebok.desk.store.readers import Reader, ReaderError
from linjebok.language import Language

_ = Language()
blueprint = Blueprint("readers", __name__, url_prefix="/lasare")
blueprint.register_blueprint(invitations.blueprint)
blueprint.register_blueprint(staff.blueprint)
_ONE = "/<int(max=999999999):number>"
_LATEST_SHOWN = 10


@blueprint.route("", methods=["GET", "POST"])
@requires("admin")
def everyone() -> ResponseReturnValue:
    form = ReaderForm()
    if form.validate_on_submit():
        try:
            return _to(_add(form))
        except ReaderError as error:
            form.namn.errors.append(str(error))
    paging = Paging(desk.readers.count(searched()))
    readers = desk.readers.named(searched(), paging.size, paging.offset)
    page = render_template("readers/everyone.html", form=form, readers=readers, paging=paging)
    return page, 422 if form.errors else 200


def _add(form: ReaderForm) -> Reader:
    with desk.database.transaction():
        if earlier := desk.log.with_token(form_token()):
            return _reader(earlier.details["reader"])
        reader = desk.readers.save(form.details())
        desk.invitations.new(reader.id)
        _log(_("Added reader {number}.", number=reader.id), reader, form_token())
    return reader


@blueprint.route(_ONE, methods=["GET", "POST"])
@requires("admin")
def one(number: int) -> ResponseReturnValue:
    reader = _reader(number)
    form = ReaderForm(reader)
    if form.validate_on_submit():
        try:
            with desk.database.transaction():
                desk.readers.save(form.details(), _reader(number))
                _log(_("Changed reader {number}.", number=number), reader)
            flash(_("The change is saved."))
            return _to(reader)
        except ReaderError as error:
            form.namn.errors.append(str(error))
    page = render_template(
        "readers/one.html",
        reader=reader,
        form=form,
        invitation=desk.invitations.current(number),
        devices=desk.readers.devices(reader),
        receipts=desk.receipts.of_reader(reader, _LATEST_SHOWN),
    )
    return page, 422 if form.errors else 200


@blueprint.post(f"{_ONE}/bjud-in")
@requires("admin")
def invite(number: int) -> ResponseReturnValue:
    with desk.database.transaction():
        reader = _reader(number)
        if not reader.has_left:
            desk.invitations.new(number)
            _log(_("Made a new link for reader {number}.", number=number), reader)
    return _to(reader)


@blueprint.post(f"{_ONE}/sparra")
@requires("admin")
def revoke(number: int) -> ResponseReturnValue:
    with desk.database.transaction():
        reader = _reader(number)
        device = next((one for one in desk.readers.devices(reader) if str(one.id) == request.form.get("enhet")), None)
        if device:
            desk.readers.revoke(reader, device)
            _log(_("Revoked a device of reader {number}.", number=number), reader)
    flash(_("The device is revoked, and can give no more receipts."))
    return _to(reader)


@blueprint.post(f"{_ONE}/slutat")
@requires("admin")
def leave(number: int) -> ResponseReturnValue:
    has_left = request.form.get("slutat") == "ja"
    with desk.database.transaction():
        reader = _reader(number)
        desk.readers.set_left(reader, has_left)
        if has_left != reader.has_left:
            left, back = _("Reader {number} has left.", number=number), _("Reader {number} is back.", number=number)
            _log(left if has_left else back, reader)
    return _to(reader)


@blueprint.get(f"{_ONE}.csv")
@requires("admin")
def download(number: int) -> Response:
    reader = _reader(number)
    _log(_("Exported all that is stored about reader {number}.", number=number), reader)
    return export.download(reader)


@blueprint.post(f"{_ONE}/radera")
@requires("admin")
def erase(number: int) -> ResponseReturnValue:
    if reader := desk.readers.get(number):
        with desk.database.transaction():
            desk.readers.erase(reader)
            _log(_("Erased reader {number}, with all receipts and reports.", number=number), reader)
        # The write-ahead log still has the pages as they were.
        desk.database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    flash(_("The reader is erased."))
    return redirect(url_for(".everyone"), 303)


def _reader(number: int) -> Reader:
    return desk.readers.get(number) or abort(404)


def _log(text: str, reader: Reader, token: str | None = None) -> None:
    desk.log.add(Event(access.account().name, "reader", text, details={"reader": reader.id}, token=token))


def _to(reader: Reader) -> ResponseReturnValue:
    return redirect(url_for(".one", number=reader.id), 303)
