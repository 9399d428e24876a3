"""linjebok restore"""

from pathlib import Path

import click

from linjebok.commands.desk_options import content_option, data_option
from linjebok.desk.backup import BackupError, restore


@click.command("restore")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@content_option
@data_option
def command(file: Path, content: Path, data: Path) -> None:
    """Unpack the backup FILE into two new or empty folders."""
    try:
        books = restore(file, content, data)
    except BackupError as error:
        raise click.UsageError(str(error)) from error
    click.echo(
        f"Restored {books} {'book' if books == 1 else 'books'} to {content}, and the accounts and the log to {data}."
    )
    click.echo("What was issued or lifted after the backup is missing. Check the bulletin when the desk has started.")
