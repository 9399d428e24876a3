"""The editor's inbox of faults that drivers have reported."""

import re

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from linjebok.desk import access
from linjebok.desk.access import requires
from linjebok.desk.context import desk
from linjebok.desk.paging import Paging
from linjebok.desk.store.log import Event
from linjebok.desk.store.reports import LONGEST_TEXT, Fault
from linjebok.language import Language

_ = Language()
blueprint = Blueprint("reports", __name__, url_prefix="/felrapporter")
# A phone chooses the path, so only a plain one within the book becomes a link.
_PLAIN_PATH = re.compile(r"([\w-]+/)*(#[\w.~-]+)?", re.ASCII)


@blueprint.app_template_global()
def open_reports() -> int:
    return desk.reports.count()


@blueprint.get("", defaults={"closed": False})
@blueprint.get("/avslutade", defaults={"closed": True})
@requires("editor")
def inbox(closed: bool) -> str:
    paging = Paging(desk.reports.count(closed))
    reports = desk.reports.page(closed, paging.size, paging.offset)
    return render_template("reports/inbox.html", reports=reports, paging=paging, closed=closed)


@blueprint.route("/<int(max=999999999):number>", methods=["GET", "POST"])
@requires("editor")
def one(number: int) -> ResponseReturnValue:
    report, by = desk.reports.get(number) or abort(404), access.account().name
    answer, fault = request.form.get("svar", "").replace("\r\n", "\n").strip(), ""
    if request.method == "POST":
        with desk.database.transaction():
            if not 0 < len(answer) <= LONGEST_TEXT:
                fault = _("Write an answer of at most {count} characters.", count=LONGEST_TEXT)
            elif desk.reports.close(report, answer, by):
                desk.log.add(Event(by, "report", _("Answered and closed fault report {number}.", number=number)))
            report = desk.reports.get(number) or abort(404)
        if not fault and report.answer == answer:
            flash(_("Report {number} is closed. The driver gets the answer in the app.", number=number))
            return redirect(url_for(".inbox", closed=False), 303)
        fault = fault or _("Someone else has just closed this report, so your answer was not sent.")
    items = desk.items.with_content(report.fault.book, "edition", report.fault.edition, report.fault.hash)
    page = render_template(
        "reports/one.html",
        report=report,
        answer=answer,
        fault=fault,
        longest=LONGEST_TEXT,
        address=_address(report.fault),
        is_outdated=bool(items) and not items[-1].is_due,
    )
    return page, 200 if not fault else 409 if report.closed else 422


def _address(fault: Fault) -> str | None:
    is_ours = desk.log.publication(fault.book) and _PLAIN_PATH.fullmatch(fault.path)
    return f"/{fault.book}/{fault.path}" if is_ours else None
