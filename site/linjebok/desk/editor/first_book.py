"""Starts a book from an upload: a book's folder as a zip, or the documents that `import` reads."""

from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from flask import current_app

from linjebok.desk.context import desk
from linjebok.desk.editor import placing
from linjebok.desk.errors import RefusedError
from linjebok.desk.publishing import child
from linjebok.desk.store.log import Event, listed
from linjebok.editing.approve import mark_as_draft
from linjebok.importer import import_book
from linjebok.language import Language
from linjebok.library import id_fault
from linjebok.model.text import slug

_ = Language()
_LONGEST_ID = 60


def start_book(name: str, files: Mapping[str, bytes], who: str) -> str:
    """Gives the new book's id. It is a draft until it is approved."""
    book = slug(name)
    if not book or len(book) > _LONGEST_ID or id_fault(Path(book)) or book in desk_addresses():
        raise RefusedError(_("{name} cannot be a book's address. Choose another name.", name=name))
    if not has_room():
        raise RefusedError(_("This desk was started on a single book's folder, and has no room for another."))
    with desk.reader.copy(book, None) as root:
        if whole := placing.whole_book(files):
            placing.write_files(root, whole)
        else:
            with desk.reader.copy("upload", None) as sources:
                placing.write_files(sources, files)
                child.run(_import, [sources / PurePosixPath(one) for one in files], root)
        if "edition" not in placing.settings_of(root):
            raise RefusedError(_("book.toml names no edition."))
        mark_as_draft(root)
        state = desk.states.save(root)
    with desk.publisher.changing(book) as folder:
        if desk.states.manifest(folder) or desk.log.publication(book):
            raise RefusedError(_("There is already a book named {name}.", name=book))
        text = _("Started the book from {files}.", files=listed(list(files)))
        desk.publisher.commit(Event(who, "draft", text, book, folder=state))
    return book


def has_room() -> bool:
    return desk.settings.content not in desk.publisher.folders().values()


def desk_addresses() -> set[str]:
    """The first steps of the desk's own addresses, which would hide a book's pages."""
    return {rule.rule.split("/")[1] for rule in current_app.url_map.iter_rules()}


def _import(paths: list[Path], folder: Path) -> None:
    import_book(paths, folder, language=_)
