"""The cover, the list of valid pages and the contents."""

from collections.abc import Sequence

from linjebok.language.terms import edition_words, validity_words
from linjebok.pdf.pages.context import Context
from linjebok.pdf.pages.nodes import Node, heading, paragraph, styled
from linjebok.pdf.pages.sections import Typeset


def cover(context: Context, title: str, mark: str, blocks: list[Node], *, full_page: bool) -> Node:
    book, _ = context.book, context.language
    return {
        "t": "cover",
        "full_page": full_page,
        "over": book.publisher if full_page else book.title,
        "title": title,
        "edition": edition_words(book, _),
        "details": list(filter(None, (validity_words(book, _), _approval(context)))),
        "version": _("Version {mark}", mark=mark),
        "status": context.status,
        "alarm": [
            {
                "role": ", ".join(filter(None, (phone.place.name if phone.place else "", phone.role))),
                "number": phone.number,
            }
            | {"net": phone.network, "group": phone.group}
            for phone in book.alarm
        ],
        "blocks": blocks,
    }


def _approval(context: Context) -> str:
    book, _ = context.book, context.language
    if book.draft or not book.approved_by:
        return ""
    day = _.date(book.approved_on) if book.approved_on else ""
    return _("Approved by {name} {day}", name=book.approved_by, day=day).strip()


def valid_pages(context: Context, sections: Sequence[Typeset], level: int) -> list[Node]:
    _, title = context.language, context.language("Valid pages")
    how = _("The print is complete and right if it has these pages, each with this page version in its foot.")
    pages = [(page.label, page.mark) for section in sections for page in section.pages]
    return [
        heading(level, title, "valid-pages", (title, "") if level == 1 else None, entry=title),
        paragraph(styled("small", how)),
        {"t": "valid-pages", "own": _("Pages {pages} have page version {mark}."), "pages": pages},
    ]


def contents(context: Context, sections: Sequence[Typeset], deepest: int) -> list[Node]:
    title = context.language("Contents")
    lines = [
        {"level": level, "body": words, "to": key, "page": section.pages[section.anchors[key][0]].label}
        for section in sections
        for level, words, key in section.headings
        if level <= deepest
    ]
    table = {"t": "contents", "lines": lines}
    return [heading(1 if deepest > 1 else 2, title, "contents", (title, "") if deepest > 1 else None), table]
