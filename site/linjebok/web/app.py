"""Makes the app that the build freezes and the preview serves."""

from collections.abc import Collection, Iterator
from typing import Any

from flask import Flask, Response, abort, g, render_template, request
from jinja2 import FileSystemBytecodeCache, StrictUndefined

from linjebok.diff import wording
from linjebok.language import bulletin as bulletin_terms
from linjebok.language import terms
from linjebok.model.text import format_km
from linjebok.web import (
    CONTENT_SECURITY_POLICY,
    assets,
    books,
    brakes,
    bulletin,
    changes,
    chapters,
    help,
    journey,
    kiosk,
    listing,
    offline,
    personal,
    phones,
    places,
    position,
    profile,
    receipts,
    search,
)
from linjebok.web.chapters import prose, tables
from linjebok.web.file_types import media_type
from linjebok.web.listing import main_line
from linjebok.web.site import Edition, Site
from linjebok.web.urls import Url, edition_converter, exists, site_path, url_for
from linjebok.web.view import View

# Each has a `blueprint`, and a URL generator `urls(site)`.
FEATURES = (
    assets,
    books,
    brakes,
    bulletin,
    changes,
    chapters,
    help,
    journey,
    kiosk,
    listing,
    offline,
    personal,
    phones,
    places,
    position,
    profile,
    receipts,
    search,
)
# A build keeps an unchanged book's pages, except these, which also name other books or the day.
_NEVER_KEPT = ("search.page", "phones.page", "bulletin.page")


def create_app(site: Site) -> Flask:
    """`app.config["PATHS"]` has every file's address, with the id of the book that it is made from, if only one."""
    app = Flask(__name__, static_folder=None, template_folder=".")
    app.config["PROPAGATE_EXCEPTIONS"] = True
    app.url_map.converters["edition"] = edition_converter(site)
    _set_up_templates(app, site)
    for feature in FEATURES:
        app.register_blueprint(feature.blueprint)
    with app.test_request_context():
        paths = {site_path(endpoint, **values): _only_book(endpoint, values) for endpoint, values in urls(site)}
    former = _former_pages(site, paths)
    app.config.update(PATHS=paths | former, FORMER_PAGES=former)

    @app.before_request
    def make_view() -> str | None:
        path = request.path[1:]
        edition = (request.view_args or {}).pop("edition", None) or site.editions[site.books[0].id][-1]
        # A page that is reused by its book's hash is shown no other book.
        book = paths.get(path) or former.get(path)
        g.view = View(site.alone[book] if book else site, edition, path, paths)
        if path in former:
            return render_template("layout/former.html")
        if path not in paths and not request.routing_exception:
            abort(404)
        return None

    @app.url_defaults
    def stay_in_the_edition(endpoint: str, values: dict[str, Any]) -> None:
        if "edition" not in values and app.url_map.is_endpoint_expecting(endpoint, "edition"):
            values["edition"] = g.view.edition

    @app.context_processor
    def view_and_book() -> dict[str, object]:
        return {"view": g.view, "book": g.view.book}

    @app.errorhandler(404)
    def not_found(_error: Exception) -> tuple[str, int]:
        return render_template("offline/404.html"), 404

    @app.after_request
    def type_by_name(response: Response) -> Response:
        """As a static host does."""
        if response.status_code == 200:
            response.mimetype = media_type(request.path)
        return response

    return app


def urls(site: Site) -> Iterator[Url]:
    for feature in FEATURES:
        yield from feature.urls(site)


def _former_pages(site: Site, paths: Collection[str]) -> dict[str, str]:
    """The short address of each page that only an outgoing edition has, with its book's id."""
    former: dict[str, str] = {}
    for book, (*outgoing, newest) in site.editions.items():
        for edition in outgoing:
            pages = (path.removeprefix(edition.base) for path in paths if path.startswith(edition.base))
            former |= {newest.base + page: book for page in pages if page.endswith("/")}
    return {path: book for path, book in former.items() if path not in paths}


def _only_book(endpoint: str, values: dict[str, Any]) -> str | None:
    edition: Edition | None = values.get("edition")
    return edition.book.id if edition and endpoint not in _NEVER_KEPT else None


def _set_up_templates(app: Flask, site: Site) -> None:
    app.jinja_options = {
        "trim_blocks": True,
        "lstrip_blocks": True,
        "undefined": StrictUndefined,
        "bytecode_cache": FileSystemBytecodeCache(),
    }
    app.jinja_env.filters.update(km=format_km)
    app.jinja_env.globals.update(
        _=site.language,
        url_for=url_for,
        exists=exists,
        request=request,
        static=lambda filename: url_for("assets.static", filename=filename),
        policy=CONTENT_SECURITY_POLICY,
        terms=terms,
        bulletin_terms=bulletin_terms,
        change_terms=wording,
        prose=prose,
        tables=tables,
        main_line=main_line,
        tools=brakes.tools,
    )
