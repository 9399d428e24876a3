"""The files in deploy/, for real: the unit's command behind Caddy, over HTTPS on loopback."""

import configparser
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pytest
from playwright.sync_api import expect

from desk_browser import Screen
from desk_staff import PASSWORD, PROVBANAN, UP

DEPLOY = Path(__file__).parents[3] / "deploy"
# Caddy issues the certificate itself, and leaves the machine and the network alone.
LOCAL = "{\nadmin off\ndefault_bind 127.0.0.1\nlocal_certs\nskip_install_trust\nauto_https disable_redirects\n}\n"
STORED = """async () => (await Promise.all((await caches.keys()).map(async (name) =>
    (await (await caches.open(name)).keys()).map((request) => request.url)))).flat()"""


@pytest.fixture
def page(browser_type, browser_type_launch_args):
    """A service worker needs the whole browser to take the certificate."""
    with browser_type.launch(**browser_type_launch_args, args=["--ignore-certificate-errors"]) as browser:
        yield browser.new_page(viewport={"width": 390, "height": 844})


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, encoding="utf-8", **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as other:
        return one.getsockname()[1], other.getsockname()[1]


def wait_for(path, port):
    for _ in range(300):
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            if any(path.glob("certificates/local/localhost/*.json")):
                return
        time.sleep(0.1)
    pytest.fail("Caddy never answered")


def test_the_documented_hosting_takes_a_restriction_to_a_phone(page, tmp_path):
    inner, outer = free_ports()
    site = f"https://localhost:{outer}/"
    own = {
        "/opt/linjebok/bin/linjebok": f"{shlex.quote(sys.executable)} -m linjebok",
        "/var/lib/linjebok": shlex.quote(str(tmp_path)),
        "linjebok.example.org": f"localhost:{outer}",
        "8000": str(inner),
    }

    def here(name):
        return re.sub("|".join(own), lambda found: own[found[0]], (DEPLOY / name).read_text(encoding="utf-8"))

    unit = configparser.ConfigParser(interpolation=None)
    unit.read_string(here("linjebok.service"))
    command = shlex.split(unit["Service"]["ExecStart"])
    (tmp_path / "Caddyfile").write_text(LOCAL + here("Caddyfile"), encoding="utf-8")
    shutil.copytree(PROVBANAN, tmp_path / "content" / "provbanan")
    homes = os.environ | dict.fromkeys(("XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(tmp_path))
    with ExitStack() as stack:
        stack.enter_context(running(["caddy", "run"], cwd=tmp_path, env=homes))
        desk = stack.enter_context(running(command, stdout=subprocess.PIPE))
        link = next(line for line in desk.stdout if "valkommen" in line).split()[-1]
        wait_for(tmp_path / "caddy", outer)

        screen = Screen(page, f"{site}_desk/")
        page.goto(f"{site}provbanan/linje/{UP}/")
        page.wait_for_selector("html[data-offline=ready]")
        assert link.startswith(site) and page.goto(link).ok
        screen.fill(namn="Chef", losenord=PASSWORD, igen=PASSWORD)
        screen.tap("Spara och logga in")
        assert [cookie["secure"] for cookie in page.context.cookies()] == [True]
        screen.tap("Ny nedsättning")
        screen.fill(fran="12", till="13", sth="20", orsak="Rälsbrott")
        screen.tap("Visa som föraren")
        screen.tap("Publicera")
        expect(page.locator("[data-published]")).to_be_visible()

        # systemd starts it again after a kill, and the session outlasts that.
        desk.kill()
        desk.wait()
        desk = stack.enter_context(running(command, stdout=subprocess.PIPE))
        assert desk.stdout.readline().startswith("Serving")
        screen.tap("Gällande och kommande")
        expect(page.locator("[data-entry=nr-1]")).to_contain_text("Rälsbrott")
        assert page.goto(link).status == 410
        page.goto(f"{site}provbanan/galler-nu/")
        expect(page.locator("main")).to_contain_text("Rälsbrott", timeout=60_000)
        stored = page.evaluate(STORED)
        assert stored and [address for address in stored if "_desk" in address] == []

        trusting = os.environ | {"SSL_CERT_FILE": str(tmp_path / "caddy/pki/authorities/local/root.crt")}
        verify = [sys.executable, "-m", "linjebok", "verify", site]
        verdict = subprocess.run(verify, env=trusting, capture_output=True, encoding="utf-8")
        assert re.fullmatch(r"Checked \d+ files at \S+ the host is right.\n", verdict.stdout), verdict
