"""`verify` against local imitations of what real hosts do."""

import gzip
import json
import shutil
import socket
import time
from email.message import Message
from email.utils import formatdate
from pathlib import Path
from urllib.parse import unquote

import pytest

from hosting import Quiet, Server, build
from linjebok.verify.headers import header_findings
from linjebok.web import CONTENT_SECURITY_POLICY
from linjebok.web.file_types import media_type

INDEXES = ("offline.json", "version.json")
UNLISTED = ("parts", ".linjebok-sections")
LISTING = "provbanan/linje/ekeryd-granvik/"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        # Provbanan has no file that is large enough to be cut into blocks.
        patch.setattr("linjebok.publish.packs.LEAST_FILE_BYTES", 6000)
        book = Path(__file__).parents[1] / "books" / "provbanan"
        return build(book, tmp_path_factory.mktemp("built") / "bok", "--lang=sv")


@pytest.fixture
def verify(built, linjebok):
    """Runs it against a right host, as changed by `quirk(path, reply)`."""

    def run(quirk, *options, folder=built):
        class Host(Quiet):
            def do_GET(self):
                path = unquote(self.path).removeprefix("/bok/")
                file = folder / path / "index.html" if (folder / path).is_dir() else folder / path
                reply = {"status": 200, "body": file.read_bytes()} if file.is_file() else {"status": 404, "body": b""}
                reply |= {"Content-Type": media_type(path), "Cache-Control": "no-cache", "Date": formatdate()}
                reply |= quirk(path, {**reply, "asked": self.headers}) or {}
                if path.endswith(".txt") and "Content-Encoding" not in reply:
                    reply |= {"body": gzip.compress(reply["body"], 1), "Content-Encoding": "gzip"}
                status, body = reply.pop("status"), reply.pop("body")
                self.send_response_only(status)
                for name, value in reply.items():
                    if value is not None:
                        self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

        server = Server(folder, Host)
        try:
            return linjebok("verify", f"{server.url}bok", *options)
        finally:
            server.stop()

    return run


def codes(result):
    return result.exit_code, {finding["code"] for finding in json.loads(result.output)["findings"]}


def only(ending, **change):
    return lambda path, reply: path.endswith(ending) and {name.replace("_", "-"): v for name, v in change.items()}


def edited(ending, edit):
    return lambda path, reply: path.endswith(ending) and {"body": edit(reply["body"])}


def stale_compressed_copy(path, reply):
    if path == LISTING:
        packed = "gzip" in reply["asked"]["Accept-Encoding"]
        return {"body": gzip.compress(reply["body"]), "Content-Encoding": "gzip"} if packed else {"body": b"old"}
    return None


def test_a_right_host_passes_with_every_file_counted(verify, built):
    files = [path for path in built.rglob("[!.]*") if path.is_file() and path.suffix not in (".gz", ".br")]
    count = len([path for path in files if path.parent.name not in UNLISTED and path.name not in INDEXES])
    result = verify(lambda path, reply: None)
    assert result.exit_code == 0
    assert result.output.startswith(f"Checked {count} files at http://127.0.0.1:")


@pytest.mark.parametrize(
    ("quirk", "code"),
    [
        (edited(LISTING, lambda body: body.replace(b">80<", b">90<")), "content"),
        (edited(".pdf", lambda body: body[:-1]), "content"),
        (edited("sw.js", lambda body: body + b";"), "content"),
        (edited(".txt", lambda body: body[:-1]), "content"),
        (edited("/", lambda body: body + b"<script src=/beacon.js></script>"), "rewritten"),
        (edited((".txt", "/"), lambda body: body.replace(b"\n", b"\r\n")), "line-ends"),
        (stale_compressed_copy, "rewritten"),
        (only(".css", Content_Encoding="gzip"), "encoding"),
        (only("/", status=403), "folder-index"),
        (only(".webmanifest", status=404), "missing"),
        (only(".css", status=500), "server"),
        (only(".css", Content_Type="text/plain"), "type"),
        (only("/", Content_Type="text/html; charset=iso-8859-1"), "type"),
        (only(".json", Cache_Control="public, max-age=0, s-maxage=86400"), "cache"),
        (only(".js", Cache_Control=None), "cache"),
        (lambda path, reply: {"Age": "4000", "Date": formatdate(time.time() - 4000)}, "cache"),
        (lambda path, reply: {"Date": formatdate(time.time() + 180)}, "clock"),
        (only("version.json", body=b'{"id":"earlier"}'), "content"),
        (edited(".bin", lambda body: body[:-9]), "content"),
        (only("/", X_Frame_Options="DENY"), "frames"),
        (only("", Date=formatdate(time.time() - 86400)), "clock"),
        (only("", status=401), "sign-on"),
        (only("", status=404), "no-site"),
        (only("", body=b"<h1>Logga in</h1>", Content_Type="text/html"), "no-site"),
        (only(LISTING, status=301, Location="/bok/"), "redirect"),
        (only("404.html", status=302, Location="404.html"), "redirect"),
    ],
)
def test_each_fault_is_found(verify, quirk, code):
    assert codes(verify(quirk, "--json")) == (1, {code})


