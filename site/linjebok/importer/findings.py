"""What the editor should look at."""

from collections import defaultdict
from dataclasses import dataclass, field

from linjebok.language import Language
from linjebok.model.message import translated


@dataclass(frozen=True, slots=True)
class Doubt:
    """`swedish` goes in the book's `osäker`, and `english` in an English report."""

    swedish: str
    english: str
    about_speed: bool = False


@dataclass(frozen=True, slots=True)
class Finding:
    """`origin` is the spot in the source, and `target` the one in the book, if there is one.

    `swedish` is for a row's doubts, which a Swedish report words as the book does. Any other `message` is translated.
    """

    origin: str
    message: str
    target: str = ""
    about_speed: bool = False
    swedish: str = ""

    def text(self, _: Language) -> str:
        message = self.swedish if self.swedish and _.code == "sv" else translated(self.message, _)
        return f"{' -> '.join(filter(None, (translated(self.origin, _), self.target)))}: {message}"


@dataclass(slots=True)
class Findings:
    """`left_out` holds the spots of each kind of thing that is not carried into the book."""

    items: list[Finding] = field(default_factory=list)
    left_out: dict[str, dict[str, None]] = field(default_factory=lambda: defaultdict(dict))

    def add(self, origin: str, message: str, target: str = "", about_speed: bool = False) -> None:
        self.items.append(Finding(origin, message, target, about_speed))

    def leave_out(self, what: str, origin: str) -> None:
        self.left_out[what][origin] = None
