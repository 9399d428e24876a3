"""The list of changes since the edition before, and that of corrections and doubts."""

from collections.abc import Sequence

from linjebok.diff import Change
from linjebok.diff.wording import action_words, change_sentence, change_subject
from linjebok.language.terms import edition_words
from linjebok.model.book import Erratum
from linjebok.model.references import Doubt, Passage, doubts
from linjebok.model.table import Table
from linjebok.pdf import keys
from linjebok.pdf.nodes import Inline, Node, flow, joined, main_heading, page_of, paragraph, styled, subheading
from linjebok.pdf.press import Press
from linjebok.pdf.tables import Frame, Line, tabulate

# A reworded section is read at its change bar, not twice over in the list.
_LONGEST_QUOTE = 400


def changes(press: Press, listed: Sequence[Change]) -> list[Node]:
    """Nothing for a first edition."""
    if not press.book.earlier:
        return []
    _ = press.language
    blocks = [
        main_heading(_("Changes"), "changes"),
        paragraph(_("Compared with: {edition}.", edition=edition_words(press.book.earlier[-1], _))),
    ]
    for title, lowered in ((_("Speeds that are or may be lower"), True), (_("Other changes"), False)):
        lines = [
            Line([_words(press, item), page_of(keys.of_change(item))]) for item in listed if item.lowered == lowered
        ]
        blocks += tabulate(press, [_("What has changed"), _("Page")], lines, Frame(title)) if lines else []
    return [flow(blocks if listed else [*blocks, paragraph(_("Nothing in these pages has changed."))])]


def _words(press: Press, change: Change) -> Inline:
    _ = press.language
    if (
        change.area in ("rule", "chapter")
        and change.action != "removed"
        and len(change.old + change.new) > _LONGEST_QUOTE
    ):
        return f"{change_subject(change, _)}: {action_words(change, _).lower()}"
    return styled("strong", change_sentence(change, _)) if change.lowered else change_sentence(change, _)


def corrections(press: Press) -> list[Node]:
    _, title = press.language, press.language("Corrections and doubts")
    blocks = []
    if lines := [Line([item.where, _correction(press, item)]) for item in press.book.errata if item.shown]:
        blocks.append(subheading(_("Corrections"), "corrections", title))
        blocks += tabulate(press, [_("Where"), _("What has changed")], lines)
    if lines := [Line([item.where, item.reason, page_of(_key(item))]) for item in doubts(press.book)]:
        blocks.append(subheading(_("Open doubts"), "doubts", title))
        blocks += tabulate(press, [_("Where"), _("Why"), _("Page")], lines)
    return [flow([main_heading(title, "errata"), *blocks])] if blocks else []


def _correction(press: Press, erratum: Erratum) -> Inline:
    _, line_break = press.language, styled("break", "")
    printed = [styled("label", f"{_('In the original')}: "), erratum.printed or _("(empty)")]
    shown = [styled("label", f"{_('In this book')}: "), erratum.shown]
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
