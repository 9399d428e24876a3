"""Accounts, their sessions, and the one-time links with which a password is chosen."""

import secrets
import time
import unicodedata
from dataclasses import dataclass
from functools import cache
from hashlib import sha256

from werkzeug.security import check_password_hash, generate_password_hash

from linjebok.desk.store.database import Database
from linjebok.desk.store.log import Event, Log
from linjebok.language import Language

# Each may do all that those before it may.
ROLES = ("duty", "editor", "admin")
SESSION_SECONDS = 12 * 3600
LINK_SECONDS = 48 * 3600
SHORTEST_PASSWORD, LONGEST_PASSWORD, LONGEST_NAME = 10, 200, 60


class AccountError(Exception):
    """Its message says what to do instead."""


@dataclass(frozen=True, slots=True)
class Account:
    id: int
    name: str
    role: str
    has_password: bool

    def may(self, role: str) -> bool:
        return ROLES.index(self.role) >= ROLES.index(role)


def role_name(role: str, _: Language) -> str:
    return {"duty": _("Duty officer"), "editor": _("Editor"), "admin": _("Administrator")}[role]


def folded(name: str) -> str:
    """A phone's keyboard adds capitals and spaces."""
    return _tidy(name).casefold()


def token_hash(token: str) -> str:
    return sha256(token.encode(errors="replace")).hexdigest()


class Accounts:
    """Each change is logged, in Swedish, as made `by` a name. `language` is that of the errors."""

    def __init__(self, database: Database, language: Language) -> None:
        self._database, self._language = database, language

    def all(self) -> list[Account]:
        return self._select("1 ORDER BY folded_name")

    def named(self, name: str) -> Account | None:
        return next(iter(self._select("folded_name = ?", folded(name))), None)

    def get(self, number: int) -> Account | None:
        return next(iter(self._select("id = ?", number)), None)

    def add(self, name: str, role: str, password: str | None, by: str) -> Account:
        _, name = self._language, _tidy(name)
        if not name or len(name) > LONGEST_NAME or not name.isprintable():
            raise AccountError(_("A name has from 1 to {count} characters.", count=LONGEST_NAME))
        stored = None if password is None else self._hashed(password)
        with self._database.transaction():
            if self.named(name):
                raise AccountError(_("There is already an account named {name}.", name=name))
            self._database.execute("INSERT INTO accounts VALUES (NULL, ?, ?, ?, ?)", name, folded(name), role, stored)
            self._database.execute("DELETE FROM password_links WHERE account IS NULL AND ? = 'admin'", role)
            _ = Language()
            self._log(by, _("Added the account {name} as {role}.", name=name, role=role_name(role, _).lower()))
            return self._select("folded_name = ?", folded(name))[0]

    def remove(self, account: Account, by: str) -> None:
        _ = Language()
        with self._database.transaction():
            self._keep_an_admin(account)
            self._database.execute("DELETE FROM accounts WHERE id = ?", account.id)
            self._log(by, _("Removed the account {name}.", name=account.name))

    def set_role(self, account: Account, role: str, by: str) -> None:
        _ = Language()
        with self._database.transaction():
            if role != "admin":
                self._keep_an_admin(account)
            self._database.execute("UPDATE accounts SET role = ? WHERE id = ?", role, account.id)
            self._log(by, _("Gave {name} the role {role}.", name=account.name, role=role_name(role, _).lower()))

    def set_password(self, account: Account, password: str, by: str) -> None:
        """Ends the account's sessions and links."""
        _, stored = Language(), self._hashed(password)
        with self._database.transaction():
            self._replace_password(account, stored)
            self._log(by, _("Set a new password for {name}.", name=account.name))

    def with_password(self, name: str, password: str) -> Account | None:
        """Takes as long for a name that has no account."""
        row = self._database.execute("SELECT id, password FROM accounts WHERE folded_name = ?", folded(name)).fetchone()
        right = check_password_hash((row and row["password"]) or _unknown_hash(), _composed(password))
        return self.get(row["id"]) if right else None

    def start_session(self, account: Account) -> str:
        token, now = secrets.token_urlsafe(32), time.time()
        self._database.execute("DELETE FROM sessions WHERE expires < ?", now)
        self._database.execute(
            "INSERT INTO sessions VALUES (?, ?, ?)", token_hash(token), account.id, now + SESSION_SECONDS
        )
        return token

    def with_session(self, token: str) -> Account | None:
        where = "id = (SELECT account FROM sessions WHERE token = ? AND expires > ?)"
        return next(iter(self._select(where, token_hash(token), time.time())), None)

    def end_session(self, token: str) -> None:
        self._database.execute("DELETE FROM sessions WHERE token = ?", token_hash(token))

    def new_link(self, account: Account | None, by: str = "") -> str:
        """The token of a link that sets the account's password, or with no account makes the first admin.

        The old password, its sessions and any earlier link stop working.
        """
        _, token = Language(), secrets.token_urlsafe(24)
        with self._database.transaction():
            if account and account.has_password:
                self._log(by, _("Withdrew the password of {name}, who is to choose a new one.", name=account.name))
            self._replace_password(account, None)
            values = token_hash(token), account and account.id, time.time() + LINK_SECONDS
            self._database.execute("INSERT INTO password_links VALUES (?, ?, ?)", *values)
        return token

    def with_link(self, token: str) -> Account | None:
        """None for the first admin's link. Raises KeyError for one that is used, old or unknown."""
        sql = "SELECT account FROM password_links WHERE token = ? AND expires > ?"
        row = self._database.execute(sql, token_hash(token), time.time()).fetchone()
        if row is None:
            raise KeyError("link")
        return self.get(row[0]) if row[0] else None

    def use_link(self, token: str, name: str, password: str) -> Account:
        with self._database.transaction():
            if account := self.with_link(token):
                self.set_password(account, password, account.name)
            return account or self.add(name, "admin", password, _tidy(name))

    def _replace_password(self, account: Account | None, stored: str | None) -> None:
        number = account and account.id
        self._database.execute("UPDATE accounts SET password = ? WHERE id = ?", stored, number)
        self._database.execute("DELETE FROM sessions WHERE account = ?", number)
        self._database.execute("DELETE FROM password_links WHERE account IS ?", number)

    def _hashed(self, password: str) -> str:
        _ = self._language
        if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
            raise AccountError(
                _("A password has from {least} to {most} characters.", least=SHORTEST_PASSWORD, most=LONGEST_PASSWORD)
            )
        return generate_password_hash(_composed(password))

    def _keep_an_admin(self, leaving: Account) -> None:
        _ = self._language
        if [one.id for one in self.all() if one.role == "admin"] == [leaving.id]:
            raise AccountError(_("{name} is the only administrator. Add another first.", name=leaving.name))

    def _log(self, by: str, text: str) -> None:
        Log(self._database).add(Event(by, "account", text))

    def _select(self, where: str, *values: object) -> list[Account]:
        sql = f"SELECT id, name, role, password IS NOT NULL FROM accounts WHERE {where}"
        return [Account(*row) for row in self._database.execute(sql, *values)]


def _composed(text: str) -> str:
    """Keyboards differ in whether å is one character or two."""
    return unicodedata.normalize("NFC", text)


def _tidy(name: str) -> str:
    return " ".join(_composed(name).split())


@cache
def _unknown_hash() -> str:
    return generate_password_hash(secrets.token_hex())
