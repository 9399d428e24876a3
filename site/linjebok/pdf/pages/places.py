"""What the book has on each place: rules, phone numbers and the index."""

from collections import defaultdict
from collections.abc import Sequence

from linjebok.language.terms import kind_label
from linjebok.model.place import Phone, Place, by_name
from linjebok.model.references import Passage
from linjebok.pdf.pages import keys
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Inline, Node, joined, link, main_heading, paragraph, styled, subheading
from linjebok.pdf.pages.prose import Prose
from linjebok.pdf.pages.sections import PageNumbers
from linjebok.pdf.pages.tables import Frame, TableLine, tabulate


def rules(context: Context, places: Sequence[Place]) -> list[Node]:
    _, title = context.language, context.language("Rules")
    blocks = []
    for place in places:
        if document := context.book.rules.get(place.slug):
            text = Prose(context, document, in_rules=True)
            blocks += [subheading(str(place), text.key(), title) | {"ruled": True}, *text.blocks()]
            if links := _links([passage for passage in context.mentions.get(place.slug, ()) if not passage.in_rules]):
                blocks.append(paragraph(styled("small", [_("Also in the book"), ": ", *joined(links, "; ")])))
    return [main_heading(title, "rules"), *blocks] if blocks else []


def _links(passages: list[Passage]) -> list[Inline]:
    """One entry a chapter."""
    chapters: dict[str, list[Passage]] = defaultdict(list)
    for passage in passages:
        chapters[passage.document.slug].append(passage)
    entries: list[Inline] = []
    for own in chapters.values():
        headings = [link(keys.passage(one), one.section.title) for one in own if one.section.anchor]
        chapter = link(keys.section(own[0].document.slug, in_rules=False), own[0].document.title, paged=True)
        entries.append([chapter, ": " if headings else "", *joined(headings, ", ")])
    return entries


def phones(context: Context, numbers: Sequence[Phone]) -> list[Node]:
    """One table a group, the alarm numbers first."""
    _ = context.language
    groups = defaultdict(list)
    for phone in sorted(numbers, key=lambda phone: not phone.is_alarm):
        groups[phone.group].append(phone)
    blocks = []
    for group, members in groups.items():
        skip = 0 if any(phone.place for phone in members) else 1
        lines = [TableLine(_phone_cells(phone)[skip:], keys.phone(phone.owner, phone.number)) for phone in members]
        blocks += tabulate(context, [_("Place"), _("Function"), _("Number")][skip:], lines, Frame(group))
    return [main_heading(_("Phone numbers"), "phones", room=18), *blocks] if blocks else []


def _phone_cells(phone: Phone) -> list[Inline]:
    number = [styled("number", phone.number), phone.network and f" {phone.network}"]
    return [str(phone.place or ""), phone.role, number]


def index(context: Context, numbers: PageNumbers) -> list[Node]:
    book, _ = context.book, context.language
    spots = defaultdict(list)
    for route in book.routes:
        for place, point in route.places.items():
            spots[place.slug].append(keys.row(route.id, point.key))
    for slug, passages in context.mentions.items():
        spots[slug] += map(keys.passage, passages)
    for table in book.tables.values():
        for number, row in enumerate(table.rows):
            if row.place:
                spots[row.place.slug].append(keys.table(table.name, number))
    lines = [
        {
            "name": place.name,
            "about": ", ".join(filter(None, (place.signature, kind_label(place.kind)))),
            "pages": [
                {"to": key, "page": page, "rules": rules}
                for rules, wanted in ((True, [keys.section(place.slug, in_rules=True)]), (False, spots[place.slug]))
                for page, key in numbers.in_order(wanted).items()
            ],
        }
        for place in by_name(book.places)
    ]
    hint = paragraph(styled("small", _("Page numbers. The one in bold, with *, is that of the place's rules.")))
    return [main_heading(_("Index of places"), "index"), hint, {"t": "index", "lines": lines}]
