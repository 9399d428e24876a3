"""What a build is asked for."""

from dataclasses import dataclass

from linjebok.language import Language


@dataclass(frozen=True, slots=True)
class Options:
    """`fresh` reuses nothing from an earlier build."""

    language: Language
    base_url: str | None = None
    pdfs: bool = True
    compressed: bool = True
    fresh: bool = False

    @property
    def settings(self) -> object:
        """Those that change what is written, less the language, which is in each book's hash."""
        return (self.base_url, self.pdfs, self.compressed)
