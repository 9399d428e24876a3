"""linjebok revise"""

from pathlib import Path

import click

from linjebok.editing.revise import revise
from linjebok.model.editions import today
from linjebok.model.problem import ContentError
from linjebok.reader.files import dates
from linjebok.reader.report import Unreadable

_OPTIONS = {"new-name": "--edition", "new-first-day": "--valid-from"}


@click.command("revise")
@click.argument("book", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--edition", metavar="NAME", help="The new edition's name.  [default: the next number]")
@click.option("--valid-from", metavar="DATE", help="The new edition's first day.  [default: the next Monday]")
def command(book: Path, edition: str | None, valid_from: str | None) -> None:
    """Keep BOOK's present edition in its editions/ folder, and start the next as a draft."""
    try:
        made = revise(book, edition, None if valid_from is None else dates.day(valid_from))
    except Unreadable as error:
        raise click.BadParameter(error.message, param_hint="--valid-from") from error
    except ContentError as error:
        if option := _OPTIONS.get(error.problems[0].code):
            raise click.BadParameter(error.problems[0].message, param_hint=option) from error
        raise
    first_day = made.valid_from
    click.echo(f"Edition {made.outgoing.edition} is kept in {made.kept}. Corrections to it go there.")
    click.echo(f"The files in {book} are now a draft of edition {made.name}, valid from {first_day:%A} {first_day}.")
    if valid_from is None:
        click.echo("That is the next free Monday. For another day, change valid_from in book.toml.")
    elif first_day <= today():
        click.echo("That day has come, so the new edition takes over as soon as it is approved and published.")
    if made.outgoing.valid_to and made.outgoing.valid_to < first_day:
        click.echo(
            f"valid_to ({made.outgoing.valid_to}) is now a comment in book.toml; set a new last day if there is one."
        )
    click.echo(f"Restrictions and notices stay in {book}, and hold for every edition.")
    click.echo("A build leaves the draft out until `linjebok approve` releases it.")
