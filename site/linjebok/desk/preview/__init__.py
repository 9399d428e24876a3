"""Shows a state that is not published, or no longer is, as the app. Nothing of it is stored on the device."""

from flask import Blueprint, abort, redirect, render_template, request, session, url_for
from werkzeug import Response

from linjebok.desk import access
from linjebok.desk.access import requires
from linjebok.desk.context import desk
from linjebok.desk.preview.pages import Pages, pages_of
from linjebok.web.offline import WORKER

blueprint = Blueprint("preview", __name__)

# `utkast` shows the state with its draft, and `visa` without.
_STATE = "/<book>/<any(visa, utkast):view>/<string(length=64):state>"
_REMEMBERED = 8
# The page has the desk's origin, so it may load, fetch and send nothing outside the preview's own folder.
_POLICY = (
    "default-src {own}; img-src {own} data:; form-action {own}; worker-src 'none'; object-src 'none'; "
    "base-uri 'none'; frame-ancestors 'self'"
)


def allow_preview(state: str) -> None:
    """A duty officer may see only the states that are allowed in this way. Any other may hold a draft."""
    session["previews"] = [*session.get("previews", [])[1 - _REMEMBERED :], state]


@blueprint.get(_STATE)
@requires("editor")
def edition(book: str, view: str, state: str) -> Response:
    """Leads to the first page of the edition `utgava`."""
    base = _pages(book, view, state).base(request.args.get("utgava", "")) or abort(404)
    return redirect(f"{url_for('.page', book=book, view=view, state=state)}{base}?utgava")


@blueprint.get(f"{_STATE}/", defaults={"path": ""})
@blueprint.get(f"{_STATE}/<path:path>")
@requires("duty", scripts=True)
def page(book: str, view: str, state: str, path: str) -> Response:
    if not (access.account().may("editor") or (view == "visa" and state in session.get("previews", []))):
        abort(403)
    response = (path != WORKER and _pages(book, view, state).response(path)) or abort(404)
    policy = _POLICY.format(own=url_for(".page", book=book, view=view, state=state, _external=True))
    if response.mimetype == "text/html":
        html = response.get_data(as_text=True).replace("<html ", '<html data-preview="stored" ', 1)
        response.set_data(
            html.replace('<header class="top">', '<header class="top">' + render_template("preview/banner.html"), 1)
        )
    else:
        # An uploaded picture that is opened by itself gets an origin of its own, and runs nothing.
        policy += "; sandbox"
    # With another value than the desk's pages have, the browser keeps the two windows apart.
    response.headers.update({"Content-Security-Policy": policy, "Cross-Origin-Opener-Policy": "unsafe-none"})
    return response


def _pages(book: str, view: str, state: str) -> Pages:
    if book not in desk.log.books() or not desk.states.is_state(state):
        abort(404)
    return pages_of(desk.reader.inspect(book, state, drafts=view == "utkast"))
