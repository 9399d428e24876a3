"""Binds typeset sections into one PDF, with its links, bookmarks and page labels."""

from collections.abc import Container, Sequence
from contextlib import ExitStack
from io import BytesIO
from urllib.parse import unquote

from pikepdf import Array, Dictionary, Name, OutlineItem, Page, Pdf, StreamDecodeLevel

from linjebok.pdf.pages.sections import Typeset
from linjebok.pdf.typesetting.preparation import INTERNAL


def bind(sections: Sequence[Typeset], title: str, author: str, only: Container[str] | None = None) -> bytes:
    """`only` has the labels of the pages to take. With no date in it, the same sections give the same bytes."""
    with ExitStack() as stack:
        bound = stack.enter_context(Pdf.new())
        pages: list[Page] = []
        spots: dict[str, tuple[Page, int]] = {}
        labels: list[int | Dictionary] = []
        for section in sections:
            # A page's content is copied when the whole is saved, so its file stays open until then.
            source = stack.enter_context(Pdf.open(BytesIO(section.pdf)))
            taken: dict[int, Page] = {}
            for number, (page, own) in enumerate(zip(source.pages, section.pages, strict=True)):
                if only is None or own.label in only:
                    labels += [len(pages), Dictionary(P=own.label)]
                    bound.pages.append(page)
                    taken[number] = Page(bound.copy_foreign(page.obj))
                    pages.append(taken[number])
            for key, (number, top) in section.anchors.items():
                if number in taken:
                    spots.setdefault(key, (taken[number], top))
        for page in pages:
            _link(page, spots)
        _bookmark(bound, [heading for section in sections for heading in section.headings], spots)
        bound.Root.PageLabels = Dictionary(Nums=Array(labels))
        bound.docinfo[Name.Title], bound.docinfo[Name.Author] = title, author
        return to_bytes(bound)


def to_bytes(pdf: Pdf) -> bytes:
    file = BytesIO()
    pdf.save(file, min_version="1.7", deterministic_id=True, stream_decode_level=StreamDecodeLevel.none)
    return file.getvalue()


def _destination(page: Page, top: int) -> Array:
    return Array([page.obj, Name.XYZ, None, int(page.mediabox[3]) - top + 12, None])


def _link(page: Page, spots: dict[str, tuple[Page, int]]) -> None:
    """A link to what this PDF does not have is left as text."""
    links = []
    for link in page.obj.get("/Annots") or ():
        address = str(link.A.URI)
        if address.startswith(INTERNAL):
            if not (spot := spots.get(unquote(address.removeprefix(INTERNAL)))):
                continue
            del link.A
            link.Dest = _destination(*spot)
        links.append(link)
    page.obj.Annots = Array(links)


def _bookmark(bound: Pdf, headings: list[tuple[int, str, str]], spots: dict[str, tuple[Page, int]]) -> None:
    with bound.open_outline() as outline:
        under = outline.root
        for level, words, key in headings:
            if key in spots:
                item = OutlineItem(words, _destination(*spots[key]))
                item.is_closed = True
                (outline.root if level == 1 else under).append(item)
                under = item.children if level == 1 else under
