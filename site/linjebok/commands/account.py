"""linjebok account"""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import click

from linjebok.commands.desk_options import data_option, require_database
from linjebok.desk.store.accounts import ROLES, Account, AccountError, Accounts
from linjebok.desk.store.database import Database, DatabaseError
from linjebok.language import Language


@click.group("account")
def command() -> None:
    """Manage the desk's accounts. The desk may be running."""


@command.command()
@click.argument("name")
@click.option("--role", type=click.Choice(ROLES), required=True, help="Each may do all that those before it may.")
@data_option
def add(name: str, role: str, data: Path) -> None:
    """Add an account. The password is asked for, or read from a pipe."""
    with _accounts(data) as accounts:
        click.echo(f"Added {accounts.add(name, role, _password(), '').name} as {role}.")


@command.command()
@click.argument("name")
@data_option
def password(name: str, data: Path) -> None:
    """Give an account a new password, which ends its sessions."""
    require_database(data)
    with _accounts(data) as accounts:
        accounts.set_password(_named(accounts, name), _password(), "")
        click.echo(f"{name} has a new password.")


@command.command()
@click.argument("name")
@data_option
def remove(name: str, data: Path) -> None:
    """Remove an account, which ends its sessions."""
    require_database(data)
    with _accounts(data) as accounts:
        accounts.remove(_named(accounts, name), "")
        click.echo(f"Removed {name}.")


@command.command("list")
@data_option
def list_all(data: Path) -> None:
    """Print each account's role and name."""
    require_database(data)
    with _accounts(data) as accounts:
        for account in accounts.all():
            click.echo(f"{account.role:<7}{account.name}")


@contextmanager
def _accounts(data: Path) -> Iterator[Accounts]:
    try:
        with closing(Database(data)) as database:
            yield Accounts(database, Language("en"))
    except (AccountError, DatabaseError) as error:
        raise click.UsageError(str(error)) from error


def _named(accounts: Accounts, name: str) -> Account:
    account = accounts.named(name)
    if account is None:
        raise click.UsageError(f"there is no account named {name}; `linjebok account list` shows them")
    return account


def _password() -> str:
    if sys.stdin.isatty():
        return str(click.prompt("Password", hide_input=True, confirmation_prompt=True))
    return sys.stdin.readline().rstrip("\r\n")
