"""Addresses. Every link in a page is relative, so that the site can lie in any folder of any host."""

import re
from collections.abc import Iterator
from typing import Any

import flask
from werkzeug.routing import BaseConverter

from linjebok.web.site import Edition, Site
from linjebok.web.view import current_view

# An endpoint and its values, as a Frozen-Flask URL generator yields them.
Url = tuple[str, dict[str, Any]]

# The `url_prefix` of a blueprint whose pages each edition has.
IN_EDITION = "/<edition:edition>"


def edition_converter(site: Site) -> type[BaseConverter]:
    by_folder = {edition.base.rstrip("/"): edition for edition in site.all_editions}

    class EditionConverter(BaseConverter):
        part_isolating = False
        regex = f"(?:{'|'.join(map(re.escape, by_folder))})"

        def to_python(self, value: str) -> Edition:
            return by_folder[value]

        def to_url(self, value: Edition) -> str:
            return value.base.rstrip("/")

    return EditionConverter


def in_every_edition(site: Site, *endpoints: str) -> Iterator[Url]:
    return ((endpoint, {"edition": edition}) for edition in site.all_editions for endpoint in endpoints)


def site_path(endpoint: str, **values: Any) -> str:
    """From the site's top, with no leading slash. The edition is the current page's, unless one is given."""
    return flask.url_for(endpoint, **values).removeprefix(f"{flask.request.script_root}/")


def edition_path(endpoint: str, **values: Any) -> str:
    """From the edition's top, as the data for scripts gives addresses."""
    return site_path(endpoint, **values).removeprefix(current_view().edition.base)


def url_for(endpoint: str, **values: Any) -> str:
    """From the current page. Frozen-Flask's relative `url_for` would end each page's address in index.html."""
    view, path = current_view(), site_path(endpoint, **values)
    if not path.startswith(view.edition.base):
        return view.root + path
    address = view.home + path.removeprefix(view.edition.base)
    # The links of a page outside the books all begin with ./ or ../, which `not_found_at` relies on.
    return address if view.page is None else address.removeprefix("./") or "./"


def exists(endpoint: str, **values: Any) -> bool:
    return site_path(endpoint, **values) in current_view().paths
