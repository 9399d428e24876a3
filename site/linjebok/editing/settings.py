"""Changes values in book.toml. Its comments, line ends and encoding stay."""

import codecs
import re
import shutil
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import cast

import tomlkit
from tomlkit.items import Item

from linjebok.disk import move, scratch_folder
from linjebok.reader.files.decoding import decode_with_encoding
from linjebok.reader.files.folder import Folder
from linjebok.reader.report import Report

Changes = Mapping[str, str | date | bool | None]


def settings_file(root: Path) -> Path:
    return Folder(root, Report()).files["book.toml"].path


def edited(data: bytes, changes: Changes, comment: str = "") -> bytes:
    """None removes a key. New keys and the `comment` go below `edition`, since a key at the end would be a route's."""
    text, encoding = decode_with_encoding(data)
    document = tomlkit.parse(text.replace("\u00a0", " ").removesuffix("\n") + "\n")
    added = {key: value for key, value in changes.items() if value is not None and key not in document}
    for key, value in changes.items():
        if value is None:
            document.pop(key, None)
        elif key in document:
            document[key] = value
    cast("Item", document.item("edition")).trivia.trail += tomlkit.dumps(added) + (comment and f"# {comment}\n")
    return encoded_like(data, encoding, document.as_string())


def encoded_like(data: bytes, encoding: str, text: str) -> bytes:
    """`text` saved as `data` was, or as UTF-8 if that encoding lacks one of its letters."""
    newline = re.search(r"\r\n|\r|\n", data.decode(encoding, "replace"))
    text = text.replace("\n", newline[0] if newline else "\n")
    try:
        return text.encode("utf-8-sig" if data.startswith(codecs.BOM_UTF8) else encoding)
    except UnicodeEncodeError:
        return text.encode("utf-8-sig")


def write_whole(path: Path, data: bytes) -> None:
    """The file is the old one or the new one, whatever stops this."""
    with scratch_folder(path.parent, ".edit-") as scratch:
        (scratch / path.name).write_bytes(data)
        if path.exists():
            shutil.copymode(path, scratch / path.name)
        move(scratch / path.name, path)
