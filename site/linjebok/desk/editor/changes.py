"""What an editor can do to a book. Slow work is done first, so that it never keeps a restriction waiting."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from posixpath import relpath
from typing import cast

from linjebok.desk.context import desk
from linjebok.desk.editor import drafts, placing
from linjebok.desk.editor.drafts import Draft
from linjebok.desk.errors import RefusedError
from linjebok.desk.problems import shown
from linjebok.desk.publishing import child
from linjebok.desk.publishing.reader import Inspected
from linjebok.desk.store.accounts import Account
from linjebok.desk.store.log import Event, listed
from linjebok.desk.store.states import Manifest, differing
from linjebok.editing.accept import accept
from linjebok.editing.approve import AS_DRAFT, approve
from linjebok.editing.bulletin import remove_bulletin
from linjebok.editing.revise import revise
from linjebok.editing.settings import Changes, edited, settings_file
from linjebok.language import Language
from linjebok.library import load_to_print
from linjebok.model.problem import AcceptableWarning, ContentError
from linjebok.pdf import print_problems

_ = Language()


def next_edition(book: str, folder: str, name: str | None, valid_from: date | None) -> Draft:
    """A draft that is not saved yet."""
    with desk.reader.copy(book, drafts.with_bulletin(book, folder, folder)) as root:
        child.run(_revise, root, name, valid_from)
        return Draft(book, "utgava", desk.states.save(root), folder, "", drafts.open_events(book, "utgava"))


def _revise(root: Path, name: str | None, valid_from: date | None) -> None:
    revise(root, name, valid_from)


def upload(draft: Draft, files: Mapping[str, bytes], chosen: str, who: str) -> list[str]:
    """Gives what the editor should be told."""
    state = drafts.with_bulletin(draft.book, draft.state, draft.state)
    before = drafts.edition_files(state, draft.prefix)
    with desk.reader.copy(draft.book, desk.states.save_manifest(before)) as root:
        present = placing.settings_of(root)
        placing.place(root, files, str(present.get("edition", "")), chosen)
        had_bulletin = remove_bulletin(root)
        _keep_identity(draft, root, present)
        after = desk.states.manifest(desk.states.save(root))
    notes = [
        _("Restrictions and notices in the upload were left out. They are changed only under In force and coming.")
    ] * had_bulletin
    is_started = draft.kind == "utgava" and not drafts.has_draft(draft.book, draft.folder)
    if before == after and not is_started:
        return [*notes, _("The upload has nothing that differs.")]
    text = (
        _("Uploaded to a correction: {files}")
        if draft.kind == "rattelse"
        else _("Uploaded to the next edition: {files}")
    )
    save(replace(draft, state=state), after, who, text.format(files=listed(differing(before, after)) or "–"))
    return notes


def _keep_identity(draft: Draft, root: Path, present: Mapping[str, object]) -> None:
    """An uploaded book.toml cannot approve itself, or turn one edition into another."""
    given, path = placing.settings_of(root), settings_file(root)
    name, published = str(given.get("edition", "")), desk.published(draft.book)
    if not name or (draft.kind == "rattelse" and name != str(present.get("edition"))):
        text = _(
            "book.toml is for edition {given}, and this is edition {present}. Upload a new edition as the next edition."
        )
        raise RefusedError(text.format(given=name or "?", present=present.get("edition")))
    wanted: dict[str, object] = (
        dict(AS_DRAFT) if draft.kind == "utgava" else {key: present.get(key) for key in AS_DRAFT}
    )
    if (
        draft.kind == "utgava"
        and published
        and name in (one.edition for one in (*published.book.earlier, published.book))
    ):
        # It was downloaded from an earlier edition.
        wanted |= {key: present.get(key) for key in ("edition", "valid_from", "valid_to")}
    if changes := {key: value for key, value in wanted.items() if given.get(key) != value}:
        path.write_bytes(edited(path.read_bytes(), cast(Changes, changes)))


def remove_file(draft: Draft, name: str, who: str) -> None:
    files = drafts.edition_files(draft.state, draft.prefix)
    if name.lower() == "book.toml" or not files.pop(name, None):
        raise RefusedError(_("{name} cannot be removed.", name=name))
    save(draft, files, who, _("Removed from what awaits approval: {name}", name=name))


def accept_warning(draft: Draft, warning: AcceptableWarning, reason: str, who: str) -> None:
    with desk.reader.copy(draft.book, draft.state) as root:
        accept(root, inspected(draft).moved_to(root, warning), reason)
        state = desk.states.save(root)
    text = _("Accepted the warning “{warning}” because: {reason}", warning=shown([warning])[0].text, reason=reason)
    _save_state(draft, state, who, text)


def inspected(draft: Draft) -> Inspected:
    return desk.reader.inspect(draft.book, draft.state, drafts=draft.kind == "utgava")


def save(draft: Draft, files: Manifest, who: str, text: str) -> None:
    """Gives the draft's edition these files."""
    _save_state(draft, drafts.with_edition(draft.state, draft.prefix, files), who, text)


