"""The desk's one page of help."""

from flask import Blueprint, render_template

from linjebok.desk.access import requires

blueprint = Blueprint("help", __name__)


@blueprint.get("/hjalp")
@requires("duty")
def page() -> str:
    return render_template("help/help.html")
