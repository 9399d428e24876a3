"""What a Word file's styles give a paragraph or a run."""

import re
from dataclasses import replace
from functools import cache
from xml.etree.ElementTree import Element

from linjebok.importer.sources.looks import Look
from linjebok.importer.sources.word.archive import value
from linjebok.importer.sources.word.formats import DIAGONALS, Setting, is_dark, look_of
from linjebok.importer.unclear import Cause

_HEADING = re.compile(r"(?:heading|rubrik) ?([1-9])")


class Styles:
    def __init__(self, tree: Element) -> None:
        self.by_id = {style.get("styleId", ""): style for style in tree.iter("style")}
        self.chain = cache(self._chain)
        self._properties = cache(self._style_properties)
        self.defaults = {one.tag: one for one in tree.iterfind("docDefaults/rPrDefault/rPr/*")}

    def _chain(self, style_id: str) -> tuple[Element, ...]:
        """The style, and then those it is based on."""
        found: dict[str, Element] = {}
        while style_id in self.by_id and style_id not in found and len(found) < 20:
            found[style_id] = self.by_id[style_id]
            style_id = value(found[style_id], "basedOn")
        return tuple(found.values())

    def names(self, paragraph: Element) -> list[str]:
        """Word stores its own styles under their English names, and other programs under the Swedish ones."""
        style_id = value(paragraph, "pPr/pStyle")
        return [value(style, "name").lower() for style in self.chain(style_id)] or [style_id.lower()]

    def setting(self, paragraph: Element, path: str) -> str:
        holders = (paragraph, *self.chain(value(paragraph, "pPr/pStyle")))
        return next(filter(None, (value(holder, f"pPr/{path}") for holder in holders)), "")

    def level(self, paragraph: Element) -> int:
        if outline := self.setting(paragraph, "outlineLvl"):
            return int(outline) + 1 if int(outline) < 9 else 0
        return next((int(found[1]) for name in self.names(paragraph) if (found := _HEADING.fullmatch(name))), 0)

    def is_title(self, paragraph: Element) -> bool:
        return self.names(paragraph)[0] in ("title", "titel", "rubrik")

    def is_contents(self, paragraph: Element) -> bool:
        return bool(re.fullmatch(r"(?:toc|innehåll|innehll|contents) ?\d", self.names(paragraph)[0]))

    def look(self, run: Element, paragraph: Element, setting: Setting) -> Look:
        """Properties come from the defaults, the table's style, the paragraph's, the run's, and the run itself."""
        found = {
            **self.defaults,
            **self._properties(setting.table_style),
            **self._properties(value(paragraph, "pPr/pStyle")),
            **self._properties(value(run, "rPr/rStyle")),
            **_properties(run),
        }
        shades = (one.find("pPr/shd") for one in (paragraph, *self.chain(value(paragraph, "pPr/pStyle"))))
        return look_of(found, setting.shaded(next((shade for shade in shades if shade is not None), None)))

    def in_table(self, table: Element, outer: Setting) -> Setting:
        """Which cells the conditional parts of a table's style reach is not worked out, so they may reach any."""
        style_id = value(table, "tblPr/tblStyle")
        styles = self.chain(style_id)
        parts = [part for style in styles for part in style.iterfind("tblStylePr")]
        is_shaded = any(is_dark(shade) for style in styles for shade in style.iter("shd"))
        is_odd = any(part.find(f"rPr/{tag}") is not None for part in parts for tag in ("strike", "dstrike", "vanish"))
        is_odd |= any(style.find(f".//{tag}") is not None for style in styles for tag in DIAGONALS)
        fill, unclear = None if is_shaded else outer.fill, Cause.FORMAT if is_odd else outer.unclear
        return replace(outer, table_style=style_id, fill=fill, unclear=unclear).shaded(table.find("tblPr/shd"))

    def _style_properties(self, style_id: str) -> dict[str, Element]:
        return {name: one for style in self.chain(style_id)[::-1] for name, one in _properties(style).items()}


def _properties(holder: Element) -> dict[str, Element]:
    return {one.tag: one for one in holder.iterfind("rPr/*")}
