"""A TOML file whose faults are reported on the line of their key."""

import re
import tomllib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from linjebok.model.message import Message
from linjebok.model.problem import Source
from linjebok.reader.files import sizes
from linjebok.reader.files.folder import File, Folder
from linjebok.reader.files.grids import clean
from linjebok.reader.report import MOST_SUGGESTIONS, Report, Unreadable, suggestion

Value = TypeVar("Value")
KeyPath = tuple[str | int, ...]
# Added at the end of book.toml, these land in its last route.
_BOOK_KEYS = (
    "edition",
    "status",
    "publisher",
    "valid_from",
    "valid_to",
    "description",
    "origin",
    "order",
    "warn_after_hours",
    "draft",
    "approved_by",
    "approved_on",
)
_KEY = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
# tomllib's memory grows with the square of the number of parts in a dotted key.
_LONG_KEY = re.compile(rf"(?<![\w\\-])(?:{_KEY}[ \t]*+\.[ \t]*+){{{sizes.NESTING}}}")


class Settings(NamedTuple):
    """A table of a TOML file. A getter gives None or nothing for an absent key, and for a fault, which it reports."""

    values: Mapping[str, Any]
    source: Source
    report: Report
    lines: Mapping[KeyPath, int]
    path: KeyPath = ()

    def at(self, key: str) -> Source:
        return Source(self.source.path, self.lines.get((*self.path, key), self.source.line))

    def error(self, key: str, message: Message, code: str = "bad-value") -> None:
        self.report.error(self.at(key), code, f"{key}: " + message, key)

    def expect(self, required: Iterable[str], optional: Iterable[str]) -> None:
        known = [*required, *optional]
        unknown = [key for key in self.values if key not in known]
        hints = {key: suggestion(key, known) if at < MOST_SUGGESTIONS else "" for at, key in enumerate(unknown)}
        for key in unknown:
            if self.path and key in _BOOK_KEYS:
                hints[key] = Message(
                    "; it is the whole book's, so move it above the first [[{path}]]", path=self.path[0]
                )
            self.report.error(
                self.at(key), "unknown-key", Message("unknown key '{key}'{hints}", key=key, hints=hints[key]), key
            )
        for key in required:
            misspelt = any(f"'{key}'?" in hint for hint in hints.values())
            if not str(self.values.get(key, "")).strip() and not misspelt:
                self.report.error(
                    self.at(key), "missing-key", Message("the key '{key}' is missing or empty", key=key), key
                )

    def text(self, key: str) -> str:
        return self.get(key, str) or ""

    def get(self, key: str, parse: Callable[[str], Value], code: str = "bad-value") -> Value | None:
        return self._parse(key, self.values[key], parse, code) if key in self.values else None

    def each(self, key: str, parse: Callable[[str], Value], code: str = "bad-value") -> tuple[Value, ...]:
        """A list, or a single value that stands for one."""
        values = self.values.get(key, [])
        parsed = [self._parse(key, value, parse, code) for value in (values if isinstance(values, list) else [values])]
        return tuple(value for value in parsed if value is not None)

    def flag(self, key: str) -> bool | None:
        value = self.values.get(key)
        if value is None or isinstance(value, bool):
            return value
        self.error(key, Message("write true or false, without quotes"))
        return None

    def table(self, key: str) -> "Settings | None":
        value = self.values.get(key)
        if value is not None and not isinstance(value, dict):
            self.error(key, Message("write it as {key} = {{ name = value }}", key=key))
        return self._child(value, key) if isinstance(value, dict) else None

    def tables(self, key: str) -> list["Settings"]:
        values = self.values.get(key, [])
        if not isinstance(values, list) or not all(isinstance(value, dict) for value in values):
            self.error(key, Message("start each entry with a line [[{key}]]", key=key))
            return []
        return [self._child(value, key, number) for number, value in enumerate(values)]

    def _child(self, values: Mapping[str, Any], key: str, *number: int) -> "Settings":
        path = (*self.path, key, *number)
        source = Source(self.source.path, self.lines.get(path, self.at(key).line))
        return Settings(values, source, self.report, self.lines, path)

    def _parse(self, key: str, value: object, parse: Callable[[str], Value], code: str) -> Value | None:
        try:
            if isinstance(value, bool | list | dict):
                raise Unreadable(Message("write one value here, with any text in quotes"))
            text = clean(str(value))
            return parse(text) if text else None
        except Unreadable as error:
            self.error(key, error.message, code)
            return None


def read_settings(folder: Folder, file: File) -> Settings | None:
    text = folder.text(file, sizes.PROSE_BYTES)
    if text is None:
        return None
    # Indentation pasted from a web page, and spaces round the equals sign, are often non-breaking.
    text = text.replace("\u00a0", " ")
    too_deep = Message("lists or tables are nested too deeply")
    if found := _LONG_KEY.search(text):
        folder.report.error(file.at(text.count("\n", 0, found.start()) + 1), "too-large", too_deep)
        return None
    try:
        settings = Settings(tomllib.loads(text), file.at(), folder.report, _key_lines(text))
        large = [key for key, value in settings.values.items() if _is_too_large(value)]
        for key in large:
            settings.error(key, Message("a number is too long, or lists or tables are nested too deeply"), "too-large")
        return None if large else settings
    except RecursionError:
        folder.report.error(file.at(), "too-large", too_deep)
    except ValueError as error:
        found = re.search(r"\(at line (\d+)", str(error))
        line = int(found[1]) if found else text.rstrip().count("\n") + 1
        cause = str(error).partition(" (at ")[0]
        curly = re.search("[“”„‘’]", text.split("\n")[line - 1])
        hint = (
            Message('use straight quotes ("), not curly ones')
            if curly
            else Message('write key = "text", a number or 2026-06-01')
        )
        folder.report.error(
            file.at(line), "bad-toml", Message("this is not valid TOML ({cause}); {hint}", cause=cause, hint=hint)
        )
    return None


def _is_too_large(value: object, depth: int = 0) -> bool:
    if isinstance(value, dict | list):
        inner = value.values() if isinstance(value, dict) else value
        return depth >= sizes.NESTING or any(_is_too_large(one, depth + 1) for one in inner)
    return isinstance(value, int) and value.bit_length() > 64


def _key_lines(text: str) -> dict[KeyPath, int]:
    """Where each key stands, which tomllib does not tell."""
    lines: dict[KeyPath, int] = {}
    entries: Counter[str] = Counter()
    table: KeyPath = ()
    for number, line in enumerate(text.split("\n"), 1):
        if found := re.match(r"\s*(\[\[?)\s*([\w-]+)\s*\]", line):
            table = (found[2], entries[found[2]]) if found[1] == "[[" else (found[2],)
            entries[found[2]] += 1
            lines[table] = number
            lines.setdefault(table[:1], number)
        elif found := re.match(r"""\s*["']?([\w-]+)["']?\s*=""", line):
            lines.setdefault((*table, found[1]), number)
    return lines
