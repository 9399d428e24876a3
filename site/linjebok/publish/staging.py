"""The hidden folder beside the output in which a site is made, and the swap that publishes it."""

import ctypes
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock

from linjebok.disk import move

_AT_FDCWD = -100
_RENAME_EXCHANGE = 2


@contextmanager
def staging_folder(out: Path) -> Iterator[Path]:
    """Waits for any other build into `out`, clears up after one that was killed, and yields an empty folder."""
    out = out.resolve()
    out.parent.mkdir(parents=True, exist_ok=True)
    work = out.with_name(f".{out.name}.building")
    with FileLock(out.with_name(f".{out.name}.lock")):
        _clear(work, out)
        try:
            (work / "new").mkdir(parents=True)
            yield work / "new"
        finally:
            _clear(work, out)


def swap(fresh: Path, out: Path) -> None:
    """One step on Linux. Elsewhere it takes two, and `staging_folder` puts the old site back if only one was taken."""
    out = out.resolve()
    if out.exists():
        if _exchange(fresh, out):
            return
        move(out, fresh.with_name("old"))
    move(fresh, out)


def _exchange(one: Path, other: Path) -> bool:
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    return bool(rename and rename(_AT_FDCWD, os.fsencode(one), _AT_FDCWD, os.fsencode(other), _RENAME_EXCHANGE) == 0)


def _clear(folder: Path, out: Path) -> None:
    if (folder / "old").exists() and not out.exists():
        move(folder / "old", out)
    shutil.rmtree(folder, ignore_errors=True)
