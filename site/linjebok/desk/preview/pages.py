"""A stored state as the app's pages, made when they are asked for."""

from functools import lru_cache

from werkzeug import Response
from werkzeug.test import create_environ

from linjebok.desk.publishing.reader import Inspected
from linjebok.model.book import Book
from linjebok.web.app import create_app
from linjebok.web.site import Site


class Pages:
    def __init__(self, book: Book) -> None:
        self.site = Site((book,))
        self._app = create_app(self.site)

    def base(self, edition: str) -> str | None:
        """The named edition's folder in the site."""
        return next((one.base for one in self.site.all_editions if one.book.edition == edition), None)

    def response(self, path: str) -> Response | None:
        """`path` is from the site's top."""
        if path not in self._app.config["PATHS"]:
            return None
        return Response.from_app(self._app, create_environ(f"/{path}"), buffered=True)

    def text(self, path: str) -> str:
        response = self.response(path)
        assert response
        return response.get_data(as_text=True)


@lru_cache(maxsize=4)
def pages_of(found: Inspected) -> Pages:
    return Pages(found.book)
