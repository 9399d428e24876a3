"""How many processes a build keeps at work."""

import os

# Each takes memory, and more would only wait for the one that reads the books.
_MOST = 4


def cores() -> int:
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(allowed, _MOST)
