"""Goes through a site by its own lists: offline.json, each part's list and pack, and every file."""

import json
import zlib
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from hashlib import sha256
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from linjebok.publish.packs import INDEX, VERSION, build_id, part_name
from linjebok.verify.client import AT_ONCE, Client, Reply
from linjebok.verify.findings import FetchError, Finding
from linjebok.verify.headers import clock_findings, header_findings
from linjebok.web.file_types import media_type

_LARGEST_LIST = 20_000_000
_WORTH_COMPRESSING = 10_000
_NO_SUCH_FILE = "no-such-file.json"


@dataclass(frozen=True, slots=True)
class Verdict:
    """`files` is how many were compared with their hash."""

    findings: tuple[Finding, ...]
    files: int = 0

    @property
    def ok(self) -> bool:
        return not any(finding.is_fault for finding in self.findings)


@dataclass(frozen=True, slots=True)
class _File:
    path: str
    sha256: str
    size: int = _LARGEST_LIST
    packed: bool = False
    blocks: tuple[tuple[str, int], ...] = ()


def verify(site: str, headers: Mapping[str, str]) -> Verdict:
    """`site` ends in a slash. `headers` go with every request."""
    if not _is_secure(site):
        return Verdict((Finding("https", "", "is not HTTPS"),))
    client = Client(site, headers)
    findings: list[Finding] = []
    files: list[_File] = []
    try:
        index = _found(client, INDEX, _LARGEST_LIST)
        # First, since a login page's headers say nothing of the site's.
        build, lists = _lists(index.body)
        findings += [*header_findings(INDEX, index.headers), *clock_findings(INDEX, index.headers)]
        findings += _check_version(client, build)
        for digest in lists:
            listed, faults = _read_part(client, digest)
            files += listed
            findings += faults
        findings += _check_files(client, files)
        if client.get(_NO_SUCH_FILE, _LARGEST_LIST).status == 200:
            findings.append(Finding("not-found", _NO_SUCH_FILE, "is answered with status 200"))
        if _found(client, INDEX, _LARGEST_LIST).body != index.body:
            findings = [Finding("published", INDEX, "changed during the check")]
    except FetchError as error:
        findings.append(error.finding)
    return Verdict(tuple(dict.fromkeys(findings)), len(files))


def _is_secure(site: str) -> bool:
    """As browsers have it: HTTPS, or this very computer."""
    address = urlsplit(site)
    try:
        return address.scheme == "https" or ip_address(address.hostname or "").is_loopback
    except ValueError:
        return address.hostname == "localhost"


def _lists(index: bytes) -> tuple[str, list[str]]:
    """The build's id, and the hashes of the parts' lists and of the list of what phones do not store."""
    try:
        data = json.loads(index)
        if data["format"] == 1 and data["id"] == build_id(data["parts"]):
            return data["id"], [*(str(part["sha256"]) for part in data["parts"]), str(data["unstored"])]
    except (ValueError, KeyError, TypeError, RecursionError):
        pass
    raise FetchError("no-site", INDEX, "is not a Linjebok site's index; it may be a login page")


def _check_version(client: Client, build: str) -> list[Finding]:
    """Phones look no further while this file names the build that they have."""
    try:
        reply = _found(client, VERSION, _LARGEST_LIST)
    except FetchError as error:
        return [error.finding]
    stale = [] if build.encode() in reply.body else [Finding("content", VERSION, "names another build")]
    return [*header_findings(VERSION, reply.headers), *stale]


def _listed(entry: dict[str, Any]) -> _File:
    blocks = tuple((str(name), int(size)) for name, size in entry.get("blocks", ()))
    return _File(str(entry["path"]), str(entry["sha256"]), int(entry["size"]), entry["packed"], blocks)


