"""The Markdown dialect: CommonMark with tables, the book's own marks, and nothing that hides or runs text."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, blockquote
from markdown_it.rules_block.table import escapedSplit
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from linjebok.reader.files import sizes

URL = re.compile(r"(?:https?://|mailto:|tel:)", re.IGNORECASE)

_SCHEME = re.compile(r"[a-z][a-z0-9+.%-]+:", re.IGNORECASE)
_TABLE = re.compile(r"\{\{\s*tabell\s*:([^{}]*)\}\}\s*", re.IGNORECASE)
_PLACE = re.compile(r"\[\[([^\[\]\n]{1,300})\]\]")
_DOUBT = re.compile(r"\[((?:oläsligt|osäkert)(?::(?:[^\[\]]|\[[^\[\]]*\]){0,2000})?)\]", re.IGNORECASE)
_MORE_THAN = re.compile(r">[\d=]")
_STARS = re.compile(r"\*+")


class Tree(NamedTuple):
    """The fields are markdown-it's. `line` counts from 1, and is 0 within a block.

    The `content` of a table's row is what stands in cells beyond the header's. A text that is nested too deeply is
    one tree of the type "too-deep".
    """

    type: str
    line: int = 0
    children: tuple["Tree", ...] = ()
    content: str = ""
    tag: str = ""
    info: str = ""
    address: str = ""
    title: str = ""


def plain_spaces(text: str) -> str:
    """A pasted non-breaking space would hide a heading or a list. Within a number such as 1 200 it is meant."""
    return re.sub(r"(?<!\d)[\u00a0\u202f]|[\u00a0\u202f](?!\d)", " ", text)


def _table(state: StateBlock, line: int, _end: int, silent: bool) -> bool:
    found = _TABLE.fullmatch(state.src, state.bMarks[line] + state.tShift[line], state.eMarks[line])
    if found and not silent:
        token = state.push("included", "", 0)
        token.content, token.map = found[1].strip(), [line, line + 1]
        state.line = line + 1
    return bool(found)


def _note(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """The sign of `>20 ton` means more than, and starts no boxed note."""
    start = state.bMarks[line] + state.tShift[line]
    return not _MORE_THAN.match(state.src, start) and blockquote(state, line, end, silent)


def _brackets(state: StateInline, silent: bool) -> bool:
    for name, pattern in (("place", _PLACE), ("doubt", _DOUBT)):
        if found := pattern.match(state.src, state.pos, state.posMax):
            if not silent:
                state.push(name, "", 0).content = " ".join(found[1].split())
            state.pos = found.end()
            return True
    return False


def _literal_star(state: StateInline, silent: bool) -> bool:
    """The stars of `2*3*4`, and of the footnote mark in `60 *)`, are not emphasis."""
    found = _STARS.match(state.src, state.pos, state.posMax)
    if not found:
        return False
    before, after = state.src[max(state.pos - 1, 0) : state.pos], state.src[found.end() : found.end() + 1]
    between_factors = (before.isalnum() or before == ")") and (after.isalnum() or after == "(")
    times = between_factors and (len(found[0]) == 1 or (before.isdigit() and after.isdigit()))
    if not (times or (after == ")" and not before.strip())):
        return False
    if not silent:
        state.pending += found[0]
    state.pos = found.end()
    return True


class _Markdown(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """A link that fails here stays as the text it was typed as."""
        return bool(URL.match(url)) or not _SCHEME.match(url)


def _parser() -> MarkdownIt:
    # Past maxNesting the parser drops text, so it lies beyond the depth at which the reader refuses.
    parser = _Markdown("commonmark", {"html": False, "maxNesting": sizes.NESTING + 10})
    # A link definition, `[x]: y`, would vanish from the page.
    parser.enable("table").disable("reference")
    parser.block.ruler.before("table", "included", _table, {"alt": ["paragraph", "blockquote", "list"]})
    parser.block.ruler.at("blockquote", _note, {"alt": ["paragraph", "blockquote", "list"]})
    parser.inline.ruler.before("link", "brackets", _brackets)
    parser.inline.ruler.before("emphasis", "literal_star", _literal_star)
    return parser


PARSER = _parser()


def tree_of(text: str) -> Tree:
    text = plain_spaces(text)
    tokens = PARSER.parse(text)
    if line := _too_deep(tokens):
        return Tree("too-deep", line)
    return Tree("root", 1, _trees(iter(tokens), text.split("\n")))


def _too_deep(tokens: Sequence[Token]) -> int | None:
    for token in tokens:
        inner = max(accumulate(child.nesting for child in token.children or ()), default=0)
        if token.level + inner > sizes.NESTING:
            return token.map[0] + 1 if token.map else 1
    return None


def _trees(tokens: Iterator[Token], lines: list[str], within: str = "") -> tuple[Tree, ...]:
    """Takes tokens up to the one that closes what they are `within`."""
    trees = []
    for token in tokens:
        if token.nesting < 0:
            break
        kind, content, line = token.type.removesuffix("_open"), token.content, token.map[0] + 1 if token.map else 0
        children = _trees(tokens if token.nesting else iter(token.children or ()), lines, kind)
        if (within, kind) == ("tbody", "tr"):
            typed = escapedSplit(lines[line - 1].lstrip("> \t").strip().removeprefix("|"))
            content = "".join(typed[len(children) :]).strip()
        address, title = token.attrs.get("href", token.attrs.get("src", "")), token.attrs.get("title", "")
        trees.append(Tree(kind, line, children, content, token.tag, token.info, str(address), str(title)))
    return tuple(trees)
