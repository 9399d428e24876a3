"""The words and figures of a printed listing."""

import re
from difflib import get_close_matches
from functools import lru_cache

from linjebok.model.place import PLACE_KINDS
from linjebok.model.row_types import ROW_TYPES, RowType
from linjebok.model.speed import BY_ETCS, BY_SIGNAL, Speed
from linjebok.model.text import slug
from linjebok.reader.files import cells
from linjebok.reader.report import Unreadable

DASH = f"[{cells.DASHES}]"
KM = r"-?\d{1,4}(?:[.,]\d{1,3}| ?\+ ?\d{3,4})(?!\d)"
SPEED = r"(?:\d{1,3}(?: ?/ ?\d{2,3})?(?: ?km/[ht])?|(?i:enl(?:igt|\.)? ?(?:hsi|etcs)\.?)|\?)"
MARK = r"(?:(?<![\w(])(?:\d{1,2}|[a-z]|\*{1,3})\)|(?<=\d)(?:[a-z]\)|\*+\)?)|[⁰¹²³⁴-⁹]+[)⁾]?)"
RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
PAGE_NUMBER = re.compile(
    r"(?i:sid(?:a|an|\.)? ?)?[-–]? ?[A-Z]? ?\d{1,3}(?: ?\(\d+\)| av \d+)? ?[-–]?"
    r"|(?i:sid(?:a|an|\.)?) \S*\d\S*|Reservsida"
)

# Signals that the format has no type for. A book that has them gets them as types of its own.
OWN_TYPES = {
    "repsi": RowType("repsi", "Repsi", explanation="Repeterförsignal"),
    "dvsi": RowType("dvsi", "Dvsi", explanation="Dvärgsignal"),
}
TYPES = ROW_TYPES | OWN_TYPES
_OTHER_SPELLINGS = {
    "infartssignal": "infsi",
    "mellansignal": "msi",
    "utfartssignal": "utfsi",
    "utfartsblocksignal": "ubsi",
    "ublsi": "ubsi",
    "mellanblocksignal": "mbsi",
    "mblsi": "mbsi",
    "linjeplatssignal": "lpsi",
    "huvudsignal": "hsi",
    "försignal": "fsi",
    "försi": "fsi",
    "repeterförsignal": "repsi",
    "repetersignal": "repsi",
    "dvärgsignal": "dvsi",
    "vägkorsningsförsignal": "vfsi",
    "brosignal": "brosi",
    "hastighetstavla": "hatavla",
    "slutpunktstavla": "s-tavla",
    "plankorsning": "vägkorsning",
    "stationsgräns": "driftplatsgräns",
    "dp-gräns": "driftplatsgräns",
    "längdmätningsändring": "längdmätning",
}
PLACE_LABELS = {
    **{kind: kind for kind in PLACE_KINDS if ROW_TYPES[kind].label},
    **{"driftplats": "dp", "linjeplats": "lp", "hållplats": "hp", "hållställe": "hst", "station": "dp"},
    **{"driftplatsdel": "dp", "dpd": "dp", "stn": "dp", "hpl": "hp", "lastplats": "lp"},
}
# These name an object wherever they stand. Other types, such as bro, are also ordinary words in a name or a reason.
TERMS = frozenset(
    (
        *(kind for kind in TYPES if kind.endswith(("si", "tavla", "märke", "-börjar", "-slutar"))),
        "driftplatsgräns",
        "längdmätning",
    )
)
_STH_TITLE = re.compile(
    r"(?:sth|v-?max|km-[ht]|(?:(?:max|storsta|hogsta|tillaten|tillatna|linje)-?)*(?:hastighet|hast|fart))(?:-|$)"
)
_FURTHER_TITLES = {
    "spår": r"spar(?:-?nr|nummer)?",
    "lutning": r"lutn(?:ing)?(?:-i)?(?:-promille|-0-00|-o-oo)?",
    "längd": r"langd(?:-i)?(?:-m|-meter)?",
    "signatur": r"sign(?:atur)?",
    "anmärkning": r"anm(?:arkning(?:ar)?)?",
}


