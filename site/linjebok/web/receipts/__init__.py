"""The page where a phone is tied to a name, and shows its receipts and fault reports. Only a desk's site has it."""

from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.web.site import Site
from linjebok.web.urls import Url

blueprint = Blueprint("receipts", __name__)

# Within a folder that the site has already, so that no further name is barred as a book's id.
PAGE = "status/kvittenser/"


def urls(site: Site) -> Iterator[Url]:
    if site.has_desk:
        yield "receipts.page", {}


@blueprint.get(f"/{PAGE}")
def page() -> str:
    return render_template("receipts/receipts.html")
