"""Puts a Brotli and a gzip file beside each text file, for servers that send them as they are."""

import gzip
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import brotli

from linjebok.publish.packs import is_text
from linjebok.publish.progress import Progress


def compress(folder: Path, names: Iterable[str], progress: Progress) -> None:
    texts = [name for name in names if is_text(name)]
    pool = ThreadPoolExecutor(4)
    try:
        list(progress.count("Compressing", pool.map(partial(_compress, folder), texts), len(texts)))
    finally:
        pool.shutdown(cancel_futures=True)


def _compress(folder: Path, name: str) -> None:
    data = (folder / name).read_bytes()
    # The best Brotli is many times slower, so only the few style sheets, which hold up the first paint, get it.
    quality = 11 if name.endswith(".css") else 5
    for suffix, packed in ((".br", brotli.compress(data, quality=quality)), (".gz", gzip.compress(data, 6, mtime=0))):
        if len(packed) < len(data):
            (folder / f"{name}{suffix}").write_bytes(packed)