def _save_state(draft: Draft, state: str, who: str, text: str) -> None:
    event = Event(who, drafts.CHANGED[draft.kind], text, draft.book)
    if draft.kind == "rattelse":
        earlier = draft.events[0].details["earlier"] if draft.events else None
        base = drafts.correction_base(draft.book, draft.folder, earlier)
        # An accepted warning may have gone to another edition's file, which a path from this one's folder can name.
        before, after = drafts.content_of(base), drafts.content_of(state)
        files = {relpath(name, draft.prefix or "."): after.get(name) for name in differing(before, after)}
        # What later editions get of the correction is worked out anew each time.
        saved = draft.events[0].details["files"] if draft.events else {}
        touched = {relpath(name, draft.prefix or ".") for name in differing(drafts.content_of(draft.state), after)}
        if draft.prefix:
            files = {name: sha for name, sha in files.items() if name in touched or name in saved}
        with drafts.unchanged(draft):
            desk.log.add(replace(event, details={"edition": draft.edition, "files": files, "earlier": earlier}))
        return
    # What a build would trip over even with the draft left out must not reach the folder.
    faults = [desk.reader.inspect(draft.book, one).inspection.errors for one in (state, draft.folder)]
    if faults[0] and not faults[1]:
        raise ContentError(faults[0])
    with drafts.unchanged(draft) as folder:
        desk.publisher.commit(replace(event, folder=drafts.with_bulletin(draft.book, state, folder)))


def publish_again(book: str, earlier: Event, who: str) -> None:
    """Makes a correction of it, which is approved like any other."""
    assert earlier.published
    with desk.publisher.changing(book) as folder:
        if drafts.open_events(book, "rattelse") or drafts.has_draft(book, folder):
            raise RefusedError(
                _("The book has a draft or a correction that this would replace. Approve or discard that first.")
            )
        edition = desk.reader.inspect(book, earlier.published).book.edition
        text = _("Proposed to publish the book again as it was at {time}.", time=_.moment(earlier.moment))
        state = (
            without_draft(book, earlier.published, edition)
            if drafts.has_draft(book, earlier.published)
            else earlier.published
        )
        drafts.with_bulletin(book, state, folder)
        desk.log.add(Event(who, "correction", text, book, {"edition": edition, "files": {}, "earlier": state}))


def without_draft(book: str, state: str, edition: str) -> str:
    """The named edition is moved back up into the book's own folder."""
    prefix = drafts.edition_prefix(book, state, edition)
    if not prefix:
        raise RefusedError(_("The book's files do not let the desk make this change. Tell the editor."))
    manifest = desk.states.manifest(drafts.with_edition(state, "", drafts.edition_files(state, prefix)))
    return desk.states.save_manifest({name: sha for name, sha in manifest.items() if not name.startswith(prefix)})


def discard(draft: Draft, who: str) -> None:
    """The log keeps what is discarded."""
    published = desk.published(draft.book)
    text = _("Discarded the correction.") if draft.kind == "rattelse" else _("Discarded the draft.")
    event = Event(who, drafts.DISCARDED[draft.kind], text, draft.book, {"state": draft.state})
    with drafts.unchanged(draft) as folder:
        if draft.kind == "rattelse":
            desk.log.add(event)
        elif published:
            newest = desk.reader.inspect(draft.book, folder).book.edition
            state = drafts.with_bulletin(draft.book, without_draft(draft.book, folder, newest), folder)
            desk.publisher.commit(replace(event, folder=state))
        else:
            desk.publisher.commit(replace(event, folder=desk.states.save_manifest({})))


def approve_and_publish(draft: Draft, who: Account, token: str) -> Event:
    right = drafts.approval_right(draft, who)
    if right is None:
        raise RefusedError(_("You have had a part in this, so another editor must approve it."))
    book = inspected(draft).publishable()
    with desk.reader.copy(draft.book, draft.state) as root:
        child.run(_approve, root, draft.kind, draft.edition)
        state = desk.states.save(root)
    if draft.kind == "rattelse":
        text = _("Approved and published a correction of edition {edition}.", edition=draft.edition)
    else:
        text = _("Approved and published edition {edition}.", edition=book.edition)
    if right == "alone":
        text += " " + _("Approved it alone, being the only editor.")
    details = {"kind": draft.kind, "alone": right == "alone"}
    try:
        with drafts.unchanged(draft) as folder:
            state = drafts.with_bulletin(draft.book, state, folder)
            desk.reader.inspect(draft.book, state).publishable()
            return desk.publisher.commit(Event(who.name, "approved", text, draft.book, details, state, state, token))
    except RefusedError:
        # The other change may be the first of two taps.
        if done := desk.log.with_token(token):
            return done
        raise


def _approve(root: Path, kind: drafts.Kind, edition: str) -> None:
    if kind == "utgava":
        # The book shows its approver to everyone. Only the log has the account's name.
        approve(root, _("the editor"))
    elif unprintable := print_problems(load_to_print(root, edition)[0]):
        raise ContentError(unprintable)
