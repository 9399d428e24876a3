"""Uploaded files as names and bytes. A zip is read in memory, and no name in it is used before it has been checked."""

import re
import unicodedata
import zlib
from collections.abc import Iterable
from pathlib import PurePosixPath
from typing import IO
from zipfile import BadZipFile, ZipFile, ZipInfo

from werkzeug.datastructures import FileStorage

from linjebok.desk.errors import RefusedError
from linjebok.language import Language
from linjebok.reader.files import sizes
from linjebok.reader.files.folder import is_litter

_ = Language()
UPLOAD_BYTES = 100 * sizes.MB
UNPACKED_BYTES = 200 * sizes.MB
MOST_FILES = 5000
_LONGEST_NAME = 150
_UNSAFE = re.compile(r'[<>:"|?*\x00-\x1f]|^\.\.?$')
# A browser adds this to the name of a file that is downloaded twice.
_COPY_NUMBER = re.compile(r" ?\(\d+\)(?=\.\w+$)")


def uploaded(uploads: Iterable[FileStorage]) -> dict[str, bytes]:
    """By path. A zip gives the files in it."""
    files: dict[str, bytes] = {}
    for upload in (one for one in uploads if one.filename):
        name = _COPY_NUMBER.sub("", re.split(r"[\\/]", upload.filename or "")[-1])
        found = (
            _unzipped(upload.stream, name)
            if name.lower().endswith(".zip")
            else {_checked(name): _read(upload.stream, name)}
        )
        if twice := files.keys() & found.keys():
            raise RefusedError(_("{name} was given twice.", name=min(twice)))
        files |= found
        _check_total(len(files), sum(map(len, files.values())))
    files = {name: data for name, data in files.items() if not any(map(is_litter, name.split("/")))}
    if not files:
        raise RefusedError(_("Choose a file to upload."))
    folders = {folder.as_posix() for name in files for folder in PurePosixPath(name).parents}
    if both := folders & files.keys():
        raise RefusedError(_("{name} cannot be the name of a file in a book.", name=min(both)))
    return files


def _unzipped(stream: IO[bytes], name: str) -> dict[str, bytes]:
    try:
        with ZipFile(stream) as archive:
            members = [member for member in archive.infolist() if not member.filename.endswith(("/", "\\"))]
            _check_total(len(members), sum(member.file_size for member in members))
            files = {_checked(_name(member)): _read(archive.open(member), member.filename) for member in members}
    except (BadZipFile, RuntimeError, NotImplementedError, EOFError, ValueError, OSError, zlib.error) as error:
        raise RefusedError(_("{name} is damaged or has a password. Make the zip file again.", name=name)) from error
    if len(files) < len(members):
        raise RefusedError(_("{name} has two files with the same name.", name=name))
    return files


def _name(member: ZipInfo) -> str:
    """A Mac writes UTF-8 without saying so."""
    try:
        return member.filename.encode("cp437").decode()
    except UnicodeError:
        return member.filename


def _checked(name: str) -> str:
    steps = unicodedata.normalize("NFC", name).replace("\\", "/").removeprefix("./").split("/")
    is_plain = all(step and not _UNSAFE.search(step) and len(step.encode()) <= _LONGEST_NAME for step in steps)
    if not is_plain or len(steps) > sizes.FOLDER_DEPTH + 3:
        raise RefusedError(_("{name} cannot be the name of a file in a book.", name=name[:_LONGEST_NAME]))
    return "/".join(steps)


def _read(stream: IO[bytes], name: str) -> bytes:
    data = stream.read(sizes.FILE_BYTES + 1)
    if len(data) > sizes.FILE_BYTES:
        raise RefusedError(
            _("{name} is larger than the limit of {limit} MB.", name=name, limit=sizes.FILE_BYTES // sizes.MB)
        )
    return data


def _check_total(count: int, size: int) -> None:
    if count > MOST_FILES or size > UNPACKED_BYTES:
        raise RefusedError(
            _(
                "An upload has at most {count} files and {limit} MB unpacked.",
                count=MOST_FILES,
                limit=UNPACKED_BYTES // sizes.MB,
            )
        )
