"""Prints the table: `python -m bench.timing [commands] [library] [app] [desk]`."""

import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from bench.process import build
from bench.timing import app, books, commands, desk, library
from bench.timing.measure import Measure

PARTS = ("commands", "library", "app", "desk")
SEED = 1931


def main(parts: Sequence[str] = ()) -> None:
    small, large = ({one.name: one for one in _measures(size, parts or PARTS)} for size in (1, 10))
    print("| Measure | 1×, ms | 10×, ms | Growth | |\n|---|--:|--:|--:|---|")
    for name in (name for name in small if name in large):
        one, ten, most = small[name].milliseconds, large[name].milliseconds, small[name].most
        misses = {"faster than its input": ten > 10 * one, f"over {most} ms": most and max(one, ten) > most}
        missed = ", ".join(words for words, is_missed in misses.items() if is_missed)
        print(f"| {name} | {_figure(one)} | {_figure(ten)} | {ten / one:.1f} | {missed} |")


def _figure(milliseconds: float) -> str:
    return f"{milliseconds:,.0f}" if milliseconds >= 10 else f"{milliseconds:.2g}"


def _measures(size: int, parts: Sequence[str]) -> Iterator[Measure]:
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        network = books.generate(work / "natet", size, SEED)
        if "commands" in parts:
            yield from commands.measure(network, work / "commands")
        if "library" in parts:
            yield from library.measure(network)
        if "app" in parts:
            build(network.folder, work / "site")
            yield from app.measure(network, work / "site")
        if "desk" in parts:
            yield from desk.measure(network, work / "desk")
