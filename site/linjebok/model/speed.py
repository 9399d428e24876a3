"""What the Sth column can say."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

# From what says most about how fast to go, to what says least.
_WORDS = {"figure": "", "locomotive": "Enl lok", "etcs": "Enl ETCS", "signal": "Enl Hsi", "unknown": "?"}


@dataclass(frozen=True, slots=True)
class Speed:
    """A figure, or an answer that is never a figure.

    `signal` is Enl Hsi, and `etcs` is Enl ETCS. `locomotive` is an older book's open line, where the locomotive class
    sets the speed. `excess` is the 160 of 140/160, for trains with procentuellt överskridande. `ceiling` is a figure
    that holds besides one of these answers, when it is the lowest of several speeds.
    """

    kind: Literal["figure", "signal", "locomotive", "unknown", "etcs"]
    kmh: int | None = None
    excess: int | None = None
    ceiling: int | None = None

    @classmethod
    def of(cls, kmh: int, excess: int | None = None) -> "Speed":
        return cls("figure", kmh, excess)

    @property
    def word(self) -> str:
        """`Enl Hsi`, with no ceiling. A figure has none."""
        return _WORDS[self.kind]

    def __str__(self) -> str:
        if self.kind == "figure":
            return f"{self.kmh}/{self.excess}" if self.excess else str(self.kmh)
        return f"{self.word}, högst {self.ceiling}" if self.ceiling else self.word


BY_SIGNAL = Speed("signal")
BY_ETCS = Speed("etcs")
BY_LOCOMOTIVE = Speed("locomotive")
UNKNOWN = Speed("unknown")


def lowest(speeds: Iterable[Speed]) -> Speed:
    """A speed that exceeds none of them: 140/160 and 150 give 140/150, and Enl Hsi and 40 give Enl Hsi, at most 40."""
    return _lowest(tuple(speeds))


@lru_cache(maxsize=1024)
def _lowest(every: tuple[Speed, ...]) -> Speed:
    kind = max((speed.kind for speed in every), key=list(_WORDS).index)
    least = min(filter(None, (speed.kmh or speed.ceiling for speed in every)), default=None)
    if kind != "figure" or least is None:
        return Speed(kind, ceiling=least)
    excess = min(speed.excess or speed.kmh or least for speed in every)
    return Speed.of(least, excess if excess > least else None)
