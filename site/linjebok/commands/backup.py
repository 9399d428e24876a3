"""linjebok backup"""

from pathlib import Path

import click

from linjebok.commands.desk_options import content_option, data_option, require_database
from linjebok.desk.backup import back_up
from linjebok.desk.store.database import DatabaseError


@click.command("backup")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@content_option
@data_option
def command(file: Path, content: Path, data: Path) -> None:
    """Save a desk's books, accounts and log in the zip FILE. The desk may be running."""
    require_database(data)
    if file.suffix.lower() != ".zip" or file.resolve().is_relative_to(content.resolve()):
        raise click.BadParameter("name a file that ends in .zip, outside --content", param_hint="FILE")
    try:
        books = back_up(content, data, file)
    except DatabaseError as error:
        raise click.BadParameter(str(error), param_hint="--data") from error
    click.echo(f"Saved {books} {'book' if books == 1 else 'books'}, the accounts and the log in {file}.")
