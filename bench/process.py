"""Runs commands and measures them."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


# A child inherits its parent's peak memory, so a small process in between starts and measures the command.
_MEASURE = """
import resource, subprocess, sys, time
began = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
"""


def run_module(*arguments: str | Path) -> Cost:
    """`python -m …` in a new process, with its wall time and its peak resident memory."""
    command = [sys.executable, "-c", _MEASURE, sys.executable, "-m", *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode:
        raise SystemExit(result.stderr)
    return Cost(*map(float, result.stdout.split()))


def build(content: Path, out: Path, *, pdf: bool = False) -> Cost:
    return run_module("linjebok", "build", "--content", content, "--out", out, *(() if pdf else ("--no-pdf",)))
