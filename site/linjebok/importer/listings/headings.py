"""A listing's title, and the headings within it."""

import re
from dataclasses import dataclass

from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.listings.words import DASH

_END = r"\(?[A-ZÅÄÖÉ][^\W\d_]*(?:[ :./][^\W\d_]+){0,3}(?: \(\w{1,6}\))?\)?"
_ARROW = rf"(?:[→⇒➔]|{DASH}{{0,2}}>)"
_PREFIX = r"(?i:(?:[a-z]? ?\d[\d.]{0,8} )?(?:(?:linjebeskrivning|sträckan?|riktning):? )?)"
_STRETCH = re.compile(
    rf"{_PREFIX}(?P<ends>{_END}(?: ?(?:{_ARROW}|{DASH}) ?{_END}){{1,4}})(?P<remark> \([^()]{{1,40}}\))?\.?"
)
_CONTINUED = re.compile(r",? ?\(?\bforts(?:ättning)?\b\.?\)?", re.IGNORECASE)
_SUPERVISED = r"(?:Fjärr|Lokal|O)?bevaka(?:d|s)|Fjärrstyrd|(?:Fj|L)?tkl"
_DESCRIPTION = re.compile(
    rf"\b(?:(?:Enkel|Dubbel)spår|Lutningsförhållande\w*:|(?:Trafikerings)?system [A-Z]\d?\b|(?:{_SUPERVISED})\b)", re.I
)
_SYSTEM = re.compile(r"\b(?i:(?:trafikerings)?system) ([A-Z]\d?)\b")
_SUPERVISION = re.compile(rf"\(((?i:{_SUPERVISED})\b[^·()]*)\)|\b(?i:{_SUPERVISED})\b[^·]*")


@dataclass(slots=True)
class Heading:
    """`name` is the stretch or the place, and `details` what else is said of it."""

    origin: str
    name: str = ""
    details: str = ""
    system: str = ""
    supervision: str = ""
    signature: str = ""

    @property
    def title(self) -> str:
        details = self.details[:1].lower() + self.details[1:] if self.details[1:2].islower() else self.details
        return f"{self.name}, {details}" if self.name and details else self.name or self.details


def stretch_ends(text: str) -> list[str]:
    """The places of `Holm–Norrby` or `HOLM→NORRBY`, and nothing for other text."""
    text = re.sub(r"^(?i:från) (.{1,60}) (?i:till|mot) ", r"\1 → ", text)
    found = len(text) < 150 and _STRETCH.fullmatch(_CONTINUED.sub("", text))
    ends = re.split(rf" ?(?:{_ARROW}|{DASH}) ?", found["ends"]) if found else []
    if not ends or min(map(len, ends)) < 2 or (starts_with_object(text) and not has_arrow(text)):
        return []
    return [re.sub(r" \(\w+\)$", "", end).strip("()") for end in ends]


def has_remark(text: str) -> bool:
    """As in `Holm–Norrby (udda tåg)`."""
    found = _STRETCH.fullmatch(_CONTINUED.sub("", text))
    return bool(found and found["remark"])


def has_arrow(text: str) -> bool:
    return bool(re.search(_ARROW, text))


def is_route_title(text: str) -> bool:
    return has_arrow(text) and bool(stretch_ends(text))


def is_continued(text: str) -> bool:
    return bool(_CONTINUED.search(text))


def is_description(text: str) -> bool:
    return text[:1].isupper() and bool(_DESCRIPTION.match(text))


def is_name(text: str) -> bool:
    return bool(re.fullmatch(rf"{_END} ?\*?", text))


def is_heading(text: str) -> bool:
    """Whether the words alone show it. A place's name is a heading only by where it stands."""
    if text[:1].islower():
        return False
    name, description = split_heading(text)
    return bool(stretch_ends(name)) or bool(
        description and (not name or (is_name(name) and not starts_with_object(name.rstrip(" *"))))
    )


def split_heading(text: str) -> tuple[str, str]:
    found = _DESCRIPTION.search(text)
    return (text[: found.start()].strip(" ,.:·"), text[found.start() :]) if found else (text, "")


def headings_of(lines: list[tuple[str, str]]) -> list[Heading]:
    """`lines` are texts with their origins. A description belongs to the name before it."""
    headings: list[Heading] = []
    for text, origin in lines:
        name, description = split_heading(text)
        if name or not headings:
            headings.append(Heading(origin, name.rstrip(" *")))
        _describe(headings[-1], description)
    return headings


def _describe(heading: Heading, text: str) -> None:
    # "System M till km 12, därefter system H" is no one system, and stays as it is written.
    if len(systems := _SYSTEM.findall(text)) == 1 and not heading.system:
        heading.system, text = systems[0], _SYSTEM.sub("·", text)
    if (found := _SUPERVISION.search(text)) and not heading.supervision:
        heading.supervision, text = (found[1] or found[0]).strip(" ,."), text[: found.start()] + text[found.end() :]
    rest = re.sub(r"[ .]* ([,.])", r"\1", " ".join(text.replace("·", " ").split())).strip(" ,.")
    heading.details = ". ".join(filter(None, (heading.details, rest)))
