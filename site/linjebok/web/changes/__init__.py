"""What changed since the edition before, and the book's corrections and doubts."""

from collections.abc import Iterator
from itertools import groupby

from flask import Blueprint, render_template

from linjebok.diff import Change
from linjebok.model.references import Doubt, Passage, doubts
from linjebok.model.table import Table
from linjebok.web.chapters import prose, tables
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url, edition_path, exists, in_every_edition
from linjebok.web.view import View, current_view

blueprint = Blueprint("changes", __name__, url_prefix=IN_EDITION)


def urls(site: Site) -> Iterator[Url]:
    yield from in_every_edition(site, "changes.errata")
    yield from (("changes.page", {"edition": edition}) for edition in site.all_editions if edition.previous)


@blueprint.get("/rattelser/")
def errata() -> str:
    view = current_view()
    return render_template("changes/errata.html", doubts=[(one, _doubt_path(view, one)) for one in doubts(view.book)])


@blueprint.get("/andringar/")
def page() -> str:
    def group(change: Change) -> str:
        return "lowered" if change.lowered else "speed" if change.area == "speed" else "other"

    view = current_view()
    groups = groupby(view.edition.changes, group)
    linked = [(name, [(one, _change_path(view, one)) for one in changes]) for name, changes in groups]
    return render_template("changes/changes.html", groups=linked)


def _doubt_path(view: View, doubt: Doubt) -> str | None:
    if isinstance(doubt.at, Table):
        return tables.paths(view.edition)[doubt.at.name]
    if isinstance(doubt.at, Passage):
        return prose.passage_path(doubt.at)
    return edition_path("listing.page", name=doubt.at[0].id, _anchor=doubt.at[1].key) if doubt.at else None


def _change_path(view: View, change: Change) -> str | None:
    if change.area == "table":
        return tables.paths(view.edition).get(change.target)
    if change.area in ("phone", "book"):
        return edition_path("phones.page") if change.area == "phone" else None
    endpoint = {"rule": "places.page", "place": "places.page", "chapter": "chapters.page"}.get(
        change.area, "listing.page"
    )
    if not change.target or not exists(endpoint, name=change.target):
        return None
    return edition_path(endpoint, name=change.target, _anchor=change.anchor or None)
