"""What a build can take from the one before it. The output folder is the only cache."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path

from linjebok.disk import link_or_copy
from linjebok.publish.inputs import Inputs, digest, file_hash, program_hash
from linjebok.publish.output import RECORD, file_names


@dataclass(frozen=True, slots=True)
class PreviousBuild:
    """The record of the build in `folder`. A file is checked against its hash in `files` before it is taken.

    `site`, `pages` (by address) and `pdfs` (by file name) hold the hash of what each was made from.
    """

    folder: Path
    site: str | None = None
    pages: Mapping[str, str] = field(default_factory=dict)
    pdfs: Mapping[str, str] = field(default_factory=dict)
    files: Mapping[str, str] = field(default_factory=dict)
    counts: tuple[int, ...] = ()

    @classmethod
    def read(cls, folder: Path) -> "PreviousBuild":
        """Nothing is reused if the record is missing or damaged, or another version of the program wrote it."""
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
            record = json.loads((folder / RECORD).read_bytes())
            if program_hash() and record.pop("checksum") == digest(program_hash(), record):
                return cls(folder, **record)
        return cls(folder)

    def is_whole_site(self, made_from: str | None) -> bool:
        return made_from is not None and made_from == self.site and all(map(self.is_intact, self.files))

    def had(self, name: str, data: bytes) -> bool:
        return self.files.get(name) == sha256(data).hexdigest()

    def is_intact(self, name: str) -> bool:
        with suppress(OSError):
            return name in self.files and file_hash(self.folder / name) == self.files[name]
        return False

    def copy(self, name: str, folder: Path) -> bool:
        """Puts the file in the new site's folder, if it is intact."""
        if intact := self.is_intact(name):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            link_or_copy(self.folder / name, folder / name)
        return intact


def write_record(
    folder: Path, inputs: Inputs, counts: tuple[int, ...], pages: Mapping[str, str], pdfs: Mapping[str, str]
) -> None:
    files = {name: file_hash(folder / name) for name in file_names(folder)}
    record = {"site": inputs.site, "pages": pages, "pdfs": pdfs, "files": files, "counts": counts}
    checksum = digest(program_hash(), record)
    (folder / RECORD).write_bytes(json.dumps({**record, "checksum": checksum}, separators=(",\n", ":")).encode())
