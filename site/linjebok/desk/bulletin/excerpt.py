"""The rows round an entry, cut from the very page that drivers get."""

import json
import re
from datetime import datetime
from html import unescape
from typing import NamedTuple

from markupsafe import Markup

from linjebok.desk.preview.pages import Pages
from linjebok.language import Language
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry
from linjebok.model.restriction import milliseconds
from linjebok.model.route import Route
from linjebok.model.speed import Speed, lowest
from linjebok.web.listing.marks import anchor

_ROW = re.compile(r"<tr .*?(?=<tr |</tbody>)", re.DOTALL)
_CLASSES = re.compile(r'class="([^"]*)"')
# They lead within the app, and mean nothing in the desk's page.
_LINKS = re.compile(r' (?:id|href)="[^"]*"')
_DATA = re.compile(r'data-(\w+)="([^"]*)"')
_MOST_ROUTES, _MOST_WITHIN = 4, 8


class Excerpt(NamedTuple):
    """None among `rows` stands for rows that are left out. `path` is the listing's, from the site's top."""

    title: str
    path: str
    rows: list[Markup | None]


def excerpts(pages: Pages, edition: Book, entry: Entry, now: datetime) -> list[Excerpt]:
    """As they are when the entry begins to hold."""
    found, moment = [], max(milliseconds(entry.starts), milliseconds(now))
    for span in entry.spans[:_MOST_ROUTES] if not entry.whole_book else ():
        path = f"{pages.base(edition.edition)}linje/{span.route}/"
        rows = _ROW.findall(pages.text(path))
        ids = [f'id="{anchor(entry, span, starts)}"' for starts in (True, False)]
        marks = [at for at, row in enumerate(rows) if any(one in row for one in ids)]
        kept = _kept([set(_CLASSES.findall(row)[0].split()) for row in rows], marks[0], marks[-1])
        shown: list[Markup | None] = []
        for before, at in zip([kept[0] - 1, *kept], kept, strict=False):
            shown += [None] * (at > before + 1) + [
                Markup(_LINKS.sub("", _with_limits(rows[at], edition.route[span.route], moment)))
            ]
        found.append(Excerpt(edition.route[span.route].title, f"{path}?utgava#{anchor(entry, span)}", shown))
    return found


def _with_limits(row: str, route: Route, moment: int) -> str:
    """The page has the book's own speeds, and in the app a script draws the temporary ones over them."""
    _, (tag, *cells) = Language(), row.split("<td>", 3)
    data = {name: unescape(value) for name, value in _DATA.findall(tag)}
    if "d" not in data or not (cells[1].strip() or data.get("kind") in ("restriction", "closure")):
        return row

    def holds(starts: int, ends: int | None) -> bool:
        return starts <= moment and (ends is None or moment < ends)

    line = route.points[int(data["i"])].speed
    limits = [Speed.of(kmh) for kmh, *period in json.loads(data.get("restrictions", "[]")) if holds(*period)]
    speed = lowest([line, *limits])
    if any(holds(*period) for *period, _entry in json.loads(data.get("closures", "[]"))):
        cells[1] = Markup('<b class="sth word closed">{}</b>').format(_("Stop"))
    elif speed != line or "kind" in data:
        classes = "sth" + " down" * (speed != line) + " word" * (speed.kind != "figure")
        cells[1] = Markup('<b class="{}">{}</b>').format(classes, speed)
    return "<td>".join((tag, *cells))


def _kept(classes: list[set[str]], first: int, last: int) -> list[int]:
    """From the place before to the place after: the nearest rows, the places and every change of speed."""
    places = [at for at, own in enumerate(classes) if "stop" in own]
    start = max((at for at in places if at < first), default=max(first - 1, 0))
    end = min((at for at in places if at > last), default=min(last + 1, len(classes) - 1))
    near = range(first - 1, last + 2) if last - first <= _MOST_WITHIN else (first - 1, first, last, last + 1)
    return [at for at in range(start, end + 1) if at in near or classes[at] & {"stop", "change", "temporary"}]
