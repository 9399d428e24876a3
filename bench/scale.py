"""Networks of 1, 10 and 100 times Inlandsbanan, each as one book."""

import tempfile
import time
from pathlib import Path

from bench import browser
from bench.compare import QUERIES, report_times
from bench.network import generate
from bench.process import build


def on_a_phone(folder: Path) -> None:
    with browser.hosted(folder) as site, browser.chromium() as page:
        began = time.perf_counter()
        browser.install(page, site)
        print(f"10×: installed in {time.perf_counter() - began:.1f} s")
        browser.throttle(page)
        page.goto(f"{site}natet/sok/")
        page.wait_for_selector("[data-ready]", state="attached")
        report_times("10×: keystroke to search result", browser.keystrokes(page, "[name=q]", *QUERIES))


def main() -> None:
    for times in (1, 10, 100):
        with tempfile.TemporaryDirectory() as temporary:
            content, out = generate(Path(temporary, "natet"), times), Path(temporary, "site")
            for pdf in (False, True):
                cost = build(content, out, pdf=pdf, memory=True)
                print(f"{times}× {'with' if pdf else 'without'} PDFs: {cost.seconds:.1f} s, {cost.megabytes:.0f} MB")
            if times == 10:
                on_a_phone(out)


if __name__ == "__main__":
    main()
