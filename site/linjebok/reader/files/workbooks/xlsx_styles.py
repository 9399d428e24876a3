"""The styles of an .xlsx file as looks."""

import colorsys
from xml.etree.ElementTree import Element

from linjebok.reader.files.markup import elements, is_true
from linjebok.reader.files.workbooks.number_formats import PALETTE
from linjebok.reader.files.workbooks.sheet import BLACK, WHITE, Colour, Look, Style, colour_of

# The formats that a file refers to by number alone. Those for dates only tell a day from a time of day.
_BUILT_IN_FORMATS = {
    **{1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?"},
    **{13: "# ??/??", 22: "yyyy-mm-dd hh:mm", 48: "##0.0E+0", 49: "@"},
    **dict.fromkeys((5, 6, 37, 38, 41, 42), "#,##0"),
    **dict.fromkeys((7, 8, 39, 40, 43, 44), "#,##0.00"),
    **dict.fromkeys((14, 15, 16, 17), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "hh:mm"),
}
_THEME_ORDER = ("lt1", "dk1", "lt2", "dk2", *(f"accent{number}" for number in range(1, 7)), "hlink", "folHlink")
_PLAIN_FONT = Style(struck=False, underlined=False, bold=False, shift="", colour=BLACK)


class Styles:
    """`looks` is keyed by a cell's style number, and `conditional` by a conditional format's."""

    def __init__(self, styles: bytes, theme: bytes) -> None:
        self._root = next(elements(styles, {"styleSheet"}), Element(""))
        self._theme = _theme_colours(theme)
        own_palette = [colour_of(entry.get("rgb", "")) for entry in self._root.iterfind("colors/indexedColors/*")]
        self._palette = dict(enumerate(own_palette or (*PALETTE, *PALETTE))) | {64: BLACK, 65: WHITE}
        self._formats = {str(number): code for number, code in _BUILT_IN_FORMATS.items()}
        self._formats |= {one.get("numFmtId", ""): one.get("formatCode", "") for one in self._listed("numFmts")}
        self._parts = {
            ("fontId", "applyFont"): [self.font(font) for font in self._listed("fonts")],
            ("fillId", "applyFill"): [self._fill(fill) for fill in self._listed("fills")],
            ("borderId", "applyBorder"): [_border(border) for border in self._listed("borders")],
        }
        self._named = self._listed("cellStyleXfs")
        self.looks = {str(number): self._look(style) for number, style in enumerate(self._listed("cellXfs"))}
        self.conditional = {str(number): self.changes(style) for number, style in enumerate(self._listed("dxfs"))}

    def font(self, font: Element) -> Style:
        """A cell's or a run's font, in which what is not mentioned is plain."""
        return _PLAIN_FONT | self._font_changes(font)

    def changes(self, conditional: Element) -> Style:
        style = Style()
        for part in conditional:
            if part.tag == "font":
                style |= self._font_changes(part)
            elif part.tag == "numFmt":
                style["number_format"] = part.get("formatCode") or self._formats.get(part.get("numFmtId", ""), "")
            # Unlike a cell's, the solid fill of a conditional format is its background colour.
            elif part.tag == "fill" and (colours := part.findall("*/bgColor") or part.findall("*/fgColor")):
                style["fill"] = self._colour(colours[0])
        return style

    def _listed(self, name: str) -> list[Element]:
        return self._root.findall(f"{name}/*")

    def _look(self, style: Element) -> Look:
        number = int(style.get("xfId", 0))
        named = self._named[number] if 0 <= number < len(self._named) else style

        def chosen(key: str, flag: str) -> int:
            """What the cell does not set for itself comes from its named style."""
            own = int(style.get(key, 0))
            return own if own or is_true(style.get(flag)) else int(named.get(key, 0))

        look = Look(number_format=self._formats.get(str(chosen("numFmtId", "applyNumberFormat")), ""))
        for (key, flag), choices in self._parts.items():
            if 0 <= (at := chosen(key, flag)) < len(choices):
                look = look.styled(choices[at])
        return look

    def _font_changes(self, font: Element) -> Style:
        style = Style()
        for part in font:
            value = part.get("val", "true")
            match part.tag:
                case "strike":
                    style["struck"] = is_true(value)
                case "b":
                    style["bold"] = is_true(value)
                case "u":
                    style["underlined"] = value != "none"
                case "vertAlign":
                    style["shift"] = {"superscript": "super", "subscript": "sub"}.get(value, "")
                case "sz" if "val" in part.attrib:
                    style["size"] = float(value)
                case "color":
                    style["colour"] = self._colour(part)
        return style

    def _fill(self, fill: Element) -> Style:
        pattern = fill.find("patternFill")
        kind = "gradient" if pattern is None and len(fill) else pattern is not None and pattern.get("patternType")
        if kind in (False, None, "none"):
            return Style(fill=WHITE)
        colour = fill.find("patternFill/fgColor")
        return Style(fill=self._colour(colour) if kind == "solid" and colour is not None else None)

    def _colour(self, colour: Element) -> Colour | None:
        if "theme" in colour.attrib:
            base = self._theme.get(int(colour.attrib["theme"]))
        elif "indexed" in colour.attrib:
            base = self._palette.get(int(colour.attrib["indexed"]))
        else:
            base = colour_of(colour.get("rgb", ""))
        return base and _tinted(base, float(colour.get("tint", 0)))


def _border(border: Element) -> Style:
    drawn = any(line.get("style", "none") != "none" for line in border.iterfind("diagonal"))
    return Style(crossed=drawn and (is_true(border.get("diagonalUp")) or is_true(border.get("diagonalDown"))))


def _theme_colours(theme: bytes) -> dict[int, Colour | None]:
    colours: dict[int, Colour | None] = {0: WHITE, 1: BLACK}
    scheme = next((one for one in elements(theme, {"clrScheme"}) if one.tag == "clrScheme"), Element(""))
    for number, name in enumerate(_THEME_ORDER):
        for colour in scheme.iterfind(f"{name}/*"):
            colours[number] = colour_of(colour.get("lastClr") or colour.get("val", "")) or colours.get(number)
    return colours


def _tinted(colour: Colour, tint: float) -> Colour:
    """Darker for a tint below 0, and lighter for one above."""
    hue, light, saturation = colorsys.rgb_to_hls(*(part / 255 for part in colour))
    light = light * (1 + tint) if tint < 0 else light * (1 - tint) + tint
    red, green, blue = (round(part * 255) for part in colorsys.hls_to_rgb(hue, light, saturation))
    return red, green, blue
