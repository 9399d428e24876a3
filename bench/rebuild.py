"""Publishing a restriction, and building when nothing has changed, against a fresh build. All with PDFs."""

import shutil
import tempfile
from pathlib import Path
from statistics import median

from bench.compare import report
from bench.network import generate
from bench.process import build
from linjebok.locations import CONTENT

_HEADER = "rutt,från,till,sth,gäller från,gäller till,orsak\n"


def rebuilds(content: Path, book: Path, out: Path, name: str, rounds: int, target: str) -> None:
    """`book` is a copy of Inlandsbanan within `content`. Each round adds one restriction to it, in both directions."""
    fresh, restricted, unchanged = [], [], []
    rows = _HEADER
    build(content, out, pdf=True)
    for turn in range(rounds):
        unchanged.append(build(content, out, pdf=True, fresh=False).seconds)
        first, last = f"{300 + turn}.000", f"{300 + turn}.500"
        rows += f"mora-ostersund,{first},{last},20,2026-01-01,,Solkurva\n"
        rows += f"ostersund-mora,{last},{first},20,2026-01-01,,Solkurva\n"
        (book / "restrictions.csv").write_text(rows, encoding="utf-8")
        restricted.append(build(content, out, pdf=True, fresh=False))
        reused = _files(out)
        fresh.append(build(content, out, pdf=True))
        if _files(out) != reused:
            raise SystemExit(f"{name}: the build with one new restriction differs from --fresh")
    whole, whole_cpu = median(cost.seconds for cost in fresh), median(cost.cpu_seconds for cost in fresh)
    label = f"One new restriction against --fresh, {name}"
    report(label, median(cost.seconds for cost in restricted), whole, "s", target)
    report(f"{label}, CPU time", median(cost.cpu_seconds for cost in restricted), whole_cpu, "s", target)
    report(f"Nothing changed against --fresh, {name}", median(unchanged), whole, "s", "1/10")


def _files(folder: Path) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def five_books() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        content = shutil.copytree(CONTENT, Path(temporary, "content"))
        rebuilds(content, content / "inlandsbanan", Path(temporary, "site"), "five books", rounds=3, target="1/3")


def national_book() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        book = generate(Path(temporary, "natet"), 10)
        rebuilds(book, book, Path(temporary, "site"), "10×", rounds=1, target="1/4")


def main() -> None:
    five_books()
    national_book()


if __name__ == "__main__":
    main()
