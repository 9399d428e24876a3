"""The site's pages. Each feature is a module whose `pages` says what it adds to an edition or to the site."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from linjebok.web.files import SiteFiles, site_pages
    from linjebok.web.site import PdfFile, Site

__all__ = ["CONTENT_SECURITY_POLICY", "PdfFile", "Site", "SiteFiles", "site_pages"]

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'"
)

# A build that finds nothing changed does not wait for these to load.
_ON_DEMAND = {"PdfFile": "site", "Site": "site", "SiteFiles": "files", "site_pages": "files"}


def __getattr__(name: str) -> object:
    if name in _ON_DEMAND:
        return getattr(import_module(f"{__name__}.{_ON_DEMAND[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
