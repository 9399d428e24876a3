"""What a build changes for drivers. The old books are gone, so it compares the two sites' lists for phones."""

import json
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from time import time
from typing import Any, NamedTuple

from linjebok.diff.alignment import align
from linjebok.model.restriction import SWEDEN
from linjebok.publish.published_entries import entries_of

_SPEEDS = "speed-list.json"
_GRAVEST_FIRST = ("Raised", "Changed", "Lowered")
_DAMAGE = (OSError, ValueError, LookupError, TypeError, RecursionError)

_Json = dict[str, Any]


class _Row(NamedTuple):
    """`speeds` is keyed by category and track, with "" for the lowest of them."""

    key: str
    where: str
    distance: int
    speeds: dict[tuple[str, str], str]

    def speed(self, category: str, track: str) -> str:
        return self.speeds.get((category, track)) or self.speeds.get((category, "")) or self.speeds["", ""]


def changes_for_drivers(old: Path, new: Path) -> tuple[str, ...]:
    """Lines of text, under a heading for each edition and bulletin. There are none after a first build."""
    before, after = ({path.parent.name for path in site.glob(f"*/{_SPEEDS}")} for site in (old, new))
    lines = [f"{book}: removed from the site" for book in sorted(before - after)]
    for book in sorted(after) if before else ():
        try:
            lines += list(_book(old, new, book, round(time() * 1000))) if book in before else [f"{book}: a new book"]
        except _DAMAGE:
            lines.append(f"{book}: not compared, since the last build's lists are missing or damaged")
    return tuple(lines or ["No speed, restriction or notice changed."] * bool(before))


def _book(old: Path, new: Path, book: str, now: int) -> Iterator[str]:
    was, editions = (json.loads((site / book / _SPEEDS).read_bytes()) for site in (old, new))
    if was != editions:
        yield from _editions(book, {edition["name"]: edition for edition in was}, editions, now)
    last_build = round((old / "offline.json").stat().st_mtime * 1000)
    if lines := list(_bulletin(entries_of(old / book), entries_of(new / book), last_build, now)):
        yield f"{book}, restrictions and notices, in every edition:"
        yield from (f"  {line}" for line in lines)


def _editions(book: str, was: dict[str, _Json], editions: list[_Json], now: int) -> Iterator[str]:
    """Every edition is named, so that an editor sees which of them a correction did not reach."""
    begun = [edition for edition in editions if (edition["starts"] or 0) <= now]
    found = []
    for before, edition in zip([None, *editions], editions, strict=False):
        if edition not in begun:
            standing = f"from {_moment(edition['starts']).removesuffix(' 00:00')}"
        else:
            standing = "in force" if edition is begun[-1] else "replaced"
        other = was.get(edition["name"]) or before or list(was.values())[-1]
        if other["name"] != edition["name"]:
            standing += f"; new, compared with edition {other['name']}"
        found.append((f"{book}, edition {edition['name']} ({standing}):", list(_edition(other, edition))))
    if any(lines for _, lines in found) or was.keys() != {edition["name"] for edition in editions}:
        for heading, lines in found:
            yield from [heading, *(f"  {line}" for line in lines)] if lines else [f"{heading} no speed changed"]


def _edition(old: _Json, new: _Json) -> Iterator[str]:
    was, now = ({route["id"]: route for route in edition["routes"]} for edition in (old, new))
    speeds = [line for name in now if name in was for line in _speeds(was[name], now[name])]
    yield from sorted(speeds, key=lambda line: _GRAVEST_FIRST.index(line.partition(":")[0]))
    yield from (f"New listing: {route['title']}" for name, route in now.items() if name not in was)
    yield from (f"Removed listing: {route['title']}" for name, route in was.items() if name not in now)
    tables = {table["id"]: table["rows"] for table in old["tables"]}
    yield from (f"Changed table: {one['title']}" for one in new["tables"] if tables.get(one["id"]) != one["rows"])


def _speeds(old: _Json, new: _Json) -> Iterator[str]:
    """Compares the speed in force, so that a moved or dropped board shows as what it does."""
    pairs = align(_rows(old), _rows(new), lambda row: row.key)
    was = now = _Row("", "", 0, {("", ""): "?"})
    told: dict[tuple[str, str], tuple[str, str]] = {}
    wheres = [row.where for pair in pairs if (row := pair[1] or pair[0])]
    for (before, after), where, following in zip(pairs, wheres, [*wheres[1:], None], strict=True):
        was, now = before or was, after or now
        # No speed holds between two rows at one km.
        if where == following:
            continue
        steps = {column: (was.speed(*column), now.speed(*column)) for column in now.speeds | was.speeds}
        fresh = {column: step for column, step in steps.items() if step[0] != step[1] and step != told.get(column)}
        told = steps
        for column, (a, b) in fresh.items():
            if not any(column) or (a, b) != fresh.get(("", "")):
                spot = ", ".join(filter(None, (new["title"], f"km {where}" if where[0].isdigit() else where, *column)))
                yield f"{_direction(a, b)}: {spot}: {a} → {b}"


def _rows(route: _Json) -> list[_Row]:
    rows = []
    for key, where, distance, overall, *by_track in route["rows"]:
        tracks = [("", overall), *(by_track[0] if by_track else ())]
        named = ((track, zip(("", *route["categories"]), speeds, strict=True)) for track, speeds in tracks)
        speeds = {(category, track and f"track {track}"): speed for track, own in named for category, speed in own}
        rows.append(_Row(key, where, distance, speeds))
    return rows


def _direction(was: str, now: str) -> str:
    """A speed such as 140/160 is raised if either figure is. To or from a word, no one can tell."""
    if not (was[0].isdigit() and now[0].isdigit()):
        return "Changed"
    old, new = ([int(figure) for figure in (speed.split("/") * 2)[:2]] for speed in (was, now))
    return "Raised" if new[0] > old[0] or new[1] > old[1] else "Lowered"


def _bulletin(old: dict[str, _Json], new: dict[str, _Json], last_build: int, now: int) -> Iterator[str]:
    def has_ended(entry: _Json, moment: int) -> bool:
        return entry["ends"] is not None and entry["ends"] <= moment

    for name, entry in (old | new).items():
        was = old.get(name)
        if was is None:
            yield f"Added{', but it has already ended' * has_ended(entry, now)}: {_words(entry)}"
        elif not has_ended(was, now) and (name not in new or has_ended(entry, now)):
            yield f"Lifted: {_words(was)}"
        elif was["hash"] != entry["hash"]:
            yield f"Changed: {_words(entry)} (was: {_words(was)})"
        elif has_ended(was, now) and not has_ended(was, last_build):
            yield f"Ended: {_words(was)}"


def _words(entry: _Json) -> str:
    name = " ".join(filter(None, (entry["kind"], entry["number"] and f"no. {entry['number']}")))
    period = f"from {_moment(entry['starts'])}" + (f" to {_moment(entry['ends'])}" if entry["ends"] else "")
    routes = "" if entry["general"] else " and ".join(dict.fromkeys(span["title"] for span in entry["spans"]))
    return ", ".join(filter(None, (name, entry["kmh"] and f"{entry['kmh']} km/h", entry["where"], routes, period)))


def _moment(instant: int) -> str:
    return f"{datetime.fromtimestamp(instant / 1000, SWEDEN):%Y-%m-%d %H:%M}"
