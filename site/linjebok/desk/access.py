"""Who may open what. Every view is marked `requires` or `public`, and one with no mark opens for no one."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any, TypeVar
from urllib.parse import urlencode

from flask import Flask, abort, current_app, redirect, request, session, url_for
from flask.sessions import SecureCookieSessionInterface
from flask_limiter import Limiter
from flask_limiter.util import get_remote_address
from flask_login import LoginManager, UserMixin, current_user, login_user, logout_user
from flask_wtf import CSRFProtect
from werkzeug import Response

from linjebok.desk.context import desk
from linjebok.desk.store.accounts import Account, folded

View = TypeVar("View", bound=Callable[..., Any])
PREFIX = "/_desk"
PUBLIC = "public"
_LONGEST_QUERY = 8000

csrf = CSRFProtect()

_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; form-action 'self'; "
        "connect-src 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    # The site has the same origin. This keeps its pages from reaching into a desk window that they have opened.
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex",
}


def requires(role: str, scripts: bool = False) -> Callable[[View], View]:
    """The least role that may open the view. Only with `scripts` may a page fetch it, and not just go to it."""

    def mark(view: View) -> View:
        vars(view).update(role=role, scripts=scripts)
        return view

    return mark


def public(view: View) -> View:
    return requires(PUBLIC, scripts=True)(view)


def takes_files(most_bytes: int) -> Callable[[View], View]:
    """Raises the limit on a request's size, for those who may open the view."""

    def mark(view: View) -> View:
        vars(view)["most_bytes"] = most_bytes
        return view

    return mark


def keeps_fields(view: View) -> View:
    """For a view that previews the fields in its address. A form that could not be taken is resumed there."""
    vars(view)["keeps_fields"] = True
    return view


def resumed_at() -> str | None:
    """The path that shows what was just sent to a view that `keeps_fields`."""
    view = current_app.view_functions.get(request.endpoint or "")
    if request.method != "POST" or not getattr(view, "keeps_fields", False):
        return None
    fields = {name: value for name, value in request.form.items() if name not in ("csrf_token", "bekraftat")}
    query = urlencode(fields | {"steg": "andra" if fields.get("steg") == "andra" else "granska"})
    return f"{request.path}?{query}" if len(query) <= _LONGEST_QUERY else None


class _User(UserMixin):  # type: ignore[misc]
    """Its id is the session's token, so that the server can end a session whoever holds the cookie."""

    def __init__(self, account: Account, token: str) -> None:
        self.account, self.id = account, token


class _Sessions(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure


def signed_in() -> Account | None:
    return getattr(current_user, "account", None)


def account() -> Account:
    """Who is signed in, for a view that `requires` a role."""
    return signed_in() or abort(403)


def sign_in(who: Account) -> None:
    sign_out()
    session.permanent = True
    session["device_of"] = folded(who.name)
    login_user(_User(who, desk.accounts.start_session(who)))


def sign_out() -> None:
    if signed_in():
        desk.accounts.end_session(current_user.id)
    logout_user()
    for key in session.keys() - {"device_of", "_permanent"}:
        del session[key]


def limiter() -> Limiter:
    """The present app's."""
    found: Limiter = current_app.extensions["desk_limiter"]
    return found


def init_app(app: Flask, secret_key: str) -> None:
    app.secret_key = secret_key
    app.session_interface = _Sessions()
    app.config.update(
        SESSION_COOKIE_NAME="linjebok_desk",
        SESSION_COOKIE_PATH=f"{PREFIX}/",
        SESSION_COOKIE_SAMESITE="Lax",
        # The cookie outlasts its session, since it also tells that the device has signed in before.
        PERMANENT_SESSION_LIFETIME=timedelta(days=365),
        SESSION_REFRESH_EACH_REQUEST=False,
        # A form is good for as long as its session.
        WTF_CSRF_TIME_LIMIT=None,
    )
    manager = LoginManager(app)
    # A phone changes its address as it moves.
    manager.session_protection = None
    manager.user_loader(_load_user)
    app.before_request(_check_role)
    csrf.init_app(app)
    app.extensions["desk_limiter"] = Limiter(get_remote_address, app=app, storage_uri="memory://")
    app.after_request(_add_headers)


def _load_user(token: str) -> _User | None:
    found = desk.accounts.with_session(token)
    return _User(found, token) if found else None


def _check_role() -> Response | None:
    if request.endpoint is None:
        return None
    marks = vars(current_app.view_functions[request.endpoint])
    if marks.get("role") == PUBLIC:
        return None
    who = signed_in()
    if who is None:
        is_page = request.url_rule and "GET" in (request.url_rule.methods or ())
        wanted = resumed_at() or (request.full_path.removesuffix("?") if is_page else None)
        return redirect(url_for("signin.form", till=wanted, osparat=1 if request.method == "POST" else None), 303)
    # A script in the site or in a preview gets the user's cookie sent along, but cannot pass for a navigation.
    by_script = request.headers.get("Sec-Fetch-Mode", "navigate") != "navigate"
    if "role" not in marks or not who.may(marks["role"]) or (by_script and not marks["scripts"]):
        abort(403)
    request.max_content_length = marks.get("most_bytes")
    return None


def _add_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response
