"""A text file's Brotli and gzip twins, for servers that send them as they are."""

import struct
import zlib

import brotli

# No date, and an unknown system. Python's gzip module writes that last byte differently from version to version.
_GZIP_HEADER = b"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\xff"


def twins(name: str, data: bytes) -> dict[str, bytes]:
    """By their suffixes. One that would be no smaller than the file is left out."""
    # A higher quality is many times slower, so only the style sheets that hold up every first paint get it.
    quality = 10 if name.endswith(("/base.css", "/listing.css")) else 5
    both = {".br": brotli.compress(data, quality=quality), ".gz": _gzip(data)}
    return {suffix: packed for suffix, packed in both.items() if len(packed) < len(data)}


def _gzip(data: bytes) -> bytes:
    return _GZIP_HEADER + zlib.compress(data, 6, -zlib.MAX_WBITS) + struct.pack("<II", zlib.crc32(data), len(data))
