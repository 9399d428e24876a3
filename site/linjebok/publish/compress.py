"""A text file's Brotli and gzip twins, for servers that send them as they are."""

import brotli
import deflate

# A smaller file goes in one packet as it is.
_LEAST_BYTES = 1000


def twins(name: str, data: bytes) -> dict[str, bytes]:
    """By their suffixes. One that would be no smaller than the file is left out."""
    if len(data) < _LEAST_BYTES:
        return {}
    # A higher quality than 5 is many times slower.
    # Unlike Python's gzip, this gives the same bytes on every system and version of Python, and in half the time.
    both = {".br": brotli.compress(data, quality=5), ".gz": bytes(deflate.gzip_compress(data, 6))}
    return {suffix: packed for suffix, packed in both.items() if len(packed) < len(data)}
