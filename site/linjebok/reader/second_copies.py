"""A sync conflict leaves two copies of a file. In chapters/ and tables/, where any name will do, both would be read."""

import re
from pathlib import PurePosixPath
from urllib.parse import unquote

from linjebok.model.message import Message
from linjebok.model.problem import Source
from linjebok.model.text import slug
from linjebok.reader.files import sizes
from linjebok.reader.files.copies import originals
from linjebok.reader.files.decoding import decode
from linjebok.reader.files.folder import TABLE_ENDINGS, File, Folder, key_of
from linjebok.reader.files.workbooks import read_sheets
from linjebok.reader.report import Unreadable

# A table's name in {{tabell: name}}, or a chapter's in [text](name.md).
_NAMED = re.compile(r"\{\{[^:{}]*:([^{}]*)\}\}|\](?:\(|:)([^\]]*?)\.md", re.IGNORECASE)


def original_of(folder: Folder, file: File) -> tuple[File, str] | None:
    """The file beside it that this one is named as a copy of, and how certain the name is."""
    key = PurePosixPath(file.key)
    for stem, certainty in originals(file.path.stem):
        other = folder.files.get(key_of(f"{key.parent}/{stem}{key.suffix}"))
        if other and other is not file:
            return other, certainty
    return None


def set_copies_aside(folder: Folder) -> None:
    """Warns of each, and takes those that are beyond doubt out of the book."""
    _warn_of_copied_book(folder)
    for file in folder.within("places", ".md"):
        if (found := original_of(folder, file)) and found[1] == "certain":
            folder.report.error(file.at(), "unread-file", describe(found[0]))
            folder.leave_out(file)
    for file in (*folder.within("chapters", ".md"), *folder.within("tables", *TABLE_ENDINGS)):
        found = original_of(folder, file)
        if found is None:
            if any(certainty == "certain" for _, certainty in originals(file.path.stem)):
                message = Message("this is named as a sync conflict's copy, and is in the book; give it its right name")
                folder.report.warn(file.at(), "conflict-copy", file.key, message)
        elif verdict := _verdict(folder, file, *found):
            _report(folder, file, found[0], verdict == "copy" and not _is_referred_to(folder, file))
    for file in folder.within("tables", ".toml"):
        if (found := original_of(folder, file)) and found[1] == "certain":
            _report(folder, file, found[0], is_copy=True)


def describe(original: File) -> Message:
    name = original.path.name
    return Message(
        "this looks like a second copy of {name}, as a sync conflict leaves, and is not read; {merge}",
        name=name,
        merge=_merge(name),
    )


def _merge(name: str) -> Message:
    return Message("move what is newer in it to {name}, and delete it", name=name)


def _warn_of_copied_book(folder: Folder) -> None:
    root = folder.root.absolute()
    for name, certainty in originals(root.name):
        if certainty != "possible" and (root.parent / name / "book.toml").is_file():
            message = Message(
                "this folder looks like a second copy of {name}, and would be a book of its own beside it", name=name
            )
            source = Source(str(folder.root / "book.toml"))
            folder.report.warn(source, "conflict-copy", root.name, message + "; " + _merge(name))
            return


def _report(folder: Folder, file: File, original: File, is_copy: bool) -> None:
    name = original.path.name
    doubt = Message(
        "this may be a sync conflict's copy of {name}, and both are in the book; if so, {merge}",
        name=name,
        merge=_merge(name),
    )
    folder.report.warn(file.at(), "conflict-copy", file.key, describe(original) if is_copy else doubt)
    if is_copy:
        folder.leave_out(file)


def _verdict(folder: Folder, file: File, original: File, certainty: str) -> str:
    """`copy`, `doubt`, or empty for a file that is meant. Where the name leaves room, the content decides."""
    is_chapter = file.key.endswith(".md")
    if certainty == "certain":
        return "copy"
    if not is_chapter and f"tables/{file.stem}.toml" in folder.files:
        return ""
    own, other = _lines(file), _lines(original)
    same_start = bool(own) and own[:1] == other[:1]
    common = len(set(own[1:]) & set(other[1:]))
    same_body = common * 2 >= max(len(set(own[1:])), 1)
    # Two files may well be meant to be much alike, as `sth` and `sth 2`, or `Spärrfärd` and `Spärrfärd-Vinter`.
    if same_start and same_body:
        return "copy" if certainty == "likely" else "doubt"
    if is_chapter:
        return "doubt" if same_start or (same_body and common > 1) else ""
    return "doubt" if same_start and certainty == "likely" else ""


def _is_referred_to(folder: Folder, file: File) -> bool:
    """A file that a chapter or a place's rules show or link to is meant, whatever its name."""
    texts = (*folder.within("chapters", ".md"), *folder.within("places", ".md"))
    lines = (line for text in texts if text is not file for line in _lines(text))
    names = (table or chapter for line in lines for table, chapter in _NAMED.findall(line))
    return any(slug(unquote(name).rpartition("/")[2]) == file.stem for name in names)


def _lines(file: File) -> list[str]:
    """Empty for a file that cannot be read, which is reported when its turn comes."""
    try:
        data = file.path.read_bytes() if file.size <= sizes.FILE_BYTES else b""
        if file.key.endswith((".md", ".csv")):
            return [line.strip() for line in decode(data).split("\n") if line.strip()]
        return ["\t".join(row.cells).strip() for sheet in read_sheets(data) for row in sheet.rows]
    except (OSError, Unreadable):
        return []
