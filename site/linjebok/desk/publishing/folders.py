"""Brings a folder from one state to another, and back again if what follows fails."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from linjebok.desk.errors import RefusedError
from linjebok.desk.store.states import Manifest, States, differing
from linjebok.disk import move, scratch_folder
from linjebok.language import Language

SCRATCH_PREFIX = ".desk-"


@contextmanager
def replacing_files(states: States, folder: Path, before: Manifest, after: Manifest) -> Iterator[None]:
    """Each file is replaced in one step. Going back only renames, so it works on a full disk."""
    names = differing(before, after)
    # Removals come first, since a file may give way to a folder, or to the same name in another case.
    names.sort(key=lambda name: name in after)
    folder.mkdir(parents=True, exist_ok=True)
    replaced: list[tuple[Path, Path]] = []
    try:
        with scratch_folder(folder, SCRATCH_PREFIX) as scratch:
            for number, name in enumerate(names):
                _stage(states, folder / name, before.get(name), after.get(name), scratch / str(number))
            try:
                for number, name in enumerate(names):
                    replaced.append((folder / name, scratch / f"{number}.old"))
                    _put(scratch / f"{number}.new", folder / name, folder)
                for parent in {folder, *((folder / name).parent for name in names)}:
                    _sync(parent)
                yield
            except BaseException:
                for path, old in reversed(replaced):
                    _put(old, path, folder)
                raise
    finally:
        with suppress(OSError):
            folder.rmdir()


def clear_scratch(folder: Path) -> None:
    """Removes what a killed desk left in a book's folder."""
    for path in folder.glob(f"{SCRATCH_PREFIX}*"):
        shutil.rmtree(path, ignore_errors=True)


def _stage(states: States, path: Path, before: str | None, after: str | None, stem: Path) -> None:
    if before:
        if not path.is_file() or sha256(path.read_bytes()).hexdigest() != before:
            _ = Language()
            raise RefusedError(_("{name} was changed on the server just now. Try again.", name=path.name))
        shutil.copy2(path, stem.with_suffix(".old"))
    if after:
        with stem.with_suffix(".new").open("wb") as file:
            file.write(states.file(after))
            file.flush()
            os.fsync(file.fileno())
        if before:
            shutil.copymode(path, stem.with_suffix(".new"))


def _sync(folder: Path) -> None:
    """After a power cut, the log must not have a change that the folder lacks. Windows cannot open a folder."""
    with suppress(PermissionError, FileNotFoundError, NotADirectoryError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _put(source: Path, path: Path, root: Path) -> None:
    """With no `source`, the file is removed, and so are the folders that this leaves empty."""
    if source.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        move(source, path)
        return
    path.unlink(missing_ok=True)
    with suppress(OSError):
        for parent in path.relative_to(root).parents[:-1]:
            (root / parent).rmdir()
