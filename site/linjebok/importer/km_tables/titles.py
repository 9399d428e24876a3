"""What each column of such a table holds, from its title, or from its cells where the title does not say."""

import re

from linjebok.importer.listings.words import KM, column_of
from linjebok.model.text import slug

_KM = r"(?:km|kmp|km-tal|kilometer)"
_FROM = r"(?:fran|fr|fr-o-m|from|fran-och-med|start|borjar|borjan)"
_TO = r"(?:till|t|t-o-m|tom|till-och-med|slut|slutar|stopp|upphor)"
_TITLES = {
    "from": rf"(?:{_KM}-)?{_FROM}(?:-?(?:vid-)?{_KM})?",
    "to": rf"(?:{_KM}-)?{_TO}(?:-?(?:vid-)?{_KM})?",
    "starts": rf"(?:galler|giltig|datum|tid)-{_FROM}|{_FROM}-(?:datum|den|dag)|startdatum",
    "ends": rf"(?:galler|giltig|datum|tid)-{_TO}|{_TO}-(?:datum|den|dag)|slutdatum",
    "km": rf"(?:{_KM}-)?{_FROM}-{_TO}(?:-{_KM})?|{_KM}-{_KM}|{_KM}|stracka-{_KM}|vid-km",
    "stretch": r"(?:del)?stracka|bandel|mellan",
    "place": r"(?:trafik|drift)?plats(?:er)?|station(?:er)?|namn|tpl",
    "signature": r"sign(?:atur)?|forkortning|fork",
    "kind": r"slag|typ|platstyp|art|status",
    "road": r"vag(?:namn|ens-namn)?|(?:vag|plan)?korsning|(?:vag)?overgang",
    "protection": r"(?:vag)?skydd\w*",
    "reason": r"orsak|anledning|skal|anm(?:arkning(?:ar)?)?|kommentar",
    "direction": r"(?:fard|kor)?riktning",
    "number": r"nr|nummer|order(?:-?nr)?",
}
OF_SPEEDS = re.compile(r"(?i)\bsth\b|hastighet|km/(?:h|t|tim)\b|nedsatt|nedsättning")
_MAY_BE_SPEED = re.compile(r"(?i)|nedsättning|nedsatt|gräns|begränsning|max\.?|högst")
_DAY = re.compile(r"\d{4}-\d\d-\d\d|\d\d? [a-z]{3}")


def meaning_of(title: str) -> str:
    if column_of(title) == "sth" or re.search(r"(?i)\bsth\b|hastighet|km/(?:h|t|tim)\b|^nedsatt till", title):
        return "sth"
    if column_of(title) == "km":
        return "km"
    return next((name for name, titles in _TITLES.items() if re.fullmatch(titles, slug(title))), "")


def names_of(titles: list[str], rows: list[list[str]], caption: str) -> list[str]:
    """Each column's meaning, or nothing. Only Sth may come twice."""
    names, columns = [*map(meaning_of, titles)], [*zip(*rows, strict=True)]
    for at, name in enumerate(names):
        # Från and Till may be days, beside a column of km.
        if name in ("from", "to") and any(map(_DAY.match, columns[at])):
            names[at] = "starts" if name == "from" else "ends"
    is_of_speeds = "sth" in names or bool(OF_SPEEDS.search(" ".join((caption, *titles))))
    open_to_km = [name in ("km", "from", "to") or not title for name, title in zip(names, titles, strict=True)]
    # With no title to say so, only metres show that a figure is a km.
    km = KM if {"km", "from", "to"} & {*names} else r"\d+ ?[.,+] ?\d{3}"
    kms = [at for at, cells in enumerate(columns) if open_to_km[at] and _mostly(km, cells)]
    if is_of_speeds and len(kms) == 2 and kms[0] + 1 == kms[1] and "to" not in names[: kms[1]]:
        names[kms[0] : kms[1] + 1] = "from", "to"
    if is_of_speeds and "sth" not in names and {"from", "to"} <= {*names}:
        free = [at for at, name in enumerate(names) if not name and _MAY_BE_SPEED.fullmatch(titles[at])]
        if len(speeds := [at for at in free if _mostly(r"(?:1?\d)?[05](?: ?km/[ht])?", columns[at])]) == 1:
            names[speeds[0]] = "sth"
    return [name if name == "sth" or name not in names[:at] else "" for at, name in enumerate(names)]


def _mostly(pattern: str, cells: tuple[str, ...]) -> bool:
    return 2 * sum(bool(re.fullmatch(pattern, cell)) for cell in cells) > len(cells)
