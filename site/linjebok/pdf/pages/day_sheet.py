"""The day's sheet: the restrictions and notices that hold at any time of one day."""

from collections.abc import Sequence
from datetime import date, datetime

from linjebok.language.terms import edition_words
from linjebok.model.bulletin import Met
from linjebok.model.journey import Leg, whole
from linjebok.model.ways import Choice
from linjebok.pdf.pages import temporary
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Node, heading, paragraph, styled
from linjebok.pdf.pages.routes import gap_note, leg_title
from linjebok.pdf.pages.sections import Section
from linjebok.pdf.pages.ways import way_note


def day_sheet(
    context: Context, day: date, printed: datetime, title: str, legs: Sequence[Leg] | None, choice: Choice | None
) -> Section:
    """With no `legs` it is for the whole book."""
    book, _ = context.book, context.language
    groups = [(name, [one for one in met if one.entry.holds_on(day)]) for name, met in _groups(context, legs)]
    count = len({one.entry.id for _name, met in groups for one in met})
    name, when = _("In force on {day}", day=_.date(day)), _("Printed {moment}", moment=_.moment(printed))
    version = _("Version {mark}", mark=context.versions.mark(legs))
    nodes: list[Node] = [
        heading(1, name, "day", (name, "")),
        paragraph(styled("figure", title)),
        paragraph(" · ".join((edition_words(book, _), version, when))),
        *(way_note(context, choice) if choice else []),
        *(gap_note(context, leg.gap) for leg in legs or () if leg.gap),
        *(table for group in groups for table in temporary.table(context, *group)),
    ]
    quiet = [name for name, met in groups[1:-1] if not met]
    if count and quiet:
        nodes.append(paragraph(_("Nothing else on: {routes}.", routes="; ".join(quiet))))
    total = _("End of the list. Entries: {count}.", count=count) if count else _("No restrictions or notices this day.")
    later = _("What was issued after the time of printing is not here.")
    nodes.append(paragraph([styled("strong", total), " ", later]) | {"leads_on": True})
    nodes.append({"t": "signature", "fields": [_("Read by (signature)"), _("Name in capitals"), _("Date and time")]})
    return Section("", lambda: nodes, nodes, foot_note=f"{version} · {when}", leaves=False)


def _groups(context: Context, legs: Sequence[Leg] | None) -> list[tuple[str, list[Met]]]:
    """The whole book's entries, each leg's in running order, and those of places that no route meets."""
    _, bulletin = context.language, context.with_bulletin.bulletin
    elsewhere = [] if legs else [entry for entry in bulletin.entries if not entry.spans and not entry.whole_book]
    return [
        (_("For the whole book"), [Met(entry, None) for entry in bulletin.general]),
        *(
            (leg_title(leg), [one for one in bulletin.for_journey([leg]) if one.span] if leg.points else [])
            for leg in legs or map(whole, context.book.routes)
        ),
        (_("Other places"), [Met(entry, None) for entry in elsewhere]),
    ]
