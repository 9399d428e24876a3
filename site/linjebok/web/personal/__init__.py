"""The reader's own notes and settings. Scripts fill these pages from the device."""

from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url, in_every_edition

blueprint = Blueprint("personal", __name__, url_prefix=IN_EDITION)


def urls(site: Site) -> Iterator[Url]:
    return in_every_edition(site, "personal.notes", "personal.settings")


@blueprint.get("/anteckningar/")
def notes() -> str:
    return render_template("personal/notes.html")


@blueprint.get("/installningar/")
def settings() -> str:
    return render_template("personal/settings.html")
