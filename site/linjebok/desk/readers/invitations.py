"""Invitations as links and QR codes, and for everyone who has no device as slips to print or a file to mail from."""

import segno
from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from linjebok.desk import access
from linjebok.desk.access import requires
from linjebok.desk.context import desk
from linjebok.desk.paging import Paging
from linjebok.desk.spreadsheets import csv_download, moment
from linjebok.desk.store.invitations import Invitation
from linjebok.desk.store.log import Event
from linjebok.desk.store.readers import Reader
from linjebok.language import Language
from linjebok.web.receipts import PAGE

_ = Language()
blueprint = Blueprint("invitations", __name__)
_SLIPS_A_PAGE = 48


@blueprint.app_template_global()
def site_address() -> str:
    return (desk.settings.base_url or request.host_url).rstrip("/") + "/"


@blueprint.app_template_global()
def invitation_link(invitation: Invitation) -> str:
    """The token is in the fragment, so it reaches no server's log, and a mail filter that fetches it uses nothing."""
    return invitation.link and f"{site_address()}{PAGE}#{invitation.link}"


@blueprint.app_template_filter()
def qr_code(link: str) -> str:
    return str(segno.make(link, mask=2).svg_data_uri(scale=4, light="#fff"))


@blueprint.route("/inbjudningar", methods=["GET", "POST"])
@requires("admin")
def slips() -> ResponseReturnValue:
    if request.method == "POST":
        with desk.database.transaction():
            renewed = [desk.invitations.new(reader.id) for reader, found in _untied() if not found]
            if renewed:
                desk.log.add(Event(access.account().name, "reader", _("Made {count} new links.", count=len(renewed))))
        return redirect(url_for(".slips"), 303)
    untied = _untied()
    invited = [(reader, found) for reader, found in untied if found]
    paging = Paging(len(invited), _SLIPS_A_PAGE)
    return render_template(
        "readers/slips.html", invited=invited[paging.rows], paging=paging, lacking=len(untied) - len(invited)
    )


@blueprint.get("/inbjudningar.csv")
@requires("admin")
def download() -> Response:
    header = _("Reader's name"), _("Staff number"), _("Phone"), _("Personal link"), _("Short code"), _("Works until")
    rows = (
        (*reader.details[:3], invitation_link(found), found.code, moment(found.expires))
        for reader, found in _untied()
        if found
    )
    return csv_download("inbjudningar.csv", header, rows)


def _untied() -> list[tuple[Reader, Invitation | None]]:
    """An invitation that is half used counts as none."""
    found = ((reader, desk.invitations.current(reader.id)) for reader in desk.readers.untied())
    return [(reader, one if one and one.link and one.code else None) for reader, one in found]
