"""How well the estimator follows. These figures do not depend on the machine."""

import csv
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

from playwright.sync_api import Page

from bench.browser import hosted
from bench.following.railway import railway, rows
from linjebok.model.book import Book
from linjebok.model.geometry import Polyline
from linjebok.model.track import LEAST_UNCERTAINTY
from linjebok.reader.track.geojson import read_geojson
from linjebok.web.position import steps, tracks

ROOT = Path(__file__).parents[2]
_TICKS_AN_HOUR = 7200
# The logs give no accuracy, so each fix claims what a phone's usually does.
_CLAIMED_ACCURACY = 10
_ASK = """async ([name, question]) => {
    const judge = await import("/bench/following/judge.js");
    return judge[name]({ ...question, scripts: "/static/js/" });
}"""


@contextmanager
def sources_in(page: Page) -> Iterator[None]:
    """Lets the page import the project's scripts."""
    with hosted(ROOT) as site:
        page.goto(f"{site}bench/following/")
        yield


def seeded_run(page: Page, book: Book, route_id: str, seed: int) -> dict[str, Any]:
    """Every other pair of seeds has a 400 m train. Odd seeds have a phone that gives no speed."""
    route = book.route[route_id]
    question = {
        "tracks": tracks(book),
        "route": route_id,
        "railway": railway(route, book.stretched[route_id], seed),
        "rows": rows(route),
        "seed": seed,
        "trainLength": 400 if seed // 2 % 2 else 0,
    }
    return dict(page.evaluate(_ASK, ["seededRun", question]))


def report_runs(page: Page, book: Book, seeds: range) -> None:
    print("route: hours, share following, within 100 m at a fix and at any moment, worst 95th percentile;")
    print("  moments of each fault; share with a lower speed than the true one")
    for route in book.followable:
        runs = [seeded_run(page, book, route.id, seed) for seed in seeds]
        total = {name: sum(one[name] for one in runs) for name in runs[0] if name != "faults"}
        print(
            f"{route.id}: {total['ticks'] / _TICKS_AN_HOUR:.0f} h, {total['following'] / total['ticks']:.1%}, "
            f"{total['near'] / total['fixes']:.1%}, {total['within'] / total['following']:.1%}, "
            f"{max(one['p95'] for one in runs):.0f} m; "
            f"jumps {total['jumps']}, higher speed {total['higher']}, outside the span {total['outside']}, "
            f"wrong way {total['wrongWay']}; {total['lower'] / total['following']:.1%}"
        )
        for seed, one in zip(seeds, runs, strict=True):
            for fault in one["faults"][:1]:
                print(f"  seed {seed}, first at {fault}")


def report_logs(page: Page, folder: Path) -> None:
    """The folder holds Infrabel's `log_N.csv`, each with its `track_N.geojson`."""
    logs = sorted(folder.glob("log_*.csv"))
    if not logs:
        raise SystemExit(f"{folder} has no log_N.csv")
    for log in logs:
        text = log.with_name(log.name.replace("log_", "track_")).with_suffix(".geojson").read_text(encoding="utf-8")
        line = Polyline(read_geojson(text, ())[0])
        length = round(line.along[-1])
        ties = [(0, 0, 0), (len(line.points) - 1, length, LEAST_UNCERTAINTY)]
        route = {"length": length, "line": 0, "ties": ties, "reversals": [], "top": 160}
        question = {"tracks": {"lines": [steps(line.points)], "routes": {"log": route}}, "fixes": _fixes(log)}
        found = page.evaluate(_ASK, ["realLog", question])
        print(
            f"{log.stem}: {found['used']} of {found['fixes']} fixes used, lost at {found['lost']}, wrong way at "
            f"{found['wrongWay']}; furthest back {found['back']:.0f} m, "
            f"largest step {found['fastest']:.0f} m a second; "
            f"{found['outside']} of {found['sure']} RTK fixes on the track outside the span"
        )


def _fixes(log: Path) -> list[dict[str, object]]:
    with log.open(encoding="utf-8", newline="") as file:
        return [
            {
                "lat": float(row["latitude"]),
                "lon": float(row["longitude"]),
                "accuracy": _CLAIMED_ACCURACY,
                "time": datetime.fromisoformat(f"{row['timestamp']}Z").timestamp(),
                "sure": row["position_type"].startswith("NARROW_INT"),
            }
            for row in csv.DictReader(file)
        ]
