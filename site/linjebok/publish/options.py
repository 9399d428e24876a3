"""What a build is asked for."""

from dataclasses import dataclass

from linjebok.language import Language


@dataclass(frozen=True, slots=True)
class Options:
    """`fresh` reuses nothing from the previous build.

    With `pdfs` but without `typeset`, pages link to the PDFs and none is written: the caller serves them itself.
    Without `gated`, no warning is looked for. That is for a caller that has passed each change through the gate.
    A site that `has_desk` lets a phone be tied to a name, and give receipts.
    """

    language: Language
    base_url: str | None = None
    pdfs: bool = True
    compressed: bool = True
    fresh: bool = False
    typeset: bool = True
    gated: bool = True
    has_desk: bool = False
