"""Making folders and moving files in ways that also hold on Windows."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

# Seconds between tries: about five in all.
_WAITS = (0.05, 0.1, 0.2, 0.4, 0.8, 1.5, 2.0)


def move(source: Path, target: Path) -> None:
    """Renames, over a file if there is one. A virus scanner may hold a new file for a moment, so it tries again."""
    for wait in _WAITS:
        try:
            source.replace(target)
            return
        except PermissionError:
            time.sleep(wait)
    try:
        source.replace(target)
    except PermissionError as error:
        advice = f"{error.strerror}; close any program that has it open, or check who may change it"
        raise PermissionError(error.errno, advice, str(target)) from error


def link_or_copy(source: str | Path, target: str | Path) -> None:
    """Some disks have no hard links."""
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


def new_folder(parent: Path, prefix: str) -> Path:
    """It has its parent's permissions. On Windows, what is moved out of a `tempfile` folder stays private."""
    folder = parent / f"{prefix}{secrets.token_hex(4)}"
    folder.mkdir()
    return folder


@contextmanager
def scratch_folder(parent: Path, prefix: str) -> Iterator[Path]:
    """A `new_folder` that is removed afterwards."""
    folder = new_folder(parent, prefix)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
