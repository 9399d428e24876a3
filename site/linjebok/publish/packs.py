"""What a phone stores and checks against: every file's SHA-256, in parts. See docs/offline.md.

A check reads version.json. An update reads the index, the lists of the changed parts, and then the changed files or
their changed blocks. A first install reads one pack a part, which is quicker than many small files and compresses
far better.
"""

import json
import zlib
from collections.abc import Iterable, Iterator
from hashlib import sha256
from pathlib import Path

import deflate

from linjebok.publish.blocks import LEAST_FILE_BYTES, blocks
from linjebok.web import CONTENT_SECURITY_POLICY
from linjebok.web.file_types import media_type
from linjebok.web.offline import WORKER

INDEX = "offline.json"
VERSION = "version.json"
PARTS = "static/parts"

_FILES_A_PART = 64
_BYTES_A_PART = 1_000_000
# A file of this size begins a part, so that a change to one listing costs a short list.
_LARGE_FILE_BYTES = 40_000


def file_name(path: str) -> str:
    """Where the page at an address lies in the folder."""
    return f"{path}index.html" if not path or path.endswith("/") else path


def is_text(name: str) -> bool:
    return name.endswith((".html", ".css", ".js", ".json", ".webmanifest", ".svg", ".txt"))


def part_name(digest: str, ending: str) -> str:
    """Where a part's list (json) or pack (txt) lies, or a block (bin)."""
    return f"{PARTS}/{digest[:16]}.{ending}"


def build_id(parts: object) -> str:
    return sha256(_json(parts)).hexdigest()


def packs(folder: Path, paths: Iterable[str], unstored: Iterable[str]) -> Iterator[tuple[str, bytes]]:
    """The name and the bytes of each list, pack and block. Files `unstored` by phones are listed for `verify` alone."""
    parts = []
    ordered = sorted(paths)
    for files in _parts(folder, ordered):
        entries = []
        for path, data in files.items():
            named = (
                [(sha256(block).hexdigest()[:12], block) for block in blocks(data)] if _has_blocks(path, data) else []
            )
            yield from ((part_name(name, "bin"), bytes(deflate.zlib_compress(block, 6))) for name, block in named)
            listed = {"blocks": [(name, len(block)) for name, block in named]} if named else {}
            entries.append(_entry(path, data) | listed)
        listing = _json({"policy": CONTENT_SECURITY_POLICY, "files": entries})
        digest = sha256(listing).hexdigest()
        yield part_name(digest, "txt"), b"".join(data for path, data in files.items() if is_text(file_name(path)))
        yield part_name(digest, "json"), listing
        parts.append({"first": next(iter(files)), "count": len(files), "sha256": digest})
    tops = sorted({path.partition("/")[0] for path in ordered})
    listing = _json({"files": [_entry(path, (folder / path).read_bytes()) | {"packed": False} for path in unstored]})
    digest = sha256(listing).hexdigest()
    yield part_name(digest, "json"), listing
    yield INDEX, _json({"format": 1, "id": build_id(parts), "tops": tops, "parts": parts, "unstored": digest})
    yield VERSION, _json({"id": build_id(parts), "worker": sha256((folder / WORKER).read_bytes()).hexdigest()[:12]})


def listed_files(folder: Path) -> Iterator[str]:
    """The names of the files that `packs` has listed or made in this folder."""
    index = json.loads((folder / INDEX).read_bytes())
    if index["id"] != build_id(index["parts"]):
        raise ValueError(f"{INDEX} is not a build's")
    yield from (INDEX, VERSION)
    for digest in (*(part["sha256"] for part in index["parts"]), index["unstored"]):
        yield from (part_name(digest, "json"), part_name(digest, "txt"))
        entries = json.loads((folder / part_name(digest, "json")).read_bytes())["files"]
        yield from (file_name(str(entry["path"])) for entry in entries)
        yield from (part_name(str(name), "bin") for entry in entries for name, _size in entry.get("blocks", ()))


def _parts(folder: Path, paths: list[str]) -> Iterator[dict[str, bytes]]:
    """Where a part begins follows from the path, so that a new page does not move every later one to another."""
    files: dict[str, bytes] = {}
    size = 0
    for path in paths:
        data = (folder / file_name(path)).read_bytes()
        is_large = len(data) >= _LARGE_FILE_BYTES and _has_blocks(path, data)
        if files and (zlib.crc32(path.encode()) % _FILES_A_PART == 0 or size > _BYTES_A_PART or is_large):
            yield files
            files, size = {}, 0
        files[path] = data
        size += len(data)
    yield files


def _has_blocks(path: str, data: bytes) -> bool:
    """The app's own files change only with Linjebok."""
    return len(data) >= LEAST_FILE_BYTES and is_text(file_name(path)) and not path.startswith("static/")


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
