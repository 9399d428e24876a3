"""What a number format, written as Excel's code, does to a value."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache

from linjebok.model.message import Message
from linjebok.reader.files.workbooks.conditions import OPERATORS
from linjebok.reader.files.workbooks.sheet import BLACK, WHITE, Colour, bare, colour_of
from linjebok.reader.report import Unreadable

# Excel's first eight numbered colours.
PALETTE = (BLACK, WHITE, (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0), (255, 0, 255), (0, 255, 255))
_COLOURS = dict(zip(("black", "white", "red", "green", "blue", "yellow", "magenta", "cyan"), PALETTE, strict=True))
_COLOURS |= {f"color{number}": colour for number, colour in enumerate(PALETTE, 1)}
_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|e[+-]0+|am/pm|a/p|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]")
_LONGEST_CODE = 1000
_DIGITS = ("0", "#", "?")
_RETYPE = Message("format it as Text and type it again")


@dataclass(frozen=True, slots=True)
class Section:
    """One of a code's parts between semicolons. `body` is from its first digit to its last, with text marked by `"`."""

    before: str
    body: tuple[str, ...]
    after: str
    condition: tuple[str, float] | None
    colour: Colour | None

    @property
    def signs(self) -> str:
        """The body without its text."""
        return "".join(token for token in self.body if token[0] != '"')


def colour_shown(value: object, code: str) -> Colour | None:
    """The colour that the format gives this value, if any."""
    section = _section_for(value, code)
    return section.colour if section else None


def shown(value: object, code: str, units: Collection[str] | None) -> str:
    """The value as the editor sees it, less one of `units`. With None for `units`, any added text is kept.

    Raises Unreadable if the format shows another value than the cell holds.
    """
    text, section = bare(value), _section_for(value, code)
    if section is None:
        return text
    # The Accounting and Comma styles write zero as a dash.
    is_dash = value == 0 and section.before.strip() in ("-", "–") and not section.signs.strip("?")
    if is_dash:
        return text
    if not section.body:
        seen = (
            Message("shows '{before}'", before=section.before.strip())
            if section.before.strip()
            else Message("shows nothing")
        )
        raise Unreadable(
            Message(
                "holds {text} but its number format {seen}; empty the cell, or {retype}",
                text=text,
                seen=seen,
                retype=_RETYPE,
            )
        )
    if isinstance(value, date):
        return _day(value, section)
    before = section.before
    if isinstance(value, int | float):
        if re.search("[ymdhs]", section.signs):
            return text
        text, before = _figure(abs(value), section), _without_sign(value, section, _sections(code))
        text = f"-{text}" if value < 0 else text
    elif not isinstance(value, str):
        return text
    added = " ".join(f"{before} {section.after}".split())
    if added and units is not None and any(word.rstrip(".") not in units for word in added.lower().split()):
        whole = f"{before}{text}{section.after}".strip()
        raise Unreadable(
            Message(
                "holds {value} but its number format shows '{seen}'; {retype}",
                value=bare(value),
                seen=whole,
                retype=_RETYPE,
            )
        )
    return f"{before}{text}{section.after}" if added and units is None else text


def _day(value: date, section: Section) -> str:
    """Midnight counts as a time of day only where the cell shows it, as in a CSV file saved from it."""
    if section.signs == "general":
        return bare(value)
    if "h" in section.signs:
        return f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, datetime) and (value.hour or value.minute):
        raise Unreadable(Message("holds {value} but shows no time of day; {retype}", value=bare(value), retype=_RETYPE))
    return f"{value:%Y-%m-%d}"


