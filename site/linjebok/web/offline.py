"""The status page and the web app manifest."""

from collections.abc import Iterator

from linjebok.web.page import Page
from linjebok.web.site import Site

# The browser keeps the worker itself, and only a server sends the page for a wrong address.
UNSTORED = ("sw.js", "404.html")


def site_pages(site: Site) -> Iterator[Page]:
    yield from ()
