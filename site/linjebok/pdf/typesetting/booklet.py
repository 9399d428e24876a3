"""A5 pages two to a side of A4, in the order that makes a booklet when the pile is folded."""

from io import BytesIO

from pikepdf import Dictionary, Name, Pdf, Stream

from linjebok.pdf.typesetting.binding import to_bytes

# In points, lying down.
_A4 = 841.89, 595.276


def sides(count: int) -> list[tuple[int, int]]:
    """The left and right page of each side, counted from 0. Pages from `count` on are blanks that fill the sheet."""
    last = -(-count // 4) * 4 - 1
    return [(side, last - side) if side % 2 else (last - side, side) for side in range((last + 1) // 2)]


def booklet(pdf: bytes) -> bytes:
    with Pdf.open(BytesIO(pdf)) as source, Pdf.new() as folded:
        pages, middle = list(source.pages), _A4[0] / 2
        for pair in sides(len(pages)):
            side, forms, drawn = folded.add_blank_page(page_size=_A4), Dictionary(), ""
            for half, number in enumerate(pair):
                if number < len(pages):
                    forms[f"/Half{half}"] = folded.copy_foreign(pages[number].as_form_xobject())
                    left = middle if half else middle - float(pages[number].mediabox[2])
                    drawn += f"q 1 0 0 1 {left:.3f} 0 cm /Half{half} Do Q\n"
            side.obj.Resources, side.obj.Contents = Dictionary(XObject=forms), Stream(folded, drawn.encode())
        folded.trailer.Info = folded.copy_foreign(source.docinfo)
        folded.Root.ViewerPreferences = Dictionary(Duplex=Name.DuplexFlipShortEdge)
        return to_bytes(folded)
