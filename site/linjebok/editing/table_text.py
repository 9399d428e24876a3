"""Text as CSV that Swedish Excel leaves alone, and as TOML."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence

# A whole number, a km, two speeds and a phone number with its hyphen.
_UNCHANGED = re.compile(
    r"0|[1-9]\d{0,10}|\d{1,4}\+\d{3,4}(?:=\d{1,4}\+\d{3,4})?|(?:[4-9]\d|\d{3})/\d{2,3}|0\d{1,4}-\d{3}[\d ]{2,9}"
)
_MONTH = r"(?:jan|feb|mar|apr|ma[jy]|jun|jul|aug|sep|o[kc]t|nov|dec)[a-z]{0,6}"
# Numbers, dates, times, percentages, amounts and truth values, in any of the ways that Excel reads them.
_CONVERTED = re.compile(
    rf"(?=.*\d)(?:[-\d\s.,:/%()+−$€]|(?<=\d)[et]|kr|[ap]m|{_MONTH})+|sant|falskt|true|false", re.IGNORECASE
)
# The reader refuses a cell that holds nothing but a spreadsheet's error.
_ERROR_SIGN = re.compile(r"#{3,}|#[A-ZÄÖ/0]{3,14}[!?]?")
# The formula is gone once a spreadsheet has saved the file as CSV. This invisible sign stays, and keeps the cell text
# at the next opening too. The reader leaves it out.
_ZERO_WIDTH_SPACE = "\u200b"
_FORMULA_SIGNS = ("=", "+", "-", "@")
# Excel's limit for a text within a formula is 255.
_LONGEST_IN_FORMULA = 250


def protected(text: str) -> str:
    """`1/5` as `="1/5"`, which a spreadsheet shows as 1/5 and the reader reads as 1/5."""
    if _ERROR_SIGN.fullmatch(text):
        return f"”{text}”"
    if _UNCHANGED.fullmatch(text) or text == "-" or not (text.startswith(_FORMULA_SIGNS) or _CONVERTED.fullmatch(text)):
        return text
    if len(text) > _LONGEST_IN_FORMULA:
        return _ZERO_WIDTH_SPACE + text
    return '="' + _ZERO_WIDTH_SPACE + text.replace('"', '""') + '"'


def csv_text(rows: Iterable[Sequence[str]]) -> str:
    out = io.StringIO()
    csv.writer(out, delimiter=";", lineterminator="\n").writerows([*map(protected, row)] for row in rows)
    return out.getvalue()


def toml_line(key: str, text: str | list[str]) -> str:
    return f"{key} = {json.dumps(text, ensure_ascii=False)}\n"
