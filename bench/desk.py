"""How long the duty officer waits: for the form, for the preview, and from the tap on Publicera to the site."""

import re
import shutil
import tempfile
import time
from collections import defaultdict
from contextlib import closing
from html import unescape
from pathlib import Path
from statistics import median

from werkzeug.test import Client

from bench.network import generate
from bench.process import build
from linjebok.desk.app import create_app, with_site
from linjebok.desk.context import Desk
from linjebok.desk.settings import Settings
from linjebok.locations import CONTENT

_FIELD = re.compile(r'<input [^>]*?name="(\w+)"[^>]*? value="([^"]*)"')
_PASSWORD = "only for the bench"
_ROUNDS = 3


def waits(content: Path, book: str, name: str) -> None:
    """`book` is Inlandsbanan, or has its routes."""
    data = content.parent / "data"
    with closing(Desk(Settings(content, data, data / "site"))) as desk:
        client = Client(with_site(create_app(desk)))
        desk.publisher.start()
        desk.accounts.add("jour", "duty", _PASSWORD, "")
        seconds: dict[str, list[float]] = defaultdict(list)

        def send(step: str, path: str, page: str = "", **typed: str) -> str:
            fields = {key: unescape(value) for key, value in _FIELD.findall(page)} | typed
            began = time.perf_counter()
            answer = client.open(f"/_desk/{path}", method="POST" if page else "GET", data=fields, follow_redirects=True)
            seconds[step].append(time.perf_counter() - began)
            return answer.text

        send("", "logga-in", send("", "logga-in"), namn="jour", losenord=_PASSWORD)
        for turn in range(_ROUNDS):
            path, km = f"{book}/nedsattning/ny", 300 + turn
            typed = {"rutt": "mora-ostersund", "fran": f"{km}", "till": f"{km},5", "sth": "20", "riktning": "bada"}
            preview = send("preview", path, send("form", path), **typed)
            if "data-published" not in send("publish", path, preview, steg="publicera"):
                raise SystemExit(f"{name}: the restriction was not published")
    fresh = build(content, content.parent / "fresh").seconds
    form, shown, published = (median(seconds[step]) for step in ("form", "preview", "publish"))
    print(
        f"The desk, {name}: form {form:.1f} s, preview {shown:.1f} s, from Publicera to the site {published:.1f} s, "
        f"which is {published / fresh:.2f} of a fresh build without PDFs"
    )


def five_books() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        waits(shutil.copytree(CONTENT, Path(temporary, "content")), "inlandsbanan", "five books")


def national_book() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        waits(generate(Path(temporary, "natet"), 10), "natet", "10×")


def main() -> None:
    five_books()
    national_book()


if __name__ == "__main__":
    main()
