"""The kinds of table that derived listings are merged from. Their texts are the book's, and so Swedish."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice, pairwise

from linjebok.derive.line import Between, Distance, Entry, Line, PlaceKm, sentences
from linjebok.model.message import Message
from linjebok.model.place import Place
from linjebok.model.text import format_km
from linjebok.reader.files import cells
from linjebok.reader.files.records import Record
from linjebok.reader.kinds.table_input import TableInput
from linjebok.reader.report import Unreadable

_trains = cells.one_of(("udda", "jämna"), Message("kind of train"))
_board = cells.one_of(("lystringsmärke", "orienteringsmärke"), Message("board"))
_DISTANCE = re.compile(r"(\d{1,3})(?:[.,](\d{1,3})0*)?(?: ?km)?")


def add_table(kind: str, given: TableInput, lines: Mapping[str, Line]) -> None:
    if kind == "distances":
        _distances(given, lines)
    add = _ADDERS.get(kind)
    if add is None:
        return
    line_id = cells.one_of(lines, Message("line"))
    sizes: dict[str, int] = {}
    for record in given.grid.records:
        if name := record.optional("linje", line_id, "unknown-line"):
            sizes.setdefault(name, len(lines[name].entries))
            add(given, record, lines[name])
    for name, size in sizes.items():
        if kind != "place-speeds":
            lines[name].entries[size:] = _by_rising_km(lines[name].entries[size:])


def _by_rising_km(entries: list[Entry]) -> list[Entry]:
    """Rows with no km keep the table's order, so a table that runs against the km is turned round."""
    steps = [b - a for a, b in pairwise(entry.km for entry in entries if entry.km is not None)]
    if sum(step < 0 for step in steps) > sum(step > 0 for step in steps):
        entries = entries[::-1]
    kms = [(at, entry.km) for at, entry in enumerate(entries) if entry.km is not None]
    for (above, low), (below, high) in pairwise(kms):
        for at in range(above + 1, below) if low < high else ():
            entries[at] = replace(entries[at], listed_between=(low, high))
    return entries


def _stretch(given: TableInput, record: Record, line: Line, column: str = "sträcka") -> list[int]:
    """The places that a cell names, in the line's order: one, a stretch's two ends, or `A–B–C`."""
    text = given.bare(record, column)
    if place := given.places.find(text):
        named = [place]
    elif column != "sträcka":
        return []
    elif not (named := _through(given, text)):
        stretch = given.optional(record, column, given.places.stretch)
        named = [stretch.start, stretch.end] if stretch else []
    for place in named:
        if place not in line.places:
            record.error(
                column,
                "unknown-place",
                Message("{place} is not among the places of the line {text}", place=place, text=record["linje"]),
            )
            return []
    indexes = [line.places[place] for place in named]
    if sorted(set(indexes)) not in (indexes, indexes[::-1]):
        record.error(
            column,
            "bad-value",
            Message(
                "the line {text} does not pass '{other_text}' in that order", text=record["linje"], other_text=text
            ),
        )
        return []
    return sorted(indexes)


def _through(given: TableInput, text: str) -> list[Place]:
    """The places of `A–B–C`. A name may hold a hyphen itself, so a reading as two places goes first."""
    found = [given.places.find(name.strip()) for name in re.split(f"[{cells.DASHES}]", text)]
    if len(found) < 3 or not all(found):
        return []
    try:
        given.places.stretch(text)
    except Unreadable:
        return [place for place in found if place]
    return []


def _ends(stretch: list[int]) -> Between | None:
    return (stretch[0], stretch[-1]) if stretch else None


def _places_on(line: Line, between: Between | None) -> dict[str, int]:
    places = islice(line.places.items(), between[0], between[1] + 1) if between else ()
    return {place.name: index for place, index in places}


def _km(given: TableInput, record: Record, column: str) -> int | None:
    return None if given.bare(record, column) == "?" else given.optional(record, column, cells.km)


def _add(record: Record, line: Line, entry: Entry) -> None:
    if entry.km is None and not record["sträcka"]:
        record.error("sträcka", "missing-value", Message("a row with no km needs its stretch or place"))
    elif entry.km is not None or entry.between:
        line.entries.append(entry)


def _restriction(given: TableInput, record: Record, line: Line) -> None:
    stretch, trains = _stretch(given, record, line), given.optional(record, "tåg", _trains)
    whole = bool(stretch) and cells.is_dash(record["från"]) and cells.is_dash(record["till"])
    kms = [] if whole else [given.required(record, column, cells.km) for column in ("från", "till")]
    kmh = given.required(record, "sth", cells.kmh)
    if None not in kms and kmh:
        text = sentences(given.bare(record, "orsak"), given.note(*record.cells))
        low, high = sorted(km for km in kms if km is not None) or (None, None)
        entry = Entry("nedsättning", text, record["osäker"], record.source, _ends(stretch), low, high, kmh, trains)
        line.entries.append(replace(entry, via=tuple(stretch[1:-1])))


