"""Tells how far long work has come. Short work says nothing."""

import sys
from collections.abc import Iterable
from typing import TypeVar

from tqdm import tqdm

Item = TypeVar("Item")

QUIET_SECONDS = 1.0


def progress(items: Iterable[Item], label: str, total: int | None = None) -> Iterable[Item]:
    """A bar on a terminal. A log gets none, since it would keep every redrawing."""
    return tqdm(items, label, total, leave=False, delay=QUIET_SECONDS, disable=None if sys.stderr else True)
