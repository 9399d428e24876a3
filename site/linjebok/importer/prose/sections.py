"""Divides the documents into chapters and places' rules."""

import re
from dataclasses import dataclass, field, replace

from linjebok.importer.document import (
    BOLD_LEVEL,
    CAPITALS_LEVEL,
    PLACE_LEVEL,
    Block,
    Document,
    Moved,
    Paragraph,
    Shown,
    Table,
)
from linjebok.importer.findings import Findings
from linjebok.importer.listings.headings import is_route_title, stretch_ends
from linjebok.importer.listings.places import DraftPlace, Places
from linjebok.importer.listings.words import PLACE_LABELS
from linjebok.model.message import Message
from linjebok.model.text import slug

_NUMBERED = re.compile(r"[A-Z]? ?\d[\d.]{0,8} ")
_PLACE_LABEL = re.compile(rf"^(?:driftplats|linjeplats)(?:en)? |,? (?:{'|'.join(PLACE_LABELS)})\.?$", re.IGNORECASE)


@dataclass(slots=True)
class Chapter:
    title: str
    blocks: list[Block] = field(default_factory=list)


def take_title(documents: list[Document]) -> str:
    """A paragraph with the style Title, or a first line that starts with Linjebok."""
    for document in documents:
        for at, block in enumerate(document.blocks[:30]):
            if not (isinstance(block, Paragraph) and 0 < len(block.text) < 100):
                continue
            text, names_route = block.text.lower(), bool(stretch_ends(block.text))
            is_named = text.startswith("linjebok") or (text.startswith("linjebeskrivning ") and not names_route)
            is_titled = block.is_title and not is_route_title(block.text)
            if is_titled or (is_named and not has_content(document.blocks[:at])):
                document.blocks[at] = replace(block, spans=(), level=0, marker="")
                return block.text.title() if block.text.isupper() else block.text
    return ""


def mark_headings(document: Document, places: Places) -> None:
    """Gives a level to the lines that only look like headings, in a document that has few real ones."""
    paragraphs = [block for block in document.blocks if isinstance(block, Paragraph)]
    has_styles = sum(bool(paragraph.level) for paragraph in paragraphs) > 1
    for at, block in enumerate(document.blocks):
        if not isinstance(block, Paragraph) or block.level or block.marker or not 0 < len(block.text) < 80:
            continue
        text, place = block.text, places.find(block.text)
        is_bold = all(span.bold or span.underlined for span in block.spans if span.text.strip())
        in_capitals = text.isupper() and bool(re.search(r"[^\W\d]{4}", text) or place) and text[0].isalpha()
        if in_capitals and not has_styles:
            document.blocks[at] = replace(block, level=CAPITALS_LEVEL)
        elif place and (is_bold or in_capitals or (text.endswith(")") and not has_styles)):
            document.blocks[at] = replace(block, level=PLACE_LEVEL)
        elif is_bold and not has_styles and not text.endswith("!"):
            document.blocks[at] = replace(block, level=BOLD_LEVEL)


def take_rules(document: Document, places: Places, findings: Findings) -> list[tuple[DraftPlace, list[Block]]]:
    """A section headed by a place, up to the next heading of its rank or the next place."""
    sections: list[tuple[DraftPlace, Paragraph, list[Block]]] = []
    rest: list[Block] = []
    target, level = rest, 0
    for block in document.blocks:
        if isinstance(block, Paragraph) and block.level and block.text:
            if place := _place_of(block, places, findings):
                level, target = block.level, [replace(block, spans=(), level=0, marker="")]
                sections.append((place, block, target))
                rest.append(Moved())
                continue
            target = rest if block.level <= level else target
        target = rest if isinstance(block, Moved) else target
        target.append(block)
    document.blocks = rest
    if sections and sections[-1][1].level >= CAPITALS_LEVEL:
        place, heading, _ = sections[-1]
        findings.add(
            heading.origin,
            Message("the headings have no styles; see that these rules end where they should"),
            f"places/{slug(place.name)}.md",
        )
    return [(place, blocks) for place, _, blocks in sections if has_content(blocks)]


def _place_of(heading: Paragraph, places: Places, findings: Findings) -> DraftPlace | None:
    text = _NUMBERED.sub("", heading.text, count=1) if _NUMBERED.match(heading.text) else heading.text
    if place := places.find(text) or places.find(_PLACE_LABEL.sub("", text)):
        return place
    # A heading may leave out the last word of a name. The asterisk in the listing then says which place is meant.
    longer = [one for one in places.all if one.starred and one.name.lower().startswith(f"{text.lower()} ")]
    if len(longer) == 1:
        findings.add(
            heading.origin,
            Message("'{text}' is taken for {place}", text=text, place=longer[0].name),
            f"places/{slug(longer[0].name)}.md",
        )
    return longer[0] if len(longer) == 1 else None


def has_content(blocks: list[Block]) -> bool:
    return any(
        isinstance(block, Table | Shown) or (isinstance(block, Paragraph) and not block.is_empty) for block in blocks
    )


def chapters_of(document: Document) -> list[Chapter]:
    """Each heading of the highest rank starts a chapter. A heading over nothing but what has moved is dropped."""
    blocks = _without_emptied_headings(_joined_tables(document.blocks))
    top = min((block.level for block in blocks if isinstance(block, Paragraph) and block.level), default=0)
    chapters = [Chapter("Inledning" if top else "Allmänt")]
    for block in blocks:
        if not (isinstance(block, Paragraph) and block.level and block.level == top and block.text):
            chapters[-1].blocks.append(block)
            continue
        # A heading with nothing under it is the first line of the next.
        above = chapters.pop().title if len(chapters) > 1 and not has_content(chapters[-1].blocks) else ""
        title = " – ".join(filter(None, (above.rstrip("."), block.numbered_text)))
        chapters.append(Chapter(title, [replace(block, spans=(), level=0, marker="")]))
    last = chapters[-1] if len(chapters) > 1 else None
    return [chapter for chapter in chapters if has_content(chapter.blocks) or chapter is last]


def _without_emptied_headings(blocks: list[Block]) -> list[Block]:
    kept: list[Block] = []
    # From the end: the rank of the next heading that is kept, and what has been met since.
    next_level, has_moved, has_text = 0, False, False
    for block in reversed(blocks):
        if isinstance(block, Moved):
            has_moved = True
        elif not (isinstance(block, Paragraph) and block.level):
            has_text |= has_content([block])
            kept.append(block)
        elif has_text or not has_moved or next_level > block.level or block.notes or block.boxes or block.pictures:
            next_level, has_moved, has_text = block.level, False, False
            kept.append(block)
    return kept[::-1]


def _joined_tables(blocks: list[Block]) -> list[Block]:
    """A table that goes on with the same header, after a page break, is one table."""
    joined: list[Block] = []
    for block in blocks:
        above = joined[-1] if joined else None
        if isinstance(block, Table) and isinstance(above, Table) and block.rows[0].texts == above.rows[0].texts:
            joined[-1] = Table(above.rows + block.rows)
        else:
            joined.append(block)
    return joined