def _boards(given: TableInput, record: Record, line: Line) -> None:
    between, kind = _ends(_stretch(given, record, line)), given.required(record, "märke", _board) or "övrigt"
    target = _km(given, record, "km")
    about = " ".join(
        filter(None, (given.bare(record, "avser"), "" if target is None else f"vid km {format_km(target)}"))
    )
    text = sentences(about, given.bare(record, "anmärkning"), given.note(*record.cells))
    entry = Entry(kind, text, record["osäker"], record.source, between, target=target)
    facing = [way for way in ("uppåt", "nedåt") if given.bare(record, way) and not cells.is_dash(record[way])]
    if facing and line.up_is_rising is None:
        record.error(
            "linje", "missing-key", Message('the line needs up = "rising" or "falling" in book.toml for its boards')
        )
    for way in facing:
        km, rising = _km(given, record, way), (way == "uppåt") == line.up_is_rising
        _add(record, line, replace(entry, km=km, rising=rising, named=_warned_of(line, between, about, rising)))
        if km is not None and target is not None and km != target and (km < target) != rising:
            subject = f"{record['linje']} {way} {format_km(km)} {format_km(target)}"
            message = Message(
                "{way}: the board at km {km} stands after what it warns of, at {other_km}",
                way=way,
                km=format_km(km),
                other_km=format_km(target),
            )
            given.grid.report.warn(record.source, "board-side", subject, message)
    if not facing:
        _add(record, line, replace(entry, text=sentences(text, "Boken anger inte åt vilket håll märket gäller")))


def _warned_of(line: Line, between: Between | None, about: str, rising: bool) -> int | None:
    """The place whose name ends `avser`, as in "infartssignalen i Sätra". It cannot be one that the train has left."""
    places = _places_on(line, between)
    name = max((name for name in places if f" {about}".endswith(f" {name}")), key=len, default=None)
    if name is None or between is None or (len(places) > 1 and places[name] == between[0 if rising else 1]):
        return None
    return places[name]


def _crossing(given: TableInput, record: Record, line: Line) -> None:
    between, km, name = _ends(_stretch(given, record, line)), _km(given, record, "km"), given.bare(record, "namn")
    text = sentences(name, given.bare(record, "skydd"), given.note(*record.cells))
    named = _places_on(line, between).get(name)
    _add(record, line, Entry("vägkorsning", text, record["osäker"], record.source, between, km, named=named))


def _place_speed(given: TableInput, record: Record, line: Line) -> None:
    between = _ends(_stretch(given, record, line, "plats")) if record.required("plats", str) else None
    points, otherwise = (given.optional(record, column, cells.kmh) for column in ("infartsväxlar", "i övrigt"))
    parts = [f"{kmh} {where}" for kmh, where in ((points, "i infartsväxlarna"), (otherwise, "i övrigt")) if kmh]
    if otherwise and points in (None, otherwise):
        parts = [f"{otherwise} genom platsen" if points else f"{otherwise} utanför infartsväxlarna"]
    speeds = f"Sth {', '.join(parts)}" if parts else ""
    text = sentences(speeds, given.bare(record, "anmärkning"), given.note(*record.cells))
    trains = given.optional(record, "tåg", _trains)
    if between:
        lowest = min(filter(None, (points, otherwise)), default=0)
        line.entries.append(Entry("plats", text, record["osäker"], record.source, between, kmh=lowest, trains=trains))


def _position(given: TableInput, record: Record, line: Line) -> None:
    between = _ends(_stretch(given, record, line, "plats")) if record.required("plats", str) else None
    km = given.required(record, "km", cells.km)
    if between and km is not None:
        line.kms.append(PlaceKm(between[0], km, record["osäker"], record.source))


def _metres(text: str) -> int:
    found = _DISTANCE.fullmatch(text)
    metres = int(found[1]) * 1000 + int((found[2] or "").ljust(3, "0")) if found else 0
    if not metres:
        hint = (
            cells.DATE_HINT
            if cells.looks_like_date(text)
            else Message("is not a distance in km; write it as 11,2 or 11.2")
        )
        raise Unreadable(f"'{text}' " + hint)
    return metres


def _distances(given: TableInput, lines: Mapping[str, Line]) -> None:
    line_id = cells.one_of(lines, Message("line"))
    found = []
    for record in given.grid.records:
        name, metres = record.optional("linje", line_id, "unknown-line"), given.required(record, "avstånd", _metres)
        stretch = given.required(record, "sträcka", given.places.stretch)
        if name and stretch and metres and (between := _ends(_stretch(given, record, lines[name]))):
            found.append((lines[name], between, metres, record))
    # A spreadsheet writes 13,0 as 13, so only a table with no decimal at all is taken to be rounded to whole km.
    rounding = 50 if any(metres % 1000 for _, _, metres, _ in found) else 500
    for line, between, metres, record in found:
        line.distances.append(Distance(between, metres, rounding, record["osäker"], record.source))


_ADDERS = {
    "restrictions": _restriction,
    "boards": _boards,
    "crossings": _crossing,
    "place-speeds": _place_speed,
    "positions": _position,
}
