"""Asks one host for files. It uses no proxy, and follows no redirect out of the site."""

from collections.abc import Mapping
from dataclasses import dataclass
from email.message import Message
from urllib.parse import quote, urljoin

import urllib3
from urllib3.exceptions import DecodeError, HTTPError, SSLError

from linjebok.verify.findings import FetchError
from linjebok.web.file_types import media_type

_SECONDS = 20
_REDIRECTS = 3
AT_ONCE = 6


@dataclass(frozen=True, slots=True)
class Reply:
    """`body` is unpacked, and cut soon after the size that was asked for."""

    status: int
    headers: Message
    body: bytes


class Client:
    def __init__(self, site: str, headers: Mapping[str, str]) -> None:
        """`site` ends in a slash."""
        self.site = site
        self._headers = headers
        self._pool = urllib3.PoolManager(maxsize=AT_ONCE, retries=False, timeout=_SECONDS)

    def get(self, path: str, size: int, encodings: str = "br, gzip") -> Reply:
        """Only a `.html` address may lead on, since some hosts drop that ending."""
        address = self.site + quote(path)
        for _ in range(_REDIRECTS):
            reply = self._ask(address, path, size, encodings)
            if "Location" not in reply.headers or not 300 <= reply.status < 400:
                return reply
            address = _joined(address, reply.headers["Location"])
            if not path.endswith(".html") or not address.startswith(self.site):
                break
        raise FetchError("redirect", path, f"redirects ({reply.status}) to {address}")

    def _ask(self, address: str, path: str, size: int, encodings: str) -> Reply:
        # Some hosts edit a page only for what looks like a browser.
        asked = {"Accept": f"{media_type(path)},*/*", "User-Agent": "Mozilla/5.0 (linjebok verify)"}
        asked |= {"Accept-Encoding": encodings, **self._headers}
        headers = Message()
        try:
            with self._pool.request("GET", address, headers=asked, preload_content=False) as response:
                for name, value in response.headers.items():
                    headers[name] = value
                body = response.read(size + 100_000, decode_content=response.status == 200)
        except DecodeError as error:
            raise FetchError("encoding", path, f"is sent as {headers['Content-Encoding']}, which it is not") from error
        except SSLError as error:
            raise FetchError("certificate", path, f"has no trusted HTTPS: {error}") from error
        except (HTTPError, ValueError) as error:
            raise FetchError("unreachable", path, f"gave no whole answer: {error}") from error
        return Reply(response.status, headers, body)


def _joined(address: str, location: str) -> str:
    try:
        return urljoin(address, location)
    except ValueError:
        return location
