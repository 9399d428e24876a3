"""[[row_types]] in book.toml, and reading a `typ` cell."""

from collections.abc import Callable, Iterable, Mapping
from string import ascii_lowercase

from linjebok.model.message import Message
from linjebok.model.row_types import ROW_TYPES, RowType
from linjebok.model.text import slug
from linjebok.reader.files.toml import Settings
from linjebok.reader.report import Unreadable

_LONGEST_LABEL = 40
# In a word shorter than this, one letter more or less is another object: fsi, vfsi, vsi.
_SHORTEST_WORD = 6


def read_row_types(settings: Settings) -> dict[str, RowType]:
    """The book's own types, by id."""
    taken = {slug(kind): kind for kind in (*ROW_TYPES, "rubrik")}
    found = {}
    for entry in settings.tables("row_types"):
        entry.expect(("id", "label", "explanation"), ("sets_speed", "stands_out"))
        kind = entry.get("id", _short_name)
        if kind and slug(kind) in taken:
            entry.error(
                "id",
                Message("there is a type '{taken}' already; use that, or another id", taken=taken[slug(kind)]),
                "duplicate",
            )
        elif kind:
            taken[slug(kind)] = kind
            found[kind] = RowType(
                kind,
                entry.get("label", _short_name) or kind,
                sets_speed=bool(entry.flag("sets_speed")),
                stands_out=bool(entry.flag("stands_out")),
                length="optional",
                explanation=entry.text("explanation"),
            )
    return found


def _short_name(text: str) -> str:
    if not slug(text) or len(text) > _LONGEST_LABEL:
        raise Unreadable(
            Message(
                "write a name with a letter or a digit, of at most {longest_label} characters",
                longest_label=_LONGEST_LABEL,
            )
        )
    return text


def type_parser(kinds: Iterable[str], advice: str = "") -> Callable[[str], str]:
    """Any case and any spelling of the spaces and hyphens will do."""
    spellings = {slug(kind): kind for kind in kinds}
    exact = set(spellings.values())

    def parse(text: str) -> str:
        if text in exact:
            return text
        if slug(text) in spellings:
            return spellings[slug(text)]
        meant = _mistyped(slug(text), spellings)
        hint = (
            Message("did you mean '{meant}'?", meant=meant)
            if meant
            else Message("{advice}use one of: {names}", advice=advice, names=", ".join(spellings.values()))
        )
        raise Unreadable(Message("unknown type '{text}'; {hint}", text=text, hint=hint))

    return parse


def _mistyped(word: str, spellings: Mapping[str, str]) -> str | None:
    """Only a slip of the finger. The nearest word may be another object, and taking that advice would falsify a row."""
    if len(word) > _LONGEST_LABEL:
        return None
    cuts = [(word[:at], word[at:]) for at in range(1, len(word) + 1)]
    meant = {head + tail[1] + tail[0] + tail[2:] for head, tail in cuts if len(tail) > 1}
    if len(word) >= _SHORTEST_WORD:
        meant |= {head + letter + tail for head, tail in cuts[1:] for letter in ascii_lowercase}
        meant |= {head + tail[1:] for head, tail in cuts if tail[:1] == head[-1]}
    found = meant & spellings.keys()
    return spellings[found.pop()] if len(found) == 1 else None
