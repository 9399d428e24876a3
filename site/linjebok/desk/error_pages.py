"""What the user sees when a request fails."""

import sqlite3

from flask import Flask, current_app, redirect, render_template, request
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException

from linjebok.desk.access import resumed_at
from linjebok.desk.errors import RefusedError
from linjebok.desk.problems import shown
from linjebok.language import Language
from linjebok.model.problem import ContentError

_ = Language()
Page = tuple[str, int]


def init_app(app: Flask) -> None:
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(RefusedError, _refused)
    app.register_error_handler(ContentError, _faulty)
    app.register_error_handler(OSError, _not_saved)
    app.register_error_handler(sqlite3.OperationalError, _not_saved)


def _http_error(error: HTTPException) -> ResponseReturnValue:
    # Signing in anew in another tab makes this tab's form too old.
    if isinstance(error, CSRFError) and request.form.get("csrf_token") and (resumed := resumed_at()):
        return redirect(request.script_root + resumed, 303)
    titles = {
        403: _("Your account may not do this"),
        404: _("There is no such page at the desk"),
        410: _("The link is used or too old"),
        413: _("That is more than the desk takes at once"),
        429: _("Too many tries. Wait a quarter of an hour"),
        500: _("Something went wrong at the desk"),
    }
    title = titles.get(error.code or 500, _("The desk did not understand the request"))
    if isinstance(error, CSRFError):
        title = _("The form is too old. Go back, reload the page and try again")
    return render_template("layout/error.html", title=title), error.code or 500


def _refused(error: RefusedError) -> Page:
    return render_template("layout/error.html", title=_("Nothing was changed"), text=str(error)), 409


def _faulty(error: ContentError) -> Page:
    return render_template("layout/error.html", title=_("Nothing was changed"), problems=shown(error.problems)), 422


def _not_saved(error: Exception) -> Page:
    current_app.logger.error("Could not save", exc_info=error)
    cause = getattr(error, "strerror", None) or str(error)
    text = _("The server could not save ({cause}). Its disk may be full. Tell whoever runs it.", cause=cause)
    text += " " + _("Assume that no driver has got it.")
    return render_template("layout/error.html", title=_("The change is not confirmed"), text=text), 507
