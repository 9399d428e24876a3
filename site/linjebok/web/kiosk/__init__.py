"""The depot's kiosk. It reads the books' own pages, so it adds only its frame and the QR codes."""

from collections.abc import Iterator
from io import BytesIO

import segno
from flask import Blueprint, render_template

from linjebok.web.site import Site
from linjebok.web.urls import Url, site_path
from linjebok.web.view import compact, current_view

blueprint = Blueprint("kiosk", __name__)


def urls(site: Site) -> Iterator[Url]:
    yield "kiosk.page", {}
    yield from (("kiosk.qr_code", {"book": book.id}) for book in site.books if site.base_url)


@blueprint.get("/kiosk/")
def page() -> str:
    site = current_view().site
    return render_template("kiosk/kiosk.html", books=compact({book.id: site.periods(book) for book in site.books}))


@blueprint.get("/kiosk/<book>.svg")
def qr_code(book: str) -> bytes:
    site, picture = current_view().site, BytesIO()
    address = f"{str(site.base_url).rstrip('/')}/{site_path('books.book', edition=site.editions[book][-1])}"
    segno.make_qr(address, error="m").save(picture, kind="svg", scale=8, light="#fff")
    return picture.getvalue()
