"""A static host that misbehaves on demand."""

import os
import shutil
import threading
import time
from datetime import timedelta
from http import HTTPStatus
from pathlib import Path

from hosting import Quiet, Server

LOGIN = b"<!doctype html><title>Log in</title><h1>Welcome to the hotel's network</h1>"


class Handler(Quiet):
    def do_GET(self):
        self.server.requests.append(self.path)
        if not self.server.mischief(self):
            super().do_GET()

    def send_head(self):
        with self.server.deploying:
            return super().send_head()

    def end_headers(self):
        # Keeps the browser's own cache from standing in for the service worker.
        self.send_header("Cache-Control", "no-cache")
        for name, value in self.server.headers.items():
            self.send_header(name, value)
        super().end_headers()

    def date_time_string(self, timestamp=None):
        return super().date_time_string(timestamp or time.time() + self.server.ahead.total_seconds())

    @property
    def file(self):
        path = Path(self.translate_path(self.path))
        with self.server.deploying:
            return (path / "index.html" if path.is_dir() else path).read_bytes()

    def send(self, body, length=None, kind="text/html"):
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(length or len(body)))
        self.end_headers()
        self.wfile.write(body)
        return True

    def refuse(self, status):
        self.send_error(status)
        return True

    def redirect(self, location, status=HTTPStatus.MOVED_PERMANENTLY, cookie=None):
        self.send_response(status)
        if cookie:
            self.send_header("Set-Cookie", f"{cookie}; Path=/")
        self.send_header("Location", location)
        self.end_headers()
        return True

    def drop(self):
        """Half of what it promised."""
        return self.send(self.file[: len(self.file) // 2], len(self.file))

    def truncate(self):
        """Half the file, as if that were all."""
        return self.send(self.file[: len(self.file) // 2])

    def hang(self):
        self.server.released.wait(60)
        return True

    def stall(self):
        return self.drop() and self.hang()


class Host(Server):
    """`mischief` gets each request's handler, and returns true if it has answered. Its Date is `ahead` of ours."""

    def __init__(self, folder):
        self.folder = folder
        self.requests = []
        self.ahead = timedelta()
        self.headers = {}
        self.released = threading.Event()
        self.deploying = threading.Lock()
        self.behave()
        super().__init__(folder, Handler)

    def behave(self):
        self.mischief = lambda request: False

    def go_down(self):
        self.mischief = lambda request: True

    def deploy(self, build, at="bok"):
        """No request sees half a build, which the app would take for a withdrawn site. The files are links."""
        with self.deploying:
            shutil.rmtree(self.folder / at, ignore_errors=True)
            shutil.copytree(build, self.folder / at, copy_function=os.link)
        return f"{self.url}{at}/"

    def stop(self):
        self.released.set()
        super().stop()
