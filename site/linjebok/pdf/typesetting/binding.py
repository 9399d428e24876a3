"""Binds the parts of a long printout into one PDF, with its links and bookmarks."""

from io import BytesIO

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, NameObject

from linjebok.pdf.pages.nodes import Node

# A link to another part leaves Typst as an address, and is made a link to the page here.
_ELSEWHERE = "linjebok:"


def bind(pdfs: list[bytes], frame: Node, headings: list[Node], pages: dict[str, int]) -> bytes:
    writer = PdfWriter()
    for pdf in pdfs:
        reader = PdfReader(BytesIO(pdf))
        writer.append(reader, import_outline=False)
        # The writer has its own copy now, but holds on to the reader, and so to this cache.
        reader.resolved_objects.clear()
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
        item = writer.add_outline_item(
            title=node["entry"], page_number=pages[node["key"]] - 1, parent=None if top else parent, is_open=False
        )
        parent = item if top else parent
    writer.add_metadata({"/Title": frame["title"], "/Author": frame["publisher"]})
    return to_bytes(writer)


def to_bytes(writer: PdfWriter) -> bytes:
    writer.write(file := BytesIO())
    return file.getvalue()
