"""How much of the bulletin the most numerous pages show, so that a build can keep those that a new entry is not on."""

from flask import Flask

from linjebok.model.version import checksum
from linjebok.web import listing, places, profile
from linjebok.web.site import Site
from linjebok.web.urls import site_path


def entries_shown(app: Flask, site: Site) -> dict[str, str]:
    """By address, the checksum of all that the page takes from the bulletin. Any other page may take all of it."""
    shown = {}
    with app.test_request_context():
        for endpoint, values in (url for feature in (listing, places, profile) for url in feature.urls(site)):
            book = values["edition"].book
            bulletin = values["edition"].bulletin
            if endpoint == "places.page":
                shown[site_path(endpoint, **values)] = checksum(bulletin.at(book.place[values["name"]]))
            elif endpoint in ("listing.page", "profile.page"):
                shown[site_path(endpoint, **values)] = checksum(bulletin.for_route(values["name"]))
    return shown
