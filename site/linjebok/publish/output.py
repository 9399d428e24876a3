"""The output folder: which files in it are the build's own, and keeping those that others have put there."""

import json
import os
import shutil
from contextlib import suppress
from pathlib import Path

from linjebok.disk import link_or_copy
from linjebok.publish.packs import listed_files

# Lists what the build wrote, so that the next one can tell its own files from those of others.
RECORD = ".linjebok.json"
# The typeset sections of the PDFs, which the next build may take.
SECTIONS = ".linjebok-sections"
# For a site that is published through git: its autocrlf would change every hash, and Jekyll would leave files out.
_FOR_GIT = {".gitattributes": b"* -text\n", ".nojekyll": b""}
_DAMAGE = (FileNotFoundError, ValueError, KeyError, TypeError, RecursionError)


class OutputError(Exception):
    """The folder cannot take the site. Nothing in it has changed."""


def check_output(out: Path, content: Path) -> None:
    target, source = out.resolve(), content.resolve()
    if source.is_relative_to(target):
        raise OutputError(f"{out} holds the content, {content}; choose another folder")
    if target.is_relative_to(source):
        raise OutputError(f"{out} lies in the content, {content}; choose a folder outside it")
    if Path.cwd().is_relative_to(target) or os.path.ismount(target):
        raise OutputError(f"{out} cannot be swapped for a new folder while it is in use; choose a folder inside it")
    _own_files(out)


def add_git_files(fresh: Path, out: Path) -> None:
    own = _own_files(out)
    for name, content in _FOR_GIT.items():
        if name in own or not (out / name).exists():
            (fresh / name).write_bytes(content)


def keep_files_of_others(fresh: Path, out: Path) -> None:
    if out.exists():
        _carry_over(out, fresh, _own_files(out))
        shutil.copymode(out, fresh)


def file_names(folder: Path) -> list[str]:
    parents = ((Path(parent).relative_to(folder).parts, files) for parent, _, files in os.walk(folder))
    return sorted("/".join((*parts, name)) for parts, files in parents for name in files)


def _own_files(out: Path) -> set[str]:
    if out.exists() and not out.is_dir():
        raise OutputError(f"{out} is a file; give a folder")
    if not out.exists() or not any(out.iterdir()):
        return set()
    with suppress(*_DAMAGE):
        return {RECORD, *json.loads((out / RECORD).read_bytes())["files"]}
    # A copy may have left out the record, since it is hidden. The lists for phones name the same files.
    with suppress(*_DAMAGE):
        own = {name + suffix for name in listed_files(out) for suffix in ("", ".br", ".gz")}
        for_git = (name for name in _FOR_GIT if (out / name).is_file() and (out / name).read_bytes() == _FOR_GIT[name])
        return {RECORD, SECTIONS, *own, *for_git}
    raise OutputError(f"{out} is not empty and no build made it; empty it or choose another folder")


def _carry_over(old: Path, fresh: Path, own: set[str]) -> None:
    """Links rather than moves, so that the old folder is whole until the swap."""
    own_folders = {name[:at] for name in own for at, letter in enumerate(name) if letter == "/"}

    def visit(prefix: str) -> None:
        for entry in list(os.scandir(old / prefix)):
            name = prefix + entry.name
            if name in own_folders and entry.is_dir(follow_symlinks=False):
                visit(f"{name}/")
            elif name not in own:
                _keep(old / name, fresh / name)

    visit("")


def _keep(source: Path, target: Path) -> None:
    if target.exists():
        raise OutputError(f"{source} was not made by a build, and the new site needs its name; move it away")
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_symlink():
        target.symlink_to(source.readlink())
    elif source.is_dir():
        shutil.copytree(source, target, symlinks=True, copy_function=link_or_copy)
    else:
        link_or_copy(source, target)
