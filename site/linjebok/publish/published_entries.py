"""The bulletin's entries on the site that a build replaces. They tell which rows are new."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any


def entries_of(book: Path) -> dict[str, dict[str, Any]]:
    """By id, from every edition in a book's folder of a site."""
    return {entry["id"]: entry for one in _lists(book) for entry in one["entries"]}


def published_entries(out: Path) -> dict[str, set[str]]:
    """Their ids, by the book's id. A book that the site lacks, or whose list cannot be read, is left out."""
    found = {}
    for book in (newest.parent for newest in out.glob("*/bulletin.json")):
        with suppress(OSError, ValueError, KeyError, TypeError):
            ids = ([*(entry["id"] for entry in one["entries"]), *one["omitted"]] for one in _lists(book))
            found[book.name] = set().union(*ids)
    return found


def _lists(book: Path) -> list[dict[str, Any]]:
    paths = (book / "bulletin.json", *sorted(book.glob("utgava/*/bulletin.json")))
    return [json.loads(path.read_bytes()) for path in paths]
