"""Cuts a large file into blocks, so that a phone fetches only those that its earlier version lacks.

Where a block ends follows from the text there, so a new row changes the block that it lands in and leaves the others.
No earlier build is needed, and a phone that has skipped builds gains as much.
"""

import re
import zlib
from collections.abc import Iterator

LEAST_FILE_BYTES = 12_000

_LEAST_BLOCK_BYTES = 2048
# A line, an item of JSON, or a choice in a list.
_PIECE_END = re.compile(rb"\n|[\]}],|</option>")


def blocks(data: bytes) -> Iterator[bytes]:
    """A block is about twice the least size. That grows with the file, so that its list of blocks stays short."""
    least = max(_LEAST_BLOCK_BYTES, 1 << (len(data) // 128).bit_length())
    start = previous = 0
    for found in _PIECE_END.finditer(data):
        end = found.end()
        is_cut = end - start >= least and zlib.crc32(data[previous:end]) % least < end - previous
        if is_cut or end - start >= 4 * least:
            yield data[start:end]
            start = end
        previous = end
    if start < len(data):
        yield data[start:]
