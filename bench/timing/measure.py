"""One row of the table, for one book."""

from collections.abc import Callable
from time import perf_counter
from typing import NamedTuple


class Measure(NamedTuple):
    """`most` is the target, where there is one."""

    name: str
    milliseconds: float
    most: float | None = None


def timed(name: str, work: Callable[[], object], times: int = 1) -> Measure:
    """The mean of so many calls."""
    began = perf_counter()
    for _ in range(times):
        work()
    return Measure(name, (perf_counter() - began) * 1000 / times)
