"""Runs `linjebok serve` as a user would, on a free loopback port."""

import re
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def serving(content, out, *options):
    """Yields the site's address."""
    arguments = ["serve", "--content", content, "--out", out, "--no-pdf", "--port", "0", *options]
    with subprocess.Popen([sys.executable, "-m", "linjebok", *arguments], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(found[0] for line in server.stdout if (found := re.search(r"http://\S+/", line)))
        finally:
            server.terminate()
