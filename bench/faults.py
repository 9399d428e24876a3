"""Seeds single faults in Inlandsbanan's listings, and prints the share that `linjebok check` catches.

    python bench/faults.py [--each 200] [--seed 1] [--missed]

A fault is caught if it gives an error or a warning that the clean book lacks. Line numbers are left out of that
comparison, since a dropped row shifts them.
"""

import argparse
import csv
import random
import re
import shutil
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from linjebok.library import inspect_book
from linjebok.locations import CONTENT

Rows = list[dict[str, str]]
# Spoils the row at an index, given the book's signatures. False means that the row does not suit this fault.
Fault = Callable[[Rows, int, random.Random, list[str]], bool]


def wrong_km_digit(rows: Rows, at: int, chance: random.Random, _: list[str]) -> bool:
    km = rows[at]["km"]
    digits = [position for position, sign in enumerate(km) if sign.isdigit()]
    if digits:
        position = chance.choice(digits)
        rows[at]["km"] = km[:position] + chance.choice("0123456789".replace(km[position], "")) + km[position + 1 :]
    return bool(digits)


def swapped_rows(rows: Rows, at: int, *_: object) -> bool:
    rows[at : at + 2] = rows[at : at + 2][::-1]
    return at + 1 < len(rows)


def slid_speed(rows: Rows, at: int, chance: random.Random, _: list[str]) -> bool:
    to = at + chance.choice((-1, 1))
    if not rows[at]["sth"] or not 0 <= to < len(rows):
        return False
    rows[to]["sth"], rows[at]["sth"] = rows[at]["sth"], ""
    return True


def dropped_row(rows: Rows, at: int, *_: object) -> bool:
    del rows[at]
    return True


def wrong_signature(rows: Rows, at: int, chance: random.Random, signatures: list[str]) -> bool:
    """Another place of the book, which is harder to catch than a signature that does not exist."""
    old = rows[at]["signatur"]
    rows[at]["signatur"] = chance.choice([signature for signature in signatures if signature != old])
    return bool(old)


FAULTS: dict[str, Fault] = {
    "a wrong km digit": wrong_km_digit,
    "two rows swapped": swapped_rows,
    "a speed slid one row": slid_speed,
    "a dropped row": dropped_row,
    "a wrong signature": wrong_signature,
}


def findings(folder: Path) -> Counter[tuple[str, str, str]]:
    inspection = inspect_book(folder)
    return Counter(
        (problem.source.path, problem.code, re.sub(r"line \d+", "", problem.message))
        for problem in (*inspection.problems, *inspection.accepted)
        if problem.code != "unused-acceptance"
    )


def read(path: Path) -> Rows:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, restval=""))


def write(path: Path, rows: Rows) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def trials(each: int, seed: int) -> Iterator[tuple[str, dict[str, str], bool]]:
    """The kind of fault, the row it struck, and whether it was caught. Every row is equally likely."""
    chance = random.Random(seed)
    with tempfile.TemporaryDirectory() as scratch:
        # The prose has no bearing on a listing's checks, and is most of the time it takes to read the book.
        prose = shutil.ignore_patterns("*.md", "images")
        folder = Path(shutil.copytree(CONTENT / "inlandsbanan", Path(scratch) / "inlandsbanan", ignore=prose))
        listings = {path: read(path) for path in sorted((folder / "routes").glob("*.csv"))}
        signatures = [row["signatur"] for row in read(folder / "places.csv") if row["signatur"]]
        spots = [(path, at) for path, rows in listings.items() for at in range(len(rows))]
        clean = findings(folder)
        for kind, fault in FAULTS.items():
            done = 0
            while done < each:
                path, at = chance.choice(spots)
                rows = [dict(row) for row in listings[path]]
                if fault(rows, at, chance, signatures):
                    write(path, rows)
                    yield kind, listings[path][at], bool(findings(folder) - clean)
                    write(path, listings[path])
                    done += 1


def main() -> None:
    parser = argparse.ArgumentParser(description="The share of seeded faults in Inlandsbanan that check catches.")
    parser.add_argument("--each", type=int, default=200, help="faults of each kind")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--missed", action="store_true", help="count the missed faults by type of row")
    options = parser.parse_args()
    results = list(trials(options.each, options.seed))
    for kind in (*FAULTS, "all"):
        outcomes = [(row, caught) for name, row, caught in results if kind in (name, "all")]
        missed = Counter(row["typ"] for row, caught in outcomes if not caught)
        caught = len(outcomes) - missed.total()
        print(f"{kind:22}{caught:5} of {len(outcomes):<5}{caught / len(outcomes):7.1%}")
        if options.missed:
            print("    missed:", ", ".join(f"{name} {count}" for name, count in missed.most_common()) or "none")


if __name__ == "__main__":
    main()
