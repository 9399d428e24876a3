"""What awaits approval.

The next edition is a draft in the book's folder, as `linjebok revise` leaves it. A correction must not be in the
folder before it is approved, so it is kept in the log: the latest event of the action `correction` has the files
that differ, and `earlier` has a whole state instead when that is to be published again.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import sha256
from posixpath import normpath
from typing import Literal

from linjebok.desk.context import desk
from linjebok.desk.errors import RefusedError
from linjebok.desk.store.accounts import Account, folded
from linjebok.desk.store.log import Event
from linjebok.desk.store.states import Manifest, differing
from linjebok.editing.bulletin import carry_bulletin, is_bulletin_file, move_to_csv, written_rows
from linjebok.editing.merge import merged
from linjebok.language import Language
from linjebok.model.text import slug
from linjebok.reader.bulletin.files import MOVED, identity
from linjebok.reader.editions import is_draft
from linjebok.reader.files.folder import EDITIONS, key_of

_ = Language()
Kind = Literal["rattelse", "utgava"]
# For each kind, the log's action for a change to it and for its discarding.
CHANGED = {"rattelse": "correction", "utgava": "draft"}
DISCARDED = {"rattelse": "correction-discarded", "utgava": "draft-discarded"}


@dataclass(frozen=True, slots=True)
class Draft:
    """`state` is the whole book as it would be, and `folder` the folder's state that this was worked out from.

    `edition` names the one that a correction is of. `events` are the changes so far, newest first. `not_carried`
    are the corrected files that some later edition does not get.
    """

    book: str
    kind: Kind
    state: str
    folder: str
    edition: str
    events: list[Event]
    not_carried: tuple[str, ...] = ()

    @property
    def prefix(self) -> str:
        """Where its edition's files lie in the state."""
        return edition_prefix(self.book, self.state, self.edition) if self.kind == "rattelse" else ""

    @property
    def version(self) -> str:
        """Changes with its content and with what it is compared to, but not with the bulletin."""
        published = desk.log.publication(self.book)
        states = (self.state, published.published if published else None)
        return sha256(repr([sorted(content_of(state).items()) for state in states]).encode()).hexdigest()


def find(book: str, kind: Kind, folder: str) -> Draft | None:
    events = open_events(book, kind)
    if kind == "utgava":
        return Draft(book, kind, folder, folder, "", events) if has_draft(book, folder) else None
    published = desk.published(book)
    if not published or not (events or desk.publisher.has_outside_changes(book, folder)):
        return None
    return correction(book, folder, events[0].details["edition"] if events else published.book.edition)


def correction(book: str, folder: str, edition: str) -> Draft:
    """With no events it is the folder as it stands."""
    events = open_events(book, "rattelse")
    details = events[0].details if events else {}
    base = correction_base(book, folder, details.get("earlier"))
    prefix = edition_prefix(book, base, edition)
    manifest = desk.states.manifest(base) | {
        normpath(prefix + name): sha for name, sha in details.get("files", {}).items()
    }
    state = desk.states.save_manifest({name: sha for name, sha in manifest.items() if sha})
    state, left = _carried(book, base, state, edition) if prefix and details.get("files") else (state, ())
    return Draft(book, "rattelse", state, folder, edition, events, left)


def _later_prefixes(book: str, state: str, edition: str) -> set[str]:
    """Of the editions after the named one, a draft included."""
    published = desk.published(book)
    names = [one.edition for one in (*published.book.earlier, published.book)] if published else []
    later = (
        {edition_prefix(book, state, name) for name in names[names.index(edition) + 1 :]} if edition in names else set()
    )
    return (later | {""}) - {edition_prefix(book, state, edition)}


def _carried(book: str, base: str, state: str, edition: str) -> tuple[str, tuple[str, ...]]:
    """Corrects the later editions too, which would otherwise bring the fault back. Also gives what was left undone."""
    prefix = edition_prefix(book, base, edition)
    before, after = edition_files(base, prefix), edition_files(state, prefix)
    changed, carried, left = differing(before, after), state, []
    for later in _later_prefixes(book, base, edition):
        files = edition_files(state, later)
        for name in changed:
            versions = before.get(name), after.get(name), files.get(name)
            if key_of(name) != "book.toml" and versions[2] in versions[:2]:
                files[name] = versions[1] or ""
            elif sha := _merged(name, *versions):
                files[name] = sha
            else:
                left.append(name)
        carried = with_edition(carried, later, {name: sha for name, sha in files.items() if sha})
    # An error in a later edition would stop the correction, and cannot be mended from within it.
    if desk.reader.inspect(book, carried).inspection.errors:
        return state, tuple(changed)
    return carried, tuple(dict.fromkeys(left))


