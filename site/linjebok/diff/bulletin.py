"""Changes to restrictions and notices. An entry is one change, whatever its number of directions."""

from collections.abc import Iterator
from datetime import time, timedelta
from pathlib import PurePath

from linjebok.diff.change import Action, Change
from linjebok.diff.listings import towards
from linjebok.language import Language
from linjebok.language.bulletin import where_words
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry
from linjebok.model.restriction import SWEDEN
from linjebok.reader.files.folder import EDITIONS


def bulletin_changes(old: Book, new: Book) -> Iterator[Change]:
    """Two editions of one book's folder share their bulletin, even if one lacks the track that an entry is on."""
    if old.source.path != new.source.path and _book_folder(old) == _book_folder(new):
        return
    for entry in new.bulletin.entries:
        was = old.bulletin.entry.get(entry.id)
        if was is None:
            yield _change(new, entry, "added", "", _terms(entry), lowered=entry.kind in ("restriction", "closure"))
        elif was.digest != entry.digest:
            before, after = _terms(was), _terms(entry)
            if (place := _location(old, was)) != _location(new, entry):
                before, after = f"{place}, {before}", f"{_location(new, entry)}, {after}"
            yield _change(new, entry, "changed", before, after, lowered=_is_stricter(entry, was))
    for entry in old.bulletin.entries:
        if entry.id not in new.bulletin.entry:
            yield _change(old, entry, "removed", _terms(entry), "", lowered=False)


def _book_folder(book: Book) -> PurePath:
    folder = PurePath(book.source.path).parent
    return folder.parent.parent if folder.parent.name.lower() == EDITIONS else folder


def _change(book: Book, entry: Entry, action: Action, old: str, new: str, lowered: bool) -> Change:
    target = entry.spans[0].route if entry.spans and not entry.whole_book else ""
    where = where_words(book, entry, Language())
    return Change(entry.kind, action, where, old, new, target, towards=_towards(book, entry), lowered=lowered)


def _towards(book: Book, entry: Entry) -> str:
    routes = {span.route for span in entry.spans}
    return towards(book.route[routes.pop()]) if len(routes) == 1 and not entry.whole_book else ""


def _location(book: Book, entry: Entry) -> str:
    return " → ".join(filter(None, (where_words(book, entry, Language()), _towards(book, entry))))


def _is_stricter(entry: Entry, was: Entry) -> bool:
    """Whether it may lower a speed somewhere, at some time, that it did not before."""
    if entry.kind not in ("restriction", "closure"):
        return False
    longer = entry.starts < was.starts or bool(was.ends and (not entry.ends or entry.ends > was.ends))
    before, after = ({(span.route, span.from_km, span.to_km) for span in one.spans} for one in (was, entry))
    return entry.kind != was.kind or (entry.kmh or 0) < (was.kmh or 0) or longer or not after <= before


def _terms(entry: Entry) -> str:
    """The period is as the editor types it: a last day with no time counts whole."""
    starts, ends = entry.starts.astimezone(SWEDEN), entry.ends and entry.ends.astimezone(SWEDEN)
    if ends and ends.time() == time():
        ends -= timedelta(days=1)
    period = " – ".join(f"{when:%Y-%m-%d %H:%M}".removesuffix(" 00:00") if when else "" for when in (starts, ends))
    return ", ".join(filter(None, (str(entry.kmh or ""), period.strip(), entry.text)))
