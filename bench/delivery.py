"""From a publication to the speed panel of an open listing: the time and the bytes, for Inlandsbanan and at 10×."""

import socket
import socketserver
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Page

from bench import browser
from bench.network import generate
from bench.phones import served
from bench.process import build

_HEADER = "rutt,från,till,sth,gäller från,gäller till,orsak\n"
# On the longest route. Both cover the row that the panel shows.
_RESTRICTIONS = {
    "the book's first restriction": ("29.500", "30.500", 30),
    "one more, through a station": ("27.000", "30.200", 20),
}
_SPOT = "natet/linje/ostersund-gallivare/#hatavla-29.980"
_NEXT_CHECK_ENDS = """() => new Promise((done) => {
    let begun = false;
    addEventListener("offlinestatus", ({ detail }) => (detail.busy ? (begun = true) : begun && done()));
})"""


@dataclass
class Traffic:
    """Bytes on the wire, headers included."""

    requests: int = 0
    sent: int = 0
    received: int = 0

    def take(self) -> str:
        words = f"{self.requests} requests, {self.received / 1000:.2f} kB received and {self.sent / 1000:.2f} kB sent"
        self.requests = self.sent = self.received = 0
        return words


@contextmanager
def _metered(port: int) -> Iterator[tuple[str, Traffic]]:
    """Yields an address that leads on to the port, and what passes."""
    traffic = Traffic()

    def pass_on(source: socket.socket, target: socket.socket, is_request: bool) -> None:
        with suppress(OSError):
            while data := source.recv(65536):
                if is_request:
                    traffic.requests += data.count(b" HTTP/1.1\r\n")
                    traffic.sent += len(data)
                else:
                    traffic.received += len(data)
                target.sendall(data)
            target.shutdown(socket.SHUT_WR)

    class Relay(socketserver.BaseRequestHandler):
        def handle(self) -> None:
            with socket.create_connection(("127.0.0.1", port)) as host:
                threading.Thread(target=pass_on, args=(self.request, host, True), daemon=True).start()
                pass_on(host, self.request, False)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as relay:
        relay.daemon_threads = True
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{relay.server_address[1]}/", traffic
        relay.shutdown()


def _seconds_to_panel(page: Page, speed: int) -> float:
    began = time.perf_counter()
    page.wait_for_function("speed => document.querySelector('[data-now]').textContent === speed", arg=str(speed))
    return time.perf_counter() - began


def measure(times: int) -> None:
    """Each build is put in place just after a check has ended, which is the longest that a phone waits."""
    with tempfile.TemporaryDirectory() as temporary:
        book, out, coming = generate(Path(temporary, "natet"), times), Path(temporary, "site"), Path(temporary, "next")
        with (
            served("--content", book, "--out", out) as port,
            _metered(port) as (site, traffic),
            browser.chromium() as page,
        ):
            browser.install(page, site + _SPOT)
            print(f"{times}×: an install: {traffic.take()}")
            browser.throttle(page)
            rows = _HEADER
            for number, (title, (start, end, speed)) in enumerate(_RESTRICTIONS.items()):
                rest = f"{speed},2026-01-01,,Spårfel\n"
                rows += f"ostersund-gallivare,{start},{end},{rest}gallivare-ostersund,{end},{start},{rest}"
                (book / "restrictions.csv").write_text(rows, encoding="utf-8")
                build(book, coming)
                page.evaluate(_NEXT_CHECK_ENDS)
                out.rename(Path(temporary, f"old-{number}"))
                coming.rename(out)
                traffic.take()
                seconds = _seconds_to_panel(page, speed)
                print(f"{times}×: {title} is in the panel after {seconds:.1f} s (target 35)")
                print(f"{times}×: {title}: {traffic.take()} (target 30 kB)")
            page.wait_for_timeout(5000)
            traffic.take()
            page.evaluate(_NEXT_CHECK_ENDS)
            print(f"{times}×: a check that finds nothing: {traffic.take()} (target one, and 1 kB)")


def main() -> None:
    for times in (1, 10):
        measure(times)


if __name__ == "__main__":
    main()
