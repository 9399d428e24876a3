"""Serves a built site's folder, and follows it when a new build takes its place."""

from collections.abc import Iterable
from functools import lru_cache
from hashlib import file_digest
from pathlib import Path
from stat import S_ISREG
from typing import BinaryIO
from wsgiref.headers import Headers
from wsgiref.types import StartResponse, WSGIEnvironment

from whitenoise import WhiteNoise
from whitenoise.responders import NotARegularFileError
from whitenoise.string_utils import decode_path_info

from linjebok.web import CONTENT_SECURITY_POLICY
from linjebok.web.file_types import MEDIA_TYPES
from linjebok.web.offline import NOT_FOUND, not_found_at

# No address names a version, so a browser must always ask. Most answers are then a 304.
HEADERS = {
    "Cache-Control": "no-cache",
    "Content-Security-Policy": CONTENT_SECURITY_POLICY,
    "X-Content-Type-Options": "nosniff",
}
_MOST_KEPT, _LARGEST_KEPT_BYTES = 500, 64 * 1024
# All that an answer depends on, besides the build.
_ASKED = ("REQUEST_METHOD", "PATH_INFO", "HTTP_ACCEPT_ENCODING", "HTTP_IF_NONE_MATCH", "HTTP_RANGE")


class Host:
    """A WSGI app. WhiteNoise is asked on each request, as the list it would make at the start goes stale.

    After a publication, every phone asks for the same few files. With `keeps`, the latest small ones are answered from
    memory, which is right for a folder that changes only by a new build taking its place.
    """

    def __init__(self, folder: Path, keeps: bool = False) -> None:
        self._folder, self._keeps = folder.resolve(), keeps
        self._kept: dict[tuple[object, ...], tuple[tuple[tuple[str, str], ...], bytes]] = {}
        self._files = WhiteNoise(
            None,
            self._folder,
            autorefresh=True,
            index_file=True,
            max_age=None,
            allow_all_origins=False,
            mimetypes=MEDIA_TYPES,
            add_headers_function=_add_headers,
        )

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = decode_path_info(environ.get("PATH_INFO", ""))
        # A date cannot tell two builds of the same second apart, and WhiteNoise does not check If-Range.
        environ.pop("HTTP_IF_MODIFIED_SINCE", None)
        if "HTTP_IF_RANGE" in environ:
            environ.pop("HTTP_RANGE", None)
        while True:
            build = self._build()
            asked = build, *map(environ.get, _ASKED)
            if kept := self._kept.get(asked):
                start_response("200 OK", [*kept[0]])
                return [kept[1]]
            try:
                file = None if _is_hidden(path) else self._files.find_file(path)
                response = file and file.get_response(environ["REQUEST_METHOD"], environ)
            except (OSError, ValueError, NotARegularFileError):
                response = None
            if build == self._build():
                break
            # The headers may be of one build and the body of the next.
            if response and response.file:
                response.file.close()
        if not response:
            return self._not_found(path, environ, start_response)
        query = environ.get("QUERY_STRING")
        headers = [
            (key, f"{value}?{query}" if query and key == "Location" else value) for key, value in response.headers
        ]
        start_response(f"{response.status.value} {response.status.phrase}", headers)
        is_whole = self._keeps and response.status == 200 and response.file
        if is_whole and int(dict(headers)["Content-Length"]) <= _LARGEST_KEPT_BYTES:
            return [self._keep(asked, headers, response.file)]
        body: Iterable[bytes] = environ["wsgi.file_wrapper"](response.file) if response.file else []
        return body

    def _keep(self, asked: tuple[object, ...], headers: list[tuple[str, str]], file: BinaryIO) -> bytes:
        with file:
            content = file.read()
        if len(self._kept) >= _MOST_KEPT:
            self._kept.clear()
        self._kept[asked] = tuple(headers), content
        return content

    def _build(self) -> tuple[int, int] | None:
        """A later folder may get an earlier one's inode."""
        try:
            found = self._folder.stat()
        except OSError:
            return None
        return found.st_ino, found.st_ctime_ns

    def _not_found(self, path: str, environ: WSGIEnvironment, start_response: StartResponse) -> list[bytes]:
        try:
            page = not_found_at((self._folder / NOT_FOUND).read_bytes(), path[1:])
        except OSError:
            page = b"404"
        kind = {"Content-Type": "text/html; charset=utf-8", "Content-Length": str(len(page))}
        start_response("404 Not Found", [*(HEADERS | kind).items()])
        return [] if environ["REQUEST_METHOD"] == "HEAD" else [page]


def _is_hidden(path: str) -> bool:
    """The folder may hold someone's .git."""
    return any(step.startswith(".") and step != ".well-known" for step in path.split("/"))


def _add_headers(headers: Headers, path: str, _url: str) -> None:
    for name, value in HEADERS.items():
        headers[name] = value
    # An update is many small files of data, in which a policy means nothing.
    if path.endswith((".json", ".bin")):
        del headers["Content-Security-Policy"]
    found = Path(path).stat()
    if S_ISREG(found.st_mode):
        headers["ETag"] = _etag(path, (found.st_ino, found.st_ctime_ns, found.st_mtime_ns))


@lru_cache(maxsize=100_000)
def _etag(path: str, _version: tuple[int, ...]) -> str:
    """From the content, so that 80 → 60 is a change and a rebuild is none. Weak, as the encodings share it."""
    with Path(path).open("rb") as file:
        return f'W/"{file_digest(file, "sha256").hexdigest()[:32]}"'