def test_a_ten_minute_cache_is_a_note(verify):
    result = verify(only("", Cache_Control="max-age=600"))
    assert (result.exit_code, result.output.count("Note: ")) == (0, 3)
    assert "may be cached for 600 s" in result.output and "wait that long" in result.output


@pytest.mark.parametrize(
    ("quirk", "notes"),
    [
        (only("", Age="300000", Cache_Control="public,max-age=0,must-revalidate", Server="Netlify"), set()),
        (only("", Age="300000"), {"kept"}),
        (only(".txt", Content_Encoding=None), {"uncompressed"}),
    ],
)
def test_a_cache_with_the_present_date_and_a_lack_of_compression_are_no_faults(verify, quirk, notes):
    assert codes(verify(quirk, "--json")) == (0, notes)


def test_a_host_may_drop_the_html_ending(verify, built):
    def pretty(path, reply):
        if path.endswith(".html"):
            return {"status": 308, "Location": f"/bok/{path.removesuffix('.html')}"}
        page = built / f"{path}.html"
        return page.is_file() and {"status": 200, "body": page.read_bytes(), "Content-Type": "text/html"}

    assert codes(verify(pretty, "--json")) == (0, set())


def test_no_other_host_is_asked(verify, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as other:
        address = f"http://127.0.0.1:{other.getsockname()[1]}/"
        monkeypatch.setenv("http_proxy", address)
        result = verify(only(".html", status=302, Location=f"{address}bok/404.html"))
        assert result.exit_code == 1 and f"redirects (302) to {address}" in result.output
        other.setblocking(False)
        with pytest.raises(BlockingIOError):
            other.accept()


def test_a_cookie_opens_a_sign_on(verify):
    def signed_on(path, reply):
        return reply["asked"]["Cookie"] != "s=1" and {"status": 401}

    assert codes(verify(signed_on, "--json", "--header", "Cookie: s=1")) == (0, set())


def test_half_an_upload_is_found(verify, built, tmp_path):
    folder = shutil.copytree(built, tmp_path / "half")
    (folder / "provbanan" / "pdf" / "provbanan.pdf").unlink()
    result = verify(lambda path, reply: None, folder=folder)
    assert "provbanan/pdf/provbanan.pdf is answered with status 404\n  Upload the whole build" in result.output


def test_plain_http_is_refused_before_any_request(linjebok, monkeypatch):
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: pytest.fail("it went to the network"))
    assert codes(linjebok("verify", "http://linjebok.invalid/", "--json")) == (1, {"https"})


def test_a_server_with_no_https_or_none_at_all(linjebok, built):
    server = Server(built)
    assert codes(linjebok("verify", server.url.replace("http:", "https:"), "--json")) == (1, {"certificate"})
    server.stop()
    assert codes(linjebok("verify", server.url, "--json")) == (1, {"unreachable"})


@pytest.mark.parametrize("call", [["public"], ["ftp://127.0.0.1/"], ["http://127.0.0.1:x/"], []])
def test_a_wrong_call_exits_2(linjebok, call):
    assert linjebok("verify", *call).exit_code == 2


@pytest.mark.parametrize(
    ("name", "value", "wanted"),
    [
        ("CDN-Cache-Control", "max-age=86400", ["cache"]),
        ("Surrogate-Control", "max-age=60", ["short-cache"]),
        ("Cache-Control", 'max-age=86400, no-cache="Set-Cookie"', ["cache"]),
        ("Content-Security-Policy", "default-src 'none'", ["policy"]),
        ("Content-Security-Policy", "default-src 'self'; script-src 'nonce-abc'", ["policy"]),
        ("Content-Security-Policy", "default-src 'self'; worker-src 'none'", ["policy"]),
        ("Content-Security-Policy", "default-src https: data:; object-src 'none'", []),
        ("Content-Security-Policy", "default-src 'self'", ["icons"]),
        ("Content-Security-Policy", CONTENT_SECURITY_POLICY, []),
        ("Content-Security-Policy", "sandbox", ["policy"]),
        ("Content-Security-Policy", "sandbox allow-scripts", ["policy"]),
        ("Content-Security-Policy", "upgrade-insecure-requests", []),
        ("Content-Disposition", "attachment; filename=a.html", ["download"]),
        ("Clear-Site-Data", '"cache", "storage"', ["clears"]),
        ("Permissions-Policy", "camera=(), geolocation=()", ["position"]),
        ("Permissions-Policy", "camera=(), geolocation=(self)", []),
    ],
)
def test_a_header_that_holds_back_or_blocks_the_app(name, value, wanted):
    headers = Message()
    for key, text in {"Content-Type": "text/html", "Cache-Control": "no-cache", name: value}.items():
        headers[key] = text
    assert [finding.code for finding in header_findings(LISTING, headers)] == wanted
