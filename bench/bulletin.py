"""Inlandsbanan with a year's 2,000 restrictions, beside the same book with its last 20."""

import random
import shutil
import tempfile
from datetime import timedelta
from pathlib import Path
from statistics import median

from playwright.sync_api import Page

from bench import browser
from bench.process import build
from linjebok.library import load_book
from linjebok.locations import CONTENT
from linjebok.model.editions import today
from linjebok.model.text import format_km

_HEADER = "nr,rutt,från,till,sth,gäller från,gäller till,orsak"
_YEARLY = 2000
# The time of the first frame that has the script's own list.
_DRAWN = """() => new Promise((done) => {
    const check = () => document.querySelector("main.live") ? done(performance.now()) : requestAnimationFrame(check);
    check();
})"""


def _year_of_entries() -> list[str]:
    """Two rows each, from places on the line that both directions have once. The last start a week ahead."""
    book, chance = load_book(CONTENT / "inlandsbanan"), random.Random(1)
    spots = [
        (route, place, point.row.km)
        for route in book.routes
        for place, point in list(route.places.items())[1:-1]
        if route.opposite and point.row.km and place in book.route[route.opposite].places
    ]
    entries = []
    for number in range(1, _YEARLY + 1):
        route, place, km = chance.choice(spots)
        first = today() + timedelta(days=number * 365 // _YEARLY - 358)
        rest = f"{format_km(km)},{format_km(km)},10,{first},{first + timedelta(chance.randrange(8))},Spårarbete"
        entries.append("\n".join(f"{number},{name},{rest},{place.name}" for name in (route.id, route.opposite)))
    return entries


def _drawn(page: Page, address: str) -> float:
    page.goto(address, wait_until="commit")
    return float(page.evaluate(_DRAWN))


def main() -> None:
    entries = _year_of_entries()
    with tempfile.TemporaryDirectory() as temporary:
        top, seconds = Path(temporary), []
        book = Path(shutil.copytree(CONTENT / "inlandsbanan", top / "content" / "inlandsbanan"))
        for name, own in (("year", entries), ("few", entries[-20:])):
            (book / "restrictions.csv").write_text("\n".join((f"{_HEADER},vid", *own)), encoding="utf-8")
            seconds.append(build(book, top / name).seconds)
        print(f"Build with a year's entries: {seconds[0]:.1f} s against {seconds[1]:.1f} s with 20")
        with browser.hosted(top) as host, browser.chromium() as page:
            browser.throttle(page)
            sites = [f"{host}{name}/inlandsbanan/" for name in ("year", "few")]
            page.add_init_script("delete Navigator.prototype.serviceWorker")
            rounds = {
                "Gäller nu": [[_drawn(page, f"{site}galler-nu/") for site in sites] for _ in range(5)],
                "a listing": [
                    [browser.open_time(page, f"{site}linje/ostersund-gallivare/", site) for site in sites]
                    for _ in range(5)
                ],
            }
        for title, times in rounds.items():
            year, few = (median(column) for column in zip(*times, strict=True))
            print(f"Open {title} with a year's entries: {year:.0f} ms against {few:.0f} ms, ratio {year / few:.2f}")


if __name__ == "__main__":
    main()
