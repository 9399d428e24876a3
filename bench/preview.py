"""The time from saving Inlandsbanan's longest listing to seeing the change, with all the bundled books previewed."""

import shutil
import tempfile
import time
from pathlib import Path
from statistics import median

from bench import browser
from bench.phones import served
from linjebok.locations import CONTENT

SAVES = 9
ROUTE = "ostersund-gallivare"


def main() -> None:
    times = []
    with tempfile.TemporaryDirectory() as folder:
        content = shutil.copytree(CONTENT, Path(folder) / "content")
        file = content / "inlandsbanan" / "routes" / f"{ROUTE}.csv"
        text = file.read_text(encoding="utf-8")
        with served("--content", content, "--watch") as port, browser.chromium() as page:
            page.set_default_timeout(30_000)
            page.goto(f"http://127.0.0.1:{port}/inlandsbanan/linje/{ROUTE}/")
            for save in range(SAVES):
                page.wait_for_timeout(1000)
                began = time.time()
                file.write_text(text.replace("vägen,", f"vägen nr{save},", 1), encoding="utf-8")
                page.locator(".listing[data-ready]", has_text=f"vägen nr{save}").wait_for()
                # By the page's own clock, since Playwright looks only now and then.
                opened = page.wait_for_function("() => window.opened && performance.timeOrigin + window.opened")
                times.append(opened.json_value() / 1000 - began)
    print(f"Save to refreshed preview: median {median(times):.2f} s, slowest {max(times):.2f} s of {SAVES} (target 1)")


if __name__ == "__main__":
    main()
