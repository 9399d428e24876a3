"""The Flask app. Each feature is a module whose `pages` says what it adds to an edition or to the site."""

from linjebok.web.app import create_app, site_pages
from linjebok.web.site import CONTENT_SECURITY_POLICY, PdfFile, Site

__all__ = ["CONTENT_SECURITY_POLICY", "PdfFile", "Site", "create_app", "site_pages"]
