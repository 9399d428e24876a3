"""The list of changes since the edition before, and that of corrections and doubts."""

from collections.abc import Sequence

from linjebok.diff import Change
from linjebok.diff.wording import action_words, change_sentence, change_subject
from linjebok.language.terms import edition_words
from linjebok.model.book import Erratum
from linjebok.model.references import Doubt, Passage, doubts
from linjebok.model.table import Table
from linjebok.pdf.pages import keys
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Inline, Node, joined, link, main_heading, paragraph, styled, subheading
from linjebok.pdf.pages.sections import PageNumbers
from linjebok.pdf.pages.tables import Frame, TableLine, tabulate

# A reworded section is read at its change bar, not twice over in the list.
_LONGEST_QUOTE = 400


def changes(context: Context, listed: Sequence[Change], numbers: PageNumbers) -> list[Node]:
    _ = context.language
    return [
        main_heading(_("Changes"), "changes"),
        paragraph(_("Compared with: {edition}.", edition=edition_words(context.book.earlier[-1], _))),
        *(change_tables(context, listed, numbers) or [paragraph(_("Nothing in these pages has changed."))]),
    ]


def change_tables(context: Context, listed: Sequence[Change], numbers: PageNumbers) -> list[Node]:
    _, blocks = context.language, []
    for title, lowered in ((_("Speeds that are or may be lower"), True), (_("Other changes"), False)):
        own = [item for item in listed if item.lowered == lowered]
        rows = [[_words(context, item), styled("unbroken", numbers.link(keys.of_change(item)))] for item in own]
        count = 2 if any(keys.of_change(item) in numbers for item in own) else 1
        header, lines = [_("What has changed"), _("Page")][:count], [TableLine(row[:count]) for row in rows]
        blocks += tabulate(context, header, lines, Frame(title)) if lines else []
    return blocks


def _words(context: Context, change: Change) -> Inline:
    _ = context.language
    if (
        change.area in ("rule", "chapter")
        and change.action != "removed"
        and len(change.old + change.new) > _LONGEST_QUOTE
    ):
        return f"{change_subject(change, _)}: {action_words(change, _).lower()}"
    return styled("strong", change_sentence(change, _)) if change.lowered else change_sentence(change, _)


def corrections(context: Context) -> list[Node]:
    _, title = context.language, context.language("Corrections and doubts")
    blocks = []
    if lines := [TableLine([item.where, _correction(context, item)]) for item in context.book.errata if item.shown]:
        blocks.append(subheading(_("Corrections"), "corrections", title))
        blocks += tabulate(context, [_("Where"), _("What has changed")], lines)
    if lines := [TableLine([item.where, item.reason, _section(context, _key(item))]) for item in doubts(context.book)]:
        blocks.append(subheading(_("Open doubts"), "doubts", title))
        blocks += tabulate(context, [_("Where"), _("Why"), _("Section")], lines)
    return [main_heading(title, "errata"), *blocks]


def has_corrections(context: Context) -> bool:
    return bool(context.book.errata) or any(True for _ in doubts(context.book))


def _section(context: Context, key: str) -> Inline:
    """Not the page, or a longer listing would replace this list too."""
    return link(key, context.codes.of_key(key))


def _correction(context: Context, erratum: Erratum) -> Inline:
    _, line_break = context.language, styled("break", "")
    printed = [styled("label", [_("In the original"), ": "]), erratum.printed or _("(empty)")]
    shown = [styled("label", [_("In this book"), ": "]), erratum.shown]
    return joined([printed, shown, styled("emphasis", erratum.reason)], line_break)


def _key(doubt: Doubt) -> str:
    if isinstance(doubt.at, Table):
        rows = enumerate(doubt.at.rows)
        same = [number for number, row in rows if row.doubt == doubt.reason]
        named = [n for n in same if doubt.where.endswith(next(filter(None, doubt.at.rows[n].cells), ""))]
        return keys.table(doubt.at.name, (named or same)[0])
    if isinstance(doubt.at, Passage):
        return keys.passage(doubt.at)
    return keys.row(doubt.at[0].id, doubt.at[1].key) if doubt.at else ""
