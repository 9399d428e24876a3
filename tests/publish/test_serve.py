"""`linjebok serve`: types, caching, wrong addresses and new builds."""

import os
import shutil
import socket
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import brotli
import pytest
from werkzeug.test import Client

from editing import replace, write
from hosting import build
from linjebok.serve.preview import Preview
from linjebok.serve.server import _Connection
from linjebok.web import CONTENT_SECURITY_POLICY
from linjebok.web.site import Site
from publish.serving import serving

LISTING = "/provbanan/linje/ekeryd-granvik/"


def get(site, path, **headers):
    connection = HTTPConnection(urlsplit(site).netloc, timeout=30)
    connection.request("GET", path, headers={name.replace("_", "-"): value for name, value in headers.items()})
    answer = connection.getresponse()
    answer.body = answer.read()
    connection.close()
    return answer


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return tmp_path_factory.mktemp("served") / "site"


@pytest.fixture(scope="module")
def served(out):
    with serving(Path(__file__).parents[1] / "books" / "provbanan", out) as site:
        yield site


@pytest.mark.parametrize(("left", "writable"), [(0, False), (10, True)])
def test_a_connection_is_polled_only_for_what_a_sending_thread_leaves(left, writable):
    @contextmanager
    def thread_sends():
        connection.total_outbufs_len = left
        yield

    connection = _Connection.__new__(_Connection)
    connection.total_outbufs_len, connection.outbuf_lock = 100, thread_sends()
    assert connection.writable() is writable


def test_it_listens_on_loopback(served):
    assert urlsplit(served).hostname == "127.0.0.1"


@pytest.mark.parametrize(
    ("path", "kind"),
    [
        ("/", 'text/html; charset="utf-8"'),
        ("/sw.js", 'text/javascript; charset="utf-8"'),
        ("/offline.json", "application/json"),
        ("/manifest.webmanifest", "application/manifest+json"),
        ("/static/icons/icon-192.png", "image/png"),
    ],
)
def test_types_and_headers(served, path, kind):
    answer = get(served, path)
    assert (answer.status, answer.headers["Content-Type"], answer.headers["Cache-Control"]) == (200, kind, "no-cache")
    assert answer.headers["Content-Security-Policy"] == (None if path.endswith(".json") else CONTENT_SECURITY_POLICY)
    assert get(served, path, If_None_Match=answer.headers["ETag"]).status == 304


def test_it_sends_the_compressed_file(served):
    assert brotli.decompress(get(served, LISTING, Accept_Encoding="gzip, br").body) == get(served, LISTING).body


def test_a_missing_slash_is_added_and_the_query_kept(served):
    assert get(served, "/kiosk?plats=Gvk").headers["Location"] == "kiosk/?plats=Gvk"


@pytest.mark.parametrize("path", ["/a/b/c", "/.git/HEAD", "/.linjebok.json", "/%00", "/index.html/a", "/" + "a" * 300])
def test_a_wrong_or_hidden_address_gets_the_swedish_page(served, out, path):
    write(out / ".git" / "HEAD", "private")
    answer = get(served, path)
    assert answer.status == 404
    assert b">Sidan finns inte</h1>" in answer.body
    assert f'href="./{"../" * (path.count("/") - 1)}static/css/base.css"'.encode() in answer.body


def test_a_new_build_is_served_even_with_the_same_length_and_date(provbanan, tmp_path):
    out = tmp_path / "site"
    file = out / LISTING[1:] / "index.html"
    with serving(provbanan, out) as site:
        old, phones, date = get(site, LISTING), get(site, "/provbanan/telefon/"), file.stat().st_mtime
        replace(provbanan / "routes" / "ekeryd-granvik.csv", "17.560,80", "17.560,60")
        write(provbanan / "chapters" / "nytt.md", "# Nytt\n")
        build(provbanan, out)
        os.utime(file, (date, date))
        assert len(file.read_bytes()) == len(old.body)
        assert get(site, LISTING, If_None_Match=old.headers["ETag"]).body == file.read_bytes() != old.body
        assert get(site, LISTING, If_Modified_Since=old.headers["Last-Modified"]).status == 200
        assert get(site, "/provbanan/kapitel/nytt/").status == 200
        assert get(site, "/provbanan/telefon/", If_None_Match=phones.headers["ETag"]).status == 304


def test_a_port_in_use_is_told_before_the_build(linjebok, provbanan, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = linjebok("serve", "--content", provbanan, "--out", tmp_path / "site", "--port", port)
    assert result.exit_code == 2
    assert f"port {port} is in use" in result.stderr
    assert not (tmp_path / "site").exists()


def test_the_preview_keeps_a_fault_in_one_book_while_another_is_saved(provbanan, tmp_path):
    other = Path(shutil.copytree(provbanan, tmp_path / "annan"))
    first, second = (book / "routes" / "ekeryd-granvik.csv" for book in (provbanan, other))
    preview = Preview(tmp_path, Site(()))
    preview.read(set())
    replace(first, "17.300,50", "17.300,fort")
    preview.read({first})
    replace(second, "Kvarnvägen", "Sågvägen")
    preview.read({second})
    assert f"{first}:7: " in preview.faults
    replace(first, "fort", "50")
    preview.read({first})
    assert preview.faults == ""
    assert "Sågvägen" in Client(preview).get("/annan/linje/ekeryd-granvik/").text
    replace(first, "Kvarnvägen", "Byvägen")
    preview.read({first})
    assert "Byvägen" in Client(preview).get(LISTING).text
