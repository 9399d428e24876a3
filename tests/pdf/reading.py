"""Reads a PDF back as a reader would: by what stands where on the page."""

import re
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO

from pypdf import PdfReader


@dataclass
class Piece:
    text: str
    x: float
    y: float
    size: float
    font: str


@dataclass
class Box:
    left: float
    bottom: float
    right: float
    top: float


@dataclass
class Row:
    km: str
    speed: str
    text: str
    y: float


def squeezed(text):
    return " ".join(text.replace("\N{ZERO WIDTH SPACE}", "").split())


class Page:
    def __init__(self, page, number):
        self.page, self.number = page, number
        self.pieces, self.black = [], []
        self._path, self._fill = [], None
        self.text = squeezed(page.extract_text(visitor_text=self._read_text, visitor_operand_before=self._read_shape))

    def _placed(self, matrix, x, y):
        a, b, c, d, e, f = matrix
        return a * x + c * y + e, b * x + d * y + f

    def _read_text(self, text, matrix, text_matrix, font, size):
        if text.strip():
            self.pieces.append(Piece(text, *self._placed(matrix, *text_matrix[4:]), size, font["/BaseFont"]))

    def _read_shape(self, operator, operands, matrix, _text_matrix):
        if operator == b"scn":
            self._fill = operands[0]
        elif operator in (b"m", b"l", b"c"):
            self._path.append(self._placed(matrix, *map(float, operands[-2:])))
        elif operator in (b"f", b"S", b"B", b"n"):
            if operator == b"f" and self._fill == 0 and self._path:
                xs, ys = zip(*self._path, strict=True)
                self.black.append(Box(min(xs), min(ys), max(xs), max(ys)))
            self._path = []

    def piece(self, text):
        return next(piece for piece in self.pieces if text in piece.text)

    def is_black(self, x, y):
        return any(box.left <= x <= box.right and box.bottom <= y <= box.top for box in self.black)

    @property
    def label(self):
        return re.findall(r"Sida (\S+-\d+)", self.text)[-1]

    @property
    def mark(self):
        return re.findall(r"Sidversion (\w{5})", self.text)[-1]

    @property
    def is_listing(self):
        return "Km Sth Signaler" in self.text

    @cached_property
    def left(self):
        """The left edge of the type area, from the rule over the foot."""
        return min((box for box in self.black if box.right - box.left > 300), key=lambda box: box.bottom).left

    @cached_property
    def rows(self):
        """A listing's rows, sorted into columns by where the heads stand. What is carried over has no km."""
        km, text = self.piece("Km"), self.piece("Signaler, tpl")
        km_edge, foot = km.x + 15, max(piece.y for piece in self.pieces if "Sida " in piece.text) + 15
        rows, last = [], None
        for piece in self.pieces[self.pieces.index(text) + 1 :]:
            column = "km" if piece.x < km_edge else "speed" if piece.x < text.x - 1 else "text"
            if piece.y < foot:
                break
            if column == "km" and piece.text.strip().startswith("="):
                rows[-1].km += piece.text.strip()
            elif column == "km" and not re.fullmatch(r"\d+\.\d{3}|≈\d+\.\d|–", piece.text.strip()):
                last = None
            elif column == "speed" and "Black" not in piece.font:
                continue
            elif column == "km" or (column == "speed" and last in (None, "text")):
                rows.append(Row("", "", "", piece.y))
                setattr(rows[-1], column, piece.text.strip())
                last = column
            elif last:
                setattr(rows[-1], column, squeezed(f"{getattr(rows[-1], column)} {piece.text}"))
                last = column
        return rows

    def row(self, text):
        return next(row for row in self.rows if text in row.text)


class Pdf:
    def __init__(self, data):
        self.data, self.reader = data, PdfReader(BytesIO(data))

    @cached_property
    def pages(self):
        return [Page(page, number) for number, page in enumerate(self.reader.pages, start=1)]

    @property
    def text(self):
        return " ".join(page.text for page in self.pages)

    def page_with(self, text):
        return next(page for page in self.pages if text in page.text)

    def page(self, label):
        return next(page for page in self.pages if page.label == label)

    def bookmarked(self, title):
        return self.pages[dict(self.bookmarks())[title] - 1]

    def listing(self, title):
        return [page for page in self.pages if page.is_listing and page.text.startswith(title)]

    def bookmarks(self, outline=None):
        """(title, page number), nested ones included."""
        for item in self.reader.outline if outline is None else outline:
            if isinstance(item, list):
                yield from self.bookmarks(item)
            else:
                yield item.title, self.reader.get_destination_page_number(item) + 1

    def link_targets(self, page):
        numbers = {other.indirect_reference.idnum: number for number, other in enumerate(self.reader.pages, start=1)}
        for link in (annotation.get_object() for annotation in page.page.annotations or ()):
            if "/Dest" in link:
                yield numbers[link["/Dest"][0].idnum]
