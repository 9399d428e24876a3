"""The editor's job: to download a book, upload changes, answer the checks, and approve."""

import io
from hashlib import sha256
from zipfile import ZIP_DEFLATED, ZipFile

from flask import Blueprint, Response, abort, flash, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from linjebok.desk import access, editions
from linjebok.desk.access import requires, takes_files
from linjebok.desk.bulletin.stretch import sentence
from linjebok.desk.context import desk
from linjebok.desk.editor import changes, drafts, first_book
from linjebok.desk.editor.drafts import Draft, Kind
from linjebok.desk.editor.placing import FOLDERS
from linjebok.desk.editor.report import compare
from linjebok.desk.editor.unpacking import UPLOAD_BYTES, uploaded
from linjebok.desk.errors import RefusedError
from linjebok.desk.forms import form_token
from linjebok.desk.problems import shown
from linjebok.desk.store.log import listed
from linjebok.desk.store.states import differing
from linjebok.diff.wording import change_sentence
from linjebok.importer.output.report import REPORT_FILE
from linjebok.language import Language
from linjebok.model.message import translated
from linjebok.model.problem import AcceptableWarning, Problem
from linjebok.model.text import slug
from linjebok.reader.files import dates
from linjebok.reader.report import Unreadable

_ = Language()
blueprint = Blueprint("editor", __name__)
_DRAFT = "/<book>/<any(rattelse, utgava):kind>"


@blueprint.route("/ny-bok", methods=["GET", "POST"])
@requires("editor")
@takes_files(UPLOAD_BYTES)
def new_book() -> ResponseReturnValue:
    if request.method != "POST":
        return render_template("editor/new-book.html")
    book = first_book.start_book(request.form.get("namn", ""), uploaded(request.files.getlist("filer")), _name())
    return _to_draft(book, "utgava")


@blueprint.get("/<book>/redigera")
@requires("editor")
def overview(book: str) -> str:
    folder, published = _folder(book), desk.published(book)
    return render_template(
        "editor/overview.html",
        book=book,
        published=published and published.book,
        editions=editions.from_now_on(published.book, editions.now()) if published else [],
        folder=folder,
        correction=drafts.find(book, "rattelse", folder),
        has_draft=drafts.has_draft(book, folder),
        prefix_of=lambda edition: drafts.edition_prefix(book, folder, edition.edition),
        folders=FOLDERS,
    )


@blueprint.get(_DRAFT)
@requires("editor")
def review(book: str, kind: Kind) -> ResponseReturnValue:
    folder = _folder(book)
    draft = drafts.find(book, kind, folder)
    if draft is None:
        return redirect(url_for(".overview", book=book))
    inspection, published = changes.inspected(draft).inspection, desk.published(book)
    event = desk.log.publication(book)
    outgoing = (
        drafts.edition_prefix(book, event.published, draft.edition or published.book.edition)
        if event and event.published and published
        else ""
    )
    files = drafts.edition_files(draft.state, draft.prefix)
    return render_template(
        "editor/review.html",
        book=book,
        draft=draft,
        proposed=inspection.book,
        published=published and published.book,
        errors=shown(inspection.errors),
        blocking=shown(inspection.blocking),
        warnings=shown(one for one in inspection.warnings if one not in inspection.blocking),
        comparisons=compare(published.book if published else None, inspection.book) if inspection.book else [],
        files=files,
        import_report="" if published else _import_report(files),
        changed=differing(drafts.edition_files(event.published if event else None, outgoing), files),
        right=drafts.approval_right(draft, access.account()),
        has_later=kind == "rattelse" and bool(draft.prefix and draft.events and not draft.events[0].details["earlier"]),
        is_outside=bool(published) and desk.publisher.has_outside_changes(book, folder),
        folders=FOLDERS,
        sentence=change_sentence,
        key_of=_key,
        listed=listed,
    )


@blueprint.post(f"{_DRAFT}/ladda-upp")
@requires("editor")
@takes_files(UPLOAD_BYTES)
def upload(book: str, kind: Kind) -> ResponseReturnValue:
    folder, files = _folder(book), uploaded(request.files.getlist("filer"))
    chosen = request.form.get("mapp", "")
    for note in changes.upload(_draft_to_fill(book, kind, folder), files, chosen if chosen in FOLDERS else "", _name()):
        flash(note)
    return _to_draft(book, kind)


