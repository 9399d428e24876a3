"""A picture without what its file holds besides the picture: comments, names, paths and where a photo was taken."""

import re
import struct
from collections.abc import Iterator

# The chunks that decide how a PNG looks.
_DRAWN_CHUNKS = b"IHDR PLTE IDAT IEND tRNS gAMA cHRM sRGB iCCP cICP sBIT bKGD pHYs acTL fcTL fdAT".split()
# Of a JPEG's application segments: its density, its colour profile and its colour transform.
_DRAWN_SEGMENTS = (b"JFIF\0", b"ICC_PROFILE\0", b"Adobe")
_MARKER = re.compile(rb"\xff[^\x00\xd0-\xd7\xff]")
_END, _COMMENT = 0xD9, 0xFE


def png_chunks(data: bytes) -> Iterator[bytes]:
    """Each with its length, name and checksum, as far as IEND."""
    at = 8
    while at + 12 <= len(data):
        chunk = data[at : at + 12 + int.from_bytes(data[at : at + 4])]
        yield chunk
        at = len(data) if chunk[4:8] == b"IEND" else at + len(chunk)


def bare_png(data: bytes) -> bytes:
    return data[:8] + b"".join(chunk for chunk in png_chunks(data) if chunk[4:8] in _DRAWN_CHUNKS)


def bare_jpeg(data: bytes) -> bytes:
    kept, at = [data[:2]], 2
    while (found := _MARKER.search(data, at)) and (marker := found[0][1]) != _END:
        end = found.end() + int.from_bytes(data[found.end() : found.end() + 2])
        content = data[found.end() + 2 : end]
        is_metadata = (marker == _COMMENT or 0xE0 <= marker <= 0xEF) and not content.startswith(_DRAWN_SEGMENTS)
        kept += (data[at : found.start()], _orientation(content) if is_metadata else data[found.start() : end])
        at = end
    return b"".join((*kept, data[at : found.end() if found else None]))


def _orientation(content: bytes) -> bytes:
    """An Exif segment that says only which way up the photo is, if this one says so."""
    order = "<" if content[6:8] == b"II" else ">"
    at = content.find(struct.pack(f"{order}HHI", 0x112, 3, 1)) if content.startswith(b"Exif\0\0") else -1
    if at < 0:
        return b""
    exif = content[:10] + struct.pack(f"{order}IH", 8, 1) + content[at : at + 12] + bytes(4)
    return b"\xff\xe1" + (len(exif) + 2).to_bytes(2) + exif
