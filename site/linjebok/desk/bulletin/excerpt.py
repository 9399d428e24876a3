"""The rows round an entry, cut from the very page that drivers get."""

import re
from typing import NamedTuple

from markupsafe import Markup

from linjebok.desk.preview.pages import Pages
from linjebok.model.book import Book
from linjebok.model.bulletin import Entry
from linjebok.web.listing.marks import anchor

_ROW = re.compile(r"<tr .*?(?=<tr |</tbody>)", re.DOTALL)
_CLASSES = re.compile(r'class="([^"]*)"')
# They lead within the app, and mean nothing in the desk's page.
_LINKS = re.compile(r' (?:id|href)="[^"]*"')
_MOST_ROUTES, _MOST_WITHIN = 4, 8


class Excerpt(NamedTuple):
    """None among `rows` stands for rows that are left out. `path` is the listing's, from the site's top."""

    title: str
    path: str
    rows: list[Markup | None]


def excerpts(pages: Pages, edition: Book, entry: Entry) -> list[Excerpt]:
    found = []
    for span in entry.spans[:_MOST_ROUTES] if not entry.whole_book else ():
        path = f"{pages.base(edition.edition)}linje/{span.route}/"
        rows = _ROW.findall(pages.text(path))
        ids = [f'id="{anchor(entry, span, starts)}"' for starts in (True, False)]
        marks = [at for at, row in enumerate(rows) if any(one in row for one in ids)]
        kept = _kept([set(_CLASSES.findall(row)[0].split()) for row in rows], marks[0], marks[-1])
        shown: list[Markup | None] = []
        for before, at in zip([kept[0] - 1, *kept], kept, strict=False):
            shown += [None] * (at > before + 1) + [Markup(_LINKS.sub("", rows[at]))]
        found.append(Excerpt(edition.route[span.route].title, f"{path}?utgava#{anchor(entry, span)}", shown))
    return found


def _kept(classes: list[set[str]], first: int, last: int) -> list[int]:
    """From the place before to the place after: the nearest rows, the places and every change of speed."""
    places = [at for at, own in enumerate(classes) if "stop" in own]
    start = max((at for at in places if at < first), default=max(first - 1, 0))
    end = min((at for at in places if at > last), default=min(last + 1, len(classes) - 1))
    near = range(first - 1, last + 2) if last - first <= _MOST_WITHIN else (first - 1, first, last, last + 1)
    return [at for at in range(start, end + 1) if at in near or classes[at] & {"stop", "change", "temporary"}]