def _draft_to_fill(book: str, kind: Kind, folder: str) -> Draft:
    found, published, edition = (
        drafts.find(book, kind, folder),
        desk.published(book),
        request.form.get("utgava", "").strip(),
    )
    if kind == "utgava":
        try:
            first_day = dates.day(request.form["dag"]) if request.form.get("dag") else None
        except Unreadable as error:
            raise RefusedError(sentence(translated(error.message, _))) from error
        return found or changes.next_edition(book, folder, edition or None, first_day)
    names = [one.edition for one in editions.from_now_on((published or abort(404)).book, editions.now())]
    if found and found.events:
        if edition not in ("", found.edition):
            raise RefusedError(
                _(
                    "A correction of edition {edition} awaits approval. Approve or discard that first.",
                    edition=found.edition,
                )
            )
        return found
    return drafts.correction(book, folder, (edition or names[0]) if edition in ("", *names) else abort(400))


@blueprint.post(f"{_DRAFT}/godta")
@requires("editor")
def accept(book: str, kind: Kind) -> ResponseReturnValue:
    draft = _draft(book, kind)
    for warning in changes.inspected(draft).inspection.warnings:
        if isinstance(warning, AcceptableWarning) and _key(warning) == request.form.get("varning"):
            changes.accept_warning(draft, warning, request.form.get("skal", ""), _name())
            break
    return _to_draft(book, kind, "kontroller")


@blueprint.post(f"{_DRAFT}/ta-bort")
@requires("editor")
def remove(book: str, kind: Kind) -> ResponseReturnValue:
    changes.remove_file(_draft(book, kind), request.form.get("fil", ""), _name())
    return _to_draft(book, kind)


@blueprint.post(f"{_DRAFT}/kasta")
@requires("editor")
def discard(book: str, kind: Kind) -> ResponseReturnValue:
    changes.discard(_as_read(_draft(book, kind)), _name())
    return redirect(url_for(".overview", book=book) if desk.published(book) else url_for("home.books"), 303)


@blueprint.post(f"{_DRAFT}/godkann")
@requires("editor")
def approve(book: str, kind: Kind) -> ResponseReturnValue:
    event = desk.log.with_token(form_token()) or changes.approve_and_publish(
        _as_read(_draft(book, kind)), access.account(), form_token()
    )
    flash(event.text + " " + _("On the site since {time}.", time=event.moment.strftime("%Y-%m-%d %H:%M:%S")))
    return redirect(url_for("receipts.after", book=book, number=event.id), 303)


@blueprint.get("/<book>/hamta/<string(length=64):state>")
@requires("editor")
def download(book: str, state: str) -> Response:
    """The whole folder, or with `mapp` one edition, or with `fil` too one of its files."""
    if not desk.states.is_state(state):
        abort(404)
    prefix, name = request.args.get("mapp"), request.args.get("fil")
    files = desk.states.manifest(state) if prefix is None else drafts.edition_files(state, prefix)
    if name is not None:
        data = io.BytesIO(desk.states.file(files.get(name) or abort(404)))
        return send_file(data, "application/octet-stream", as_attachment=True, download_name=name.rpartition("/")[2])
    data = io.BytesIO()
    with ZipFile(data, "w", ZIP_DEFLATED) as archive:
        for path, sha in files.items():
            archive.writestr(f"{slug(book)}/{path}", desk.states.file(sha))
    data.seek(0)
    return send_file(data, as_attachment=True, download_name=f"{slug(book)}.zip")


def _import_report(files: dict[str, str]) -> str:
    return desk.states.file(files[REPORT_FILE]).decode(errors="replace") if REPORT_FILE in files else ""


def _name() -> str:
    return access.account().name


def _folder(book: str) -> str:
    return desk.publisher.folder_state(book) if book in desk.publisher.folders() else abort(404)


def _draft(book: str, kind: Kind) -> Draft:
    draft = drafts.find(book, kind, _folder(book))
    if draft is None:
        raise RefusedError(_("Someone else changed the book meanwhile. Look at it again."))
    return draft


def _as_read(draft: Draft) -> Draft:
    if draft.version != request.form.get("version"):
        raise RefusedError(_("It has changed since you read it. Read it again."))
    return draft


def _key(warning: Problem) -> str:
    """Empty for one that cannot be accepted."""
    subject = getattr(warning, "subject", "")
    return subject and sha256(f"{warning.code} {subject}".encode()).hexdigest()[:16]


def _to_draft(book: str, kind: Kind, anchor: str | None = None) -> ResponseReturnValue:
    return redirect(url_for(".review", book=book, kind=kind, _anchor=anchor), 303)
