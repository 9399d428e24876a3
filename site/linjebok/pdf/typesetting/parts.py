"""Typesets a printout, in parts if it is long.

Each part is laid out to learn its page numbers, then again with everyone's, and the parts are bound together.
"""

from itertools import accumulate

from linjebok.pdf.pages.front import entries
from linjebok.pdf.pages.nodes import Node, walk
from linjebok.pdf.typesetting.division import divide
from linjebok.pdf.typesetting.engine import Engine, LayoutError, Run
from linjebok.pdf.typesetting.plates import with_plates, without_groups

_ATTEMPTS = 5


def render(engine: Engine, frame: Node, sections: list[Node]) -> bytes:
    sections = with_plates(engine, frame, sections)
    parts = divide(sections)
    if len(parts) == 1:
        [result] = engine.press([_run(engine, frame | {"before": 0, "after": 0, "elsewhere": {}}, sections)])
        return without_groups(result.sound().pdf)
    # Importing pypdf takes a tenth of a second.
    from linjebok.pdf.typesetting.binding import bind

    pdfs, pages = _settled(engine, frame, parts)
    return bind(pdfs, frame, entries(sections), pages)


def _settled(engine: Engine, frame: Node, parts: list[list[Node]]) -> tuple[list[bytes], dict[str, int]]:
    """Page numbers take room, so they can move what they point at. Done is when no part was given a stale one."""
    counts, pdfs = [0] * len(parts), [b""] * len(parts)
    pages = dict.fromkeys((node["key"] for node in walk(parts) if "key" in node), 888)
    within: list[dict[str, int]] = [{}] * len(parts)
    used: list[Node] = [{}] * len(parts)
    for _ in range(_ATTEMPTS):
        around = [_surroundings(part, counts[:at], counts[at + 1 :], pages) for at, part in enumerate(parts)]
        stale = [at for at in range(len(parts)) if around[at] != used[at]]
        if not stale:
            return pdfs, pages
        results = engine.press(_run(engine, frame | around[at] | {"survey": True}, parts[at]) for at in stale)
        for at, result in zip(stale, results, strict=True):
            pdfs[at] = without_groups(result.sound().pdf)
            counts[at], within[at] = result.survey["count"], result.survey["pages"]
        used = around
        for before, found in zip(accumulate(counts, initial=0), within, strict=False):
            pages |= {key: before + page for key, page in found.items()}
    raise LayoutError("the page numbers do not settle")


def _run(engine: Engine, frame: Node, sections: list[Node]) -> Run:
    files = {node.get("picture") or node.get("plate") for node in walk(sections)}
    return engine.run_of(frame | {"sections": sections}, filter(None, files))


def _surroundings(part: list[Node], before: list[int], after: list[int], pages: dict[str, int]) -> Node:
    nodes = list(walk(part))
    foreign = {node["to"] for node in nodes if node.get("to")} - {node.get("key") for node in nodes}
    return {"before": sum(before), "after": sum(after), "elsewhere": {key: pages[key] for key in sorted(foreign)}}
