"""The admin's list of accounts. No admin learns a password: each person chooses one through a link."""

import segno
from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from wtforms import RadioField, SelectChoice, StringField
from wtforms.validators import InputRequired

from linjebok.desk import access
from linjebok.desk.access import requires
from linjebok.desk.context import desk
from linjebok.desk.errors import RefusedError
from linjebok.desk.forms import Form
from linjebok.desk.store.accounts import LINK_SECONDS, ROLES, Account, AccountError, role_name
from linjebok.language import Language

_ = Language()
blueprint = Blueprint("accounts", __name__)


class RoleForm(Form):
    roll = RadioField(choices=[SelectChoice(role, role_name(role, _)) for role in ROLES], default="duty")


class AccountForm(RoleForm):
    namn = StringField(validators=[InputRequired()])


@blueprint.route("/konton", methods=["GET", "POST"])
@requires("admin")
def everyone() -> ResponseReturnValue:
    form = AccountForm()
    if form.validate_on_submit():
        try:
            return _link_page(desk.accounts.add(form.namn.data, form.roll.data, None, access.account().name))
        except AccountError as error:
            form.namn.errors.append(str(error))
    return render_template("accounts/everyone.html", form=form, accounts=desk.accounts.all())


@blueprint.route("/konton/<int(max=999999999):number>", methods=["GET", "POST"])
@requires("admin")
def one(number: int) -> ResponseReturnValue:
    account, by = desk.accounts.get(number) or abort(404), access.account()
    form = RoleForm(roll=account.role)
    if not form.validate_on_submit():
        return render_template("accounts/one.html", form=form, account=account)
    try:
        match request.form.get("do"):
            case "link" if account != by:
                return _link_page(account)
            case "remove":
                desk.accounts.remove(account, by.name)
                flash(_("{name} is removed and signed out.", name=account.name))
            case _ if form.roll.data != account.role:
                desk.accounts.set_role(account, form.roll.data, by.name)
    except AccountError as error:
        raise RefusedError(str(error)) from error
    return redirect(url_for("home.books" if account == by else ".everyone"), 303)


def _link_page(account: Account) -> str:
    link = url_for("signin.welcome", token=desk.accounts.new_link(account, access.account().name), _external=True)
    code = segno.make(link).svg_data_uri(scale=5, light="#fff")
    return render_template("accounts/link.html", account=account, link=link, code=code, hours=LINK_SECONDS // 3600)
