"""The bulletin's entries on the site that a build replaces. They tell which rows are new."""

import json
from contextlib import suppress
from pathlib import Path


def published_entries(out: Path) -> dict[str, set[str]]:
    """Their ids, by the book's id. A book that the site lacks, or whose list cannot be read, is left out."""
    found = {}
    for newest in out.glob("*/bulletin.json"):
        with suppress(OSError, ValueError, KeyError, TypeError):
            lists = [json.loads(path.read_bytes()) for path in (newest, *newest.parent.glob("utgava/*/bulletin.json"))]
            found[newest.parent.name] = {entry["id"] for one in lists for entry in one["entries"]}
    return found
