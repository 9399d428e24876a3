"""Runs Typst in other processes: its cache is shared within one, so threads would spoil each other's layouts."""

import pickle
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import suppress
from hashlib import sha256
from queue import Empty, LifoQueue
from subprocess import DEVNULL, PIPE, Popen
from threading import Lock

from linjebok.pdf.typesetting import press
from linjebok.pdf.typesetting.engine import Run, Typeset
from linjebok.pdf.typesetting.plates import PLATE


class Pool:
    """A `Press` that any thread may call. It draws a plate once, however many printouts ask for it.

    The processes of `multiprocessing` would each import all of Linjebok, and have one more to watch over them.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._senders = ThreadPoolExecutor(size)
        self._idle: LifoQueue[Popen[bytes]] = LifoQueue()
        self._plates: dict[bytes, Future[Typeset]] = {}
        self._lock = Lock()
        self._closed = False

    def __call__(self, runs: Iterable[Run]) -> Iterator[Typeset]:
        # A long book's runs would fill the memory if all were made ready at once.
        waiting: deque[Future[Typeset]] = deque()
        for run in runs:
            waiting.append(self._submit(run))
            if len(waiting) > 2 * self._size:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)

    def close(self) -> None:
        """Waits for the runs that have begun, and cancels the others."""
        with self._lock:
            self._closed = True
        self._senders.shutdown(cancel_futures=True)
        while not self._idle.empty():
            _end(self._idle.get())

    def _submit(self, run: Run) -> Future[Typeset]:
        with self._lock:
            if self._closed:
                raise CancelledError
            if run.template != PLATE:
                return self._senders.submit(self._typeset, run)
            key = sha256(run.data.encode()).digest()
            if key not in self._plates:
                self._plates[key] = self._senders.submit(self._typeset, run)
            return self._plates[key]

    def _typeset(self, run: Run) -> Typeset:
        # Some systems allow no processes, and one may be killed.
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            return self._in_a_process(run)
        if self._closed:
            raise CancelledError
        return Typeset(*press.run(*run))

    def _in_a_process(self, run: Run) -> Typeset:
        try:
            process = self._idle.get_nowait()
        except Empty:
            process = Popen([sys.executable, "-P", press.__file__], stdin=PIPE, stdout=PIPE, stderr=DEVNULL)
        assert process.stdin and process.stdout
        try:
            process.stdin.write(pickle.dumps(tuple(run)))
            process.stdin.flush()
            result = Typeset(*pickle.load(process.stdout))
        except BaseException:
            _end(process)
            raise
        # Typst never gives memory back, and a long book needs it for binding its parts.
        if run.survey and run.template != PLATE:
            _end(process)
        else:
            self._idle.put(process)
        return result


def _end(process: Popen[bytes]) -> None:
    with suppress(OSError), process:
        process.kill()
