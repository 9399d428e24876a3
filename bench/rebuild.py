"""Publishing a restriction, and building when nothing has changed, against a fresh build. All with PDFs."""

import shutil
import tempfile
from pathlib import Path
from statistics import median

from bench.compare import report
from bench.process import build
from linjebok.locations import CONTENT

_HEADER = "rutt,från,till,sth,gäller från,gäller till,orsak\n"


def rebuilds(content: Path, book: Path, out: Path, name: str, rounds: int) -> None:
    """`book` is a copy of Inlandsbanan within `content`. Each round adds one restriction to it."""
    fresh, restricted, unchanged = [], [], []
    rows = _HEADER
    for turn in range(rounds):
        fresh.append(build(content, out, pdf=True))
        unchanged.append(build(content, out, pdf=True, fresh=False).seconds)
        rows += f"mora-ostersund,{300 + turn}.000,{300 + turn}.500,20,2026-01-01,,Solkurva\n"
        (book / "restrictions.csv").write_text(rows, encoding="utf-8")
        restricted.append(build(content, out, pdf=True, fresh=False).seconds)
    whole = median(cost.seconds for cost in fresh)
    report(f"One new restriction against --fresh, {name}", median(restricted), whole, "s", "1/3")
    report(f"Nothing changed against --fresh, {name}", median(unchanged), whole, "s", "1/10")


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        content = shutil.copytree(CONTENT, Path(temporary, "content"))
        rebuilds(content, content / "inlandsbanan", Path(temporary, "site"), "five books", rounds=3)


if __name__ == "__main__":
    main()
