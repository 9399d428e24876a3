"""Writes one file of the site with its compressed twins, taking what it can from the earlier build."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from linjebok.publish import compress
from linjebok.publish.packs import is_text
from linjebok.publish.reuse.earlier import TWINS, Earlier, Forms, hashes_of, seal_of


class Written(NamedTuple):
    """`hashes` is keyed by suffix, with "" for the file itself. `seals` is its entry in the build's record."""

    name: str
    hashes: dict[str, str]
    seals: list[str]


class Writer(NamedTuple):
    folder: Path
    earlier: Earlier
    compressed: bool

    def write(self, name: str, make: Callable[[], bytes], made_from: str | None = None) -> Written:
        """`made_from` is the hash of all that `make` can know."""
        forms, hashes = (made_from and self.earlier.file(name, made_from)) or self._forms(name, make())
        path = self.folder / name
        if not path.parent.is_dir():
            path.parent.mkdir(parents=True, exist_ok=True)
        for suffix, data in forms.items():
            with open(f"{path}{suffix}", "wb") as file:  # noqa: PTH123 (making a Path costs as much as the writing)
                file.write(data)
        vouched = filter(None, (TWINS if self._packs(name) else None, made_from))
        return Written(name, hashes, [seal_of(name, hashes, one) for one in vouched])

    def _packs(self, name: str) -> bool:
        return self.compressed and is_text(name)

    def _forms(self, name: str, data: bytes) -> Forms:
        if not self._packs(name):
            return hashes_of({"": data})
        return self.earlier.twins(name, data) or hashes_of({"": data, **compress.twins(name, data)})
