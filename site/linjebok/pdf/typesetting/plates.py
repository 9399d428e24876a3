"""Draws a listing's rows and speed profile by themselves, as a plate: a PDF whose pages a printout places as pictures.

They are half of a book's work and depend on no page number. So they are drawn once, not in each of Typst's passes, and
the whole book and the route's own PDF share them. The text in them stays text.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from linjebok.pdf.pages.nodes import Node
from linjebok.pdf.typesetting.division import listing_pieces
from linjebok.pdf.typesetting.engine import Engine, LayoutError, Run, Typeset

PLATE = "plate.typ"

_TOO_TALL = re.compile(r"too tall at line (\d+)")
_GROUP = re.compile(rb"(/Matrix\[1 0 0 1 0 0\]/Resources<<[^\n]*>>)(/Group<<[^>\n]*>>)(?=>>\nstream)")
_OWN = ("key", "source")
# Room is kept for a page number at least this wide wherever one may stand.
_ANY_PAGE = {"any": 8888}


def with_plates(engine: Engine, frame: Node, sections: list[Node]) -> list[Node]:
    """The sections, with each listing cut into pages. The plates are added to the engine's files."""
    pieces = [piece for one in sections for piece in (listing_pieces(one) if one["t"] == "listing" else [one])]
    listings = [at for at, piece in enumerate(pieces) if piece["t"] == "listing"]
    for at, result in zip(listings, engine.press(_run(frame, pieces[at]) for at in listings), strict=True):
        name = f"plate-{at}.pdf"
        engine.files[name] = _sound(result, pieces[at]).pdf
        pieces[at] = _paged(pieces[at], name, result.survey)
    return pieces


def without_groups(pdf: bytes) -> bytes:
    """Typst makes a transparency group of each placed page, and a printer's driver may then print it as a bitmap.

    A plate has nothing transparent. Spaces take the entry's place, so that every offset in the file still holds.
    """
    return _GROUP.sub(lambda found: found[1] + b" " * len(found[2]), pdf)


def _run(frame: Node, listing: Node) -> Run:
    shared = {name: frame[name] for name in ("paper", "lang", "words")}
    return Run(PLATE, json.dumps(shared | {"elsewhere": _ANY_PAGE, "listing": _anywhere(listing)}), {}, survey=True)


def _anywhere(value: Any) -> Any:
    """A copy that is the same in every printout."""
    if isinstance(value, list):
        return [_anywhere(item) for item in value]
    if not isinstance(value, dict):
        return value
    return {name: "any" if name == "to" else _anywhere(item) for name, item in value.items() if name not in _OWN}


def _sound(result: Typeset, listing: Node) -> Typeset:
    if found := _TOO_TALL.search(result.fault):
        raise LayoutError(f"too tall at {listing['lines'][int(found[1])]['source']}")
    return result.sound()


def _paged(listing: Node, name: str, survey: Node) -> Node:
    """What listing.typ prints."""
    strips = iter(survey["strips"])
    lead = [{"t": "strip", "plate": name} | next(strips) if one["t"] == "strip" else one for one in listing["lead"]]
    pages = [
        {"stretch": page["stretch"], "slabs": [_slab(slab, name, listing["lines"]) for slab in page["slabs"]]}
        for page in survey["pages"]
    ]
    kept = {part: listing[part] for part in ("t", "title", "foot", "closing")}
    return kept | {"lead": lead, "lead_alone": survey["lead_alone"], "pages": pages}


def _slab(slab: Node, name: str, lines: list[Node]) -> Node:
    """Some lines of a page. Only the last may point at a place's rules."""
    own = lines[slab["first"] : slab["first"] + len(slab["tops"])]
    return {
        "plate": name,
        "page": slab["page"],
        "height": slab["height"],
        "anchors": list(_anchors(own, slab["tops"])),
        "pointer": slab["pointer"] and slab["pointer"] | own[-1]["rule"],
    }


def _anchors(lines: list[Node], tops: list[float]) -> Iterator[Node]:
    return ({"key": line["key"], "y": y} for line, y in zip(lines, tops, strict=True) if "key" in line)
