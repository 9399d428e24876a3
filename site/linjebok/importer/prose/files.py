"""The files of the book that are not listings."""

from linjebok.editing.table_text import csv_text
from linjebok.importer.document import Block, Document, Paragraph
from linjebok.importer.findings import Findings
from linjebok.importer.listings.places import DraftPlace, Places
from linjebok.importer.output.folder import Files
from linjebok.importer.output.names import unused_name
from linjebok.importer.prose import phones, sections
from linjebok.importer.prose.markdown import Writer, escaped
from linjebok.model.message import Message
from linjebok.model.text import slug


def add_prose(documents: list[Document], places: Places, files: Files, findings: Findings) -> dict[str, int]:
    """Returns how many there are of each thing."""
    numbers: list[list[str]] = []
    rules: dict[DraftPlace, list[Block]] = {}
    chapters: list[sections.Chapter] = []
    for document in documents:
        sections.mark_headings(document, places)
        phones.take_phones(document, places, numbers, findings)
        for place, blocks in sections.take_rules(document, places, findings):
            rules.setdefault(place, []).extend(blocks)
        chapters += sections.chapters_of(document)
    # An edition or a date may be printed nowhere else.
    if margins := dict.fromkeys(text for one in documents for text in one.margins if not text.isdecimal()):
        chapters.append(sections.Chapter("Sidhuvud och sidfot", [Paragraph.of(text, "") for text in margins]))
    if numbers:
        files.texts["phones.csv"] = csv_text([phones.COLUMNS, *numbers])
    writer, names = Writer(files, findings), set[str]()
    for number, chapter in enumerate(chapters, 1):
        path = f"chapters/{number * 10}-{unused_name(chapter.title, names, 'kapitel')}.md"
        files.texts[path] = f"# {escaped(chapter.title)}\n\n{writer.text(chapter.blocks, chapter.title, path)}"
    for place, blocks in rules.items():
        path = f"places/{slug(place.name)}.md"
        files.texts[path] = writer.text(blocks, place.name, path)
    for place in places.all:
        if place.starred and place not in rules:
            findings.add(
                place.starred,
                Message("{place} has an asterisk, but no section has its name", place=place.name),
                "places/",
            )
    counts = {"place with rules": len(rules), "chapter": len(chapters), "phone number": len(numbers)}
    return counts | {"other table": writer.tables, "picture": len(files.pictures)}
