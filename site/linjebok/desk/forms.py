"""What the desk's forms share."""

import secrets
from hashlib import sha256

from flask import request
from flask_wtf import FlaskForm
from wtforms import HiddenField

# They tell how the form was sent, and not what it asks for.
_NOT_CONTENT = ("csrf_token", "steg", "visad", "bekraftat")


def new_token() -> str:
    return secrets.token_urlsafe(16)


class Form(FlaskForm):  # type: ignore[misc]
    class Meta:
        locales = ("sv",)


class OnceForm(Form):
    """See `form_token`."""

    token = HiddenField(default=new_token)


def form_token() -> str:
    """The same for a second tap on the button, and the log takes each token once.

    It follows from all that was sent, so a form that the user goes back to and fills in anew gets another.
    A preview's address gives the token that its button will send.
    """
    sent = sorted((name, value) for name, value in request.values.items() if value and name not in _NOT_CONTENT)
    return sha256(repr((request.path, sent)).encode()).hexdigest()
