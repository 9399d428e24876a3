"""A text file's Brotli and gzip twins, for servers that send them as they are."""

import brotli
import deflate


def twins(name: str, data: bytes) -> dict[str, bytes]:
    """By their suffixes. One that would be no smaller than the file is left out."""
    # A higher quality is many times slower, so only the style sheet that holds up a listing gets it.
    quality = 10 if name.endswith("/listing.css") else 5
    # Unlike Python's gzip, this gives the same bytes on every system and version of Python, and in half the time.
    both = {".br": brotli.compress(data, quality=quality), ".gz": bytes(deflate.gzip_compress(data, 6))}
    return {suffix: packed for suffix, packed in both.items() if len(packed) < len(data)}
