"""Imports a source and compares the result with the routes that it is known to hold.

python -m bench.importing SOURCE [--book inlandsbanan]    a text or a PDF of a bundled book
python -m bench.importing [--held-out]                    seeded lines, printed by Chromium and LibreOffice
"""

import argparse
import re
import shutil
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from functools import partial
from itertools import groupby
from pathlib import Path

from bench.house_styles import Sample, print_with_chromium, print_with_libreoffice, sample
from linjebok.importer import import_book
from linjebok.library import inspect_book, load_book
from linjebok.locations import CONTENT
from linjebok.model.route import Point, Route
from linjebok.model.speed import Speed

Key = tuple[int | None, int | None, str]


def keys(route: Route) -> list[Key]:
    return [(row.km, row.km_after, row.kind) for row in route.rows]


def in_order(route: Route) -> list[Point]:
    """The last row of each km: the speed from there on is what a driver is told."""
    return [[*points][-1] for km, points in groupby(route.points, lambda point: point.row.km) if km is not None]


def differing(ours: Route, right: Route) -> list[tuple[Point, Point]]:
    """Where the speeds in force differ. At a km that the import has lost, the speed of its row above is in force."""
    one, other = in_order(ours), in_order(right)
    matcher = SequenceMatcher(None, [p.row.km for p in one], [p.row.km for p in other], autojunk=False)
    pairs: list[tuple[Point, Point]] = []
    for change, start, end, first, last in matcher.get_opcodes():
        if change == "equal":
            pairs += zip(one[start:end], other[first:last], strict=True)
        elif start > 0 and end < len(one):
            between = ours.points[one[start - 1].index : one[end].index]
            for theirs in other[first:last]:
                # The row may be there with no km.
                pairs.append((next((mine for mine in between if mine.speed == theirs.speed), between[-1]), theirs))
    return [(mine, theirs) for mine, theirs in pairs if mine.speed != theirs.speed]


def is_marked(route: Route, point: Point, warned: set[tuple[str, int]]) -> bool:
    """By a doubt or a warning on the row that set the speed, or on a row between that one and the next change."""
    start = max(at for at in range(point.index + 1) if route.rows[at].speed or not at)
    end = next((at for at in range(point.index + 1, len(route.rows)) if route.rows[at].speed), point.index)
    rows = route.rows[start : end + 1]
    return any(re.search(r"(?i)sth|siffra", row.doubt) or (row.source.path, row.source.line) in warned for row in rows)


def compare(source: Path, routes: Sequence[Route], listed: bool) -> Counter[str]:
    with tempfile.TemporaryDirectory() as temporary:
        started = time.process_time()
        import_book([source], Path(temporary) / "bok")
        seconds = time.process_time() - started
        inspection = inspect_book(Path(temporary) / "bok")
    assert inspection.book, inspection.errors
    about_speed = [one for one in inspection.warnings if re.search("speed|hsi", one.code)]
    warned = {(one.source.path, one.source.line) for one in about_speed}
    found = inspection.book.routes
    total = Counter({"routes": len(routes), "routes written": len(found), "CPU ms": round(1000 * seconds)})
    for right in routes:
        total["rows"] += len(right.rows)
        ours = max(found, key=lambda one: SequenceMatcher(None, keys(one), keys(right), False).ratio(), default=None)
        if ours is None:
            continue
        missed = Counter(keys(right)) - Counter(keys(ours))
        speeds = differing(ours, right)
        unmarked = [(mine, theirs) for mine, theirs in speeds if not is_marked(ours, mine, warned)]
        total.update(
            {
                "right km and type": len(right.rows) - missed.total(),
                "rows written": len(ours.rows),
                "rows with osäker": sum(bool(row.doubt) for row in ours.rows),
                "km with another speed": len(speeds),
                "of which ?": sum(mine.speed.kind == "unknown" for mine, _ in speeds),
                "of which higher": sum(is_higher(mine.speed, theirs.speed) for mine, theirs in speeds),
                "of which unmarked": len(unmarked),
                "higher and unmarked": sum(is_higher(mine.speed, theirs.speed) for mine, theirs in unmarked),
            }
        )
        if listed and (missed or speeds):
            print(f"{source.name}: {right.title} as {ours.title}\n  missed:", *list(missed)[:5])
            for mine, theirs in speeds[:5]:
                mark = "UNMARKED" if (mine, theirs) in unmarked else "marked"
                print(f"  {mine.row.spot}: {mine.speed} for {theirs.speed}, {mark}")
    return total


def is_higher(mine: Speed, right: Speed) -> bool:
    """A figure where the signal decides counts as higher."""
    return mine.kmh is not None and mine.kmh > (right.kmh or 0)


def report(title: str, total: Counter[str]) -> None:
    print(f"{title}: {total['right km and type'] / total['rows']:.1%} of the rows right")
    print("  " + ", ".join(f"{name} {count}" for name, count in total.items()))


def house_styles(seeds: range, held_out: bool, folder: Path, listed: bool) -> None:
    printers: dict[str, Callable[[dict[Path, Sample]], None]] = {
        "Chromium": partial(print_with_chromium, chromium=shutil.which("chromium")),
        "LibreOffice": print_with_libreoffice,
    }
    for name, printer in printers.items():
        samples = {folder / f"{name}-{'held-out-' * held_out}{seed}.pdf": sample(seed, held_out) for seed in seeds}
        if unprinted := {path: one for path, one in samples.items() if not path.exists()}:
            printer(unprinted)
        total: Counter[str] = Counter()
        for path, one in samples.items():
            result = compare(path, one.routes, listed)
            is_exact = result["rows"] == result["right km and type"] == result["rows written"]
            is_exact &= result["routes"] == result["routes written"] and not result["km with another speed"]
            total.update(result, books=1, exact=int(is_exact))
            if listed and not is_exact:
                print(path.name, *one.style.values(), dict(+result), sep=" | ")
        report(name, total)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path, nargs="?")
    parser.add_argument("--book", default="inlandsbanan")
    parser.add_argument("--seeds", type=int, nargs=2, default=(500, 540), metavar=("FIRST", "STOP"))
    parser.add_argument("--held-out", action="store_true", help="house styles that it was not developed on")
    parser.add_argument("--keep", type=Path, help="a folder that keeps the printed PDFs between runs")
    parser.add_argument("--list", action="store_true", help="print the rows that are missed, and the other speeds")
    options = parser.parse_args()
    if options.source:
        report(options.source.name, compare(options.source, load_book(CONTENT / options.book).routes, options.list))
        return
    with tempfile.TemporaryDirectory() as temporary:
        house_styles(range(*options.seeds), options.held_out, (options.keep or Path(temporary)).resolve(), options.list)


if __name__ == "__main__":
    main()
