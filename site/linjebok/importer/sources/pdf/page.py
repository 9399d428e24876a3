"""What pdfplumber finds on a page: its words with their looks, its ruled lines and its pictures."""

import io
import re
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import groupby, pairwise
from typing import Any

from pdfplumber.page import Page as PdfPage
from pdfplumber.utils.text import extract_words

from linjebok.importer.document import Picture
from linjebok.importer.findings import Findings
from linjebok.importer.listings.objects import starts_with_object
from linjebok.importer.sources.looks import Look
from linjebok.importer.sources.pdf.layout import COLUMN_GAP, TOUCHING, Box, Page, Word, lines_of
from linjebok.importer.sources.pdf.legibility import Sight, box_of, rendered
from linjebok.importer.unclear import Cause
from linjebok.model.message import Message

_Object = dict[str, Any]
_BOLD, _ITALIC = re.compile(r"(?i)bold|black|heavy|demi"), re.compile(r"(?i:italic|oblique)|It$")
# In points. A thinner shape is a line, and a smaller picture may stand in a table's cell.
_THIN, _SMALL_PICTURE = 2.5, 50
_CELL = r"\d{1,2}[05]|\d{1,4}[.,+]\d{3}|[–—]"
_JOINED = re.compile(rf"(?:[a-zåäö]{{3}}|\*)({_CELL})$")
_PICTURE_DPI = 150
# So many words on their side are the labels of a diagram.
_DIAGRAM_LABELS = 10
_UNSEEN_NOTES = ("Link", "Popup", "Highlight", "Underline", "Text", "FileAttachment")


def read_page(page: PdfPage, name: str, findings: Findings) -> Page:
    origin, bounds = Message("{name}, page {number}", name=name, number=page.page_number), Box(*page.bbox)
    chars = _once_each(page.chars)
    turned = [char for char in chars if _is_turned(char)]
    words = _words([char for char in chars if not _is_turned(char)])
    images = [box for box in map(box_of, page.images) if min(box.shared_width(bounds), box.shared_height(bounds)) > 4]
    backdrops = [box for box in images if box.width * box.height > 0.7 * bounds.width * bounds.height]
    figures = [box for box in images if min(box.width, box.height) > _SMALL_PICTURE and box not in backdrops]
    sideways = "".join(char["text"] for char in turned)
    if "Km" in sideways and "Sth" in sideways and len(turned) > len(chars) / 2:
        return Page(page.page_number, origin, bounds, [], [], [], is_scan=True)
    if diagram := _diagram(turned, words, bounds):
        words = [word for word in words if word.box.shared_height(diagram) <= 0]
        figures.append(diagram)
    elif any(char["text"].strip() for char in turned):
        findings.leave_out(Message("text on its side or aslant"), origin)
    across, down, slants = _ruled_lines(page)
    notes = _annotations(page, origin, findings)
    Sight(page, across, slants, notes).mark(words)
    underlines = {rule for word in words for rule in _underline(word, across, words)}
    words += [_stand_in(box, Cause.PICTURE) for box in images if min(box.width, box.height) <= _SMALL_PICTURE]
    words += [_stand_in(box, Cause.ANNOTATED) for box in notes if not any(_meet(box, word.box) for word in words)]
    pictures = [(box, _picture(page, box)) for box in figures]
    rules = [rule for rule in across if rule not in underlines]
    return Page(page.page_number, origin, bounds, lines_of(words, down), rules, down, pictures, bool(backdrops))


def _meet(one: Box, other: Box) -> bool:
    return min(one.shared_width(other), one.shared_height(other)) > 1


def _is_turned(char: _Object) -> bool:
    along, aslant = char["matrix"][:2]
    return not char["upright"] or abs(aslant) > 0.1 * abs(along)


def _once_each(chars: list[_Object]) -> list[_Object]:
    """Bold is sometimes made by printing each letter twice."""
    return chars[:1] + [
        char
        for before, char in pairwise(chars)
        if char["text"] != before["text"] or abs(char["x0"] - before["x0"]) + abs(char["top"] - before["top"]) > 0.7
    ]


