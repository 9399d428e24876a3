"""The formats of Word that are understood. A figure in any other is unclear."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element

from linjebok.importer.sources.looks import Look
from linjebok.importer.sources.word.archive import value
from linjebok.importer.unclear import Cause
from linjebok.reader.files.workbooks.sheet import BLACK, WHITE, Colour, colour_of

DIAGONALS = ("tl2br", "tr2bl")
_OFF = ("0", "false", "off", "none", "nil", "baseline")
_READ = "b i u strike dstrike vanish specVanish vertAlign position sz color highlight shd rFonts spacing w"
_HARMLESS = (
    "rStyle bCs iCs szCs lang noProof kern caps smallCaps bdr em cs rtl outline shadow emboss imprint snapToGrid "
    "webHidden ligatures numForm numSpacing cntxtAlts stylisticSets rPrChange ins moveTo"
)
_UNDERSTOOD = frozenset(f"{_READ} {_HARMLESS}".split())
_SYMBOL_FONTS = re.compile(r"wingdings|webdings|dingbats|marlett", re.IGNORECASE)
_HIGHLIGHTS = {"black": BLACK, "white": WHITE, "blue": (0, 0, 255), "red": (255, 0, 0), "yellow": (255, 255, 0)}
_HIGHLIGHTS |= {"green": (0, 255, 0), "cyan": (0, 255, 255), "magenta": (255, 0, 255), "lightGray": (192, 192, 192)}
_THEME_COLOURS = {"background1": WHITE, "light1": WHITE, "text1": BLACK, "dark1": BLACK}


@dataclass(frozen=True, slots=True)
class Setting:
    """What text gets from the table and the cell that it stands in. A `fill` of None is not known."""

    table_style: str = ""
    fill: Colour | None = WHITE
    crossed: bool = False
    unclear: Cause | None = None

    def shaded(self, shade: Element | None) -> "Setting":
        fill = _fill(shade)
        return replace(self, fill=fill) if fill else self

    def in_cell(self, cell: Element, row: Element) -> "Setting":
        crossed = any(value(cell, f"tcPr/tcBorders/{tag}", "nil") not in _OFF for tag in DIAGONALS)
        unclear = self.unclear
        height = row.find("trPr/trHeight")
        if height is not None and height.get("hRule") == "exact":
            # In twentieths of a point. A line of small type takes eight points.
            lines = sum(bool("".join(one.itertext())) + len(one.findall(".//br")) for one in cell.iter("p"))
            unclear = Cause.CLIPPED if _number(height) < 160 * lines else unclear
        if is_merged_away(cell, "vMerge") or is_merged_away(cell, "hMerge"):
            unclear = Cause.MERGED
        elif value(row, "trPr/hidden", "1" if row.find("trPr/hidden") is not None else "0") not in _OFF:
            unclear = Cause.HIDDEN_ROW
        return replace(self, crossed=crossed, unclear=unclear).shaded(cell.find("tcPr/shd"))


def is_merged_away(cell: Element, tag: str) -> bool:
    return cell.find(f"tcPr/{tag}") is not None and value(cell, f"tcPr/{tag}") != "restart"


def _fill(shade: Element | None) -> Colour | None:
    if shade is None or shade.get("val") == "nil":
        return None
    if shade.get("val") in ("solid", "pct95", "pct90"):
        return colour_of(shade.get("color", "")) or BLACK
    return colour_of(shade.get("fill", ""))


def is_dark(shade: Element) -> bool:
    return sum(_fill(shade) or WHITE) < 600


def _number(element: Element | None, default: float = 0) -> float:
    found = None if element is None else re.match(r"-?\d{1,9}", element.get("val", ""))
    return int(found[0]) if found else default


def look_of(properties: Mapping[str, Element], setting: Setting) -> Look:
    on = {name for name, one in properties.items() if one.get("val") not in _OFF}
    setting = setting.shaded(properties.get("shd"))
    fill = _HIGHLIGHTS.get(properties["highlight"].get("val", "")) if "highlight" in on else setting.fill
    # Word makes an automatic colour white on a dark fill.
    ink = properties.get("color", Element("color"))
    themed = None if ink.get("themeTint") or ink.get("themeShade") else _THEME_COLOURS.get(ink.get("themeColor", ""))
    colour = themed or colour_of(ink.get("val", ""))
    lift = _number(properties.get("position"))
    aligned = properties["vertAlign"].get("val", "") if "vertAlign" in on else ""
    is_odd = (
        bool(on - _UNDERSTOOD)
        or _number(properties.get("spacing")) < -40
        or _number(properties.get("w"), 100) < 40
        or ("rFonts" in on and _SYMBOL_FONTS.search(properties["rFonts"].get("ascii", "")))
        or (fill is None and colour is not None and sum(colour) > 600)
    )
    return Look(
        bold="b" in on,
        italic="i" in on,
        underlined="u" in on,
        struck=bool(on & {"strike", "dstrike"}),
        hidden="vanish" in on,
        crossed=setting.crossed,
        shift=aligned.removesuffix("script") or ("super" if lift >= 4 else "sub" if lift <= -4 else ""),
        size=_number(properties.get("sz"), 20) / 2,
        colour=colour,
        fill=fill,
        unclear=setting.unclear or (Cause.FORMAT if is_odd else None),
    )
