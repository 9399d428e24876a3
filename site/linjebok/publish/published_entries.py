"""The bulletin's entries on the site that a build replaces. They tell which rows are new."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any


def entries_of(book: Path) -> dict[str, dict[str, Any]]:
    """By id, from every edition in a book's folder of a site."""
    lists = (book / "bulletin.json", *sorted(book.glob("utgava/*/bulletin.json")))
    return {entry["id"]: entry for path in lists for entry in json.loads(path.read_bytes())["entries"]}


def published_entries(out: Path) -> dict[str, set[str]]:
    """Their ids, by the book's id. A book that the site lacks, or whose list cannot be read, is left out."""
    found = {}
    for newest in out.glob("*/bulletin.json"):
        with suppress(OSError, ValueError, KeyError, TypeError):
            found[newest.parent.name] = set(entries_of(newest.parent))
    return found
