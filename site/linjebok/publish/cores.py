"""Shares a build's work between the cores.

A fork has the books and the imported modules at no cost. Whatever one fails to do, its parent does itself, and so
meets the same error where it can be told.
"""

import gc
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import cycle, takewhile
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each takes memory, and more would only wait for the one that reads the books.
_MOST = 4
# A ticket is one byte, which a pipe gives to exactly one reader.
_UP = bytes(range(256))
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
    """The result for each item. `tell` gets about how many are done.

    The processes work from both ends, since neighbours need the same things made ready.
    """
    if not can_fork():
        with closing(in_threads(work, items)) as results:
            return counted(results, tell)
    with ExitStack() as stack:
        turns, from_front, from_back = (stack.enter_context(_tickets(one)) for one in (_UP, _UP, _UP[::-1]))
        ends = cycle(_numbers(turns, end, len(items)) for end in (from_back, from_front))
        others = [stack.enter_context(_fork(lambda at: work(items[at]), next(ends))) for _ in range(cores() - 1)]
        done = {}
        for at in _numbers(turns, from_front, len(items)):
            done[at] = work(items[at])
            tell(min(len(done) * cores(), len(items)))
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
def _tickets(tickets: bytes) -> Iterator[Iterator[bytes]]:
    """Of the processes that go through them, each ticket reaches one."""
    reading, writing = os.pipe()
    os.write(writing, tickets)
    os.close(writing)
    try:
        yield iter(lambda: os.read(reading, 1), b"")
    finally:
        os.close(reading)


def _numbers(turns: Iterator[bytes], end: Iterator[bytes], count: int) -> Iterator[int]:
    """There are as many turns as each end has tickets, so the two ends stop where they meet."""
    for _, [ticket] in zip(turns, end, strict=False):
        yield from range(ticket * count // len(_UP), (ticket + 1) * count // len(_UP))


@contextmanager
def _fork(work: Callable[[int], Result], numbers: Iterator[int]) -> Iterator[Callable[[], dict[int, Result]]]:
    """Yields a function that waits for the fork's results. There are none if it failed or could not start."""
    parent, child = os.getpid(), None
    reading, writing = os.pipe()
    if can_fork():
        # A search for garbage writes to every object, so each process would get its own copy of them all.
        gc.freeze()
        with suppress(OSError):
            child = os.fork()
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
        gc.unfreeze()
        if child:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
