"""What a phone stores and checks against: every file's SHA-256, in parts. See docs/offline.md.

An update reads the lists of the changed parts and then the changed files. A first install reads one pack a part,
which is quicker than many small files and compresses far better.
"""

import json
import zlib
from collections.abc import Iterable, Iterator
from hashlib import sha256
from pathlib import Path

from linjebok.web import CONTENT_SECURITY_POLICY
from linjebok.web.file_types import media_type

INDEX = "offline.json"
PARTS = "static/parts"

_FILES_A_PART = 64
_BYTES_A_PART = 1_000_000


def file_name(path: str) -> str:
    """Where the page at an address lies in the folder."""
    return f"{path}index.html" if not path or path.endswith("/") else path


def is_text(name: str) -> bool:
    return name.endswith((".html", ".css", ".js", ".json", ".webmanifest", ".svg", ".txt"))


def part_name(digest: str, ending: str) -> str:
    """Where a part's list (json) or pack (txt) lies."""
    return f"{PARTS}/{digest[:16]}.{ending}"


def build_id(parts: object) -> str:
    return sha256(_json(parts)).hexdigest()


def packs(folder: Path, paths: Iterable[str], unstored: Iterable[str]) -> Iterator[tuple[str, bytes]]:
    """The name and the bytes of each list and pack. Files `unstored` by phones are listed for `verify` alone."""
    parts = []
    ordered = sorted(paths)
    for files in _parts(folder, ordered):
        listing = _json({"policy": CONTENT_SECURITY_POLICY, "files": [_entry(*file) for file in files.items()]})
        digest = sha256(listing).hexdigest()
        yield part_name(digest, "txt"), b"".join(data for path, data in files.items() if is_text(file_name(path)))
        yield part_name(digest, "json"), listing
        parts.append({"first": next(iter(files)), "count": len(files), "sha256": digest})
    tops = sorted({path.partition("/")[0] for path in ordered})
    listing = _json({"files": [_entry(path, (folder / path).read_bytes()) | {"packed": False} for path in unstored]})
    digest = sha256(listing).hexdigest()
    yield part_name(digest, "json"), listing
    yield INDEX, _json({"format": 1, "id": build_id(parts), "tops": tops, "parts": parts, "unstored": digest})


def listed_files(folder: Path) -> Iterator[str]:
    """The names of the files that `packs` has listed or made in this folder."""
    index = json.loads((folder / INDEX).read_bytes())
    if index["id"] != build_id(index["parts"]):
        raise ValueError(f"{INDEX} is not a build's")
    yield INDEX
    for digest in (*(part["sha256"] for part in index["parts"]), index["unstored"]):
        yield from (part_name(digest, "json"), part_name(digest, "txt"))
        entries = json.loads((folder / part_name(digest, "json")).read_bytes())["files"]
        yield from (file_name(str(entry["path"])) for entry in entries)


def _parts(folder: Path, paths: list[str]) -> Iterator[dict[str, bytes]]:
    """Where a part begins follows from the path, so that a new page does not move every later one to another."""
    files: dict[str, bytes] = {}
    size = 0
    for path in paths:
        if files and (zlib.crc32(path.encode()) % _FILES_A_PART == 0 or size > _BYTES_A_PART):
            yield files
            files, size = {}, 0
        files[path] = (folder / file_name(path)).read_bytes()
        size += len(files[path])
    yield files


def _entry(path: str, data: bytes) -> dict[str, object]:
    name = file_name(path)
    kind = media_type(path)
    return {
        "path": path,
        "sha256": sha256(data).hexdigest(),
        "size": len(data),
        "type": f"{kind}; charset=utf-8" if kind.startswith("text/") else kind,
        "packed": is_text(name),
    }


def _json(data: object) -> bytes:
    return json.dumps(data, separators=(",", ":")).encode()
