"""Shares a build's work between the cores.

A fork has the books and the imported modules at no cost. Whatever one fails to do, its parent does itself, and so
meets the same error where it can be told.
"""

import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import takewhile
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each takes memory, and more would only wait for the one that reads the books.
_MOST = 4
# A ticket is one byte, which a pipe gives to exactly one reader.
_TICKETS = 256
_AHEAD = 16


def cores() -> int:
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(allowed, _MOST)


def can_fork() -> bool:
    """Windows has no fork, macOS's own libraries do not bear one, and another thread may hold a lock."""
    return sys.platform == "linux" and cores() > 1 and threading.active_count() == 1


@contextmanager
def meanwhile(work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Callable[[], list[Result]]]:
    """Starts on the items in a fork, if there can be one. Yields a function that gives their results."""
    with _fork(lambda at: work(items[at]), iter(range(len(items)))) as finish:

        def results() -> list[Result]:
            done = finish()
            return [done[at] if at in done else work(item) for at, item in enumerate(items)]

        yield results


def share(work: Callable[[Item], Result], items: Sequence[Item], tell: Callable[[int], None]) -> list[Result]:
    """The result for each item. They are begun in order, and `tell` gets the number reached."""
    if not can_fork():
        with closing(in_threads(work, items)) as results:
            return counted(results, tell)
    with ExitStack() as stack:
        tickets = stack.enter_context(_tickets(len(items)))
        others = [stack.enter_context(_fork(lambda at: work(items[at]), tickets)) for _ in range(cores() - 1)]
        done = {}
        for at in tickets:
            tell(at + 1)
            done[at] = work(items[at])
        for finish in others:
            done |= finish()
    return [done[at] if at in done else work(item) for at, item in enumerate(items)]


def counted(results: Iterable[Result], tell: Callable[[int], None]) -> list[Result]:
    done = []
    for result in results:
        done.append(result)
        tell(len(done))
    return done


def in_threads(work: Callable[[Item], Result], items: Iterable[Item]) -> Generator[Result, None, None]:
    """Threads take turns at Python code, but compress and write side by side. Few items are held at a time."""
    pool = ThreadPoolExecutor(cores())
    waiting: deque[Future[Result]] = deque()
    try:
        for item in items:
            waiting.append(pool.submit(work, item))
            if len(waiting) > _AHEAD:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _tickets(count: int) -> Iterator[Iterator[int]]:
    """The numbers below `count`. Of the processes that go through them, each number reaches one."""
    each = count // _TICKETS + 1
    reading, writing = os.pipe()
    os.write(writing, bytes(range(_TICKETS)))
    os.close(writing)
    try:
        drawn = (ticket[0] * each for ticket in iter(lambda: os.read(reading, 1), b""))
        yield (at for first in drawn for at in range(first, min(first + each, count)))
    finally:
        os.close(reading)


@contextmanager
def _fork(work: Callable[[int], Result], numbers: Iterator[int]) -> Iterator[Callable[[], dict[int, Result]]]:
    """Yields a function that waits for the fork's results. There are none if it failed or could not start."""
    parent, child = os.getpid(), None
    reading, writing = os.pipe()
    with suppress(OSError):
        child = os.fork() if can_fork() else None
    if child == 0:
        try:
            os.close(reading)
            done = {at: work(at) for at in takewhile(lambda _: os.getppid() == parent, numbers)}
            with os.fdopen(writing, "wb") as results:
                pickle.dump(done, results)
        finally:
            os._exit(0)
    os.close(writing)

    def finish() -> dict[int, Result]:
        with suppress(EOFError, pickle.UnpicklingError):
            return dict(pickle.load(pipe))
        return {}

    try:
        with os.fdopen(reading, "rb") as pipe:
            yield finish
    finally:
        if child:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