def _key(words: str) -> str:
    """The same whatever the case, spaces, hyphens and doubled letters: `Ha-tavla`, `Hataavla`."""
    return re.sub(r"(.)\1+", r"\1", re.sub(r"[\W_]", "", words.lower()))


_KINDS = {
    _key(spelling): kind
    for spelling, kind in (
        *((spelling, kind) for kind, one in TYPES.items() for spelling in (kind, one.label)),
        *_OTHER_SPELLINGS.items(),
    )
    if spelling and kind not in (*PLACE_KINDS, "övrigt")
}
_LONG_TERMS = [key for key, kind in _KINDS.items() if kind in TERMS and len(key) > 6]
_WORDS = [re.compile(rf"[^\W\d_]+(?:[ -][^\W\d_]+){{{more}}}(?![^\W\d_]|-[^\W\d_])") for more in (2, 1, 0)]


def kind_at(text: str, start: int = 0) -> tuple[str, int] | None:
    """The type whose name stands at `start`, and where the name ends."""
    for pattern in _WORDS:
        if (found := pattern.match(text, start)) and (kind := _KINDS.get(_key(found[0]))):
            return kind, found.end()
    return None


@lru_cache(maxsize=1000)
def misspelt_kind(word: str) -> str | None:
    near = get_close_matches(_key(word), _LONG_TERMS, n=1, cutoff=0.85)
    # A longer word is another word or another form of it: Hatavlan, Driftplatsgränsen.
    return _KINDS[near[0]] if near and not _key(word).startswith(near[0]) else None


def without_marks(text: str) -> tuple[str, list[str]]:
    """A km or Sth cell less its footnote marks, and the marks."""
    return " ".join(re.sub(MARK, " ", text).split()), re.findall(MARK, text)


def marks_in(text: str) -> set[str]:
    """Each as `5)`, also where it is raised."""
    level = {raised: digit for digit, raised in RAISED_DIGITS.items()}
    return {mark.translate(level).rstrip(")⁾") + ")" for mark in re.findall(MARK, text)}


def speeds_in(text: str) -> list[Speed] | None:
    """None unless the text is speeds and nothing else."""
    found = []
    # A program that writes numbers with decimals gives 40.0.
    text = re.sub(r"^(\d{2,3})[.,]00?$", r"\1", text)
    for token in re.findall(rf"{SPEED}(?!\S)|\S+", text):
        if not re.fullmatch(SPEED, token):
            return None
        try:
            by_others = BY_SIGNAL if "hsi" in token.lower() else BY_ETCS
            found.append(by_others if token[0] in "eE" else cells.speed(re.sub(r" ?km/[ht]", "", token)))
        except Unreadable:
            return None
    return found


def metres(km: str) -> int | None:
    """A number to put km in order by. None for what the book's reader would refuse."""
    try:
        cells.listing_km(written_km(km))
    except Unreadable:
        return None
    whole, _, rest = written_km(km).partition("+")
    return (abs(int(whole)) * 1000 + int(rest or 0)) * (-1 if whole.startswith("-") else 1)


def written_km(km: str) -> str:
    """As `17+300`, the one form that Excel leaves alone."""
    found = re.fullmatch(r"(-?\d{1,3}|-?\d{1,4}(?=[.,]))(?:[.,](\d{1,3}))?", km)
    return f"{found[1]}+{(found[2] or '').ljust(3, '0')}" if found else km.replace(" ", "")


def further_column_of(title: str) -> str:
    """The name in the book's format of a column beyond the three, if its title and unit say so."""
    if column_of(title) == "sth":
        return "sth"
    name = "" if "%" in title else slug(title)
    return next((column for column, titles in _FURTHER_TITLES.items() if re.fullmatch(titles, name)), "")


def column_of(title: str) -> str:
    """`km`, `sth` or `text`, for a cell of a listing's header."""
    name = slug(title)
    if name in ("km", "km-tal", "kmtal", "kilometer", "kilometertal", "km-m", "lage", "lage-km"):
        return "km"
    return "sth" if _STH_TITLE.match(name) else "text"
