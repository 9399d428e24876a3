"""Each kind of file's media type. Python's own table follows the Windows registry, which may be wrong."""

from pathlib import PurePosixPath

MEDIA_TYPES = {
    ".bin": "application/octet-stream",
    ".css": "text/css",
    ".html": "text/html",
    ".jpeg": "image/jpeg",
    ".jpg": "image/jpeg",
    ".js": "text/javascript",
    ".json": "application/json",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".txt": "text/plain",
    ".webmanifest": "application/manifest+json",
}


def media_type(path: str) -> str:
    """`path` is an address within the site. That of a page is empty or ends in a slash."""
    if not path or path.endswith("/"):
        return "text/html"
    return MEDIA_TYPES.get(PurePosixPath(path).suffix.lower(), "application/octet-stream")
