"""The desk's Flask app, and the server's whole WSGI app: the site at / and the desk under /_desk/."""

from wsgiref.types import WSGIApplication

from flask import Flask
from werkzeug.middleware.dispatcher import DispatcherMiddleware

from linjebok.desk import (
    access,
    accounts,
    assets,
    bulletin,
    editor,
    error_pages,
    help,
    history,
    home,
    phones,
    preview,
    printing,
    readers,
    receipts,
    reports,
    signin,
)
from linjebok.desk.context import Desk
from linjebok.desk.forms import new_token
from linjebok.desk.printing.site_pdfs import SitePdfs
from linjebok.desk.store.accounts import role_name
from linjebok.language import Language, terms
from linjebok.language import bulletin as bulletin_terms
from linjebok.model.text import format_km
from linjebok.serve.host import Host

BLUEPRINTS = (
    *(assets, signin, accounts, home, bulletin, editor, history, preview, printing, help),
    *(readers, phones, receipts, reports),
)
# A view that takes files says so with `access.takes_files`.
_FORM_BYTES = 1024 * 1024
# For waitress. A proxy on the same machine is believed about the visitor's address and about HTTPS.
SERVER_OPTIONS = {
    "threads": 24,
    "trusted_proxy": "127.0.0.1",
    "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto",
    "max_request_body_size": 110 * 1024 * 1024,
}


def create_app(desk: Desk) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=".")
    app.extensions["desk"] = desk
    app.config["MAX_CONTENT_LENGTH"] = _FORM_BYTES
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(
        _=Language(),
        terms=terms,
        bulletin_terms=bulletin_terms,
        signed_in=access.signed_in,
        role_name=role_name,
        new_token=new_token,
    )
    app.jinja_env.filters["km"] = format_km
    access.init_app(app, desk.database.secret("cookies"))
    error_pages.init_app(app)
    for module in BLUEPRINTS:
        app.register_blueprint(module.blueprint)
    return app


def with_site(app: Flask) -> WSGIApplication:
    desk: Desk = app.extensions["desk"]
    return DispatcherMiddleware(SitePdfs(desk, Host(desk.settings.out, keeps=True)), {access.PREFIX: app})
