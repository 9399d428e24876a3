"""What the Sth column can say."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Speed:
    """A figure, or one of three answers that are never a figure.

    `signal` is Enl Hsi. `locomotive` is an older book's open line, where the locomotive class sets the speed.
    `excess` is the 160 of 140/160, for trains with procentuellt överskridande.
    """

    kind: Literal["figure", "signal", "locomotive", "unknown"]
    kmh: int | None = None
    excess: int | None = None

    @classmethod
    def of(cls, kmh: int, excess: int | None = None) -> "Speed":
        return cls("figure", kmh, excess)

    def __str__(self) -> str:
        if self.kind == "figure":
            return f"{self.kmh}/{self.excess}" if self.excess else str(self.kmh)
        return {"signal": "Enl Hsi", "locomotive": "Enl lok", "unknown": "?"}[self.kind]


BY_SIGNAL = Speed("signal")
BY_LOCOMOTIVE = Speed("locomotive")
UNKNOWN = Speed("unknown")
