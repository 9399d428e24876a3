"""One file with the books' folders and the database, as they were at one moment."""

import os
import shutil
import sqlite3
import zlib
from contextlib import closing
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from linjebok.desk.publishing.publisher import change_lock, content_folders
from linjebok.desk.store.database import FILE_NAME, Database, DatabaseError
from linjebok.desk.store.states import book_files
from linjebok.disk import move, scratch_folder


class BackupError(Exception):
    """Nothing has been written."""


def back_up(content: Path, data: Path, file: Path) -> int:
    """Gives the number of books. The desk may be running."""
    with scratch_folder(file.absolute().parent, ".backup-") as scratch:
        scratch.chmod(0o700)
        books, copy, packed = scratch / "books", scratch / FILE_NAME, scratch / "backup.zip"
        # A restriction waits for the copying, but not for the packing.
        with change_lock(data), closing(Database(data)) as database, closing(sqlite3.connect(copy)) as connection:
            database.connection.backup(connection)
            connection.executescript("PRAGMA secure_delete = ON; DELETE FROM sessions; DELETE FROM password_links;")
            folders = content_folders(content)
            for book, folder in folders.items():
                for path in book_files(folder):
                    (books / book / path.relative_to(folder)).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(path, books / book / path.relative_to(folder))
        packed.touch(mode=0o600)
        with packed.open("wb") as stream:
            with ZipFile(stream, "w", ZIP_DEFLATED) as archive:
                for path in (copy, *sorted(books.rglob("*"))):
                    archive.write(path, path.relative_to(scratch))
            stream.flush()
            os.fsync(stream.fileno())
        move(packed, file)
    return len(folders)


def restore(file: Path, content: Path, data: Path) -> int:
    """Into folders that are new or empty. `content` becomes a folder of books, and their number is given."""
    for folder in (content, data):
        if folder.exists() and any(folder.iterdir()):
            raise BackupError(f"{folder} is not empty; restore into a new folder, or move the old one away")
    data.mkdir(mode=0o700, parents=True, exist_ok=True)
    with scratch_folder(data, ".restore-") as scratch:
        try:
            with ZipFile(file) as archive:
                archive.getinfo(FILE_NAME)
                archive.extractall(scratch)
            Database(scratch).close()
        except (BadZipFile, KeyError, EOFError, zlib.error, DatabaseError) as error:
            raise BackupError(f"{file} is not a whole backup that this Linjebok can read ({error})") from error
        books = sorted(scratch.glob("books/*"))
        content.mkdir(parents=True, exist_ok=True)
        for book in books:
            shutil.move(book, content / book.name)
        (scratch / FILE_NAME).chmod(0o600)
        move(scratch / FILE_NAME, data / FILE_NAME)
    return len(books)
