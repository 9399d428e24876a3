"""Runs commands and measures them."""

import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Event, Thread

import psutil

_SAMPLE_SECONDS = 0.05


@dataclass(frozen=True)
class Cost:
    """`megabytes` is the highest sampled resident memory of all its processes together, or 0 if not asked for."""

    seconds: float
    cpu_seconds: float
    megabytes: float


def run_module(*arguments: str | Path, memory: bool = False) -> Cost:
    """`python -m …` in a new process. Sampling its `memory` takes CPU time from a command that uses every core."""
    samples, done = [0], Event()
    with tempfile.TemporaryFile("w+") as errors:
        began, cpu_before = time.perf_counter(), _cpu_of_children()
        child = subprocess.Popen([sys.executable, "-m", *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=errors)
        if memory:
            Thread(target=_sample, args=(psutil.Process(child.pid), samples, done), daemon=True).start()
        failed = child.wait()
        seconds = time.perf_counter() - began
        done.set()
        if failed:
            errors.seek(0)
            raise SystemExit(errors.read())
    return Cost(seconds, _cpu_of_children() - cpu_before, max(samples) / 2**20)


def _sample(process: psutil.Process, samples: list[int], done: Event) -> None:
    while not done.wait(_SAMPLE_SECONDS):
        with suppress(psutil.Error):
            samples.append(sum(map(_share_of_memory, (process, *process.children(recursive=True)))))


def _share_of_memory(process: psutil.Process) -> int:
    """On Linux, a page that processes share counts once."""
    return int(process.memory_full_info().pss if sys.platform == "linux" else process.memory_info().rss)


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def build(content: Path, out: Path, *, pdf: bool = False, fresh: bool = True, memory: bool = False) -> Cost:
    options = [*(() if pdf else ("--no-pdf",)), *(("--fresh",) if fresh else ())]
    return run_module("linjebok", "build", "--content", content, "--out", out, *options, memory=memory)