def _figure(size: float, section: Section) -> str:
    text, signs = bare(size), section.signs
    if re.search(r"%|[?#]/", signs):
        raise Unreadable(
            Message("holds {text} but shows a percentage or a fraction; {retype}", text=text, retype=_RETYPE)
        )
    if re.search(r",(\.|$)", signs):
        raise Unreadable(Message("holds {text} but shows it in thousands; {retype}", text=text, retype=_RETYPE))
    if "general" in signs or "@" in signs:
        return text
    whole, _, decimals = signs.partition("e")[0].partition(".")
    places = sum(map(decimals.count, _DIGITS))
    rounded = f"{size:.{places}{'e' if 'e' in signs else 'f'}}"
    if abs(float(rounded) - size) > 1e-9:
        raise Unreadable(
            Message(
                "holds {text} but shows it rounded, as {rounded}; type the figure that is meant",
                text=text,
                rounded=rounded,
            )
        )
    inner = "".join(token[1:] for token in section.body if token[0] == '"')
    if not places and not inner.strip(" -") and len(text) < whole.count("0"):
        raise Unreadable(Message("holds {text} but shows leading zeros; {retype}", text=text, retype=_RETYPE))
    if inner.strip() and (places or "e" in signs):
        raise Unreadable(
            Message(
                "holds {text} but its number format puts '{inner}' among the digits; {retype}",
                text=text,
                inner=inner,
                retype=_RETYPE,
            )
        )
    return _with_inner_text(f"{size:.0f}", section.body) if inner.strip() else text


def _with_inner_text(digits: str, body: tuple[str, ...]) -> str:
    """450 under `0+000` is `0+450`."""
    left, text = list(digits), ""
    for token in reversed(body):
        if token in _DIGITS:
            text = (left.pop() if left else token.strip("#?")) + text
        elif token[0] == '"':
            text = token[1:] + text
    return "".join(left) + text


def _without_sign(value: float, section: Section, sections: tuple[Section, ...]) -> str:
    """The text before the number, less the sign. A section for numbers below zero must write the minus itself."""
    before = section.before.strip()
    for_negatives = section.condition == ("<", 0) or (
        section is not sections[0] and sections[0].condition in (None, (">", 0), (">=", 0))
    )
    if value < 0 and for_negatives:
        if not re.search("[-−–]", before):
            raise Unreadable(
                Message("holds {value} but shows no minus sign; {retype}", value=bare(value), retype=_RETYPE)
            )
        return re.sub("[-−–]", "", section.before, count=1)
    return "" if before == "+" and value >= 0 else section.before


def _section_for(value: object, code: str) -> Section | None:
    """None where the value is shown as it is."""
    if not code or isinstance(value, bool):
        return None
    sections = _sections(code)
    for_text = sections[-1] if len(sections) > 3 or "@" in sections[-1].signs else None
    if isinstance(value, str):
        return for_text
    numeric = sections[:-1][:3] if for_text else sections
    usual = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(numeric), [])
    number = value if isinstance(value, int | float) else 1
    for at, section in enumerate(numeric):
        condition = section.condition or (usual[at] if at < len(usual) else None)
        if condition is None or OPERATORS[condition[0]](number, condition[1]):
            return section
    return None


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[Section, ...]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_CODE]):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    return tuple(map(_section, groups))


def _section(tokens: list[str]) -> Section:
    condition = next(((found[1], float(found[2])) for found in map(_CONDITION.fullmatch, tokens) if found), None)
    names = [token[1:-1].lower().replace(" ", "") for token in tokens if token[0] == "["]
    colours = (colour_of(name) if name.startswith("#") else _COLOURS.get(name) for name in names)
    colour = next(filter(None, colours), None)
    parts = [part for part in map(_part, tokens) if part]
    if not any(part[0] not in '".,%/' for part in parts):
        # A code that only sets a colour leaves the value as it is.
        body = ("general",) if colour and not parts else ()
        return Section("".join(part.removeprefix('"') for part in parts), body, "", condition, colour)
    signs = [at for at, part in enumerate(parts) if part[0] != '"']
    before, after = ("".join(part[1:] for part in side) for side in (parts[: signs[0]], parts[signs[-1] + 1 :]))
    return Section(before, tuple(parts[signs[0] : signs[-1] + 1]), after, condition, colour)


def _part(token: str) -> str:
    """A sign of the code in lower case, text with a `"` before it, or empty for what only aligns or colours."""
    lower = token.lower()
    if len(token) == 1:
        return lower if lower in "0#?.,%/@ymdhs" else f'"{token}'
    if token[0] in '"\\':
        return '"' + (token[1:-1] if token[0] == '"' else token[1])
    if token.startswith("[$"):
        return f'"{currency}' if (currency := token[2:-1].partition("-")[0]) else ""
    if re.fullmatch(r"\[[hms]+\]", lower):
        return lower[1]
    return "general" if lower == "general" else "e" if lower[0] == "e" else ""
