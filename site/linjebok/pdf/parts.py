"""Typesets a long book in parts, since Typst holds every page of a document in memory at once.

Each part is laid out to learn its page numbers, then again with everyone's, and the parts are bound together.
"""

from collections.abc import Iterable
from io import BytesIO

import typst
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, NameObject

from linjebok.pdf.engine import Workshop
from linjebok.pdf.front import entries
from linjebok.pdf.nodes import Node, walk

# In listing lines; see _weight.
PART_WEIGHT = 4000
# A link to another part leaves Typst as an address, and is made a link to the page when the parts are bound.
_ELSEWHERE = "linjebok:"
_ATTEMPTS = 4


def render(shop: Workshop, frame: Node, sections: list[Node]) -> bytes:
    parts = _divide(sections)
    if len(parts) == 1:
        return shop.pdf(frame | {"sections": sections, "before": 0, "after": 0, "elsewhere": {}})
    counts, pages = [0] * len(parts), dict.fromkeys((node["key"] for node in walk(sections) if "key" in node), 888)
    # Page numbers take room, so they can move what they point at. Only a layout that has settled is printed.
    for _ in range(_ATTEMPTS):
        jobs = [_job(frame, parts, number, counts, pages) for number in range(len(parts))]
        settled = (counts, pages)
        counts, pages = [], {}
        for job in jobs:
            count, found = shop.survey(job)
            pages |= {key: sum(counts) + page for key, page in found.items()}
            counts.append(count)
        if (counts, pages) == settled:
            return _bind(map(shop.pdf, jobs), frame, entries(sections), pages)
    raise typst.TypstError("the page numbers do not settle", "")


def _weight(section: Node) -> float:
    """Roughly what a section costs Typst: a listing line is 1, and a table cell or a paragraph about a third."""
    if section["t"] == "listing":
        return len(section["lines"])
    return sum(1 + len(node.get("cells", ())) for node in walk(section)) / 3


def _divide(sections: list[Node]) -> list[list[Node]]:
    parts: list[list[Node]] = [[]]
    load = 0.0
    for section in sections:
        weight = _weight(section)
        if parts[-1] and load + weight > PART_WEIGHT:
            parts.append([])
            load = 0
        parts[-1].append(section)
        load += weight
    return parts


def _job(frame: Node, parts: list[list[Node]], number: int, counts: list[int], pages: dict[str, int]) -> Node:
    nodes = list(walk(parts[number]))
    foreign = {node["to"] for node in nodes if node.get("to")} - {node.get("key") for node in nodes}
    around = {"before": sum(counts[:number]), "after": sum(counts[number + 1 :])}
    return frame | around | {"sections": parts[number], "elsewhere": {key: pages[key] for key in sorted(foreign)}}


def _bind(pdfs: Iterable[bytes], frame: Node, headings: list[Node], pages: dict[str, int]) -> bytes:
    writer = PdfWriter()
    for pdf in pdfs:
        writer.append(PdfReader(BytesIO(pdf)), import_outline=False)
    for page in writer.pages:
        for link in (annotation.get_object() for annotation in page.annotations or ()):
            address = link["/A"].get("/URI", "") if "/A" in link else ""
            if address.startswith(_ELSEWHERE):
                target = writer.pages[int(address.removeprefix(_ELSEWHERE)) - 1].indirect_reference
                del link["/A"]
                link[NameObject("/Dest")] = ArrayObject([target, NameObject("/Fit")])
    parent = None
    for node in headings:
        top = node["level"] == 1
        item = writer.add_outline_item(node["entry"], pages[node["key"]] - 1, parent=None if top else parent, is_open=False)
        parent = item if top else parent
    writer.add_metadata({"/Title": frame["title"], "/Author": frame["publisher"]})
    return to_bytes(writer)


def to_bytes(writer: PdfWriter) -> bytes:
    writer.write(file := BytesIO())
    return file.getvalue()
