"""Whether a word of the file is what a reader of the page sees. The page is drawn to find out."""

from dataclasses import replace
from typing import Any

from pdfplumber.page import Page as PdfPage
from PIL.Image import Image

from linjebok.importer.sources.pdf.layout import Box, Word
from linjebok.importer.unclear import Cause
from linjebok.reader.files.workbooks.looks import SAME_COLOUR

_DPI = 80
_MOST_PIXELS_A_SIDE = 3000


def box_of(thing: dict[str, Any]) -> Box:
    return Box(thing["x0"], thing["top"], thing["x1"], thing["bottom"])


def rendered(page: PdfPage, dpi: float) -> tuple[Image, float]:
    """The page's picture, and its pixels to a point."""
    dpi = min(dpi, 72 * _MOST_PIXELS_A_SIDE / max(page.width, page.height))
    image = page.to_image(resolution=dpi, antialias=True, force_mediabox=True).original
    return image, image.width / page.width


class Sight:
    """`slants` are the ends of lines that run aslant, and `notes` the places of annotations."""

    def __init__(self, page: PdfPage, across: list[Box], slants: list[tuple[float, ...]], notes: list[Box]) -> None:
        self.page, self.across, self.slants, self.notes = page, across, slants, notes

    def mark(self, words: list[Word]) -> None:
        """Drops the second print of a word that is made bold that way."""
        if not words:
            return
        image, scale = rendered(self.page, _DPI)
        grey = image.convert("L")
        overprinted = _overprinted(words)
        for word in words:
            cause = Cause.OVERPRINTED if id(word) in overprinted else self._drawn_over(word)
            if any(map(str.isalnum, word.text)) and not self._shows(word, grey, scale):
                cause = Cause.COVERED
            if cause:
                word.runs = [(text, replace(look, unclear=cause)) for text, look in word.runs]

    def _drawn_over(self, word: Word) -> Cause | None:
        box = word.box
        if any(note.shared_width(box) > 1 and note.shared_height(box) > box.height / 3 for note in self.notes):
            return Cause.ANNOTATED
        for rule in self.across:
            if abs(rule.middle - box.middle) < 0.22 * box.height and rule.shared_width(box) > 0.4 * word.size:
                return Cause.CROSSED
        for x0, y0, x1, y1 in self.slants:
            x = x0 + (x1 - x0) * (box.middle - y0) / (y1 - y0)
            # The line across a wide cell may pass beside a figure that stands at its edge.
            in_cell = abs(y1 - y0) < 4 * box.height and min(x0, x1) <= box.left and box.right <= max(x0, x1)
            if min(y0, y1) < box.middle < max(y0, y1) and (box.left < x < box.right or in_cell):
                return Cause.CROSSED if any(map(str.isdigit, word.text)) else None
        return None

    def _shows(self, word: Word, grey: Image, scale: float) -> bool:
        """Each digit of a figure must leave ink on the page, and any other word some."""
        left, top = self.page.bbox[:2]
        box, parts = word.box, len(word.text) if word.text.isdecimal() else 1
        upper, lower = ((box.middle + side * box.height / 4 - top) * scale for side in (-1, 1))
        for part in range(parts):
            start, end = ((box.left + box.width * (part + at) / parts - left) * scale for at in (0.15, 0.85))
            counts = grey.crop((round(start), round(upper), round(end) + 1, round(lower) + 1)).histogram()
            shades = [shade for shade, count in enumerate(counts) if count]
            if shades[-1] - shades[0] <= SAME_COLOUR:
                return False
        return True


def _overprinted(words: list[Word]) -> set[int]:
    found: set[int] = set()
    twice: set[int] = set()
    ordered = sorted(words, key=lambda word: word.box.middle)
    for at, word in enumerate(ordered):
        for other in (ordered[later] for later in range(at + 1, len(ordered))):
            if other.box.middle - word.box.middle > word.size / 2:
                break
            if word.box.shared_width(other.box) > 0.35 * min(word.size, other.size):
                if word.text == other.text and abs(word.box.left - other.box.left) < 1:
                    twice.add(id(other))
                else:
                    found |= {id(word), id(other)}
    words[:] = [word for word in words if id(word) not in twice]
    return found
