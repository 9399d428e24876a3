"""The editor's preview. Nothing is written: a save reads the changed book again, and a page is made when asked for."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from secrets import token_hex
from threading import Event
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask
from watchfiles import watch
from werkzeug import Request, Response
from werkzeug.utils import redirect

from linjebok.library import load_book, load_books
from linjebok.locations import STATIC
from linjebok.model.book import Book
from linjebok.model.problem import ContentError
from linjebok.publish.packs import INDEX
from linjebok.reader.book_folders import book_folders
from linjebok.reader.files.folder import is_litter
from linjebok.serve.host import HEADERS
from linjebok.web.app import create_app
from linjebok.web.assets.scripts import script
from linjebok.web.offline import WORKER, not_found_at, preview_worker
from linjebok.web.site import Site
from linjebok.web.view import compact

# Until the content has once been sound there is no site, only the faults and the scripts that show them.
_SCRIPTS = ("static/js/offline/preview.js", "static/js/shared/dom.js", "static/js/shared/site.js")
_BLANK = (
    '<!doctype html><html lang="en" data-root="./"><title>Linjebok</title><script type="module" src="./{}"></script>'
)


class Preview:
    """A WSGI app that shows the last sound content, and the faults of the present one."""

    def __init__(self, content: Path, site: Site) -> None:
        self.faults = ""
        self._content = content
        self._site = site
        self._shown: tuple[Flask | None, str] = None, token_hex(4)
        self._unread: set[Path] = set()

    def follow(self, on_read: Callable[[], None], stop: Event) -> None:
        """Reads the content now and after every save, until `stop`."""
        # The first, empty round comes once the watch has begun, so that no save is missed.
        top = self._content.resolve()
        saves = watch(
            top, watch_filter=None, step=20, debounce=300, rust_timeout=200, yield_on_timeout=True, stop_event=stop
        )
        for turn, changes in enumerate(saves):
            paths = {Path(name) for _, name in changes}
            paths = {path for path in paths if not any(map(is_litter, path.parts[len(top.parts) :]))}
            if paths or turn == 0:
                self.read(paths)
                on_read()

    def read(self, changed: set[Path]) -> None:
        self._unread |= changed
        try:
            site = replace(self._site, books=tuple(self._books()))
            app = create_app(site)
        except (ContentError, OSError) as error:
            self.faults = str(error)
            return
        self._site, self._shown, self.faults = site, (app, token_hex(4)), ""
        self._unread.clear()

    def _books(self) -> list[Book]:
        """Only the book that changed is read, unless the set of books may have changed."""
        books = list(self._site.books)
        folders = book_folders(self._content)
        for at, book in enumerate(books if len(books) == len(folders) > 1 else ()):
            folder = Path(book.source.path).parent
            if folder in folders and all(path.is_relative_to(folder.resolve()) for path in self._unread):
                books[at] = load_book(folder)
                if books[at].order == book.order:
                    return books
        return load_books(self._content)

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        response = self._answer(Request(environ))
        response.headers.update(HEADERS | {"Cache-Control": "no-store"})
        return response(environ, start_response)

    def _answer(self, request: Request) -> Response:
        app, version = self._shown
        path = request.path[1:]
        if path == "preview.json":
            return Response(compact({"version": version, "faults": self.faults}), mimetype="application/json")
        if path == INDEX:
            # A worker that an earlier `serve` left behind would take a 404 to mean that the site is withdrawn.
            return Response(status=503)
        if code := self._script(path, app):
            return Response(code, mimetype="text/javascript")
        if app is None:
            response = Response(not_found_at(_BLANK.format(_SCRIPTS[0]).encode(), path), mimetype="text/html")
        elif f"{path}/" in app.config["PATHS"]:
            # Flask's own redirect is absolute and permanent.
            return redirect(f"{path.rpartition('/')[2]}/?{request.query_string.decode('latin-1')}".rstrip("?"))
        else:
            address = re.sub(r"/index\.html$", "/", request.environ["PATH_INFO"])
            response = Response.from_app(app, request.environ | {"PATH_INFO": address}, buffered=True)
        if response.mimetype == "text/html":
            response.data = response.data.replace(b"<html ", f'<html data-preview="{version}" '.encode(), 1)
        return response

    def _script(self, path: str, app: Flask | None) -> str | None:
        if path == WORKER:
            return preview_worker()
        return script(STATIC.parent / path, self._site.language) if app is None and path in _SCRIPTS else None
