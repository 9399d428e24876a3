"""Brotli and gzip copies of the text files, for servers that send them as they are."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import brotli
import deflate

from linjebok.progress import progress
from linjebok.publish.packs import is_text
from linjebok.publish.reuse import PreviousBuild

# A smaller file goes in one packet as it is.
_LEAST_BYTES = 1000
_COMPRESSORS: dict[str, Callable[[bytes], bytes | bytearray]] = {
    # A higher quality than 5 is many times slower.
    ".br": lambda data: brotli.compress(data, quality=5),
    # Unlike Python's gzip, this gives the same bytes on every system and version of Python.
    ".gz": lambda data: deflate.gzip_compress(data, 6),
}


def compress(folder: Path, names: Iterable[str], previous: PreviousBuild) -> None:
    def add_copies(name: str) -> None:
        data = (folder / name).read_bytes()
        if len(data) < _LEAST_BYTES:
            return
        unchanged = previous.had(name, data)
        for suffix in _COMPRESSORS:
            if not (unchanged and previous.copy(name + suffix, folder)):
                _write_copy(folder / (name + suffix), data)

    texts = list(filter(is_text, names))
    with ThreadPoolExecutor(2) as pool:
        for _done in progress(pool.map(add_copies, texts), "Compressing", len(texts)):
            pass


def _write_copy(path: Path, data: bytes) -> None:
    packed = _COMPRESSORS[path.suffix](data)
    if len(packed) < len(data):
        path.write_bytes(packed)