def _words(chars: list[_Object]) -> list[Word]:
    turns = {id(char): turn for turn, char in enumerate(chars)}
    spaces = {turn for turn, char in enumerate(chars) if char["text"].isspace()}
    found = extract_words(chars, use_text_flow=True, return_chars=True, x_tolerance_ratio=TOUCHING)
    starts = Counter(round(word["x0"]) for word in found)
    joins = Counter(round(x) for word in found if (x := _figure_after_word(word["chars"])) is not None)
    words = []
    for whole in found:
        parts = _parted_from_figure(whole["chars"], joins) or _parted(whole["chars"], starts)
        for letters in parts:
            first, last = turns[id(letters[0])], turns[id(letters[-1])]
            looks = groupby(letters, partial(_look, first=letters[0]))
            runs = [("".join(char["text"] for char in run), look) for look, run in looks]
            box = box_of(letters[0])._replace(right=letters[-1]["x1"])
            widest_space = (
                -1 if letters is not parts[-1] else COLUMN_GAP if not spaces or last + 1 in spaces else TOUCHING
            )
            words.append(Word(box, runs, max(letters[0]["size"], 0.1), first, widest_space))
    for before, word in pairwise(words):
        _shift_if_attached(before, word)
    return words


def _figure_after_word(letters: list[_Object]) -> float | None:
    found = _JOINED.search("".join(char["text"][:1] or " " for char in letters))
    return letters[found.start(1)]["x0"] if found else None


def _parted_from_figure(letters: list[_Object], joins: Counter[int]) -> list[list[_Object]]:
    """Where words run into figures on several lines, as in `kurva40`, a cell begins. So it does in `3140` there."""
    for at, char in enumerate(letters[1:] if joins else (), 1):
        is_aligned = sum(joins[round(char["x0"]) + off] for off in (-1, 0, 1)) > 1
        if is_aligned and re.fullmatch(_CELL, "".join(one["text"] for one in letters[at:])):
            return [letters[:at], letters[at:]]
    return []


def _parted(letters: list[_Object], starts: Counter[int]) -> list[list[_Object]]:
    """Two cells may touch, as in `40Hatavla`. The second then begins where words begin on other lines,
    or with an object.
    """
    for at, (before, char) in enumerate(pairwise(letters), 1):
        is_new = re.fullmatch(r"[\d\"”][^\W\d]|[a-zåäö][A-ZÅÄÖ]|[)*]\d", before["text"] + char["text"])
        if not (is_new or (at == 1 and before["text"] in "–—" and char["text"].isupper())):
            continue
        is_object = not before["text"].isalpha() and starts_with_object("".join(one["text"] for one in letters[at:]))
        is_aligned = sum(starts[round(char["x0"]) + off] for off in (-1, 0, 1)) > 1
        if is_object or (is_aligned and (before["text"] not in '"”' or letters[-1]["text"] not in '"”')):
            return [letters[:at], letters[at:]]
    return [letters]


def _look(char: _Object, first: _Object) -> Look:
    font = str(char["fontname"])
    rise = (char["matrix"][5] - first["matrix"][5]) / max(first["size"], 0.1)
    return Look(
        bold=bool(_BOLD.search(font)),
        italic=bool(_ITALIC.search(font)),
        size=round(char["size"], 1),
        shift="super" if rise > 0.12 else "sub" if rise < -0.12 else "",
        unclear=Cause.GLYPH if char["text"].startswith(("(cid:", "\0", "\ufffd")) else None,
    )


def _shift_if_attached(before: Word, word: Word) -> None:
    """Letters that are raised or lowered far come as a word of their own."""
    rise = (before.box.bottom - word.box.bottom) / before.size
    if abs(word.box.left - before.box.right) < TOUCHING * before.size and 0.12 < abs(rise) < 0.8:
        is_back_on_line = any(look.shift for _, look in before.runs) or word.size > before.size
        if not is_back_on_line and len(word.text) < 4:
            word.runs = [(text, replace(look, shift="super" if rise > 0 else "sub")) for text, look in word.runs]
            word.box = word.box._replace(top=before.box.top, bottom=before.box.bottom)


