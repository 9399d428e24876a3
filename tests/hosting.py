"""Builds sites and serves them on loopback, for browser tests."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from click.testing import CliRunner

from linjebok.cli import main


def build(content, out, *options):
    arguments = ["build", "--content", str(content), "--out", str(out), *(options or ["--no-pdf"])]
    result = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return out


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


class Server(ThreadingHTTPServer):
    """A plain static host for `folder`. `url` ends in a slash."""

    request_queue_size = 128

    def __init__(self, folder, handler=Quiet, port=0):
        super().__init__(("127.0.0.1", port), partial(handler, directory=str(folder)))
        self.url = f"http://127.0.0.1:{self.server_port}/"
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def handle_error(self, request, client_address):
        """A browser that leaves in the middle of an answer is no fault."""

    def stop(self):
        self.shutdown()
        self.server_close()
