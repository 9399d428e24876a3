"""The build that lies in the output folder. Whatever is taken from it is first checked against its hash."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from linjebok.publish.output import RECORD
from linjebok.publish.reuse.inputs import digest, file_hash, program_hash

# In a seal, in place of what the file was made from: it vouches for the twins alone.
TWINS = "twins"

_DAMAGE = (OSError, ValueError, KeyError, TypeError, RecursionError)


# A file and its twins, and their hashes. Both are keyed by suffix, with "" for the file itself.
Forms = tuple[dict[str, bytes], dict[str, str]]


def site_hash(folder: Path, names: Iterable[str], known: Mapping[str, str]) -> str:
    return digest(*((name, known.get(name) or file_hash(folder / name)) for name in names))


def pdf_record(pdf: bytes, book: str | None, says: str) -> dict[str, str | None]:
    """`book` is the hash of its book's files, and `says` of what it says. The seal ties both to the PDF."""
    return {"book": book, "says": says, "seal": digest(book, says, sha256(pdf).hexdigest())}


def hashes_of(forms: dict[str, bytes]) -> Forms:
    return forms, {suffix: sha256(content).hexdigest() for suffix, content in forms.items()}


def seal_of(name: str, hashes: Mapping[str, str], made_from: str) -> str:
    """Ties a file and its twins to each other, to the program, and to what else the file was made from."""
    return digest(program_hash(), name, hashes, made_from)


@dataclass(frozen=True, slots=True)
class Earlier:
    """With an empty `record`, nothing is reused."""

    folder: Path
    record: Any = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Path) -> "Earlier":
        with suppress(*_DAMAGE):
            return cls(folder, json.loads((folder / RECORD).read_bytes()))
        return cls(folder)

    def has_book(self, made_from: str | None) -> bool:
        with suppress(*_DAMAGE):
            return made_from is not None and made_from in self.record["books"]
        return False

    def is_site(self, made_from: str | None) -> bool:
        """Whether the folder holds the whole site that these inputs give."""
        with suppress(*_DAMAGE):
            if made_from and self.record["made_from"] == made_from:
                files = site_hash(self.folder, self.record["files"], {})
                return bool(self.record["seal"] == digest(made_from, files, self.record["counts"]))
        return False

    def file(self, name: str, made_from: str) -> Forms | None:
        """A file that was made from the same."""
        with suppress(*_DAMAGE):
            return self._sealed(name, None, made_from)
        return None

    def twins(self, name: str, data: bytes) -> Forms | None:
        """A file that has the same bytes as before, with its twins."""
        with suppress(*_DAMAGE):
            return self._sealed(name, data, TWINS)
        return None

    def _sealed(self, name: str, data: bytes | None, made_from: str) -> Forms | None:
        seals = self.record["seals"][name]
        found = {"": (self.folder / name).read_bytes() if data is None else data}
        for suffix in (".br", ".gz"):
            with suppress(FileNotFoundError):
                found[suffix] = (self.folder / f"{name}{suffix}").read_bytes()
        forms = hashes_of(found)
        return forms if program_hash() and seal_of(name, forms[1], made_from) in seals else None

    def pdf(self, path: str, made_from: str | None) -> tuple[bytes, str] | None:
        """The PDF and the hash of what it says, if `made_from` is either of its two hashes."""
        with suppress(*_DAMAGE):
            entry = self.record["pdfs"][path]
            if made_from and made_from in (entry["book"], entry["says"]):
                pdf = (self.folder / path).read_bytes()
                return (pdf, entry["says"]) if entry == pdf_record(pdf, entry["book"], entry["says"]) else None
        return None
