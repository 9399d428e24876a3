"""Linjebok beside MkDocs Material: the same pages, in the same run, taking turns."""

import compileall
import tempfile
from pathlib import Path
from statistics import median

import linjebok
from bench import browser, trace
from bench.process import build, run_module
from bench.rival import write_project
from linjebok.library import load_books
from linjebok.locations import CONTENT

QUERIES = ("arvidsjar", "nyckel", "245,7", "vsi väg", "070-39")


def report(measure: str, ours: float, theirs: float, unit: str, target: str) -> None:
    print(f"{measure}: {ours:.1f} {unit} against {theirs:.1f} {unit}, ratio {ours / theirs:.2f} (target {target})")


def report_times(measure: str, times: list[float]) -> None:
    print(f"{measure}: median {median(times):.0f} ms, slowest {max(times):.0f} ms of {len(times)} (target 50)")


def builds(content: Path, folder: Path, name: str, target: str) -> None:
    project = write_project(load_books(content), folder / "mkdocs")
    rounds = [
        (build(content, folder / "ours"), run_module("mkdocs", "build", "-q", "-f", project, "-d", folder / "theirs"))
        for _ in range(3)
    ]
    ours, theirs = (median(cost.seconds for cost in costs) for costs in zip(*rounds, strict=True))
    report(f"Build without PDFs, {name}", ours, theirs, "s", target)


def in_the_browser(folder: Path) -> None:
    book = load_books(CONTENT / "inlandsbanan")[0]
    listing = f"{book.id}/linje/{max(book.routes, key=lambda route: len(route.rows)).id}/"
    with browser.hosted(folder) as host, browser.chromium() as page:
        ours, theirs = f"{host}ours/", f"{host}theirs/"
        browser.install(page, ours)
        browser.throttle(page)
        rounds = [[browser.open_time(page, s + listing, f"{s}{book.id}/") for s in (ours, theirs)] for _ in range(9)]
        report("Open the longest listing", median(r[0] for r in rounds), median(r[1] for r in rounds), "ms", "1/2")

        (folder / "empty.html").write_text("<!doctype html><p>-", encoding="utf-8")
        empty = median(browser.open_time(page, f"{host}empty.html", ours) for _ in range(5))
        print(f"For scale, an empty page opens in {empty:.0f} ms")

        browser.open_time(page, ours + listing, ours)
        tasks = browser.long_tasks_while_scrolling(page)
        print(f"Scrolling it: {len(tasks)} tasks over 50 ms {tasks or ''} (target none)")

        page.goto(f"{ours}{book.id}/sok/")
        page.wait_for_selector("[data-ready]", state="attached")
        report_times("Keystroke to search result", browser.keystrokes(page, "[name=q]", *QUERIES))
        page.goto(f"{ours}{book.id}/broms/")
        for name, value in (("weight", "200"), ("length", "300")):
            page.fill(f"[name={name}]", value)
        report_times("Keystroke to brake answer", browser.keystrokes(page, "[name=brakeWeight]", "228", "170", "135,5"))

        trace.report(page, "the listing", ours + listing, f"{ours}{book.id}/")
        trace.report(page, "an empty page", f"{host}empty.html", ours)


def main() -> None:
    # pip has done this for MkDocs, but does not for a clone.
    compileall.compile_dir(Path(linjebok.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as temporary:
        builds(CONTENT, Path(temporary, "five"), "five books", "1/2")
        builds(CONTENT / "inlandsbanan", Path(temporary, "one"), "Inlandsbanan", "none")
        in_the_browser(Path(temporary, "one"))


if __name__ == "__main__":
    main()
