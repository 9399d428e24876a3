"""What a phone stores and checks against: every file's SHA-256, in parts. See docs/offline.md.

An update reads the lists of the changed parts and then the changed files. A first install reads one pack a part,
which is quicker than many small files and compresses far better.
"""

import json
import mimetypes
import zlib
from collections.abc import Iterable, Iterator
from hashlib import sha256
from pathlib import Path

from linjebok.web import CONTENT_SECURITY_POLICY

INDEX = "offline.json"
PARTS = "static/parts"

_FILES_A_PART = 64
_BYTES_A_PART = 1_000_000


def file_name(path: str) -> str:
    """Where the page at an address lies in the folder."""
    return f"{path}index.html" if not path or path.endswith("/") else path


def is_text(name: str) -> bool:
    return name.endswith((".html", ".css", ".js", ".json", ".webmanifest", ".svg", ".txt"))


def write_packs(folder: Path, paths: Iterable[str]) -> list[str]:
    """Returns the names of the files that it wrote."""
    (folder / PARTS).mkdir(parents=True)
    written = [INDEX]
    parts = []
    ordered = sorted(paths)
    for files in _parts(folder, ordered):
        listing = _json({"policy": CONTENT_SECURITY_POLICY, "files": [_entry(*file) for file in files.items()]})
        digest = sha256(listing).hexdigest()
        pack = b"".join(data for path, data in files.items() if is_text(file_name(path)))
        for name, data in ((f"{PARTS}/{digest[:16]}.json", listing), (f"{PARTS}/{digest[:16]}.txt", pack)):
            (folder / name).write_bytes(data)
            written.append(name)
        parts.append({"first": next(iter(files)), "count": len(files), "sha256": digest})
    tops = sorted({path.partition("/")[0] for path in ordered})
    index = {"format": 1, "id": sha256(_json(parts)).hexdigest(), "tops": tops, "parts": parts}
    (folder / INDEX).write_bytes(_json(index))
    return written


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
    kind = mimetypes.guess_type(name)[0] or "application/octet-stream"
    return {
        "path": path,
        "sha256": sha256(data).hexdigest(),
        "size": len(data),
        "type": f"{kind}; charset=utf-8" if kind.startswith("text/") else kind,
        "packed": is_text(name),
    }


def _json(data: object) -> bytes:
    return json.dumps(data, separators=(",", ":")).encode()
