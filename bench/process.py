"""Runs commands and measures them."""

import re
import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float


def run_module(*arguments: str | Path) -> Cost:
    """`python -m …` in a new process."""
    began, cpu_before = time.perf_counter(), _cpu_of_children()
    done = subprocess.run([sys.executable, "-m", *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    if done.returncode:
        raise SystemExit(done.stderr.decode())
    return Cost(time.perf_counter() - began, _cpu_of_children() - cpu_before)


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def build(content: Path, out: Path, *, pdf: bool = False, fresh: bool = True) -> Cost:
    options = [*(() if pdf else ("--no-pdf",)), *(("--fresh",) if fresh else ())]
    return run_module("linjebok", "build", "--content", content, "--out", out, *options)


@contextmanager
def running(command: str, *options: str | Path) -> Iterator[int]:
    """Yields the port of `linjebok serve` or `linjebok desk` on 127.0.0.1."""
    arguments = [sys.executable, "-m", "linjebok", command, "--port", "0", *map(str, options)]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as server:
        try:
            ports = (int(found[1]) for line in server.stdout or () if (found := re.search(r"1:(\d+)/", line)))
            yield next(ports, 0) or sys.exit(f"linjebok {command} did not start")
        finally:
            server.terminate()
