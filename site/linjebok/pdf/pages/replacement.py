"""Replacement pages: the leaves in which two printouts differ, and the sheet that says what to do with them."""

from collections.abc import Sequence
from typing import NamedTuple

from linjebok.diff import diff
from linjebok.language.terms import edition_words
from linjebok.model.book import Book
from linjebok.pdf.pages.amendments import change_tables
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Inline, Node, heading, joined, paragraph, styled
from linjebok.pdf.pages.printouts import Printout
from linjebok.pdf.pages.sections import Page, PageNumbers, Section
from linjebok.pdf.pages.tables import Frame, TableLine, tabulate

Leaf = Sequence[Page]


class Swap(NamedTuple):
    """One leaf of the binder. Either side is empty if there is none. `after` is the page before a leaf that is new."""

    out: Leaf
    into: Leaf
    after: str = ""


def swaps(old: Printout, new: Printout, *, everything: bool) -> list[Swap]:
    """In the order of the binder."""
    before, after = _leaves(old), _leaves(new)
    gone: dict[str, list[Swap]] = {}
    kept = ""
    for label, leaf in before.items():
        if label in after:
            kept = label
        else:
            gone.setdefault(kept, []).append(Swap(leaf, ()))
    found, previous = [], ""
    for label, leaf in after.items():
        if label not in before:
            found.append(Swap((), leaf, previous))
        elif everything or before[label] != leaf:
            found.append(Swap(before[label], leaf))
        found += gone.get(label, ())
        previous = leaf[-1].label
    return found


def instructions(context: Context, old_book: Book, old: Printout, new: Printout, found: list[Swap]) -> Section:
    _, title = context.language, context.language("Replacement pages")
    cover = old.sections[0].pages[0]

    def version(book: Book, printout: Printout) -> str:
        return edition_words(book, _) + " · " + _("Version {mark}", mark=printout.mark)

    fits = _(
        "These pages fit only a print whose page {page} has page version {mark}. Any other is printed anew.",
        page=cover.label,
        mark=cover.mark,
    )
    warnings = [fits]
    if context.book.edition != old_book.edition and context.book.valid_from:
        day = _.date(context.book.valid_from)
        warnings.insert(0, _("The new edition holds from {day}. Until then the old leaves stay.", day=day))
    nodes: list[Node] = [
        heading(1, title, "replacement", (title, "")),
        paragraph(styled("figure", new.title)),
        paragraph([styled("label", _("Replaces:")), " ", version(old_book, old)]),
        paragraph([styled("label", _("Gives:")), " ", version(context.book, new)]),
        {"t": "note", "blocks": [paragraph(styled("strong", words)) for words in warnings]},
        *change_tables(context, diff(old_book, context.with_bulletin), PageNumbers(new.sections)),
    ]
    if found:
        lines = [TableLine([_leaf_words(swap.out), [_leaf_words(swap.into), _after(context, swap)]]) for swap in found]
        nodes += tabulate(context, [_("Take out"), _("Put in")], lines, Frame(_("Leaves")))
        check = _("Then check the binder against the list of valid pages, which follows the cover.")
        nodes.append(paragraph(check) | {"leads_on": True})
        nodes.append({"t": "signature", "fields": [_("Put in by (signature)"), _("Date and time")]})
    else:
        nodes.append(paragraph(styled("strong", _("No page has changed."))))
    return Section("", lambda: nodes, nodes, foot_note=_("Version {mark}", mark=new.mark))


def _leaves(printout: Printout) -> dict[str, Leaf]:
    """By the label of the front."""
    pages = [page for section in printout.sections for page in section.pages]
    return {front.label: (front, back) for front, back in zip(pages[::2], pages[1::2], strict=True)}


def _leaf_words(leaf: Leaf) -> Inline:
    sides = [styled("unbroken", [styled("strong", page.label), f" {page.mark}"]) for page in leaf]
    return joined(sides, " / ") or "–"


def _after(context: Context, swap: Swap) -> Inline:
    return styled("remark", context.language("New leaf, after {page}", page=swap.after)) if swap.after else ""
