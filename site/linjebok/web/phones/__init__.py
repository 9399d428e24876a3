"""Larm: the alarm number and the other phone numbers."""

import re
from collections.abc import Iterator

from flask import Blueprint, render_template

from linjebok.model.place import Phone
from linjebok.web.site import Site
from linjebok.web.urls import IN_EDITION, Url, in_every_edition
from linjebok.web.view import current_view

blueprint = Blueprint("phones", __name__, url_prefix=IN_EDITION)

# The title of a chapter on how to call.
_ABOUT_CALLS = re.compile(r"\blarm|telefon|radio|nödanrop|mobisir|gsm-r", re.IGNORECASE)


def urls(site: Site) -> Iterator[Url]:
    return in_every_edition(site, "phones.page")


@blueprint.get("/telefon/")
def page() -> str:
    """A book with no alarm number of its own shows those of the site's other books, each under its title."""
    view = current_view()
    groups: dict[str, list[Phone]] = {}
    for phone in view.book.phones:
        if not phone.is_alarm:
            groups.setdefault(phone.group, []).append(phone)
    alarms = [view.book] if view.book.alarm else [book for book in view.site.books if book.alarm]
    chapters = [chapter for chapter in view.book.chapters if _ABOUT_CALLS.search(chapter.title)]
    return render_template("phones/phones.html", alarms=alarms, chapters=chapters, groups=groups)