def _read_part(client: Client, digest: str) -> tuple[list[_File], list[Finding]]:
    name = part_name(digest, "json")
    try:
        reply = _intact(client, _File(name, digest))
        files = list(map(_listed, json.loads(reply.body)["files"]))
    except FetchError as error:
        return [], [error.finding]
    except (ValueError, KeyError, TypeError, RecursionError, OverflowError, AttributeError):
        return [], [Finding("no-site", name, "is not a list of files")]
    packed = [file for file in files if file.packed]
    return files, [*header_findings(name, reply.headers), *_check_pack(client, part_name(digest, "txt"), packed)]


def _check_pack(client: Client, name: str, files: list[_File]) -> Iterator[Finding]:
    if not files:
        return
    try:
        reply = _found(client, name, sum(file.size for file in files))
    except FetchError as error:
        yield error.finding
        return
    yield from header_findings(name, reply.headers)
    if len(reply.body) > _WORTH_COMPRESSING and "Content-Encoding" not in reply.headers:
        yield Finding("uncompressed", name, "is sent without compression")
    if not _holds(reply.body, files):
        mended = any(_holds(body, files) for body in _other_line_ends(reply.body))
        yield Finding("line-ends" if mended else "content", name, "is not what was built")


def _holds(pack: bytes, files: list[_File]) -> bool:
    at = 0
    for file in files:
        if sha256(pack[at : at + file.size]).hexdigest() != file.sha256:
            return False
        at += file.size
    return at == len(pack)


def _check_files(client: Client, files: list[_File]) -> list[Finding]:
    findings: list[Finding] = []
    pool = ThreadPoolExecutor(AT_ONCE)
    try:
        for found in pool.map(lambda file: _check_file(client, file), files):
            findings += found
            # A host that has gone silent would cost a time-out for each file.
            if sum(finding.code == "unreachable" for finding in findings[-AT_ONCE:]) == AT_ONCE:
                break
    finally:
        pool.shutdown(cancel_futures=True)
    return findings


def _check_file(client: Client, file: _File) -> list[Finding]:
    """A compressed copy can be stale by itself, so each encoding that the host has is asked for."""
    try:
        reply = _intact(client, file)
        for encoding in {"br": ("gzip", "identity"), "gzip": ("identity",)}.get(reply.headers["Content-Encoding"], ()):
            _intact(client, file, encoding)
        _check_blocks(client, file, reply.body)
    except FetchError as error:
        return [error.finding]
    return list(header_findings(file.path, reply.headers))


def _check_blocks(client: Client, file: _File, body: bytes) -> None:
    at = 0
    for name, size in file.blocks:
        path = part_name(name, "bin")
        try:
            block = zlib.decompressobj().decompress(_found(client, path, size).body, size + 1)
        except zlib.error:
            block = b""
        if block != body[at : at + size]:
            raise FetchError("content", path, "is not what was built")
        at += size


def _intact(client: Client, file: _File, encodings: str = "br, gzip") -> Reply:
    reply = _found(client, file.path, file.size, encodings)
    if sha256(reply.body).hexdigest() == file.sha256:
        return reply
    if any(sha256(body).hexdigest() == file.sha256 for body in _other_line_ends(reply.body)):
        raise FetchError("line-ends", file.path, "is not what was built")
    rewritten = media_type(file.path) == "text/html" and len(reply.body) != file.size
    raise FetchError("rewritten" if rewritten else "content", file.path, "is not what was built")


def _other_line_ends(body: bytes) -> tuple[bytes, bytes]:
    return body.replace(b"\r\n", b"\n"), body.replace(b"\n", b"\r\n")


def _found(client: Client, path: str, size: int, encodings: str = "br, gzip") -> Reply:
    reply = client.get(path, size, encodings)
    if reply.status == 200:
        return reply
    if path[-1:] in ("", "/") and reply.status in (403, 404) and _has_index_file(client, path, size):
        code = "folder-index"
    elif reply.status in (401, 403):
        code = "sign-on"
    elif reply.status in (404, 410):
        code = "no-site" if path == INDEX else "missing"
    else:
        code = "server"
    raise FetchError(code, path, f"is answered with status {reply.status}")


def _has_index_file(client: Client, folder: str, size: int) -> bool:
    try:
        return client.get(f"{folder}index.html", size).status == 200
    except FetchError:
        return False
