"""The same books as an editor would put them into MkDocs Material, with its default settings."""

import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path

from linjebok.language.terms import row_words
from linjebok.model.book import Book
from linjebok.model.prose import Document
from linjebok.model.references import doubts
from linjebok.model.route import Route

# Material fetches its fonts from another host unless told not to.
SETTINGS = "site_name: Linjebok\ntheme:\n  name: material\n  language: sv\n  font: false\n"


def write_project(books: Iterable[Book], folder: Path) -> Path:
    """Returns the path of mkdocs.yml. Addresses are the same as ours."""
    pages = {"index": "# Linjebok"} | {f"{book.id}/{path}": text for book in books for path, text in _pages(book)}
    for path, text in pages.items():
        file = folder / "docs" / f"{path}.md"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")
    (folder / "mkdocs.yml").write_text(SETTINGS, encoding="utf-8")
    return folder / "mkdocs.yml"


def _pages(book: Book) -> Iterator[tuple[str, str]]:
    yield "index", f"# {book.title}\n\n{book.description}"
    phones = [(phone.place, (str(phone.place or phone.group), phone.role, phone.number)) for phone in book.phones]
    yield "telefon", "# Telefon\n\n" + _table(("Plats", "Funktion", "Nummer"), (row for _, row in phones))
    errata = [(one.where, one.printed, one.shown, one.reason) for one in book.errata]
    errata += [(one.where, "", "", one.reason) for one in doubts(book)]
    yield "rattelser", "# Rättelser\n\n" + _table(("Var", "Tryckt", "Visas", "Skäl"), errata)
    for route in book.routes:
        yield f"linje/{route.id}", f"# {route.title}\n\n" + _table(("Km", "Sth", "Signaler"), _rows(route))
    for chapter in book.chapters:
        yield f"kapitel/{chapter.slug}", _markdown(book, chapter)
    for place in book.places:
        numbers = "\n".join(f"- {' '.join(row[1:])}" for at, row in phones if at == place)
        rules = _markdown(book, book.rules[place.slug]) if place.slug in book.rules else ""
        yield f"plats/{place.slug}", f"# {place}\n\n{numbers}\n\n{rules}"


def _rows(route: Route) -> Iterator[Sequence[str]]:
    for row in route.rows:
        words = f"**[{row.place}](../plats/{row.place.slug}.md)**" if row.is_place and row.place else row_words(row)
        yield row.km_label, str(row.speed or ""), f"{words} {row.doubt}"


def _markdown(book: Book, document: Document) -> str:
    def table(found: re.Match[str]) -> str:
        one = book.tables[found[1]]
        return "\n\n".join((_table(one.header, (row.cells for row in one.rows)), *one.notes))

    return re.sub(r"\{\{tabell: (.+?)\}\}", table, Path(document.source.path).read_text(encoding="utf-8"))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (header, ["---"] * len(header), *rows)
    return "\n".join(f"| {' | '.join(escape(cell).replace('|', '/') for cell in line)} |" for line in lines)
