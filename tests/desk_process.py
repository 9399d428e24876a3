"""`linjebok desk` as a process of its own."""

import re
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def running_desk(content, data, *options):
    """Yields the site's address and the process, whose further output can be read."""
    command = [sys.executable, "-m", "linjebok", "desk", "--content", content, "--data", data, "--port", "0", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            line = process.stdout.readline()
            assert line.startswith("Serving"), line
            yield re.search(r"http://\S+", line)[0], process
        finally:
            process.terminate()