def _ruled_lines(page: PdfPage) -> tuple[list[Box], list[Box], list[tuple[float, ...]]]:
    """Those across, those down, and the ends of those aslant. The edge of a filled box is no line."""
    boxes: list[Box] = []
    slants: list[tuple[float, ...]] = []
    for shape in (*page.rects, *page.lines, *page.curves):
        box, points = box_of(shape), shape["pts"]
        if min(box.width, box.height) <= _THIN:
            boxes.append(box)
        elif shape["object_type"] == "rect":
            left, top, right, bottom = box
            edges = [box._replace(bottom=top), box._replace(top=bottom), box._replace(right=left)]
            boxes += [*edges, box._replace(left=right)] if shape["stroke"] else []
        elif shape["stroke"] or len(points) <= 5:
            is_straight = all(step[0] in "mlh" for step in shape.get("path") or ())
            for (x0, y0), (x1, y1) in pairwise(points) if is_straight else ():
                if min(abs(x1 - x0), abs(y1 - y0)) > _THIN:
                    slants.append((x0, y0, x1, y1))
                else:
                    boxes.append(Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))
    return [box for box in boxes if box.width > _THIN], [box for box in boxes if box.height > _THIN], slants


def _underline(word: Word, across: list[Box], words: list[Word]) -> list[Box]:
    """Sets the word's look, and gives its lines. A table's line is longer than the words above it."""
    box, found = word.box, []
    for rule in across:
        if abs(rule.middle - box.bottom) < 0.3 * word.size and rule.shared_width(box) > box.width / 2:
            above = [
                one.box for one in words if abs(one.box.middle - box.middle) < 2 and one.box.shared_width(rule) > 0
            ]
            text = Box.around(above)
            if text.left - rule.left < 0.6 and rule.right - text.right < 0.35 * word.size:
                found.append(rule)
    if found:
        word.runs = [(text, replace(look, underlined=True)) for text, look in word.runs]
    return found


def _annotations(page: PdfPage, origin: str, findings: Findings) -> list[Box]:
    """Where something has been put on the page afterwards."""
    boxes = []
    for note in page.annots:
        kind = getattr(note["data"].get("Subtype"), "name", "")
        if kind not in _UNSEEN_NOTES:
            boxes.append(box_of(note))
        elif note["contents"] and kind != "Link":
            findings.leave_out(Message("comments"), origin)
    return boxes


def _stand_in(box: Box, cause: Cause) -> Word:
    """A word for what is on the page but is not text. It is drawn apart from the rest, so its turn says nothing."""
    middle = (box.left + box.right) / 2
    return Word(Box(middle - 2, box.middle - 4, middle + 2, box.middle + 4), [("□", Look(unclear=cause))], 8, -1)


def _diagram(turned: list[_Object], words: list[Word], bounds: Box) -> Box | None:
    labels = [char for char in turned if abs(char["matrix"][0]) < 0.1]
    if sum(char["text"].isupper() for char in labels) < _DIAGRAM_LABELS:
        return None
    box = Box.around(map(box_of, labels))
    box = Box(bounds.left, max(box.top - 30, bounds.top), bounds.right, box.bottom)
    # A table with its titles on their side has them in one row, and has more text than they are.
    within = sum(len(word.text) for word in words if word.box.shared_height(box) > 0)
    return box if box.height > bounds.height / 4 and within < 2 * len(labels) else None


def _picture(page: PdfPage, box: Box) -> Picture:
    image, scale = rendered(page, _PICTURE_DPI)
    left, top = page.bbox[:2]
    out = io.BytesIO()
    corners = (box.left - left, box.top - top, box.right - left, box.bottom - top)
    x0, y0, x1, y1 = (
        min(max(round(side * scale), 0), most) for side, most in zip(corners, image.size * 2, strict=True)
    )
    image.crop((x0, y0, max(x1, x0 + 1), max(y1, y0 + 1))).save(out, "PNG")
    return Picture("bild.png", out.getvalue())
