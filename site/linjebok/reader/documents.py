"""chapters/ and places/."""

import re
from collections.abc import Collection
from typing import NamedTuple

from linjebok.model.message import Message
from linjebok.model.prose import Document, Node
from linjebok.reader.files import sizes
from linjebok.reader.files.folder import File, Folder
from linjebok.reader.places import Places
from linjebok.reader.prose.links import Links, chapter_slug
from linjebok.reader.prose.markdown import read_markdown
from linjebok.reader.report import MOST_SUGGESTIONS, closest


class Prose(NamedTuple):
    chapters: tuple[Document, ...]
    rules: dict[str, Document]
    images: dict[str, bytes]


def read_prose(folder: Folder, places: Places, tables: Collection[str]) -> Prose:
    links = Links(folder, places, tables)
    chapters: dict[str, Document] = {}
    for file in sorted(folder.within("chapters", ".md"), key=_chapter_order):
        chapter = _chapter(folder, file, links)
        if chapter and (other := chapters.setdefault(chapter.slug, chapter)) is not chapter:
            folder.report.error(
                file.at(), "duplicate", Message("the chapter gets the same address as {path}", path=other.source.path)
            )
    documents = (_rules(folder, file, links) for file in folder.within("places", ".md"))
    rules = {document.slug: document for document in documents if document}
    links.check_anchors(chapters, rules)
    return Prose(tuple(chapters.values()), dict(sorted(rules.items())), dict(sorted(links.images.items())))


def _chapter_order(file: File) -> tuple[float, str]:
    """2 comes before 10, and chapters with no number come last."""
    number = re.match(r"\d+", file.stem)
    return (int(number[0]) if number else float("inf")), file.stem


def _chapter(folder: Folder, file: File, links: Links) -> Document | None:
    text = folder.text(file, sizes.PROSE_BYTES)
    if text is None:
        return None
    title, blocks = read_markdown(text, file, links)
    if not title:
        folder.report.error(
            file.at(), "missing-value", Message("a chapter starts with its title, on a line such as # Bromsar")
        )
    if not file.stem:
        folder.report.error(file.at(), "bad-value", Message("the file's name needs a letter or a digit"))
    return Document(chapter_slug(file), title, blocks, file.at())


def _rules(folder: Folder, file: File, links: Links) -> Document | None:
    text = folder.text(file, sizes.PROSE_BYTES)
    place = links.places.by_slug.get(file.stem)
    if place is None:
        by_signature = links.places.find(file.path.stem)
        meant = by_signature.slug if by_signature else None
        if meant is None and folder.report.errors < MOST_SUGGESTIONS:
            meant = closest(file.stem, links.places.by_slug)
        hint = Message("; did you mean {meant}.md?", meant=meant) if meant else ""
        folder.report.error(file.at(), "unread-file", Message("no place in places.csv has this name{hint}", hint=hint))
    if place is None or text is None:
        return None
    title, blocks = read_markdown(text, file, links)
    if title and title not in (place.name, str(place)):
        blocks = (Node("heading", (Node("text", text=title),), target=f"om-{place.slug}", number=2), *blocks)
    if not text.strip():
        folder.report.error(
            file.at(), "missing-value", Message("the file is empty; write the place's rules, or remove it")
        )
    return Document(place.slug, place.name, blocks, file.at())
