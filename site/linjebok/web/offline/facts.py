"""An edition's phone numbers, rules and gradients, for Nytt. The type is in static/js/news/news.d.ts."""

import json
from collections import defaultdict
from collections.abc import Iterator
from hashlib import sha256

from linjebok.language.terms import gradient_words
from linjebok.model.book import Book
from linjebok.model.references import passages
from linjebok.web.chapters import tables
from linjebok.web.chapters.prose import passage_path
from linjebok.web.site import Edition
from linjebok.web.urls import edition_path


def content_hash(content: object) -> str:
    return sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def facts(edition: Edition) -> list[dict[str, object]]:
    return [*_phones(edition.book), *_rules(edition), *_gradients(edition.book)]


def _fact(kind: str, name: str, title: str, path: str, content: str) -> dict[str, object]:
    return {"id": f"{kind} {name}", "kind": kind, "title": title, "path": path, "hash": content}


def _phones(book: Book) -> Iterator[dict[str, object]]:
    numbers = defaultdict(list)
    for phone in book.phones:
        numbers[phone.owner].append(f"{phone.number} ({phone.network})" if phone.network else phone.number)
    alarms, path = {phone.owner for phone in book.alarm}, edition_path("phones.page")
    for owner, own in numbers.items():
        yield _fact("phone", owner, owner, path, ", ".join(sorted(own))) | {"alarm": owner in alarms}


def _rules(edition: Edition) -> Iterator[dict[str, object]]:
    """Each section of a chapter or of a place's rules, and each table that the app does not calculate with."""
    book = edition.book
    for passage in passages(book):
        nodes = list(passage.section.walk())
        pictures = [sha256(book.images.get(node.target, b"")).hexdigest() for node in nodes if node.tag == "image"]
        content = [passage.section.plain, [node.target for node in nodes if node.target], pictures]
        path = passage_path(passage)
        title = ", ".join(dict.fromkeys((passage.document.title, passage.section.title)))
        yield _fact("rule", path, title, path, content_hash(content))
    for name, table in book.tables.items():
        if not table.data:
            cells = [table.header, [row.cells for row in table.rows], table.notes]
            yield _fact("rule", name, table.title, tables.paths(edition)[name], content_hash(cells))


def _gradients(book: Book) -> Iterator[dict[str, object]]:
    for route in book.routes:
        for point in route.points:
            if (gradient := point.row.gradient) is not None:
                path = edition_path("listing.page", name=route.id, _anchor=point.key)
                spot, figure = point.row.spot, f"{gradient_words(gradient)} ‰"
                yield _fact("gradient", f"{route.id} {point.key} {spot}", f"{spot}, {route.title}", path, figure)
