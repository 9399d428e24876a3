"""What Typst is asked for, whichever process it runs in."""

import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from linjebok.pdf.pages.nodes import Node
from linjebok.pdf.typesetting import press


class LayoutError(Exception):
    """Typst's own message."""


class Run(NamedTuple):
    """The arguments of `press.run`."""

    template: str
    data: str
    files: Mapping[str, bytes]
    survey: bool = False


class Typeset(NamedTuple):
    """The result of `press.run`."""

    pdf: bytes
    survey: Any
    fault: str

    def sound(self) -> "Typeset":
        if self.fault:
            raise LayoutError(self.fault)
        return self


# Takes runs that do not depend on each other, and gives their results in the same order.
Press = Callable[[Iterable[Run]], Iterable[Typeset]]


def in_this_process(runs: Iterable[Run]) -> Iterable[Typeset]:
    return (Typeset(*press.run(*run)) for run in runs)


@dataclass(frozen=True, slots=True)
class Engine:
    """`files` has the pictures and the plates of one printout."""

    press: Press
    files: dict[str, bytes]

    def run_of(self, data: Node, files: Iterable[str]) -> Run:
        return Run("main.typ", json.dumps(data), {name: self.files[name] for name in files}, "survey" in data)

    def refusal(self, text: str = "", picture: str | None = None) -> str:
        """Why this cannot be printed, if it cannot."""
        files = {picture: self.files[picture]} if picture else {}
        [result] = self.press([Run(press.PROBE, json.dumps({"text": text, "picture": picture}), files)])
        return result.fault
