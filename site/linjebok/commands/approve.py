"""linjebok approve"""

from pathlib import Path

import click

from linjebok.diff import latest_changes
from linjebok.diff.wording import change_sentence
from linjebok.editing.approve import approve
from linjebok.language import Language
from linjebok.model.editions import today
from linjebok.model.problem import ContentError


@click.command("approve")
@click.argument("book", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--by", metavar="NAME", required=True, help="Who approves it. The book's page and cover name them.")
def command(book: Path, by: str) -> None:
    """Release BOOK's draft, so that the next build publishes it."""
    try:
        approved = approve(book, by)
    except ContentError as error:
        if error.problems[0].column == "approved_by":
            raise click.BadParameter(error.problems[0].message, param_hint="--by") from error
        raise
    for change in latest_changes(approved):
        if change.area == "speed":
            click.echo(change_sentence(change, Language("en")))
    click.echo(f"Edition {approved.edition} is approved by {approved.approved_by}. The next build publishes it.")
    if approved.valid_from and approved.valid_from > today():
        click.echo(f"It takes over on {approved.valid_from:%A} {approved.valid_from}.")
    elif approved.earlier:
        click.echo(f"Its first day, {approved.valid_from}, has come, so it takes over as soon as it is published.")
