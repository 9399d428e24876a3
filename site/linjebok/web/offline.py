"""The status page and the web app manifest."""

from collections.abc import Iterator

from linjebok.web.page import Page
from linjebok.web.site import Site


def site_pages(site: Site) -> Iterator[Page]:
    yield from ()
