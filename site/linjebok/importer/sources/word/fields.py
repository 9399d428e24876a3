"""What Word works out or draws where the file holds no plain text: fields, form controls and equations."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element

from linjebok.importer.sources.word.archive import value

# These show the result that the file has stored, or nothing. Any other may draw or fetch something else.
_PLAIN = (
    "REF PAGEREF NOTEREF STYLEREF HYPERLINK SEQ TOC PAGE NUMPAGES SECTIONPAGES FORMTEXT TITLE SUBJECT AUTHOR FILENAME "
    "DOCPROPERTY DATE TIME SAVEDATE PRINTDATE CREATEDATE XE TC TA"
)
# For each part of an equation: the signs before, between and after its own parts.
_SIGNS = {
    "f": ("(", ")/(", ")"),
    "sSup": ("", "^(", ")"),
    "sSub": ("", "_(", ")"),
    "sSubSup": ("", " ", ""),
    "rad": ("√(", " ", ")"),
    "d": ("(", "; ", ")"),
}


@dataclass(slots=True)
class Field:
    """A field while it is being read. `choice` is what a drop-down or a check box shows."""

    code: str = ""
    choice: str | None = None
    in_code: bool = True
    has_result: bool = False

    @property
    def is_plain(self) -> bool:
        return self.choice is not None or "".join(self.code.upper().split()[:1]) in _PLAIN.split()


def choice_of(start: Element) -> str | None:
    """None if the field is neither, or its choice is not in its list."""
    if (box := start.find("ffData/checkBox")) is not None:
        state = value(box, "checked", "1") if box.find("checked") is not None else value(box, "default", "0")
        return "☐" if state in ("0", "false") else "☒"
    choices = start.find("ffData/ddList")
    entries = [] if choices is None else [entry.get("val", "") for entry in choices.iterfind("listEntry")]
    chosen = value(choices, "result") or value(choices, "default", "0")
    return entries[int(chosen)] if chosen.isdecimal() and int(chosen) < len(entries) else None


def equation_text(part: Element) -> str:
    """On one line, as a calculator takes it."""
    if part.tag == "t":
        return part.text or ""
    before, between, after = _SIGNS.get(part.tag, ("", "", ""))
    texts = (equation_text(child) for child in part if not child.tag.endswith("Pr") and child.tag != "del")
    return before + between.join(filter(None, texts)) + after
