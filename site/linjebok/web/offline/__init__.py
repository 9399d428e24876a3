"""The service worker, the status page, the web app manifest, and the pages for a login and a wrong address."""

from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.language import Language
from linjebok.locations import STATIC
from linjebok.web.assets import scripts
from linjebok.web.offline import speed_list
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url, site_path
from linjebok.web.view import compact, current_view

blueprint = Blueprint("offline", __name__)

WORKER = "sw.js"
NOT_FOUND = "404.html"
LOGIN = "logga-in.html"

_SOURCES = STATIC / "sw"
_ICONS = (
    ("icon.svg", "any", "image/svg+xml", "any"),
    ("icon-192.png", "192x192", "image/png", "any"),
    ("icon-512.png", "512x512", "image/png", "any"),
    ("maskable-512.png", "512x512", "image/png", "maskable"),
)


def urls(site: Site) -> Iterator[Url]:
    yield from ((f"offline.{name}", {}) for name in ("status", "not_found", "login", "manifest", "worker"))
    yield from (("offline.speeds", {"edition": editions[-1]}) for editions in site.editions.values())


@blueprint.get("/status/")
def status() -> str:
    site = current_view().site
    return render_template("offline/status.html", periods={book.id: compact(site.periods(book)) for book in site.books})


@blueprint.get(f"/{NOT_FOUND}")
def not_found() -> str:
    return render_template("offline/404.html")


@blueprint.get(f"/{LOGIN}")
def login() -> str:
    return render_template("offline/login.html")


@blueprint.get("/manifest.webmanifest")
def manifest() -> str:
    return compact(_manifest(current_view().site))


@blueprint.get(f"/{WORKER}")
def worker() -> str:
    return scripts.classic(sorted(_SOURCES.glob("*.js")), current_view().language)


@blueprint.get(f"{IN_EDITION}/speed-list.json")
def speeds() -> str:
    view = current_view()
    return compact(speed_list.of_editions(view.site.editions[view.book.id]))


def preview_worker() -> str:
    return scripts.classic([_SOURCES / "preview" / "sw.js"], Language())


def not_found_at(page: bytes, path: str) -> bytes:
    """The page for a wrong address, with links that hold from `path`, which has no leading slash."""
    return page.replace(b'="./', b'="./' + b"../" * path.count("/"))


def _manifest(site: Site) -> dict[str, object]:
    """It has no `id`, which would count from the origin: the start address tells two sites on one apart."""
    return {
        "name": site.books[0].title if len(site.books) == 1 else "Linjebok",
        "short_name": "Linjebok",
        "lang": site.language.code,
        "start_url": "./",
        "scope": "./",
        "display": "standalone",
        # The splash screen must not dazzle at night.
        "background_color": "#000000",
        "theme_color": "#12304f",
        "icons": [
            {
                "src": site_path("assets.static", filename=f"icons/{name}"),
                "sizes": sizes,
                "type": kind,
                "purpose": purpose,
            }
            for name, sizes, kind, purpose in _ICONS
        ],
    }
