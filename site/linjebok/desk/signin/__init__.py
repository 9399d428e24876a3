"""Signing in and out, and choosing a password."""

import re

from flask import Blueprint, abort, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from wtforms import PasswordField, StringField
from wtforms.validators import EqualTo, InputRequired

from linjebok.desk import access
from linjebok.desk.access import public, requires
from linjebok.desk.context import desk
from linjebok.desk.forms import Form
from linjebok.desk.signin.guessing import try_password
from linjebok.desk.store.accounts import SHORTEST_PASSWORD, AccountError
from linjebok.desk.store.log import Event
from linjebok.language import Language

_ = Language()
blueprint = Blueprint("signin", __name__)
blueprint.add_app_template_global(lambda: SHORTEST_PASSWORD, "shortest_password")
_OWN_PAGE = re.compile(r"(/[\w-][\w.-]*)+/?(\?[\w=&%+.,:*~/-]*)?", re.ASCII)


class SignInForm(Form):
    namn = StringField(validators=[InputRequired()])
    losenord = PasswordField(validators=[InputRequired()])


class PasswordForm(Form):
    namn = StringField()
    nuvarande = PasswordField()
    losenord = PasswordField(validators=[InputRequired()])
    igen = PasswordField(validators=[EqualTo("losenord", _("The two passwords differ."))])


@blueprint.route("/logga-in", methods=["GET", "POST"])
@public
def form() -> ResponseReturnValue:
    typed = SignInForm()
    if not typed.validate_on_submit():
        return render_template("signin/form.html", form=typed, no_accounts=not desk.accounts.all())
    account = try_password(typed.namn.data, typed.losenord.data)
    if account is None:
        typed.form_errors.append(_("The name or the password is wrong."))
        return render_template("signin/form.html", form=typed), 401
    access.sign_in(account)
    desk.log.add(Event(account.name, "signed-in", _("Signed in.")))
    wanted = request.args.get("till", "")
    return redirect(request.script_root + (wanted if _OWN_PAGE.fullmatch(wanted) else "/"), 303)


@blueprint.post("/logga-ut")
@requires("duty")
def leave() -> ResponseReturnValue:
    access.sign_out()
    return redirect(url_for(".form"), 303)


@blueprint.route("/konto", methods=["GET", "POST"])
@requires("duty")
def own() -> ResponseReturnValue:
    account, typed = access.account(), PasswordForm()
    if typed.validate_on_submit():
        try:
            if not try_password(account.name, typed.nuvarande.data or ""):
                raise AccountError(_("The present password is wrong."))
            desk.accounts.set_password(account, typed.losenord.data, account.name)
            access.sign_in(account)
            flash(_("The password is changed, and your other devices are signed out."))
            return redirect(url_for(".own"), 303)
        except AccountError as error:
            typed.form_errors.append(str(error))
    return render_template("signin/own.html", form=typed)


@blueprint.route("/valkommen/<token>", methods=["GET", "POST"])
@public
def welcome(token: str) -> ResponseReturnValue:
    typed = PasswordForm()
    try:
        account = desk.accounts.with_link(token)
        if typed.validate_on_submit():
            access.sign_in(desk.accounts.use_link(token, typed.namn.data or "", typed.losenord.data))
            return redirect(url_for("home.books"), 303)
    except KeyError:
        abort(410)
    except AccountError as error:
        typed.form_errors.append(str(error))
    return render_template("signin/welcome.html", form=typed, account=account)
