"""The package works when installed outside the checkout, from a wheel and from a git URL."""

import socket
import subprocess
import sys
import time
import venv
from pathlib import Path
from urllib.error import URLError
from urllib.request import urlopen

import pytest
from pypdf import PdfReader

pytestmark = pytest.mark.install
CHECKOUT = Path(__file__).parents[2]


def run(*command, cwd):
    result = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def fetch_when_up(address, server):
    for _ in range(600):
        assert server.poll() is None, "linjebok serve stopped"
        try:
            with urlopen(address) as response:
                return response.read().decode()
        except URLError:
            time.sleep(0.1)
    pytest.fail("linjebok serve never answered")


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed(origin, tmp_path):
    requirement = f"git+{CHECKOUT.as_uri()}"
    if origin == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", CHECKOUT, cwd=tmp_path)
        (requirement,) = tmp_path.glob("linjebok-*.whl")
    venv.create(tmp_path / "env", with_pip=True)
    run(tmp_path / "env/bin/pip", "install", "--no-compile", requirement, cwd=tmp_path)
    linjebok = tmp_path / "env/bin/linjebok"

    run(linjebok, "build", "--no-pdf", cwd=tmp_path)
    assert "Sveg" in (tmp_path / "public/inlandsbanan/linje/mora-ostersund/index.html").read_text(encoding="utf-8")
    run(linjebok, "pdf", "inlandsbanan", "--from", "Mra", "--to", "S", "--out", "resa.pdf", cwd=tmp_path)
    assert any("Tallhed" in page.extract_text() for page in PdfReader(tmp_path / "resa.pdf").pages)
    run(linjebok, "new", "min-bana", cwd=tmp_path)

    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    with subprocess.Popen([linjebok, "serve", "--content", "min-bana", "--port", str(port)], cwd=tmp_path) as server:
        try:
            assert "Ej för operativt bruk" in fetch_when_up(f"http://127.0.0.1:{port}/min-bana/", server)
        finally:
            server.terminate()

    desk = [linjebok, "desk", "--content", "min-bana", "--data", "data", "--port", "0"]
    with subprocess.Popen(desk, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            link = next(line for line in server.stdout if "valkommen" in line).split()[-1]
            site = link.partition("_desk/")[0]
            assert "Skapa det första kontot" in fetch_when_up(link, server)
            assert ".entry-speed" in fetch_when_up(f"{site}_desk/static/desk.css", server)
            assert "Ej för operativt bruk" in fetch_when_up(f"{site}min-bana/", server)
        finally:
            server.terminate()