def _merged(name: str, before: str | None, after: str | None, later: str | None) -> str | None:
    if not (before and after and later and key_of(name).endswith((".csv", ".md"))):
        return None
    content = merged(*map(desk.states.file, (before, after, later)))
    return None if content is None else desk.states.save_file(content)


def correction_base(book: str, folder: str, earlier: str | None) -> str:
    """What a correction's files are laid over."""
    return with_bulletin(book, earlier or folder, folder)


def open_events(book: str, kind: Kind) -> list[Event]:
    approved = (event.id for event in desk.log.since(book, 0, "approved") if event.details["kind"] == kind)
    discarded = desk.log.last(book, DISCARDED[kind])
    return desk.log.since(book, max(next(approved, 0), discarded.id if discarded else 0), CHANGED[kind])


def has_draft(book: str, state: str) -> bool:
    settings = {name: sha for name, sha in desk.states.manifest(state).items() if key_of(name) == "book.toml"}
    with desk.reader.copy(book, desk.states.save_manifest(settings)) as root:
        return is_draft(root)


def edition_prefix(book: str, state: str, edition: str) -> str:
    """`editions/1/`, or nothing for the edition in the book's own folder."""
    published = desk.published(book)
    known = (
        (published.path(one.source) for one in (published.book, *published.book.earlier) if one.edition == edition)
        if published
        else ()
    )
    keys = {*map(key_of, known), f"{EDITIONS}/{slug(edition)}/book.toml"} - {"book.toml"}
    return next((f"{name.rpartition('/')[0]}/" for name in desk.states.manifest(state) if key_of(name) in keys), "")


def edition_files(state: str | None, prefix: str) -> dict[str, str]:
    """One edition's files, by their paths from its folder, without the bulletin."""
    own = {name.removeprefix(prefix): sha for name, sha in content_of(state).items() if name.startswith(prefix)}
    return {name: sha for name, sha in own.items() if name != MOVED and not key_of(name).startswith(f"{EDITIONS}/")}


def with_edition(state: str, prefix: str, files: Manifest) -> str:
    old = edition_files(state, prefix)
    kept = {
        name: sha
        for name, sha in desk.states.manifest(state).items()
        if not (name.startswith(prefix) and name.removeprefix(prefix) in old)
    }
    return desk.states.save_manifest(kept | {prefix + name: sha for name, sha in files.items()})


def content_of(state: str | None) -> dict[str, str]:
    """All but the bulletin."""
    return {name: sha for name, sha in desk.states.manifest(state).items() if not is_bulletin_file(name)}


def with_bulletin(book: str, state: str, folder: str) -> str:
    """`state` with the bulletin that `folder` has, in CSV files."""
    with desk.reader.copy(book, folder) as source:
        move_to_csv(source)
        if state == folder:
            return desk.states.save(source)
        with desk.reader.copy(book, state) as target:
            carry_bulletin(source, target)
            if set(map(identity, written_rows(source))) - set(map(identity, written_rows(target))):
                raise RefusedError(
                    _(
                        "An entry of the bulletin lies only in an earlier edition's folder, and would be lost. "
                        "Change or lift it first."
                    )
                )
            return desk.states.save(target)


@contextmanager
def unchanged(draft: Draft) -> Iterator[str]:
    """Holds other changes off, and yields the folder's state. Only its bulletin may differ from the draft's."""
    with desk.publisher.changing(draft.book) as folder:
        if content_of(folder) != content_of(draft.folder) or open_events(draft.book, draft.kind) != draft.events:
            raise RefusedError(_("Someone else changed the book meanwhile. Look at it again."))
        yield folder


def approval_right(draft: Draft, who: Account) -> Literal["second", "alone"] | None:
    """Someone who has had no part in the draft approves it. If all have, anyone but the last to change it does."""
    authors = [folded(event.who) for event in draft.events]
    able = {folded(one.name) for one in desk.accounts.all() if one.may("editor")}
    if folded(who.name) not in authors:
        return "second"
    if able == {folded(who.name)}:
        return "alone"
    return "second" if able <= set(authors) and authors[0] != folded(who.name) else None
