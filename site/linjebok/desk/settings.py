"""Where a desk keeps things."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, slots=True)
class Settings:
    """The paths are absolute. `content` is a book or a folder of books, and `out` the site's folder."""

    content: Path
    data: Path
    out: Path
    base_url: str | None = None
