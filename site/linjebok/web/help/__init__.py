"""How the app is used, and what a listing's marks mean."""

from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url, in_every_edition

blueprint = Blueprint("help", __name__, url_prefix=IN_EDITION)


def urls(site: Site) -> Iterator[Url]:
    return in_every_edition(site, "help.page", "help.legend")


@blueprint.get("/hjalp/")
def page() -> str:
    return render_template("help/help.html")


@blueprint.get("/forklaringar/")
def legend() -> str:
    return render_template("help/legend.html")
