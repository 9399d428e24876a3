"""The desk's style sheet, which builds on the app's, and its script."""

from functools import cache
from pathlib import Path

from flask import Blueprint, Response, abort, request

from linjebok.desk.access import public
from linjebok.locations import STATIC

blueprint = Blueprint("assets", __name__)

_OWN = Path(__file__).parent / "static"
_TYPES = {"desk.css": "text/css", "listing.css": "text/css", "desk.js": "text/javascript", "icon.svg": "image/svg+xml"}


@blueprint.get("/static/<name>")
@public
def file(name: str) -> Response:
    response = Response(_content(name), mimetype=_TYPES[name]) if name in _TYPES else abort(404)
    response.cache_control.no_cache = True
    response.add_etag()
    response.make_conditional(request)
    return response


@cache
def _content(name: str) -> bytes:
    styles = STATIC / "css"
    parts = {
        "desk.css": [
            *sorted(styles.glob("frame/*.css")),
            *sorted(styles.glob("parts/*.css")),
            *sorted(_OWN.glob("*.css")),
        ],
        "listing.css": sorted(styles.glob("listing/*.css")),
        "desk.js": [_OWN / "desk.js"],
        "icon.svg": [STATIC / "icons" / "icon.svg"],
    }
    return b"".join(path.read_bytes() for path in parts[name])
