"""A book's text as HTML. Nothing from the book reaches a page unescaped."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache

from flask import get_template_attribute
from markupsafe import Markup, escape

from linjebok.language.terms import book_explanations
from linjebok.model.book import Book
from linjebok.model.prose import Document, Node
from linjebok.model.references import Passage
from linjebok.model.text import slug
from linjebok.web.site import Edition, Site
from linjebok.web.urls import edition_path, url_for
from linjebok.web.view import View

_PLAIN_TAGS = {
    "paragraph": "<p>{}</p>",
    "bullets": "<ul>{}</ul>",
    "steps": "<ol>{}</ol>",
    "note": '<div class="callout">{}</div>',
    "cell": "{}",
    "strong": "<strong>{}</strong>",
    "emphasis": "<em>{}</em>",
    "rule": "<hr>",
    "break": "<br>",
}


@lru_cache(maxsize=16)
def glossary(site: Site, edition: Edition) -> dict[str, str]:
    """Each abbreviation with its meaning; the book's own take precedence."""
    return {**book_explanations(edition.book, site.language), **edition.book.abbreviations}


@lru_cache(maxsize=16)
def _explainer(site: Site, edition: Edition) -> Callable[[str], Markup]:
    words = {short: long for short, long in glossary(site, edition).items() if sum(map(str.isalpha, short)) > 1}
    # A capital that only begins a sentence is no part of the abbreviation.
    words = {**{short[0].swapcase() + short[1:]: long for short, long in words.items() if short[1:].islower()}, **words}
    alternatives = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    pattern = re.compile(rf"(?<![\w-])({alternatives})(?!\w)")

    @lru_cache(maxsize=1024)
    def explain(text: str) -> Markup:
        return Markup(
            "".join(
                f'<abbr title="{escape(words[part])}">{escape(part)}</abbr>' if number % 2 else escape(part)
                for number, part in enumerate(pattern.split(text))
            )
        )

    return explain


def explained(view: View, text: str) -> Markup:
    """Text in which abbreviations carry their meaning."""
    return _explainer(view.site, view.edition)(text)


def passage_path(passage: Passage) -> str:
    endpoint = "places.page" if passage.in_rules else "chapters.page"
    return edition_path(endpoint, name=passage.document.slug, _anchor=passage.section.anchor or None)


def document(view: View, text: Document, *, in_rules: bool = False) -> Markup:
    """Rules stand under a heading of the page's own, so theirs go one level down. No level is skipped."""
    area = "rule" if in_rules else "chapter"
    changed = {
        c.anchor for c in view.edition.changes if (c.area, c.target) == (area, text.slug) and c.action != "removed"
    }
    mark = Markup('<p class="tag changed">{}</p>').format(view.language("Changed in this edition"))
    top = level = 2 if in_rules else 1
    parts = []
    for section in text.sections:
        for block in section.blocks:
            if block.tag == "heading":
                level = min(6, level + 1, block.number + top - 1)
                parts.append(
                    Markup('<h{0} id="{1}">{2}</h{0}>').format(level, block.target, _all(view, block.children))
                )
            if block is section.blocks[0] and section.anchor in changed:
                parts.append(mark)
            if block.tag != "heading":
                parts.append(_one(view, block))
    return Markup("").join(parts)


def _all(view: View, nodes: Iterable[Node]) -> Markup:
    return Markup("").join(_one(view, node) for node in nodes)


def _one(view: View, node: Node) -> Markup:
    if node.tag == "text":
        return explained(view, node.text)
    if node.tag == "table":
        return Markup(get_template_attribute("chapters/table.html", "table")(view, view.book.tables[node.target]))
    if node.tag == "grid":
        rows = [[_all(view, cell.children) for cell in row.children] for row in node.children]
        return Markup(get_template_attribute("chapters/table.html", "grid")(node.children[0].plain, rows))
    inner = _all(view, node.children)
    if node.tag in _PLAIN_TAGS:
        return Markup(_PLAIN_TAGS[node.tag]).format(inner)
    if node.tag in ("place", "chapter"):
        name, _, anchor = node.target.partition("#")
        address = url_for("places.page" if node.tag == "place" else "chapters.page", name=name, _anchor=anchor or None)
        return Markup('<a href="{}">{}</a>').format(address, inner)
    pattern = {
        "heading": "<p><strong>{inner}</strong></p>",
        "item": '<li value="{node.number}">{inner}</li>' if node.number else "<li>{inner}</li>",
        "verbatim": "<pre>{node.text}</pre>",
        "code": "<code>{node.text}</code>",
        "url": '<a href="{node.target}" rel="noreferrer">{inner}</a>',
        "image": '<img src="{picture}" alt="{node.text}">',
        "doubt": '<mark class="doubt">{node.text}</mark>',
    }[node.tag]
    picture = url_for("chapters.picture", name=picture_name(view.book, node.target)) if node.tag == "image" else ""
    return Markup(pattern).format(node=node, inner=inner, picture=picture)


def picture_name(book: Book, key: str) -> str:
    """Numbered, since two file names can have one ASCII slug."""
    stem, _, suffix = key.rpartition(".")
    return f"{sorted(book.images).index(key) + 1}-{slug(stem.rpartition('/')[2])}.{suffix.lower()}"
