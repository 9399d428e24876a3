"""A5 pages two to a side of A4, in the order that makes a booklet when the pile is folded."""

from io import BytesIO

from pypdf import PaperSize, PdfReader, PdfWriter, Transformation
from pypdf.generic import NameObject

from linjebok.pdf.typesetting.binding import to_bytes


def sides(count: int) -> list[tuple[int, int]]:
    """The left and right page of each side, counted from 0. Pages from `count` on are blanks that fill the sheet."""
    last = -(-count // 4) * 4 - 1
    return [(side, last - side) if side % 2 else (last - side, side) for side in range((last + 1) // 2)]


def booklet(pdf: bytes) -> bytes:
    reader, writer = PdfReader(BytesIO(pdf)), PdfWriter()
    width, height = PaperSize.A4.height, PaperSize.A4.width
    for pair in sides(len(reader.pages)):
        side = writer.add_blank_page(width, height)
        for half, number in enumerate(pair):
            if number < len(reader.pages):
                page = reader.pages[number]
                # Its links lead to pages that no longer exist.
                page.pop("/Annots", None)
                left = width / 2 if half else width / 2 - page.mediabox.width
                side.merge_transformed_page(page, Transformation().translate(left, 0))
        side.compress_content_streams()
    writer.add_metadata(dict(reader.metadata or {}))
    writer.create_viewer_preferences()[NameObject("/Duplex")] = NameObject("/DuplexFlipShortEdge")
    return to_bytes(writer)
