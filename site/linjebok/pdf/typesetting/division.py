"""Divides a long printout into parts of bounded size, since Typst holds every page of a document in memory."""

import math
from collections.abc import Iterable, Iterator

from linjebok.pdf.pages.nodes import Node, walk

# In table cells, each of which costs Typst 15–45 kB. Parts take two passes, so a book gets much slack first.
PART_WEIGHT = 2200
_SLACK = 5.5
_LISTING_PAGE = 14
# A line on a plate costs about 130 kB.
PLATE_LINES = 2000


def divide(sections: list[Node]) -> list[list[Node]]:
    if sum(map(_weight, sections)) <= _SLACK * PART_WEIGHT:
        return [sections]
    return _packed(piece for section in sections for piece in _pieces(section))


def _weight(node: Node) -> float:
    """A paragraph weighs about as much as a cell. A listing's rows are on its plate, and weigh nothing here."""
    if node.get("t") == "listing":
        return _LISTING_PAGE * len(node["pages"])
    return sum(1 + len(inner.get("cells", ())) for inner in walk(node))


def _packed(nodes: Iterable[Node]) -> list[list[Node]]:
    packs: list[list[Node]] = [[]]
    load = 0.0
    for node in nodes:
        weight = _weight(node)
        if packs[-1] and load + weight > PART_WEIGHT and packs[-1][-1].get("t") != "heading":
            packs.append([])
            load = 0
        packs[-1].append(node)
        load += weight
    return packs


def _pieces(section: Node) -> Iterator[Node]:
    """A section that would outweigh a part by itself is cut too."""
    if _weight(section) <= PART_WEIGHT or section["t"] in ("cover", "listing"):
        yield section
    else:
        blocks = (piece for block in section["blocks"] for piece in _block_pieces(block))
        yield from (section | {"blocks": pack} for pack in _packed(blocks))


def _block_pieces(block: Node) -> Iterator[Node]:
    items = next((name for name in ("rows", "lines") if name in block), None)
    if items is None or _weight(block) <= PART_WEIGHT:
        yield block
        return
    for number, pack in enumerate(_packed(block[items])):
        yield {name: value for name, value in block.items() if name != "key" or number == 0} | {items: pack}


def listing_pieces(listing: Node) -> Iterator[Node]:
    """One for each plate."""
    lines = listing["lines"]
    if len(lines) <= PLATE_LINES:
        yield listing
        return
    size = math.ceil(len(lines) / math.ceil(len(lines) / PLATE_LINES))
    for first in range(0, len(lines), size):
        end = first + size
        yield listing | {
            "lines": lines[first:end],
            "lead": [] if first else listing["lead"],
            "closing": [] if end < len(lines) else listing["closing"],
            "above": {"no_atc": lines[first - 1]["no_atc"]} if first else None,
            "passed": next((line["place"] for line in lines[:first][::-1] if "place" in line), None),
            "ahead": next((line["place"] for line in lines[end:] if "place" in line), None),
        }
