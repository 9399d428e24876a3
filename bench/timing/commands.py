"""Each command, in a new process. `desk` and those of its data are timed with the desk."""

import shutil
from collections.abc import Iterator
from contextlib import ExitStack
from datetime import timedelta
from pathlib import Path

from bench.phones import served
from bench.process import run_module
from bench.timing.books import Network
from bench.timing.measure import Measure, timed
from linjebok.model.editions import today


def command(name: str, *arguments: str | Path) -> Measure:
    """The name's first word is the command."""
    return Measure(f"`{name}`", run_module("linjebok", name.split()[0].rstrip(","), *arguments).seconds * 1000)


def measure(network: Network, work: Path) -> Iterator[Measure]:
    book, copy = network.folder, Path(shutil.copytree(network.folder, work / "copy" / network.folder.name))
    site, pdf = ("--out", work / "site"), ("--out", work / "book.pdf")
    yield command("new", work / "new")
    yield command("check", book)
    yield command("export", book)
    yield command("brake", book, "speed", "--percent", "85", "--length", "300")
    yield command("build --no-pdf", "--content", book, "--out", work / "plain", "--no-pdf")
    yield command("build", "--content", copy, *site)
    yield command("build, nothing changed", "--content", copy, *site)
    with (copy / "restrictions.csv").open("a", encoding="utf-8") as file:
        file.write(f",upp-0,2.000,2.500,5,{today()},,Solkurva\n,ned-0,2.500,2.000,5,{today()},,Solkurva\n")
    yield command("build, one new restriction", "--content", copy, *site)
    yield command("diff", book, copy)
    yield command("pdf --route", book, *pdf, "--route", "upp-0")
    yield command("pdf --from --to", book, *pdf, "--from", network.journey[0], "--to", network.journey[1])
    yield command("pdf --bulletin", book, *pdf, "--bulletin")
    yield command("pdf --since", copy, *pdf, "--since", book)
    yield command("pdf", book, *pdf)
    yield command("import, of that PDF", work / "book.pdf", "--out", work / "imported")
    yield command("revise", copy, "--valid-from", str(today() + timedelta(days=30)))
    yield command("approve", copy, "--by", "Granskare")
    with ExitStack() as stack:
        ports: list[int] = []
        yield timed("`serve --no-pdf`", lambda: ports.append(stack.enter_context(served("--content", book))))
        yield command("verify", f"http://127.0.0.1:{ports[0]}/")
